namespace SolarEdge.Logger;

/// <summary>A table's records as lines of text.</summary>
internal abstract class RecordFormat
{
    public readonly Table Table;

    protected RecordFormat(Table table) => Table = table;

    public abstract string[] Header();

    public abstract string Line(Record record);
}

/// <summary>The main fields in columns, for people.</summary>
internal sealed class BriefFormat : RecordFormat
{
    private const int TimeWidth = 22;

    private readonly Field[] _columns;

    public BriefFormat(Table table)
        : base(table)
    {
        _columns = table == Table.Minute
            ? new[] { Field.Ghi, Field.Dhi, Field.Dni, Field.Kt, Field.DhiModel, Field.DniModel, Field.Flags }
            : new[] { Field.GhiWh, Field.DhiWh, Field.DniWh, Field.Kt, Field.DhiModelWh, Field.DniModelWh, Field.Flags };
    }

    public override string[] Header()
    {
        string line = Strings.Pad("time_utc", TimeWidth);
        foreach (Field field in _columns)
        {
            line += Cell(field, Fields.NameOf(field));
        }

        return new[] { Table == Table.Event ? Strings.Pad("time_utc", TimeWidth) + "event" : line.TrimEnd(' ') };
    }

    public override string Line(Record record)
    {
        string line = Strings.Pad(IsoTime.Format(record.Time), TimeWidth);
        if (Table == Table.Event)
        {
            return (line + EventText.NameOf(record) + " " + EventText.DetailsOf(record)).TrimEnd(' ');
        }

        foreach (Field field in _columns)
        {
            line += Cell(field, record.Has(field) ? TextBuffer.FormatScaled(record.Whole(field), Fields.DecimalsOf(field)) : "-");
        }

        return line.TrimEnd(' ');
    }

    private static string Cell(Field field, string text)
    {
        int width = Fields.NameOf(field).Length + 1;
        return Strings.Pad(text, width < 8 ? 8 : width);
    }
}
