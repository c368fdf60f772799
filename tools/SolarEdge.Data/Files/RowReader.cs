using SolarEdge.Logger;

namespace SolarEdge.Data.Files;

/// <summary>A reading whose <see cref="Reading.End"/> is still the file's stamp in UTC, with the line that it came from.</summary>
internal struct Row
{
    public Reading Reading;
    public int Line;
}

internal interface IRowSource : IDisposable
{
    bool Read(ref Row row);
}

/// <summary>Turns a file's cells into rows in the file's own order, and accounts for everything that it cannot use.</summary>
internal sealed class RowReader(FilePlan plan, Action<Finding> report) : IRowSource
{
    private readonly Rows _rows = plan.Layout.ReadRows(plan.File.OpenLines());
    private readonly NumberReader _numbers = plan.Numbers.Copy();
    private readonly Tally _noTime = new(FindingKind.SkippedRows, "skipped # without a valid time.");
    private readonly Tally _cut = new(FindingKind.SkippedRows, "skipped #, cut off or with the wrong number of cells.");
    private readonly Tally _neverShown = new(FindingKind.SkippedRows, "skipped # at times that summer time leaves out. If the clock ignores summer time, give --zone as an offset.");
    private readonly Tally _long = new(FindingKind.Assumption, "read # with more cells than the header, ignoring those at the end.");
    private readonly Tally _short = new(FindingKind.Assumption, "read # with fewer cells than the others, taking those at the end as lost.");
    private readonly Tally _mayBeCut = new(FindingKind.Assumption, "read # without a line end, whose last value may be cut off.");
    private readonly Tally _text = new(FindingKind.BadValues, "took text where a number belongs as missing in #.");
    private readonly Tally _range = new(FindingKind.BadValues, "took impossible values as missing in #. If they are voltages, give --sensitivity.");
    private readonly Tally _flagged = new(FindingKind.BadValues, "took values that the station flagged as missing in #.");
    private long? _previous;
    private float _impossible;

    public long BytesRead => _rows.Lines.BytesRead;

    public bool Read(ref Row row)
    {
        while (_rows.Next())
        {
            Cells cells = _rows.Cells;
            row.Line = _rows.Lines.Number;
            if (plan.Time.Read(cells, plan.DateOrder, out int? offset) is not { } local)
            {
                Skip(_rows.Lines.Unterminated && cells.Count < plan.Width ? _cut : _noTime);
            }
            else if (!plan.Station.Includes(cells, row.Line))
            {
                continue;
            }
            else if (!IsWhole(cells))
            {
                Skip(_cut);
            }
            else if ((offset is null ? plan.ZoneFor(row.Line).ToUtc(local, _previous, plan.NewestFirst) : local - offset) is not { } time)
            {
                Skip(_neverShown);
            }
            else
            {
                _previous = time;
                ReadValues(cells, ref row.Reading, time);
                return true;
            }
        }

        foreach (Tally tally in (Tally[])[_noTime, _cut, _neverShown, _long, _short, _mayBeCut, _text, _range, _flagged])
        {
            tally.Flush(plan.File.Name, report);
        }

        return false;
    }

    public void Dispose() => _rows.Dispose();

    // Positive codes could be true voltages, so they count only in W/m², °C and %.
    private static bool IsMissingCode(double value, bool scaled) =>
        value is -99 or -99.9 or -99.99 or -999 or -999.9 or -999.99 or -6999 or -7999 or -8888 or -9900 or -9990 or -9999 or -9999.9 or -9999.99 or -32768 or -99999 or -99999.9 or -999999
        || (!scaled && value is 6999 or 7999 or 9999 or 9999.9 or 32767 or 65535 or 99999 or 99999.9 or 999999);

    private void Skip(Tally reason)
    {
        if (!_rows.IsExpectedText())
        {
            reason.Add(_rows.Lines.Number, _previous);
        }
    }

    private bool IsWhole(Cells cells)
    {
        bool unterminated = _rows.Lines.Unterminated;
        if (cells.Count != plan.Width && plan.Layout.Separator == Cells.Blanks)
        {
            // Where blanks divide the cells, one more or fewer moves all that follow.
            return false;
        }

        if (cells.Count < plan.Width && cells.Count <= plan.LastIndex + 1 && (unterminated || !plan.DropsEmptyCells))
        {
            return false;
        }

        if (unterminated && cells.Count == plan.LastIndex + 1)
        {
            bool canTell = plan.LastDecimals > 0 && !double.IsNaN(NumberReader.Plain(cells[plan.LastIndex]));
            if (!canTell)
            {
                _mayBeCut.Add(_rows.Lines.Number, _previous);
            }

            return !canTell || NumberReader.Decimals(cells[plan.LastIndex]) >= plan.LastDecimals;
        }

        if (cells.Count > plan.Layout.Headings.Length && cells.FilledCount > plan.Layout.Headings.Length)
        {
            _long.Add(_rows.Lines.Number, _previous);
        }
        else if (cells.Count < plan.Width && !plan.DropsEmptyCells)
        {
            _short.Add(_rows.Lines.Number, _previous);
        }

        return true;
    }

    private void ReadValues(Cells cells, ref Reading reading, long time)
    {
        reading.End = time;
        reading.Ghi = Component(cells, plan.Columns[(int)Quantity.Ghi]);
        reading.Dhi = Component(cells, plan.Columns[(int)Quantity.Dhi]);
        reading.Dni = Component(cells, plan.Columns[(int)Quantity.Dni]);
        reading.Temperature = plan.Columns[(int)Quantity.Temp] is { } temp ? Value(cells, temp, Statistic.Mean, -90, 70) : double.NaN;
        reading.Humidity = plan.Columns[(int)Quantity.Rh] is { } rh ? Value(cells, rh, Statistic.Mean, 0, 110) : double.NaN;
        reading.Flags = plan.FlagsIndex >= 0 && NumberReader.Plain(cells[plan.FlagsIndex]) is > 0 and <= int.MaxValue and double flags ? (RecordFlags)flags : RecordFlags.None;
    }

    private Measurement Component(Cells cells, ValueColumn? column)
    {
        const double Lowest = -100;
        const double Highest = 3000;
        _impossible = 0;
        double mean = column is null ? double.NaN : Value(cells, column, Statistic.Mean, Lowest, Highest);
        if (double.IsNaN(mean) || !column!.HasStatistics)
        {
            return new Measurement(mean) { Impossible = _impossible };
        }

        double count = NumberReader.Plain(cells[column.Indexes[(int)Statistic.Count]]);
        return new Measurement(
            mean,
            Value(cells, column, Statistic.Min, Lowest, Highest),
            Value(cells, column, Statistic.Max, Lowest, Highest),
            Value(cells, column, Statistic.Std, 0, Highest),
            count is > 0 and <= 1e6 ? (int)count : 0);
    }

    private double Value(Cells cells, ValueColumn column, Statistic statistic, double lowest, double highest)
    {
        int index = column.Indexes[(int)statistic];
        CellContent content = _numbers.Read(cells[index], out double number);
        if (content == CellContent.Ambiguous)
        {
            throw plan.File.Refuse(_rows.Lines.Number, $"'{cells.Text(index)}' could have a decimal mark or a thousands separator. "
                + "Save the file without thousands separators, or with decimal points.");
        }

        Unit unit = column.Unit;
        double value = (number * (unit.Dimension == Dimension.Energy ? unit.Factor / plan.StepSeconds : unit.Factor)) + unit.Offset;
        bool possible = value >= lowest && value <= highest;
        if (content == CellContent.Missing || ((number <= -99 || !possible) && IsMissingCode(number, unit.Factor != 1)))
        {
            return double.NaN;
        }

        Tally? fault = content == CellContent.Text ? _text
            : statistic == Statistic.Mean && plan.Layout.IsBadFlag?.Invoke(NumberReader.Plain(cells[index + 1])) == true ? _flagged
            : possible ? null : _range;
        _impossible = fault == _range && double.IsFinite(value) ? (float)Math.Clamp(value, -1e7, 1e7) : 0;
        fault?.Add(_rows.Lines.Number, _previous);
        return fault is null ? value : double.NaN;
    }
}
