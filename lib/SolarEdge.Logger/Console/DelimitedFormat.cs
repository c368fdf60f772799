namespace SolarEdge.Logger;

/// <summary>Every field, as CSV or as Campbell Scientific's TOA5.</summary>
internal sealed class DelimitedFormat : RecordFormat
{
    private readonly bool _toa5;
    private readonly string _station;
    private readonly int _store;
    private readonly Field[] _columns;
    private readonly TextBuffer _text = new(800);

    public DelimitedFormat(Table table, bool toa5, string station, int store)
        : base(table)
    {
        _toa5 = toa5;
        _store = store;
        _columns = Tables.ColumnsOf(table);

        // A spreadsheet would run a cell that begins like a formula, even in quotes.
        _station = Strings.Quote("=+-@".IndexOf(station.Trim().Length == 0 ? ' ' : station.Trim()[0]) >= 0 ? "'" + station : station, '"');
    }

    public override string[] Header()
    {
        string names = _toa5 ? "\"TIMESTAMP\",\"RECORD\"" : "time_utc,store,seq";
        string units = "\"UTC\",\"RN\"";
        string processing = "\"\",\"\"";
        for (int i = 0; i < (Table == Table.Event ? 2 : _columns.Length); i++)
        {
            string name = Table != Table.Event ? Fields.NameOf(_columns[i]) : i == 0 ? "event" : "details";
            names += "," + (_toa5 ? "\"" + name + "\"" : name);
            units += ",\"" + (Table == Table.Event ? "" : UnitOf(_columns[i], name)) + "\"";
            processing += ",\"" + (Table == Table.Event ? "Smp" : ProcessingOf(_columns[i], name)) + "\"";
        }

        string title = "\"TOA5\"," + _station + ",\"SolarEdge\",\"" + _store.ToString() + "\",\"\",\"\",\"\",\"" + Tables.NameOf(Table) + "\"";
        return _toa5 ? new[] { title, names, units, processing } : new[] { names };
    }

    public override string Line(Record record)
    {
        _text.Cut(0);
        _text.Add(_toa5 ? "\"" + IsoTime.Format(record.Time, ' ') + "\"," : IsoTime.Format(record.Time) + "," + _store.ToString() + ",");
        _text.AddNumber(record.Sequence, 0);
        if (Table == Table.Event)
        {
            return _text.ToString() + "," + Strings.Quote(EventText.NameOf(record), '"') + "," + Strings.Quote(EventText.DetailsOf(record), '"');
        }

        foreach (Field field in _columns)
        {
            _text.Add(',');
            if (record.Has(field))
            {
                record.Write(field, _text);
            }
            else if (_toa5)
            {
                _text.Add("\"NAN\"");
            }
        }

        return _text.ToString();
    }

    private static string UnitOf(Field field, string name) => field switch
    {
        Field.SolarZenith or Field.SolarAzimuth => "degrees",
        Field.TempAir => "Deg C",
        Field.RelativeHumidity => "%",
        _ when name.IndexOf("_wh") > 0 => "Wh/m^2",
        _ when name.IndexOf("_minutes") > 0 => "min",
        _ => Fields.DecimalsOf(field) == 1 || name.IndexOf("_offset") > 0 ? "W/m^2" : "",
    };

    private static string ProcessingOf(Field field, string name) => Fields.AsGhi(field) switch
    {
        Field.GhiMin => "Min",
        Field.GhiMax => "Max",
        Field.GhiStd => "Std",
        Field.GhiCount => "Tot",
        _ when name.IndexOf("_wh") > 0 || name.IndexOf("_minutes") > 0 => "Tot",
        _ => Fields.DecimalsOf(field) == 1 ? "Avg" : "Smp",
    };
}
