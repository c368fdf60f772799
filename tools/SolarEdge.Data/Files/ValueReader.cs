namespace SolarEdge.Data.Files;

/// <summary>Reads one quantity's cells as W/m², °C or %, and accounts under the column's name for those that it cannot use.</summary>
internal sealed class ValueReader(FilePlan plan, ValueColumn column, Rows rows, NumberReader numbers)
{
    // °C: hotter than any air but the world's record, and usual as °F.
    private const double HottestAir = 55;

    private readonly double _lowest = column.Quantity switch { Quantity.Temp => -90, Quantity.Rh => 0, _ => -100 };
    private readonly double _highest = column.Quantity switch { Quantity.Temp => 70, Quantity.Rh => 110, _ => 3000 };
    private readonly double _noValue = column.Quantity <= Quantity.Dni ? plan.Layout.NoValue ?? double.NaN : double.NaN;
    private readonly double _doubtedAbove = column is { Quantity: Quantity.Temp, Unit.Dimension: Dimension.Other } ? HottestAir : double.PositiveInfinity;
    private readonly int _index = column.Indexes[(int)Statistic.Mean];
    private readonly bool _isPlain = column is { FlagIndex: < 0, Unit: { Factor: 1, Offset: 0, Dimension: not Dimension.Energy } } && plan.Layout.NoValue is null;
    private readonly double _plainAbove = column.Quantity == Quantity.Rh ? 0 : -90;
    private readonly double _plainUpTo = column.Quantity switch { Quantity.Temp => HottestAir, Quantity.Rh => 100, _ => 3000 };
    private readonly Tally _text = new(FindingKind.BadValues, $"took text where a number belongs in {column.Name} as missing in #.");
    private readonly Tally _range = new(FindingKind.BadValues, $"took impossible values of {column.Name} as missing in #.");
    private readonly Tally _flagged = new(FindingKind.BadValues, $"took values of {column.Name} that the station flagged as missing in #.");
    private readonly Tally _fahrenheit = new(FindingKind.Assumption, $"{column.Name} was read as °C, but looks like °F in #. Settle it with --units temp=F or temp=C.");
    private readonly Tally _kelvin = new(FindingKind.BadValues, $"{column.Name} looks like kelvin in #, which were taken as missing. Settle it with --units temp=K.");
    private (byte[] Spelling, Unit? Unit) _cellUnit = ([], null);
    private long _time;
    private long _rows;
    private float _impossible;

    public double ReadMean(long time)
    {
        (_time, _impossible) = (time, 0);
        _rows++;

        // Nearly every cell is a plain value, and needs no more than this.
        return _isPlain && numbers.Read(rows.Cells[_index], out double value) == CellContent.Number && value > _plainAbove && value <= _plainUpTo ? value : Value(Statistic.Mean, _lowest);
    }

    public Measurement Read(long time)
    {
        double mean = ReadMean(time);
        if (double.IsNaN(mean) || !column.HasStatistics)
        {
            return new Measurement(mean) { Impossible = _impossible };
        }

        double count = NumberReader.Plain(rows.Cells[column.Indexes[(int)Statistic.Count]]);
        return new Measurement(mean, Value(Statistic.Min, _lowest), Value(Statistic.Max, _lowest), Value(Statistic.Std, 0), count is > 0 and <= 1e6 ? (int)count : 0);
    }

    public void Flush(Action<Finding> report)
    {
        // A few such values are a sensor's fault, and many a wrong unit.
        bool byUnit = column.Quantity <= Quantity.Dni && 10 * _range.Count > _rows;
        _range.Flush(plan.File.Name, report, byUnit ? " If they are voltages or in another unit, give --sensitivity or --units." : "");
        Array.ForEach([_text, _flagged, _fahrenheit, _kelvin], tally => tally.Flush(plan.File.Name, report));
    }

    // Positive codes could be true voltages, so they count only in W/m², °C and %.
    private static bool IsMissingCode(double value, bool scaled) =>
        value is -99 or -99.9 or -99.99 or -999 or -999.9 or -999.99 or -6999 or -7999 or -8888 or -9900 or -9990 or -9999 or -9999.9 or -9999.99 or -32768 or -99999 or -99999.9 or -999999
        || (!scaled && value is 99.9 or 999 or 999.9 or 6999 or 7999 or 9999 or 9999.9 or 32767 or 65535 or 99999 or 99999.9 or 999999);

    private double Value(Statistic statistic, double lowest)
    {
        int index = column.Indexes[(int)statistic];
        Unit unit = column.Unit;
        CellContent content = numbers.Read(rows.Cells[index], out double number);
        if (content == CellContent.Text)
        {
            content = ReadWithUnit(rows.Cells[index], ref unit, out number);
        }

        double value = (number * (unit.Dimension == Dimension.Energy ? unit.Factor / plan.StepSeconds : unit.Factor)) + unit.Offset;
        bool possible = value >= lowest && value <= _highest;
        bool flagged = column.FlagIndex >= 0 && statistic == Statistic.Mean && plan.Layout.IsBadFlag!(NumberReader.Plain(rows.Cells[column.FlagIndex]));
        if (possible && !flagged && number > -99 && number != _noValue && value <= _doubtedAbove)
        {
            return value;
        }

        if (content == CellContent.Ambiguous)
        {
            throw plan.File.Refuse(rows.Lines.Number, $"'{rows.Cells.Text(index)}' could have a decimal mark or a thousands separator. "
                + "Save the file without thousands separators, or with decimal points.");
        }

        if (content == CellContent.Missing || number == _noValue || ((number <= -99 || !possible) && IsMissingCode(number, unit.Factor != 1)))
        {
            return double.NaN;
        }

        Tally? fault = content == CellContent.Text ? _text
            : flagged ? _flagged
            : value > _doubtedAbove && value < 135 ? _fahrenheit
            : value > _doubtedAbove && value is > 200 and < 335 ? _kelvin
            : possible ? null : _range;
        _impossible = fault == _range && statistic == Statistic.Mean && double.IsFinite(value) ? (float)Math.Clamp(value, -1e7, 1e7) : 0;
        fault?.Add(rows.Lines.Number, _time);
        return possible && !flagged ? value : double.NaN;
    }

    /// <summary>Reads a cell such as <c>1.02 kW/m²</c>, if its unit is one of this quantity.</summary>
    private CellContent ReadWithUnit(ReadOnlySpan<byte> cell, ref Unit unit, out double number)
    {
        number = double.NaN;
        int at = Units.StartInCell(cell);
        if (at > 0 && !cell[at..].SequenceEqual(_cellUnit.Spelling))
        {
            _cellUnit = (cell[at..].ToArray(), Units.Find(Cells.Decode(cell[at..])));
        }

        if (at <= 0 || (column.Quantity, _cellUnit.Unit?.Dimension) is not (( <= Quantity.Dni, <= Dimension.Energy) or (Quantity.Temp, Dimension.Temperature) or (Quantity.Rh, Dimension.Percent)))
        {
            return CellContent.Text;
        }

        unit = _cellUnit.Unit!;
        return numbers.Read(cell[..at].TrimEnd((byte)' '), out number);
    }
}
