using SolarEdge.Cli.Shell;
using SolarEdge.Logger;

namespace SolarEdge.Cli.Output;

/// <summary>Prints one of the logger's tables: every field as CSV or JSON, and as many as fit a terminal otherwise.</summary>
internal sealed class RecordPrinter
{
    private readonly Table _table;
    private readonly Field[] _fields;
    private readonly ResultWriter _writer;

    /// <summary>The terminal's table leaves out a component that the station does not have, and shows the modelled one in its place.</summary>
    public RecordPrinter(Terminal terminal, OutputFormat? format, Table table, bool hasDhi = true, bool hasDni = true)
    {
        _table = table;
        _fields = table == Table.Event || format is OutputFormat.Csv or OutputFormat.Json ? Tables.ColumnsOf(table) : Readable(table, hasDhi, hasDni);
        List<Column> columns = table == Table.Event ? [new("time_utc"), new("event"), new("details")] : [new("time_utc")];
        foreach (Field field in _fields)
        {
            columns.Add(new Column(Fields.NameOf(field), Fields.DecimalsOf(field)));
        }

        _writer = ResultWriter.Create(terminal, format, columns);
    }

    /// <summary>Prints a record if it is of this table.</summary>
    public void Add(Record record)
    {
        if (record.Table != _table)
        {
            return;
        }

        _writer.Time(record.Time);
        if (_table == Table.Event)
        {
            _writer.Text(EventText.NameOf(record)).Text(EventText.DetailsOf(record));
        }

        foreach (Field field in _fields)
        {
            _writer.Number(record.Get(field));
        }

        _writer.EndRow();
    }

    public void Finish() => _writer.Finish();

    private static Field[] Readable(Table table, bool hasDhi, bool hasDni)
    {
        Field[] fractions = hasDhi ? [Field.DiffuseFraction, Field.DiffuseFractionModel] : [Field.DiffuseFractionModel];
        return table == Table.Day
            ? [Field.GhiWh, hasDhi ? Field.DhiWh : Field.DhiModelWh, hasDni ? Field.DniWh : Field.DniModelWh, Field.Kt, .. fractions, Field.Completeness, Field.Flags]
            : [Field.Ghi, hasDhi ? Field.Dhi : Field.DhiModel, hasDni ? Field.Dni : Field.DniModel, Field.GhiExtra, Field.Kt, .. fractions, Field.Flags];
    }
}
