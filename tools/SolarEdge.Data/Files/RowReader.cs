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
internal sealed class RowReader : IRowSource
{
    private readonly FilePlan _plan;
    private readonly Action<Finding> _report;
    private readonly Rows _rows;
    private readonly ValueReader?[] _values;
    private readonly Tally _noTime = new(FindingKind.SkippedRows, "skipped # without a valid time.");
    private readonly Tally _cut = new(FindingKind.SkippedRows, "skipped #, cut off or with the wrong number of cells.");
    private readonly Tally _neverShown = new(FindingKind.SkippedRows, "skipped # at times that summer time leaves out. If the clock ignores summer time, give --zone as an offset.");
    private readonly Tally _long = new(FindingKind.Assumption, "read # with more cells than the header, ignoring those at the end.");
    private readonly Tally _short = new(FindingKind.Assumption, "read # with fewer cells than the others, taking those at the end as lost.");
    private readonly Tally _mayBeCut = new(FindingKind.Assumption, "read # without a line end, whose last value may be cut off.");
    private long? _previous;

    public RowReader(FilePlan plan, Action<Finding> report)
    {
        (_plan, _report, _rows) = (plan, report, plan.Layout.OpenRows(plan.File));
        NumberReader numbers = plan.Numbers.Copy();
        _values = Array.ConvertAll(plan.Columns, column => column is null ? null : new ValueReader(plan, column, _rows, numbers));
    }

    public long BytesRead => _rows.Lines.BytesRead;

    /// <summary>The cells of the last row.</summary>
    public Cells Cells => _rows.Cells;

    /// <summary>The last row's stamp on the file's own clock.</summary>
    public long LocalTime { get; private set; }

    public bool Read(ref Row row)
    {
        while (_rows.Next())
        {
            Cells cells = _rows.Cells;
            row.Line = _rows.Lines.Number;
            if (_plan.Time.Read(cells, _plan.DateOrder, out int? offset) is not { } local)
            {
                Skip(_rows.Lines.Unterminated && cells.Count < _plan.Width ? _cut : _noTime);
            }
            else if (!_plan.Station.Includes(cells))
            {
                continue;
            }
            else if (!IsWhole(cells))
            {
                Skip(_cut);
            }
            else if (ToUtc(local, offset) is not { } time)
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

        foreach (Tally tally in (Tally[])[_noTime, _cut, _neverShown, _long, _short, _mayBeCut])
        {
            tally.Flush(_plan.File.Name, _report);
        }

        Array.ForEach(_values, values => values?.Flush(_report));
        return false;
    }

    public void Dispose() => _rows.Dispose();

    private void Skip(Tally reason)
    {
        if (!_plan.Layout.IsRemark(_rows.Lines.Line) && !_rows.IsExpectedText())
        {
            reason.Add(_rows.Lines.Number, _previous);
        }
    }

    private bool IsWhole(Cells cells)
    {
        bool unterminated = _rows.Lines.Unterminated;
        if (cells.Count != _plan.Width && _plan.Layout.Separator == Cells.Blanks)
        {
            // Where blanks divide the cells, one more or fewer moves all that follow.
            return false;
        }

        if (cells.Count < _plan.Width && cells.Count <= _plan.LastIndex + 1 && (unterminated || !_plan.DropsEmptyCells))
        {
            return false;
        }

        if (unterminated && cells.Count == _plan.LastIndex + 1)
        {
            bool canTell = _plan.LastDecimals > 0 && !double.IsNaN(NumberReader.Plain(cells[_plan.LastIndex]));
            if (!canTell)
            {
                _mayBeCut.Add(_rows.Lines.Number, _previous);
            }

            return !canTell || NumberReader.Decimals(cells[_plan.LastIndex]) >= _plan.LastDecimals;
        }

        if (cells.Count > _plan.Layout.Headings.Length && cells.FilledCount > _plan.Layout.Headings.Length)
        {
            _long.Add(_rows.Lines.Number, _previous);
        }
        else if (cells.Count < _plan.Width && !_plan.DropsEmptyCells)
        {
            _short.Add(_rows.Lines.Number, _previous);
        }

        return true;
    }

    private long? ToUtc(long local, int? offset)
    {
        LocalTime = local + _plan.Shift;
        local = _plan.OneYear?.Lay(LocalTime) ?? LocalTime;
        return offset is null ? _plan.ZoneFor(_rows.Lines.Number).ToUtc(local, _previous, _plan.NewestFirst) : local - offset;
    }

    private void ReadValues(Cells cells, ref Reading reading, long time)
    {
        reading.End = time;
        reading.Ghi = _values[(int)Quantity.Ghi] is { } ghi ? ghi.Read(time) : Measurement.Missing;
        reading.Dhi = _values[(int)Quantity.Dhi] is { } dhi ? dhi.Read(time) : Measurement.Missing;
        reading.Dni = _values[(int)Quantity.Dni] is { } dni ? dni.Read(time) : Measurement.Missing;
        reading.Temperature = _values[(int)Quantity.Temp]?.ReadMean(time) ?? double.NaN;
        reading.Humidity = _values[(int)Quantity.Rh]?.ReadMean(time) ?? double.NaN;
        reading.Flags = _plan.FlagsIndex >= 0 && NumberReader.Plain(cells[_plan.FlagsIndex]) is > 0 and <= int.MaxValue and double flags ? (RecordFlags)flags : RecordFlags.None;
        if (_plan.GhiLacksDiffuse)
        {
            reading.Ghi = new Measurement(reading.Ghi.Mean + reading.Dhi.Mean);
        }
    }
}
