namespace SolarEdge.Data.Files;

/// <summary>What a format knows about a file. Every format comes down to headings and rows of cells, which one reader then interprets.</summary>
/// <param name="Format">The format's name, for the user.</param>
/// <param name="Headings">One for each column.</param>
/// <param name="ReadRows">Turns the file's lines, from its first, into data rows.</param>
internal sealed record FileLayout(string Format, Heading[] Headings, Func<LineReader, Rows> ReadRows)
{
    /// <summary>As the separator: the format has none.</summary>
    public const byte NoSeparator = 0;

    /// <summary>The format of a table whose producer is not known.</summary>
    public const string AnyTable = "table";

    private const int MostTitleLines = 6;
    private const int SampleRows = 2000;
    private const int SampleCells = 50_000;

    public string? Station { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public double? Elevation { get; init; }

    /// <summary>Degrees from the horizontal of the plane that the header speaks of.</summary>
    public double? Tilt { get; init; }

    /// <summary>The stamps' zone, if the header or the producer says so.</summary>
    public Zone? Zone { get; init; }

    /// <summary>Whether <see cref="Zone"/> is as a rule the station's standard time, so that its midnight ends the day.</summary>
    public bool HasLocalDays { get; init; }

    /// <summary>Hours from UTC to the midnight that ends the station's day.</summary>
    public double? DayOffset { get; init; }

    /// <summary>The offset that the format's stations mostly keep, for when nothing else gives one.</summary>
    public int? UsualOffset { get; init; }

    /// <summary>Whether the format is in UTC by definition.</summary>
    public bool AlwaysUtc { get; init; }

    public Stamp? Stamp { get; init; }

    /// <summary>Seconds to add to every stamp.</summary>
    public int Shift { get; init; }

    /// <summary>The year, where only the header has it.</summary>
    public int? Year { get; init; }

    public byte Separator { get; init; } = Cells.Blanks;

    /// <summary>Where a column called <c>flag</c> follows a value: whether it marks the value as bad.</summary>
    public Func<double, bool>? IsBadFlag { get; init; }

    /// <summary>A code for a missing irradiance, besides the usual ones.</summary>
    public double? NoValue { get; init; }

    /// <summary>The column that gives GHI only once DHI is added to it.</summary>
    public string? HorizontalBeam { get; init; }

    /// <summary>Whether each row has only some of the columns, and the others have rows and times of their own.</summary>
    public bool HasSchedules { get; init; }

    /// <summary>Picks the rows of one series from a table of several.</summary>
    public Func<Cells, bool>? Wanted { get; init; }

    /// <summary>The start of a line below the data that needs no mention.</summary>
    public string? Remark { get; init; }

    /// <summary>A warning that holds for all of a producer's files of this kind.</summary>
    public string? Caution { get; init; }

    public Preamble Preamble { get; init; } = Preamble.None;

    /// <summary>Recognises the format by content, never by name. Gives null for a file without rows of data.</summary>
    public static FileLayout? Detect(InputFile file, IReadOnlyCollection<string> namedByUser)
    {
        if (JsonFormat.Detect(file) is { } json)
        {
            return json;
        }

        List<HeadLine> head = file.Head();
        for (int titles = 0; titles < Math.Min(head.Count, MostTitleLines); titles++)
        {
            List<HeadLine> rest = head[titles..];
            if ((BsrnFormat.Detect(rest) ?? NoaaFormat.Detect(rest) ?? SrmlFormat.Detect(rest)) is { } archive)
            {
                return archive;
            }
        }

        return head.Count == 0 ? null : DelimitedFormat.Detect(file, head, namedByUser);
    }

    public bool Has(TimePart part) => Headings.Any(heading => heading.TimePart == part);

    /// <summary>A column's cell in the first row.</summary>
    public string? First(string label) =>
        Array.FindIndex(Headings, heading => heading.Label.Equals(label, StringComparison.OrdinalIgnoreCase)) is >= 0 and int index ? Preamble.FirstRow?.Text(index) : null;

    /// <summary>Whether a line is the producer's remark, or explains a column as in <c>T2m: air temperature</c>.</summary>
    public bool IsRemark(ReadOnlySpan<byte> line)
    {
        string text = Cells.Decode(line[..Math.Min(line.Length, 80)]).TrimStart('"');
        return (Remark is not null && text.StartsWith(Remark, StringComparison.Ordinal))
            || (text.IndexOf(": ", StringComparison.Ordinal) is > 0 and int colon && Headings.Any(heading => text.AsSpan(0, colon).SequenceEqual(heading.Label)));
    }

    public Rows OpenRows(InputFile file)
    {
        Rows rows = ReadRows(file.OpenLines());
        rows.Wanted = Wanted;
        return rows;
    }

    public bool HasRows(InputFile file)
    {
        using Rows rows = OpenRows(file);
        return rows.Next();
    }

    /// <summary>The first rows; at least one.</summary>
    public List<Cells> Sample(InputFile file)
    {
        List<Cells> sample = [];
        using Rows rows = OpenRows(file);
        for (int cells = 0; sample.Count < SampleRows && cells < SampleCells && rows.Next(); cells += rows.Cells.Count + (rows.Lines.Line.Count / 64))
        {
            sample.Add(rows.Cells.Copy());
        }

        return sample.Count > 0 ? sample : throw file.Refuse($"this {Format} file has no rows of basic measurements, so it holds no irradiance. Leave it out.");
    }

    /// <summary>A reader that has seen the sample's decimal marks.</summary>
    public NumberReader LearnNumbers(List<Cells> sample)
    {
        NumberReader numbers = new(pointByDefault: Separator != ';');
        foreach (Cells row in sample)
        {
            for (int i = 0; i < row.Count; i++)
            {
                numbers.Read(row[i], out _);
            }
        }

        return numbers;
    }
}
