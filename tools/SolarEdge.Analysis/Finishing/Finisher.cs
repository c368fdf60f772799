using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>
/// Makes a station's finished series: screened, less the zero offset, filled, and on a regular grid. Hand it every record of one
/// <see cref="Replay"/>, then call <see cref="Finish"/> once. The record waits in a temporary file.
/// </summary>
public sealed class Finisher : IDisposable
{
    /// <summary>The most daylight in a gap that is filled unless the user asks for more.</summary>
    public const int ShortGapSeconds = 4 * Hour;

    private const int Minute = 60, Hour = 3600, Day = 86400;

    // With the sun lower, whatever a sensor reads is its offset.
    private const double DarkZenith = 96;

    private readonly Spool<Sample> _samples = new();
    private readonly Spool<(long End, Trio<float> Offsets)> _days = new();
    private readonly Screen? _screen;
    private readonly SunInterval _sun;
    private readonly bool _removesOffset;
    private int _stepSeconds = Hour;

    /// <param name="settings">The replay's settings, with the site.</param>
    /// <param name="screens">Whether what failed is dropped.</param>
    public Finisher(StationSettings settings, bool screens)
    {
        Site = new Site(settings.GetNumber("latitude"), settings.GetNumber("longitude"), settings.GetNumber("elevation"));
        UtcOffsetSeconds = Minute * (int)Math.Round(settings.GetNumber("utc_offset", Math.Floor((Site.Longitude / 15) + 0.5)) * 60);
        _sun = new SunInterval(Site);
        _screen = screens ? new Screen() : null;
        _removesOffset = settings.Get("zero_offset") != "off";
    }

    /// <summary>Where the station is.</summary>
    public Site Site { get; }

    /// <summary>The fixed offset at which its hours, days and months begin.</summary>
    public int UtcOffsetSeconds { get; }

    /// <summary>The start of the first minute record, in Unix seconds.</summary>
    public long Start { get; private set; } = long.MaxValue;

    /// <summary>The end of the last one.</summary>
    public long End { get; private set; } = long.MinValue;

    /// <summary>Whether any record had a value.</summary>
    public bool HasIrradiance { get; private set; }

    /// <summary>What <see cref="Finish"/> dropped by day, such as <c>dni for 61h (untracked)</c>.</summary>
    public IEnumerable<string> Dropped => (_screen?.Dropped ?? []).Where(entry => entry.Value > 0)
        .Select(entry => $"{Trio.Names[entry.Key.Channel]} for {Durations.Format(entry.Value)} ({entry.Key.Flaw.ToString().ToLowerInvariant()})");

    /// <summary>Takes the next record, and copies what it needs.</summary>
    public void Add(Record record)
    {
        if (record.Table == Table.Minute)
        {
            AddMinute(record);
        }
        else if (record.Table == Table.Day)
        {
            Trio<float> offsets = default;
            for (int channel = 0; channel < Trio.Count; channel++)
            {
                Field offset = Fields.OfChannel(Field.GhiZeroOffset, channel);
                offsets[channel] = record.Has(offset) ? (float)record.Get(offset) : 0;
            }

            _days.Add((record.Time, offsets));
        }
        else if (record.Table == Table.Event)
        {
            _screen?.Add(record);
        }
    }

    /// <summary>The series, made as it is read. There must have been a minute record.</summary>
    /// <param name="options">What is wanted.</param>
    /// <param name="leftOpen">Is told of each gap that stays.</param>
    /// <param name="cancel">Stops the work.</param>
    public IEnumerable<FinishedPeriod> Finish(FinishOptions options, Action<Gap> leftOpen, CancellationToken cancel = default)
    {
        int unit = options.WholeDays ? Day : _stepSeconds;
        using Spool<Step> grid = new();
        foreach (Step step in OnGrid(Completed(), Nearest(Start, unit), Nearest(End - 1, unit)))
        {
            cancel.ThrowIfCancellationRequested();
            grid.Add(step);
        }

        foreach (FinishedPeriod period in FinishedPeriod.Of(new GapFiller(Site, grid, options.LongestGapSeconds, leftOpen).Fill(), Site, UtcOffsetSeconds, options))
        {
            cancel.ThrowIfCancellationRequested();
            yield return period;
        }
    }

    /// <summary>Removes the temporary files.</summary>
    public void Dispose()
    {
        _samples.Dispose();
        _days.Dispose();
    }

    // The third component from the other two, or else two from GHI. What has no GHI afterwards is a gap.
    private static void Complete(ref Step step, double modelledDni)
    {
        if (!step.Has(Trio.Ghi))
        {
            if (step.Has(Trio.Dhi) && step.Has(Trio.Dni))
            {
                step.Set(Trio.Ghi, step.Dhi + step.Beam, Origins.Derived);
            }

            return;
        }

        Origins origin = step.Has(Trio.Dhi) || step.Has(Trio.Dni) ? Origins.Derived : Origins.Modelled;
        if (!step.Has(Trio.Dni))
        {
            step.Set(Trio.Dni, step.Mu <= 0 ? 0 : Math.Clamp(step.Has(Trio.Dhi) ? (step.Ghi - step.Dhi) / step.Mu : modelledDni, 0, step.DniCeiling), origin);
        }

        if (!step.Has(Trio.Dhi))
        {
            step.Set(Trio.Dhi, Math.Max(step.Ghi - step.Beam, Math.Min(step.Ghi, 0)), origin);
        }
    }

    private void AddMinute(Record minute)
    {
        long start = minute.Time - minute.Seconds;
        (Start, End) = (Math.Min(Start, start), minute.Time);

        // The grid is as coarse as it can be with every record, and every hour, a whole number of its steps.
        while (_stepSeconds > Minute && (Hour % _stepSeconds != 0 || (Nearest(start, Minute) + UtcOffsetSeconds) % _stepSeconds != 0 || minute.Seconds % _stepSeconds != 0))
        {
            _stepSeconds -= Minute;
        }

        _sun.Set(start, minute.Seconds);
        Sample sample = new(minute, _sun);
        HasIrradiance |= sample.Step.Origins[..].Contains(Origins.Measured);
        _screen?.Add(ref sample, _sun);
        _samples.Add(sample);
    }

    private long Nearest(long time, int unit) => ((time + UtcOffsetSeconds + (unit / 2)) / unit * unit) - UtcOffsetSeconds;

    private IEnumerable<Step> Completed()
    {
        long day = 0;
        foreach (Sample screened in _screen?.Apply(_samples) ?? _samples.Read())
        {
            Sample sample = screened;
            while (day < _days.Count - 1 && _days[day].End <= sample.Step.Middle)
            {
                day++;
            }

            Trio<float> offsets = _days[day].Offsets;
            for (int channel = 0; channel < Trio.Count && _removesOffset; channel++)
            {
                double value = sample.Step.Values[channel] - offsets[channel];
                bool dark = sample.Step.Has(channel) && sample.Zenith > DarkZenith && sample.Step.Mu <= 0;
                sample.Step.Set(channel, dark ? 0 : Math.Max(0, value), sample.Step.Origins[channel]);
            }

            Complete(ref sample.Step, sample.ModelledDni);
            yield return sample.Step;
        }
    }

    // A step of the grid has the values of the record that holds its middle.
    private IEnumerable<Step> OnGrid(IEnumerable<Step> records, long start, long end)
    {
        using IEnumerator<Step> record = records.GetEnumerator();
        bool more = record.MoveNext();
        for (long time = start; time < end; time += _stepSeconds)
        {
            long middle = time + (_stepSeconds / 2);
            while (more && record.Current.End <= middle)
            {
                more = record.MoveNext();
            }

            Step step = record.Current;
            if (!more || step.Start > middle)
            {
                step = new Step { Temperature = float.NaN, Humidity = float.NaN };
                for (int channel = 0; channel < Trio.Count; channel++)
                {
                    step.Drop(channel);
                }
            }

            if (step.Start != time || step.Seconds != _stepSeconds)
            {
                _sun.Set(time, _stepSeconds);
                (step.End, step.Seconds, step.Mu, step.DniExtra) = (time + _stepSeconds, _stepSeconds, (float)_sun.MeanCosZenith, (float)_sun.DniExtra);
            }

            yield return step;
        }
    }
}
