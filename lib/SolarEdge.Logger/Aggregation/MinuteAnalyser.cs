using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>Adds the sun, the quality tests and the models to a measured minute. Minutes must come in order, each once.</summary>
internal sealed class MinuteAnalyser
{
    /// <summary>Over a longer step the sun's place at the middle says too little, and Kt needs only this mean extraterrestrial irradiance.</summary>
    public const double LeastExtra = 5;

    /// <summary>Nothing is learned from a record with one of these.</summary>
    public const RecordFlags Doubtful = RecordFlags.GhiFault | RecordFlags.Cleaning | RecordFlags.QcFailed | RecordFlags.Alert;

    private const int ShortStepSeconds = 600;

    private readonly SiteModels _models;
    private readonly SiteLearner? _learner;
    private readonly EventQueue _events;
    private readonly SunInterval? _sun;
    private readonly Predictors _predictors = new();
    private readonly QualityCheck _quality = new();
    private readonly ClearPeriods _clearPeriods = new();
    private readonly FaultWatch _watch;

    public MinuteAnalyser(SiteModels models, int stepSeconds, SiteLearner? learner, EventQueue events)
    {
        _models = models;
        _learner = learner;
        _events = events;
        _sun = models.Site == null ? null : new SunInterval(models.Site);
        _watch = new FaultWatch(stepSeconds);
    }

    public StationFaults Alerts => _watch.Active;

    /// <summary>Whether the sun is over 10° high in a dated minute, where even a storm leaves light to measure. Any minute may be asked about.</summary>
    public bool SunIsHigh(Record minute)
    {
        SunInterval? sun = _sun;
        long start = minute.Time - minute.Seconds;
        if (sun != null && sun.Start != start)
        {
            sun.Set(start, minute.Seconds);
        }

        return sun != null && sun.CosZenith > 0.1736;
    }

    public void Complete(Record minute)
    {
        SunInterval? sun = _sun;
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
                _predictors.Set(sun, ghi, ghiExtra);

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

    // Returns the extraterrestrial irradiance for the samples that exist.
    private double AddSun(Record minute, SunInterval sun)
    {
        int seconds = minute.Seconds;
        long start = minute.Time - seconds;
        int shift = minute.Values[(int)Hidden.SampleShift];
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
        QualityCheck quality = _quality;
        FaultWatch watch = _watch;
        quality.Run(sun, ghi, dhi, dni);
        minute.Values[(int)Hidden.QcBits] = DerivedFields.PackQuality(quality.Tested, quality.Failed);
        if ((minute.Flags & RecordFlags.Cleaning) == 0)
        {
            watch.Add(sun, ghi, dhi, dni);
            for (int changed = (int)(watch.Raised | watch.Cleared), alert = 0; changed != 0; changed >>= 1, alert++)
            {
                if ((changed & 1) != 0)
                {
                    _events.Add((((int)watch.Raised >> alert) & 1) != 0 ? EventKind.Alert : EventKind.AlertCleared, alert, 0, 0);
                }
            }
        }

        return (quality.Failed != 0 ? RecordFlags.QcFailed : 0) | (watch.Active != 0 ? RecordFlags.Alert : 0);
    }

    // Sunshine comes from the best evidence that is not under an alert: DNI, then GHI less DHI, then GHI alone.
    private RecordFlags DescribeSky(Record minute, SunInterval sun, double ghi, double dhi, double dni)
    {
        StationFaults alerts = _watch.Active;
        bool sunshine = minute.Has(Field.Dni) && (alerts & StationFaults.TrackerOff) == 0 ? Sunshine.FromDni(dni)
            : minute.Has(Field.Dhi) && (alerts & StationFaults.DiffuseUnshaded) == 0 ? Sunshine.FromDni(Components.Dni(ghi, dhi, sun.MeanCosZenith))
            : Sunshine.FromGhi(sun, ghi);
        bool clear = minute.Seconds == 60 && _clearPeriods.Add(minute.Time, ghi, _models.ClearSky.Ghi);
        return (sunshine ? RecordFlags.Sunshine : 0) | (clear ? RecordFlags.Clear : 0);
    }

    private RecordFlags Model(Record minute, double measuredDhi)
    {
        Predictors predictors = _predictors;
        DiffuseModel model = _models.Minute;
        if (model.Needs == DiffuseNeeds.Weather)
        {
            predictors.Temperature = minute.Get(Field.TempAir);
            predictors.Humidity = minute.Get(Field.RelativeHumidity);
        }

        double kd = model.Estimate(predictors, out bool held);
        SiteLearner? learner = _learner;
        bool learned = learner != null && learner.InUse;
        if (learner != null)
        {
            double learnedKd = learner.Observe(predictors, kd);
            kd = learned ? learnedKd : kd;
            learner.Learn(predictors.Ghi > 0 ? measuredDhi / predictors.Ghi : double.NaN);
        }

        minute.Set(Field.DiffuseFractionModel, kd);
        return learned ? RecordFlags.Learned : held ? RecordFlags.ModelRange : 0;
    }
}
