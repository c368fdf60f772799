using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>Adds the sun, the judge's flags and the models to a measured minute. Minutes must come in order, each once.</summary>
internal sealed class MinuteAnalyser
{
    /// <summary>Over a longer step the sun's place at the middle says too little, and Kt needs only this mean extraterrestrial irradiance.</summary>
    public const double LeastExtra = 5;

    /// <summary>Nothing is learned from a record with one of these.</summary>
    public const RecordFlags Doubtful = RecordFlags.GhiFault | RecordFlags.Cleaning | FlagSets.Doubt;

    public readonly MinuteJudge Judge;

    private const int ShortStepSeconds = 600;

    private readonly ClearPeriods _clearPeriods = new();
    private SiteModels _models;
    private SiteLearner? _learner;

    public MinuteAnalyser(SiteModels models, int stepSeconds, SiteLearner? learner, EventQueue events)
    {
        _models = models;
        _learner = learner;
        Judge = new MinuteJudge(models.Sun, stepSeconds, events);
    }

    /// <summary>Goes on with other settings, under which the evidence so far may not hold.</summary>
    public void Use(SiteModels models, SiteLearner? learner)
    {
        _models = models;
        _learner = learner;
        learner?.Resume(models.Minute);
        Judge.Restart(models.Sun);
        _clearPeriods.Reset();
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

        RecordFlags flags = minute.Flags | Judge.Weigh(minute, sun, ghi, dhi, dni);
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

    // Sunshine comes from the best evidence that is not under an alert: DNI, then GHI less DHI, then GHI alone.
    private RecordFlags DescribeSky(Record minute, SunInterval sun, double ghi, double dhi, double dni)
    {
        StationFaults alerts = Judge.Alerts;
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
