namespace SolarEdge.Data.Files;

/// <summary>What a format knows about a file. Every format comes down to headings and rows of cells, which one reader then interprets.</summary>
/// <param name="Format">The format's name, for the user.</param>
/// <param name="Headings">One for each column.</param>
/// <param name="ReadRows">Turns the file's lines, from its first, into data rows.</param>
internal sealed record FileLayout(string Format, Heading[] Headings, Func<LineReader, Rows> ReadRows)
{
    /// <summary>As the separator: the format has none.</summary>
    public const byte NoSeparator = 0;

    private const int HeadLines = 250;
    private const int MostTitleLines = 6;
    private const int HeadBytes = 1 << 20;
    private const int SampleRows = 2000;
    private const int SampleCells = 50_000;

    public string? Station { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public double? Elevation { get; init; }

    /// <summary>The stamps' seconds ahead of UTC, if the header says so.</summary>
    public int? Offset { get; init; }

    /// <summary>The offset that the format's stations mostly keep, for when nothing else gives one.</summary>
    public int? UsualOffset { get; init; }

    /// <summary>Whether the format is in UTC by definition.</summary>
    public bool AlwaysUtc { get; init; }

    public Stamp Stamp { get; init; }

    /// <summary>The year, where only the header has it.</summary>
    public int? Year { get; init; }

    public byte Separator { get; init; } = Cells.Blanks;

    /// <summary>Where a flag follows each value: whether it marks the value as bad.</summary>
    public Func<double, bool>? IsBadFlag { get; init; }

    /// <summary>Recognises the format by content, never by name. Gives null for a file without rows of data.</summary>
    public static FileLayout? Detect(InputFile file, IReadOnlyCollection<string> namedByUser)
    {
        List<HeadLine> head = [];
        using (LineReader lines = file.OpenLines())
        {
            if (lines.StartsWithObject())
            {
                return JsonFormat.LayoutOf(file);
            }

            for (int size = 0; head.Count < HeadLines && size < HeadBytes && lines.Next(); size += lines.Line.Count)
            {
                if (!lines.Line.AsSpan().Trim(" \t\u001A"u8).IsEmpty)
                {
                    head.Add(new HeadLine(lines.Number, [.. lines.Line]));
                }
            }
        }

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

    /// <summary>The first rows; at least one.</summary>
    public List<Cells> Sample(InputFile file)
    {
        List<Cells> sample = [];
        using Rows rows = ReadRows(file.OpenLines());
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

/// <summary>One of a file's first lines that are not blank.</summary>
internal sealed record HeadLine(int Number, byte[] Bytes)
{
    public Cells Split(byte separator) => new Cells().Split(Bytes, separator);
}
