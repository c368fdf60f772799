using System.IO.Enumeration;

namespace SolarEdge.Data.Files;

/// <summary>
/// How a producer's tables are recognised, and what they mean beyond what they say. All the signs that are given must hold.
/// Lists have bars between their items, and a column's name may hold * and ?.
/// </summary>
/// <param name="Name">For the user.</param>
internal sealed record Producer(string Name)
{
    /// <summary>A sign: columns that the table has, with or without their units.</summary>
    public string? Named { get; init; }

    /// <summary>A sign: text above the table.</summary>
    public string? Says { get; init; }

    /// <summary>Any other sign.</summary>
    public Func<FileLayout, bool>? When { get; init; }

    /// <summary>The sign of a table without names: whether a row is one of its data.</summary>
    public Func<Cells, bool>? IsRow { get; init; }

    /// <summary>For a table without names: the usual name of each field, with spaces between.</summary>
    public string Fields { get; init; } = "";

    /// <summary>For a line that describes the station without keys: the key of each cell, with spaces between.</summary>
    public string? StationLine { get; init; }

    /// <summary>
    /// Items such as <c>Q=ghi (J/cm2)</c>, which give a column a usual name; <c>-</c> is for one to leave alone. The first that fits counts,
    /// and one without * or ? counts once.
    /// </summary>
    public string? Columns { get; init; }

    /// <summary>Sets the zone, the stamp, the flags and whatever else the producer defines.</summary>
    public Func<FileLayout, FileLayout>? Rules { get; init; }

    public bool Made(FileLayout table) => IsRow is null && HasSigns(table);

    public FileLayout Explain(FileLayout table)
    {
        List<string[]> items = [.. Columns?.Split('|').Select(item => item.Split('=')) ?? []];
        Heading Translate(Heading heading)
        {
            string[]? item = items.Find(item => Fits(item[0], heading));
            items.RemoveAll(other => other == item && !item[0].AsSpan().ContainsAny('*', '?'));
            return item is null ? heading : heading.TakenAs(item[1]);
        }

        table = table with { Format = table.Format == FileLayout.AnyTable ? Name : table.Format, Headings = Array.ConvertAll(table.Headings, Translate) };
        table = StationLine is null ? table : table.Preamble.WithKeys(StationLine.Split(' ')).AddTo(table);
        return Rules?.Invoke(table) ?? table;
    }

    /// <summary>The layout of a table without names, if the lines are this producer's.</summary>
    public FileLayout? Detect(InputFile file, List<HeadLine> head, byte separator)
    {
        const int MostHeaderLines = 20;
        int first = IsRow is null ? -1 : head.FindIndex(0, Math.Min(head.Count, MostHeaderLines), line => IsRow(line.Split(separator)));
        if (first < 0)
        {
            return null;
        }

        List<HeadLine> header = head[..first];
        Preamble preamble = new(file, header, separator, head[first]);
        Heading[] headings = Heading.ListOf(Fields + string.Concat(Enumerable.Repeat(" -", Math.Max(0, head[first].Split(separator).Count - Fields.Split(' ').Length))));
        FileLayout table = new(Name, headings, lines => new DelimitedRows(lines, separator, header)) { Separator = separator, Preamble = preamble };
        return HasSigns(table) ? Explain(table) : null;
    }

    private static bool Fits(string pattern, Heading heading) => FileSystemName.MatchesSimpleExpression(pattern, heading.Code) || pattern.Equals(heading.Label, StringComparison.OrdinalIgnoreCase);

    private bool HasSigns(FileLayout table) => (Says is null || table.Preamble.Text.Contains(Says, StringComparison.OrdinalIgnoreCase))
        && (Named is null || Array.TrueForAll(Named.Split('|'), name => Array.Exists(table.Headings, heading => Fits(name, heading))))
        && When?.Invoke(table) != false;
}
