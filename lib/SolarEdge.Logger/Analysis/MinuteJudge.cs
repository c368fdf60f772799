using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>Finds what is wrong with a minute, from a station or a file alike: first each channel by itself, then all against the sun.</summary>
internal sealed class MinuteJudge
{
    /// <summary>A reading in the dark that is further from 0, in W/m², is no thermopile's offset: it is a fault, a lamp, or a wrong clock or site.</summary>
    public const double LargestOffset = 30;

    private readonly EventQueue _events;
    private readonly QualityCheck _quality = new();
    private readonly SampleWatch?[] _samples = new SampleWatch?[Channels.Count];
    private readonly SensorWatch _sensors = new();
    private readonly FaultWatch _watch;
    private SunInterval? _sun;
    private bool _wasDark;

    public MinuteJudge(SunInterval? sun, int stepSeconds, EventQueue events)
    {
        _sun = sun;
        _events = events;
        _watch = new FaultWatch(stepSeconds);
    }

    public StationFaults Alerts => _watch.Active;

    /// <summary>Has a channel's single samples watched for a stuck sensor. It allocates.</summary>
    public void WatchSamples(int channel, bool noisy) => _samples[channel] = new SampleWatch(noisy);

    /// <summary>Clears the alerts, whose evidence may not hold under other settings.</summary>
    [NotInlined]
    public void Restart(SunInterval? sun)
    {
        _sun = sun;
        Announce(EventKind.AlertCleared, _watch.Active, false);
        _watch.Reset();
    }

    /// <summary>
    /// Judges a channel that a station has just written into its minute, which need not have a time yet, and drops it for a fault.
    /// Returns when the fault's evidence began, or 0.
    /// </summary>
    public long Screen(int channel, Statistics readings, Record minute, bool dated)
    {
        SampleWatch.Verdict verdict = _samples[channel] is SampleWatch watch ? watch.Judge(readings) : SampleWatch.Verdict.Sound;
        minute.Flags |= verdict == SampleWatch.Verdict.Sound ? 0 : RecordFlags.Steady;
        SensorFault fault = Screen(channel, minute, dated, out long since);
        if (fault != SensorFault.None || verdict == SampleWatch.Verdict.Stuck)
        {
            readings.Reject(fault == SensorFault.None ? SensorFault.Stuck : fault);
            minute.Drop(channel);
        }

        return since;
    }

    /// <summary>The part of that which needs no samples. It drops nothing.</summary>
    public SensorFault Screen(int channel, Record minute, bool dated, out long since)
    {
        SensorFault fault = _sensors.Judge(channel, minute, dated ? _sun : null);
        since = fault != SensorFault.None && dated ? minute.Time - _sensors.Seconds : 0;
        return fault;
    }

    /// <summary>Runs the quality tests and the watch for faults on a minute whose sun is known. Returns its flags.</summary>
    public RecordFlags Weigh(Record minute, SunInterval sun, double ghi, double dhi, double dni)
    {
        _quality.Run(sun, ghi, dhi, dni);
        minute.SetWhole(Hidden.QcBits, DerivedFields.PackQuality(_quality.Tested, _quality.Failed));
        QualityTests failed = _quality.Failed == 0 ? 0 : _quality.Failed & ~(Offset(ghi, Channels.Ghi) | Offset(dhi, Channels.Dhi) | Offset(dni, Channels.Dni));
        RecordFlags flags = failed != 0 ? RecordFlags.QcFailed : 0;
        if ((minute.Flags & RecordFlags.Cleaning) == 0)
        {
            _watch.Add(sun, ghi, dhi, dni, failed);
            Announce(EventKind.Alert, _watch.Raised, true);
            Announce(EventKind.AlertCleared, _watch.Cleared, true);
            flags |= _watch.Shown != 0 ? RecordFlags.Suspect : 0;
        }

        // Only now is the sun sure to be known. The minute in which the sensor comes back begins with wrong samples.
        bool dark = SensorWatch.MustSeeLight(Channels.Ghi, sun) && (RestsInDarkness(minute, Channels.Ghi) || RestsInDarkness(minute, Channels.Dhi));
        flags |= dark || _wasDark ? RecordFlags.Steady : 0;
        _wasDark = dark;
        return flags | (_watch.Active != 0 ? RecordFlags.Alert : 0);
    }

    // The channel's limit tests, if its value is below 0 by no more than a zero offset.
    private static QualityTests Offset(double value, int channel) => value < 0 && value > -LargestOffset ? DerivedFields.LimitTests(channel) : 0;

    private static bool RestsInDarkness(Record minute, int channel)
    {
        int highest = minute.Whole(Fields.OfChannel(Field.GhiMax, channel));
        return highest <= SensorWatch.DarkTenths && highest != Record.Missing && highest == minute.Whole(Fields.OfChannel(Field.GhiMin, channel))
            && minute.Whole(Fields.OfChannel(Field.GhiCount, channel)) > 1;
    }

    private void Announce(EventKind kind, StationFaults faults, bool byEvidence)
    {
        for (int alert = 0; (int)faults >> alert != 0; alert++)
        {
            var fault = (StationFaults)(1 << alert);
            if ((faults & fault) != 0)
            {
                _events.Add(kind, alert, 0, byEvidence ? (int)_watch.Since(fault) : 0);
            }
        }
    }
}
