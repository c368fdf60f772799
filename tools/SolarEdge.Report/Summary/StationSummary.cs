using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Report;

/// <summary>A station's minutes, hours and days, boiled down to what the page draws. Its memory does not grow with the record.</summary>
internal sealed class StationSummary
{
    /// <summary>A record of up to this length is drawn whole at its own step, and a longer one by days.</summary>
    public const int RecentSeconds = 7 * StationClock.Day;

    private const int TestCount = 13;
    private const int FringeSeconds = 150 * 60;

    private readonly ComponentSummary[] _components;
    private readonly Coverage _any;
    private readonly SunInterval _sun;
    private readonly FaultLog _faults;
    private readonly long[] _tested = new long[TestCount];
    private readonly long[] _failed = new long[TestCount];

    /// <summary>Begins a summary with the interval of <paramref name="first"/>, which is still to be added.</summary>
    public StationSummary(Site site, StationClock clock, FaultLog faults, Record first)
    {
        (Site, Clock, _faults, Start, StepSeconds) = (site, clock, faults, first.Time - first.Seconds, first.Seconds);
        _sun = new SunInterval(site);
        _any = new Coverage(site, Start, StepSeconds);
        _components = Array.ConvertAll(Component.All, component => new ComponentSummary(component, site, clock, Start, StepSeconds));
        Extraterrestrial = new TimeGrid(clock.Midnight(Start), StationClock.Day, 1, 800);
        ClosureByDay = new TimeGrid(clock.Midnight(Start), StationClock.Day, 1, 800);
    }

    public Site Site { get; }

    public StationClock Clock { get; }

    public long Start { get; }

    public long End { get; private set; }

    /// <summary>The step of the first record.</summary>
    public int StepSeconds { get; }

    public bool IsShort => End - Start <= RecentSeconds;

    /// <summary>The period without its fringes. A day or a year in another zone reaches an hour or two into a date that it is not about.</summary>
    public (long Start, long End) Core => End - Start >= 12 * StationClock.Hour ? (Start + FringeSeconds, End - FringeSeconds) : (Start, End);

    public string Dates => Clock.Dates(Core.Start, Core.End);

    public IReadOnlyList<ComponentSummary> All => _components;

    /// <summary>The components that have a value at some time.</summary>
    public ComponentSummary[] Measured => Array.FindAll(_components, summary => summary.Coverage.Exists);

    /// <summary>The last <see cref="RecentSeconds"/> of minute records.</summary>
    public Queue<Moment> Recent { get; } = [];

    /// <summary>Days' extraterrestrial totals in kWh/m².</summary>
    public TimeGrid Extraterrestrial { get; }

    public TimeGrid ClosureByDay { get; }

    public Cloud ClosureByZenith { get; } = new(0, ComponentSummary.LastZenith, 0.4, 1.6);

    /// <summary>The diffuse fraction against Kt, by <see cref="Table"/>.</summary>
    public Cloud[] Fractions { get; } = [new(0, 1.2, 0, 1.1), new(0, 1.2, 0, 1.1), new(0, 1.2, 0, 1.1)];

    /// <summary>The extraterrestrial energy on the horizontal while GHI was measured.</summary>
    public double ExtraterrestrialWh { get; private set; }

    public double SunshineMinutes { get; private set; }

    /// <summary>The quality tests that applied by day, with how often each did and failed.</summary>
    public IEnumerable<(QualityTests Test, long Tested, long Failed)> Tests =>
        Enumerable.Range(0, TestCount).Where(bit => _tested[bit] > 0).Select(bit => ((QualityTests)(1 << bit), _tested[bit], _failed[bit]));

    /// <summary>Takes the next minute, hour or day.</summary>
    public void Add(Record record)
    {
        if (record.Table == Table.Minute || (record.Flags & RecordFlags.Incomplete) == 0)
        {
            bool measuresDhi = record.Has(Field.Dhi) || _components[Component.Dhi.Channel].Coverage.Exists;
            double kd = measuresDhi ? record.Get(Field.DiffuseFraction) : record.Get(Field.DhiDerived) / record.Get(Field.Ghi);
            Fractions[(int)record.Table].Add(record.Get(Field.Kt), kd, (record.Flags & FlagSets.Doubt) != 0);
        }

        if (record.Table == Table.Minute)
        {
            AddMinute(record);
        }
        else if (record.Table == Table.Hour)
        {
            Array.ForEach(_components, summary => summary.AddHour(record));
        }
        else
        {
            AddDay(record);
        }
    }

    /// <summary>Counts the gaps that last to the end.</summary>
    public void Finish()
    {
        Spell? silence = _any.Skip(End);
        NoteGap(silence, null, null);
        foreach (ComponentSummary summary in Measured)
        {
            NoteGap(summary.Coverage.Skip(End), summary.Component, silence);
            summary.Map.Add(End - 1, 0, double.NaN);
        }
    }

    private void AddMinute(Record minute)
    {
        End = minute.Time;
        Spell? silence = minute.Has(Field.Ghi) || minute.Has(Field.Dhi) || minute.Has(Field.Dni) ? _any.Add(minute.Time, minute.Seconds) : null;
        NoteGap(silence, null, null);
        foreach (ComponentSummary summary in _components)
        {
            if (minute.Has(summary.Component.Own(Field.Ghi)))
            {
                NoteGap(summary.AddMinute(minute), summary.Component, silence);
            }
        }

        double extra = minute.Get(Field.GhiExtra);
        double closure = minute.Get(Field.Closure);
        Recent.Enqueue(new Moment(minute.Time, minute.Seconds, (float)minute.Get(Field.Ghi), (float)minute.Get(Field.Dhi), (float)minute.Get(Field.Dni), (float)extra, (float)closure));
        while (Recent.Peek().End <= End - RecentSeconds)
        {
            Recent.Dequeue();
        }

        if (extra > 0)
        {
            int tested = (int)minute.Get(Field.QcTested);
            int failed = (int)minute.Get(Field.QcFailed);
            for (int bit = 0; bit < TestCount; bit++)
            {
                _tested[bit] += (tested >> bit) & 1;
                _failed[bit] += (failed >> bit) & 1;
            }

            ClosureByZenith.Add(minute.Get(Field.SolarZenith), closure, (failed & (int)QualityTests.Closure) != 0);

            // A high sun counts for most, since cosine errors swamp the ratio at a low one.
            ClosureByDay.Add(minute.Time - 1, 0, closure, extra);
        }
    }

    private void AddDay(Record day)
    {
        double wholeWh = _sun.ExtraterrestrialWh(day.Time - day.Seconds, day.Time);
        Extraterrestrial.Add(day.Time - 1, 0, wholeWh / 1000);
        ExtraterrestrialWh += day.Has(Field.Ghi) && day.Has(Field.GhiExtraWh) ? day.Get(Field.GhiExtraWh) : 0;
        SunshineMinutes += day.Has(Field.SunshineMinutes) ? day.Get(Field.SunshineMinutes) : 0;
        Array.ForEach(_components, summary => summary.AddDay(day, wholeWh));
    }

    // A gap of the whole station is not also each component's.
    private void NoteGap(Spell? gap, Component? component, Spell? silence)
    {
        if (gap is not null && gap != silence)
        {
            _faults.Add(Problem.Gap(component), gap);
        }
    }
}

/// <summary>One minute record's values. It holds no array, which would outlive its week in the heap.</summary>
internal readonly record struct Moment(long End, int Seconds, float Ghi, float Dhi, float Dni, float GhiExtra, float ClosureRatio)
{
    public const int Extraterrestrial = 3;
    public const int Closure = 4;
    public const int Count = 5;

    /// <summary>A component by its channel, or one of the two above.</summary>
    public float this[int place] => place switch { 0 => Ghi, 1 => Dhi, 2 => Dni, Extraterrestrial => GhiExtra, _ => ClosureRatio };
}
