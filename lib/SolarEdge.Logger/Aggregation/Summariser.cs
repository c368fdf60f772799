using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>
/// Turns minutes into hours and days. Offer each minute until it is taken, and call <see cref="Work"/> while
/// <see cref="IsDue"/>: each call does a bounded piece, so that midnight costs no tick too much.
/// </summary>
internal sealed class Summariser
{
    private const int HourSeconds = 3600;
    private const int IntervalsPerCall = 20;
    private const int WholeHourMinutes = 54;

    // A night's mean beyond this, in W/m², is a wrong clock or site, or a lamp, and not a thermopile's offset.
    private const double LargestOffset = 30;

    private readonly SiteModels _models;
    private readonly SunInterval? _sun;
    private readonly PeriodSums _hour = new();
    private readonly PeriodSums _day = new();
    private readonly Record _record = new();
    private readonly Predictors _predictors = new();
    private readonly double[] _offsets = new double[Fields.Channels];
    private readonly ZeroOffset?[] _zero = new ZeroOffset?[Fields.Channels];
    private readonly HourBuffer? _minutesOfHour;
    private readonly DayBuffer? _hoursOfDay;
    private long _now;
    private long _lastMinute;
    private long _lastHourEnd;

    // The record that is being closed, while its buffered intervals go through the model.
    private PredictorBuffer? _closing;
    private int _nextInterval;
    private double _diffuse;
    private double _global;

    public Summariser(SiteModels models)
    {
        _models = models;
        _sun = models.Site == null ? null : new SunInterval(models.Site);
        _minutesOfHour = models.Hour.Needs == DiffuseNeeds.Hour ? new HourBuffer() : null;
        _hoursOfDay = models.DayIsSumOfHours ? new DayBuffer() : null;
        UseStep(60);
    }

    public bool IsDue => HourIsDue || (_day.End != 0 && _day.End <= _now);

    private bool HourIsDue => _hour.End != 0 && _hour.End <= _now;

    /// <summary>Prepares for minute records of another length. It allocates, and forgets the zero offsets.</summary>
    public void UseStep(int seconds)
    {
        for (int channel = 0; channel < Fields.Channels && _models.RemovesZeroOffset; channel++)
        {
            _zero[channel] = new ZeroOffset(seconds);
        }
    }

    /// <summary>Makes everything that is open due.</summary>
    public void Finish()
    {
        _now = long.MaxValue;
    }

    /// <summary>Takes the minute, unless an earlier hour or day must be closed first.</summary>
    public bool Offer(Record minute)
    {
        // A minute belongs to the hour of its middle. One that was dated late can overlap the next, which then counts for less.
        long time = minute.Time;
        long seconds = time - _lastMinute < minute.Seconds ? time - _lastMinute : minute.Seconds;
        if (seconds <= 0)
        {
            return true;
        }

        long middle = time - (seconds + 1) / 2;
        _now = middle < _lastHourEnd ? _lastHourEnd : middle;
        if (IsDue)
        {
            return false;
        }

        if (_hour.End == 0)
        {
            _hour.End = EndOf(_now, HourSeconds);
            _day.End = EndOf(_now, Calendar.SecondsPerDay);
        }

        _hour.Add(minute, seconds / 60.0);
        _lastMinute = _now = time;
        if (_sun != null && minute.Has(Field.SolarZenith))
        {
            Remember(minute, _sun);
        }

        return true;
    }

    /// <summary>Does the next piece of closing. Returns the finished hour or day, which is valid until the next call, or null.</summary>
    public Record? Work()
    {
        bool hourly = HourIsDue;
        PeriodSums period = hourly ? _hour : _day;
        if (_closing == null)
        {
            Begin(period, hourly);
            if (_closing != null)
            {
                return null;
            }
        }
        else if (!ModelBuffered(_closing, hourly ? _models.Hour : _models.Day, period))
        {
            return null;
        }

        if (hourly)
        {
            _minutesOfHour?.Clear();
            _day.Add(_hour);
            _lastHourEnd = _hour.End;
        }
        else
        {
            _hoursOfDay?.Clear();
        }

        period.Reset();
        return _record;
    }

    /// <summary>Teaches the learner a good hour, or gives a day the learner's scores. It is for new records only, not rebuilt ones.</summary>
    public void Exchange(Record summary, SiteLearner? learner)
    {
        if (learner != null && summary.Table == Table.Day)
        {
            summary.Set(Field.RmsePublished, learner.RmsePublished);
            summary.Set(Field.RmseLearned, learner.RmseLearned);
            summary.Set(Field.EvoraA, learner.EvoraA);
            summary.Set(Field.EvoraB, learner.EvoraB);
            summary.Set(Field.EvoraN, learner.EvoraN);
        }
        else if (learner != null && summary.Has(Field.Kt) && summary.Values[(int)Field.GhiCount] >= WholeHourMinutes && (summary.Flags & MinuteAnalyser.Doubtful) == 0)
        {
            _predictors.Zenith = summary.Get(Field.SolarZenith);
            _predictors.Kt = summary.Get(Field.Kt);
            _predictors.Ghi = summary.Get(Field.Ghi);
            double kd = summary.Values[(int)Field.DhiCount] >= WholeHourMinutes ? summary.Get(Field.DiffuseFraction)
                : !summary.Has(Field.Dhi) && _predictors.Ghi > 0 ? summary.Get(Hidden.Derived) / _predictors.Ghi
                : double.NaN;
            learner.LearnHour(_predictors, kd);
        }
    }

    private long EndOf(long time, int length)
    {
        long local = time + _models.UtcOffsetSeconds + Calendar.SecondsPerDay;
        return time - local % length + length;
    }

    private void Remember(Record minute, SunInterval sun)
    {
        double zenith = minute.Get(Field.SolarZenith);
        if (_zero[0] != null)
        {
            bool usable = zenith > 90 && (minute.Flags & RecordFlags.Cleaning) == 0;
            _zero[0]!.Add(minute.Time, zenith, usable ? minute.Get(Field.Ghi) : double.NaN);
            _zero[1]!.Add(minute.Time, zenith, usable ? minute.Get(Field.Dhi) * DerivedFields.ShadowBandFactor(minute) : double.NaN);
            _zero[2]!.Add(minute.Time, zenith, usable ? minute.Get(Field.Dni) : double.NaN);
        }

        if (_minutesOfHour != null && minute.Has(Field.Ghi))
        {
            sun.Set(minute.Time - minute.Seconds, minute.Seconds);
            _predictors.Set(sun, minute.Get(Field.Ghi), minute.Get(Field.GhiExtra));
            _minutesOfHour.Add(_predictors);
        }
    }

    private void Begin(PeriodSums period, bool hourly)
    {
        Record record = _record;
        record.Reset(hourly ? Table.Hour : Table.Day, period.End, hourly ? HourSeconds : Calendar.SecondsPerDay);
        for (int channel = 0; channel < Fields.Channels; channel++)
        {
            ZeroOffset? zero = _zero[channel];
            double offset = zero == null ? double.NaN : hourly ? zero.Latest : zero.Daily;
            _offsets[channel] = offset > -LargestOffset && offset < LargestOffset ? offset : double.NaN;
        }

        period.Write(record, _offsets);
        if (_sun == null)
        {
            return;
        }

        if (hourly)
        {
            _sun.Set(period.End - HourSeconds, HourSeconds);
            record.Set(Field.SolarZenith, _sun.Zenith);
            record.Set(Field.SolarAzimuth, _sun.Azimuth);
        }

        if (record.Has(Field.Ghi) && record.Values[(int)Field.GhiExtra] > 0)
        {
            Model(record, period, hourly, _sun);
        }
    }

    private void Model(Record record, PeriodSums period, bool hourly, SunInterval sun)
    {
        Predictors predictors = _predictors;
        if (hourly)
        {
            predictors.Set(sun, record.Get(Field.Ghi), record.Get(Field.GhiExtra));
            if (_hoursOfDay != null)
            {
                _hoursOfDay.Add(predictors);
            }
        }

        // A short day's mean is low even when its sun is not.
        if (record.Get(Field.GhiExtra) < (hourly ? MinuteAnalyser.LeastExtra : 1) || record.Values[(int)Field.GhiExtraWh] <= 0)
        {
            record.Flags |= RecordFlags.LowSun;
            record.Values[(int)Field.DiffuseFraction] = Record.Missing;
            return;
        }

        record.Set(Field.Kt, hourly ? Clearness.Index(predictors.Ghi, predictors.GhiExtra) : Clearness.Index(record.Get(Field.GhiWh), record.Get(Field.GhiExtraWh)));
        predictors.Kt = record.Get(Field.Kt);
        predictors.Temperature = record.Get(Field.TempAir);
        predictors.Humidity = record.Get(Field.RelativeHumidity);
        if (period.IsLearned)
        {
            record.Flags |= RecordFlags.Learned;
            period.WriteModel(record, Real.Clamp(period.MinutesKd, 0, 1));
        }
        else if (hourly && _minutesOfHour != null)
        {
            _minutesOfHour.Close(sun, predictors);
            _closing = _minutesOfHour;
        }
        else if (!hourly && _hoursOfDay != null)
        {
            _hoursOfDay.Close();
            _closing = _hoursOfDay;
        }
        else
        {
            period.WriteModel(record, (hourly ? _models.Hour : _models.Day).Estimate(predictors, out bool held));
            record.Flags |= held ? RecordFlags.ModelRange : 0;
        }
    }

    // The period's diffuse fraction is its intervals', weighted by GHI. True when all have been through the model.
    private bool ModelBuffered(PredictorBuffer buffer, DiffuseModel model, PeriodSums period)
    {
        Predictors predictors = _predictors;
        for (int done = 0; done < IntervalsPerCall && _nextInterval < buffer.Count; done++)
        {
            buffer.Get(_nextInterval++, predictors);
            if (predictors.GhiExtra > 0 && predictors.Ghi > 0)
            {
                _diffuse += Components.ModelledDhi(predictors.Ghi, model.Estimate(predictors, out bool held), predictors.CosZenith);
                _global += predictors.Ghi;
                _record.Flags |= held ? RecordFlags.ModelRange : 0;
            }
        }

        if (_nextInterval < buffer.Count)
        {
            return false;
        }

        period.WriteModel(_record, _global > 0 ? _diffuse / _global : 1);
        _closing = null;
        _nextInterval = 0;
        _diffuse = _global = 0;
        return true;
    }
}
