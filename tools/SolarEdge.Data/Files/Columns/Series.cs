namespace SolarEdge.Data.Files;

/// <summary>
/// Columns that are read together, with the rows that hold them. Most tables are one series. A long table, whose rows each name a quantity and give
/// one value, and a logger's file of several schedules have one for each quantity, and these are merged as files would be.
/// </summary>
internal sealed record Series(FileLayout Layout, ValueColumn[] Columns)
{
    private static readonly string[] Keys =
        ["series", "entityid", "statisticid", "field", "measurement", "variable", "parameter", "quantity", "element", "metric", "sensor", "sensorid", "sensorname", "channel", "tag", "topic", "key", "name"];

    /// <summary>The series of a table, that of GHI first.</summary>
    public static Series[] Of(InputFile file, FileLayout layout, UserChoices choices, Action<string> assume)
    {
        int[] Find(params string[] names) => [.. Enumerable.Range(0, layout.Headings.Length).Where(i => names.Contains(string.Concat(layout.Headings[i].Words)))];
        if (Find("value", "state") is [int value, ..] && Find(Keys) is [_, ..] keys
            && !layout.Headings.Where((heading, i) => heading.Meaning?.Quantity <= Quantity.Dni || (i != value && choices.TakesForIrradiance(heading, i))).Any())
        {
            return OfLongTable(file, layout, value, [.. keys, .. Find("unit", "units", "unitofmeasurement")], choices, assume);
        }

        ValueColumn[] columns = ValueColumn.Choose(file, layout, choices, assume);
        return layout.HasSchedules
            ? Array.ConvertAll(columns, column => new Series(layout with { Wanted = row => !row[column.Indexes[0]].IsEmpty }, [column]))
            : [new Series(layout, columns)];
    }

    /// <summary>Gives each series a heading, so that it is recognised and chosen as a column is.</summary>
    private static Series[] OfLongTable(InputFile file, FileLayout layout, int value, int[] keys, UserChoices choices, Action<string> assume)
    {
        List<Cells> firstRows = FirstRows(file, layout, value, keys);
        bool IsChosen(Cells row) => row.Texts().Contains(choices.Options.Station);
        firstRows = firstRows.Exists(row => keys.Any(key => row.Text(key) == choices.Options.Station)) ? firstRows.FindAll(IsChosen) : firstRows;
        UserChoices others = choices.Without(layout.Headings[value], value);
        if (firstRows.Count == 0 || (firstRows.Count == 1 && others != choices))
        {
            return [new Series(firstRows.Count == 0 ? layout : Only(firstRows[0]), ValueColumn.Choose(file, layout, choices, assume))];
        }

        int[] telling = [.. keys.Where(key => firstRows.Exists(row => !row[key].SequenceEqual(firstRows[0][key])))];
        Heading[] headings = [.. firstRows.Select(row => HeadingOf([.. (telling.Length > 0 ? telling : keys).Select(row.Text)], [.. keys.Select(row.Text)], layout.Headings[value]))];
        return Array.ConvertAll(
            ValueColumn.Choose(file, layout with { Headings = headings, IsBadFlag = null }, others, assume),
            column => new Series(Only(firstRows[column.Indexes[0]]), [new ValueColumn(column.Quantity, [value, -1, -1, -1, -1], column.Unit, column.Heading, column.Description) { IsWeak = column.IsWeak }]));

        FileLayout Only(Cells first) => layout with { Wanted = row => AreOneSeries(row, first, keys) };
    }

    private static List<Cells> FirstRows(InputFile file, FileLayout layout, int value, int[] keys)
    {
        Dictionary<string, Cells> firstRows = [];
        Cells? last = null;
        using Rows rows = layout.OpenRows(file);
        while (rows.Next())
        {
            Cells row = rows.Cells;
            if ((last is null || !AreOneSeries(row, last, keys)) && !rows.Lines.Unterminated && row[value] is [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..])
            {
                string key = string.Join('\n', keys.Select(row.Text));
                last = firstRows.GetValueOrDefault(key) ?? (firstRows[key] = row.Copy());
                if (firstRows.Count > Cells.MaxColumns)
                {
                    throw file.Refuse(rows.Lines.Number, $"there are more series than the limit of {Cells.MaxColumns}. Export only the ones that are needed.");
                }
            }
        }

        return [.. firstRows.Values];
    }

    private static bool AreOneSeries(Cells a, Cells b, int[] keys)
    {
        foreach (int key in keys)
        {
            if (!a[key].SequenceEqual(b[key]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A series is called by the keys that tell it from the others, and means what any of its keys does.</summary>
    private static Heading HeadingOf(string[] telling, string[] keys, Heading value)
    {
        static bool IsName(string key) => key.Length > 0 && (key.Length == 1 || Units.Find(key) is null);
        string label = string.Join(' ', telling.Any(IsName) ? telling.Where(IsName) : keys.Where(IsName));
        string unit = keys.LastOrDefault(key => Units.Find(key) is not null && !(key.Length == 1 && key == label)) ?? value.Unit?.Symbol ?? "";
        Heading whole = new(label, unit);
        if (whole.Meaning is not null || Vocabulary.RulesOut(whole.Words))
        {
            return whole;
        }

        // An entity's name begins with its device's, as in sensor.roof_solar_radiation.
        IEnumerable<string> endings = keys.SelectMany(key => new Heading(key).Words is var words ? [key, string.Join(' ', words.TakeLast(2)), string.Join(' ', words.TakeLast(1))] : Array.Empty<string>());
        return endings.Select(whole.TakenAs).FirstOrDefault(heading => heading.Meaning is { Quantity: <= Quantity.Dni } and ({ IsWeak: false } or { Certainty: Certainty.Vague }), whole);
    }
}
