using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>Judges a measured minute, and adds the sun and the models. Minutes must come in order, each once.</summary>
internal sealed class MinuteAnalyser
{
    /// <summary>Over a longer step the sun's place at the middle says too little, and Kt needs only this mean extraterrestrial irradiance.</summary>
    public const double LeastExtra = 5;

    /// <summary>Nothing is learned from a record with one of these.</summary>
    public const RecordFlags Doubtful = RecordFlags.GhiFault | RecordFlags.Cleaning | FlagSets.Doubt;

    /// <summary>A reading in the dark that is further from 0, in W/m², is no thermopile's offset: it is a fault, a lamp, or a wrong clock or site.</summary>
    public const double LargestOffset = 30;

    private const int ShortStepSeconds = 600;

    private readonly EventQueue _events;
    private readonly QualityCheck _quality = new();
    private readonly ClearPeriods _clearPeriods = new();
    private readonly SampleWatch?[] _samples = new SampleWatch?[Channels.Count];
    private readonly SensorWatch _sensors = new();
    private readonly FaultWatch _watch;
    private SiteModels _models;
    private SiteLearner? _learner;
    private bool _wasDark;

    public MinuteAnalyser(SiteModels models, int stepSeconds, SiteLearner? learner, EventQueue events)
    {
        _models = models;
        _learner = learner;
        _events = events;
        _watch = new FaultWatch(stepSeconds);
    }

    public StationFaults Alerts => _watch.Active;

    /// <summary>Has a channel's single samples watched for a stuck sensor. It allocates.</summary>
    public void WatchSamples(int channel, bool noisy) => _samples[channel] = new SampleWatch(noisy);

    /// <summary>Goes on with other settings, under which the evidence so far may not hold.</summary>
    public void Use(SiteModels models, SiteLearner? learner)
    {
        _models = models;
        _learner = learner;
        learner?.Resume(models.Minute);
        Announce(EventKind.AlertCleared, _watch.Active, false);
        _watch.Reset();
        _clearPeriods.Reset();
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
        SensorFault fault = _sensors.Judge(channel, minute, dated ? _models.Sun : null);
        since = fault != SensorFault.None && dated ? minute.Time - _sensors.Seconds : 0;
        return fault;
    }

    public void Complete(Record minute)
    {
        SunInterval? sun = _models.Sun;
        if (sun == null)
        {
            return;
        }

        double ghiExtra = AddSun(minute, sun);
        double ghi = minute.Get(Field.Ghi);
        double dhi = minute.Get(Field.Dhi);
        double dni = minute.Get(Field.Dni);
        if (_models.ShadowBandRatio > 0 && minute.Has(Field.Dhi))
        {
            minute.Set(Hidden.ShadowBandLoss, 1 - 1 / ShadowBand.Correction(sun, _models.ShadowBandRatio));
            dhi *= DerivedFields.ShadowBandFactor(minute);
        }

        RecordFlags flags = minute.Flags | Judge(minute, sun, ghi, dhi, dni);
        if (ghiExtra > 0)
        {
            flags |= DescribeSky(minute, sun, ghi, dhi, dni);
            if (minute.Seconds <= ShortStepSeconds ? sun.Zenith > Clearness.LowSunZenith : ghiExtra < LeastExtra)
            {
                flags |= RecordFlags.LowSun;
            }
            else if (minute.Has(Field.Ghi))
            {
                _models.Predictors.Set(sun, ghi, ghiExtra);

                // One sound sensor besides GHI is enough to learn from.
                double measuredDhi = (flags & Doubtful) != 0 ? double.NaN
                    : minute.Has(Field.Dhi) && (flags & RecordFlags.DhiFault) == 0 ? dhi
                    : (flags & RecordFlags.DniFault) == 0 ? Components.Dhi(ghi, dni, sun.MeanCosZenith)
                    : double.NaN;
                flags |= Model(minute, measuredDhi);
            }
        }

        minute.Flags = flags;
    }

    // The channel's limit tests, if its value is below 0 by no more than a zero offset.
    private static QualityTests Offset(double value, int channel) => value < 0 && value > -LargestOffset ? DerivedFields.LimitTests(channel) : 0;

    private static bool RestsInDarkness(Record minute, int channel)
    {
        int highest = minute.Whole(Fields.OfChannel(Field.GhiMax, channel));
        return highest <= SensorWatch.DarkTenths && highest != Record.Missing && highest == minute.Whole(Fields.OfChannel(Field.GhiMin, channel))
            && minute.Whole(Fields.OfChannel(Field.GhiCount, channel)) > 1;
    }

    // Returns the extraterrestrial irradiance for the samples that exist.
    private double AddSun(Record minute, SunInterval sun)
    {
        int seconds = minute.Seconds;
        long start = minute.Time - seconds;
        int shift = minute.Whole(Hidden.SampleShift);
        ClearSkyModel sky = _models.ClearSky;
        int pieces = (seconds + ShortStepSeconds - 1) / ShortStepSeconds;
        double ghiExtra = 0;
        double ghiClear = 0;
        for (int piece = 0; piece < pieces; piece++)
        {
            sun.Set(start + (shift == Record.Missing ? 0 : shift) + piece * seconds / pieces, seconds / pieces);
            sky.Compute(sun);
            ghiExtra += sun.GhiExtra / pieces;
            ghiClear += sky.Ghi / pieces;
        }

        if (sun.Start != start)
        {
            sun.Set(start, seconds);
        }

        if (seconds > 60)
        {
            minute.Set(Hidden.MeanCosZenith, 1e5 * sun.MeanCosZenith);
        }

        minute.Set(Field.SolarZenith, sun.Zenith);
        minute.Set(Field.SolarAzimuth, sun.Azimuth);
        minute.Set(Field.GhiExtra, ghiExtra);
        minute.Set(Field.GhiClear, ghiClear);
        return ghiExtra;
    }

    private RecordFlags Judge(Record minute, SunInterval sun, double ghi, double dhi, double dni)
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

    // Sunshine comes from the best evidence that is not under an alert: DNI, then GHI less DHI, then GHI alone.
    private RecordFlags DescribeSky(Record minute, SunInterval sun, double ghi, double dhi, double dni)
    {
        StationFaults alerts = _watch.Active;
        bool sunshine = minute.Has(Field.Dni) && (alerts & (StationFaults.TrackerOff | StationFaults.Swapped)) == 0 ? Sunshine.FromDni(dni)
            : minute.Has(Field.Dhi) && (alerts & (StationFaults.DiffuseUnshaded | StationFaults.Swapped | StationFaults.DhiDead)) == 0
                ? Sunshine.FromDni(Components.Dni(ghi, dhi, sun.MeanCosZenith))
            : Sunshine.FromGhi(sun, ghi);
        bool clear = minute.Seconds == 60 && _clearPeriods.Add(minute.Time, ghi, _models.ClearSky.Ghi);
        return (sunshine ? RecordFlags.Sunshine : 0) | (clear ? RecordFlags.Clear : 0);
    }

    private RecordFlags Model(Record minute, double measuredDhi)
    {
        DiffuseModel model = _models.Minute;
        if (model.Needs == DiffuseNeeds.Weather)
        {
            _models.Predictors.Temperature = minute.Get(Field.TempAir);
            _models.Predictors.Humidity = minute.Get(Field.RelativeHumidity);
        }

        double kd = model.Estimate(_models.Predictors, out bool held);
        SiteLearner? learner = _learner;
        bool learned = learner != null && learner.InUse;
        if (learner != null)
        {
            double learnedKd = learner.Observe(_models.Predictors, kd);
            kd = learned ? learnedKd : kd;
            learner.Learn(_models.Predictors.Ghi > 0 ? measuredDhi / _models.Predictors.Ghi : double.NaN);
        }

        minute.Set(Field.DiffuseFractionModel, kd);
        return learned ? RecordFlags.Learned : held ? RecordFlags.ModelRange : 0;
    }
}
