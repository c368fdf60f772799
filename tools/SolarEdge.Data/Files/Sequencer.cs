namespace SolarEdge.Data.Files;

/// <summary>
/// Turns one file's rows into intervals that follow each other. It looks a few hundred rows ahead, to tell a stray stamp from a clock
/// that was set back, and a change of step from a gap.
/// </summary>
internal sealed class Sequencer : IDisposable
{
    private const int Window = 256;
    private const int RowsToShortenStep = 3;
    private const int RowsToLengthenStep = 12;
    private const int MostFindings = 20;
    private const long Year = 366 * TimeText.SecondsPerDay;

    private static readonly int[] UsualSteps = [60, 120, 180, 240, 300, 360, 600, 720, 900, 1200, 1800, 3600];
    private readonly FilePlan _plan;
    private readonly Action<Finding> _report;
    private readonly RowReader _reader;
    private readonly IRowSource _source;
    private readonly Row[] _window = new Row[Window];
    private readonly Tally _repeats = new(FindingKind.SkippedRows, "skipped # that repeat earlier rows.");
    private readonly Tally _strays = new(FindingKind.SkippedRows, "skipped # whose time does not fit the rows around.");
    private readonly Tally _furtherSteps = new(FindingKind.ClockStep, "skipped # more whose time was already used.");
    private int _first;
    private int _count;
    private bool _ended;
    private int _step;
    private int _findings;
    private long _lastStamp = long.MinValue / 2;
    private long _lastEnd = long.MinValue / 2;
    private int _overtaken;
    private Row _setBackFrom;
    private long _setBackBy;
    private long _setBackUntil;
    private int _setBackRows;

    public Sequencer(FilePlan plan, Action<Finding> report)
    {
        (_plan, _report, _step) = (plan, report, plan.StepSeconds);
        _reader = new RowReader(plan, report);
        _source = plan.NeedsSorting ? new SortedRows(_reader) : _reader;
        _source = plan.Stamp == Stamp.Change ? new HeldRows(_source) : _source;
    }

    public long BytesRead => _reader.BytesRead;

    /// <summary>The step that a gap between stamps stands for, allowing for a logger that is a few seconds early or late.</summary>
    public static int RoundStep(long gap)
    {
        foreach (int step in UsualSteps)
        {
            if (Math.Abs(gap - step) <= Math.Max(5, step / 20))
            {
                return step;
            }
        }

        return (int)Math.Min(gap, Year);
    }

    public bool Read(out Reading reading)
    {
        while (Fill())
        {
            ref Row row = ref At(0);
            long stamp = row.Reading.End;
            if (stamp - _lastStamp != _step || _plan.Stamp is Stamp.Start or Stamp.Middle)
            {
                FollowStep(row.Line);
            }

            long end = _plan.EndOf(stamp, _step);
            bool alone = stamp - _lastStamp > Year && _step < Year / 12 && (_count > 1 ? At(1).Reading.End - stamp > Year : _lastEnd > 0);
            (_first, _count) = (_first + 1, _count - 1);
            if (alone || end - _lastEnd < LeastGap(_step))
            {
                _strays.Add(row.Line, _lastEnd > 0 ? _lastEnd : null);
                continue;
            }

            (_lastStamp, _lastEnd) = (stamp, end);
            reading = row.Reading;
            (reading.End, reading.StepSeconds) = (end, _step);
            return true;
        }

        ReportSetBack();
        Array.ForEach([_repeats, _strays, _furtherSteps], tally => tally.Flush(_plan.File.Name, _report));
        reading = default;
        return false;
    }

    public void Dispose() => _source.Dispose();

    // Short steps are often irregular, and are combined into minutes anyway.
    private static int LeastGap(int step) => step <= 60 ? 1 : step - (step / 10);

    private ref Row At(int index) => ref _window[(_first + index) & (Window - 1)];

    private bool Fill()
    {
        while (!_ended && _count < Window)
        {
            ref Row row = ref At(_count);
            _ended = !_source.Read(ref row);
            if (_ended)
            {
                break;
            }

            if (row.Reading.End > (_count > 0 ? At(_count - 1).Reading.End : _lastStamp))
            {
                _count++;
                _overtaken = 0;
                ReportSetBack();
            }
            else
            {
                PlaceLateRow(row);
            }
        }

        return _count > 0;
    }

    private void PlaceLateRow(Row row)
    {
        long stamp = row.Reading.End;
        int place = _count;
        while (place > 0 && At(place - 1).Reading.End >= stamp)
        {
            place--;
        }

        long before = place > 0 ? At(place - 1).Reading.End : _lastStamp;
        long after = place < _count ? At(place).Reading.End : stamp;

        // Rows faster than one a second share their stamps without any fault of the clock.
        if (after == stamp && place < _count && (At(place).Reading == row.Reading || (_step == 1 && place == _count - 1 && _setBackRows == 0)))
        {
            _repeats.Add(row.Line, stamp);
        }
        else if (Math.Min(stamp - before, after - stamp) < _step - (_step / 10) || _setBackRows > 0)
        {
            (_setBackFrom, _setBackBy) = _setBackRows++ > 0 ? (_setBackFrom, _setBackBy) : (row, (_count > 0 ? At(_count - 1).Reading.End : _lastStamp) + _step - stamp);
            _setBackUntil = _setBackRows > 1 ? Math.Max(_setBackUntil, stamp) : stamp;
        }
        else
        {
            for (int i = _count++; i > place; i--)
            {
                At(i) = At(i - 1);
            }

            At(place) = row;

            // Rows that so many others have overtaken are not early but wrong.
            while (++_overtaken > Window / 2 && _count > place + 1)
            {
                _strays.Add(At(--_count).Line, stamp);
            }
        }
    }

    private void ReportSetBack()
    {
        if (_setBackRows == 0)
        {
            return;
        }

        long from = _setBackFrom.Reading.End;
        if (_findings++ < MostFindings)
        {
            string rows = _setBackRows == 1 ? "1 row was" : $"{_setBackRows} rows were";
            string advice = _setBackBy == 3600 && _plan.AdjustableOffset is not null ? " If this is the end of summer time, give the zone's name as --zone." : _setBackBy > TimeText.SecondsPerDay ? " If files were joined, give them separately." : "";
            _report(new Finding(
                FindingKind.ClockStep,
                _plan.File.Name,
                $"the clock steps back {Tally.Duration(_setBackBy)} at line {_setBackFrom.Line}, to {Tally.Format(from)}; {rows} skipped until it caught up.{advice}",
                from,
                _setBackUntil));
            _setBackRows = 0;
        }

        for (; _setBackRows > 0; _setBackRows--)
        {
            _furtherSteps.Add(0, from);
        }
    }

    /// <summary>Takes a new step once enough rows in a row keep it.</summary>
    private void FollowStep(int line)
    {
        long stamp = At(0).Reading.End;
        long gap = _plan.Stamp == Stamp.End && _lastEnd > 0 ? stamp - _lastStamp : _count > 1 ? At(1).Reading.End - stamp : _step;
        int step = gap == _step ? _step : RoundStep(gap);
        int needed = step > _step ? RowsToLengthenStep : step == _plan.StepSeconds ? 1 : RowsToShortenStep;
        if (step == _step || _plan.Stamp == Stamp.Change || _count <= needed || 3600 % step != 0 || Math.Max(step, _step) < 60)
        {
            return;
        }

        for (int i = 1; i <= needed; i++)
        {
            if (RoundStep(At(i).Reading.End - At(i - 1).Reading.End) != step)
            {
                return;
            }
        }

        if (_plan.Columns.Any(column => column?.Unit.Dimension == Dimension.Energy))
        {
            throw _plan.File.Refuse(line, "the step changes here, in a file of totals. Split the file at this line, and give both parts.");
        }

        if (_findings++ < MostFindings)
        {
            _report(new Finding(FindingKind.Assumption, _plan.File.Name, $"the step changes from {Tally.Duration(_step)} to {Tally.Duration(step)} at line {line}.", stamp, stamp));
        }

        _step = step;
    }
}
