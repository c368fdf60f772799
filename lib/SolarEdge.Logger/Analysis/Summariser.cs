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
    private const int FreshSeconds = 120;

    private readonly PeriodSums _hour = new();
    private readonly PeriodSums _day = new();
    private readonly Record _record = new();

    // A value for each channel, on its way to or from the zero offsets.
    private readonly double[] _values = new double[Channels.Count];
    private ZeroOffset _zero = ZeroOffset.ForSeveral(Channels.Count, 60);
    private SiteModels _models;
    private long _now;
    private long _lastMinute;
    private long _lastHourEnd;

    // The open day's GHI under the sun, in W s/m². It only rises, which a meter's reading must.
    private int _today;

    // The record that is being closed, while its buffered intervals go through the model.
    private PredictorBuffer? _closing;
    private int _nextInterval;
    private double _diffuse;
    private double _global;

    public Summariser(SiteModels models) => _models = models;

    public bool IsDue => HourIsDue || (_day.End != 0 && _day.End <= _now);

    private bool HourIsDue => _hour.End != 0 && _hour.End <= _now;

    /// <summary>The energy of GHI since midnight, in tenths of a Wh/m²; -1 unless a minute of that day has just been taken.</summary>
    public int TenthsOfWhAt(long time) => time - _lastMinute <= FreshSeconds && _day.End >= time && _models.Sun != null ? _today / 360 : -1;

    /// <summary>Prepares for minute records of another length. It allocates, and forgets the zero offsets.</summary>
    [NotInlined]
    public void UseStep(int seconds) => _zero = ZeroOffset.ForSeveral(Channels.Count, seconds);

    /// <summary>Forgets every minute, so that they can be offered again under other settings. The last finished record stays valid.</summary>
    public void Restart(SiteModels models)
    {
        _models = models;
        _hour.Reset();
        _day.Reset();
        _now = _lastMinute = _lastHourEnd = 0;
        EndClosing();
        models.MinutesOfHour?.Clear();
        models.HoursOfDay?.Clear();
        _zero.Reset();
    }

    /// <summary>Makes everything that is open due.</summary>
    public void Finish() => _now = long.MaxValue;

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
            _today = _day.End == 0 ? 0 : _today;
            _hour.End = EndOf(_now, HourSeconds);
            _day.End = EndOf(_now, Calendar.SecondsPerDay);
        }

        _hour.Add(minute, seconds / 60.0);
        _lastMinute = _now = time;
        if (_models.Sun != null && minute.Has(Field.SolarZenith))
        {
            Remember(minute, _models.Sun);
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
        else if (!ModelBuffered(_closing, (hourly ? _models.Hour : _models.Day)!, period))
        {
            return null;
        }

        if (hourly)
        {
            _models.MinutesOfHour?.Clear();
            _day.Add(_hour);
            _lastHourEnd = _hour.End;
        }
        else
        {
            _models.HoursOfDay?.Clear();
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
        else if (learner != null && summary.Has(Field.Kt) && summary.Whole(Field.GhiCount) >= WholeHourMinutes && (summary.Flags & MinuteAnalyser.Doubtful) == 0)
        {
            _models.Predictors.Zenith = summary.Get(Field.SolarZenith);
            _models.Predictors.Kt = summary.Get(Field.Kt);
            _models.Predictors.Ghi = summary.Get(Field.Ghi);
            double kd = summary.Whole(Field.DhiCount) >= WholeHourMinutes ? summary.Get(Field.DiffuseFraction)
                : !summary.Has(Field.Dhi) && _models.Predictors.Ghi > 0 ? summary.Get(Hidden.Derived) / _models.Predictors.Ghi
                : double.NaN;
            learner.LearnHour(_models.Predictors, kd);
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
        bool dark = zenith > 90 && (minute.Flags & RecordFlags.Cleaning) == 0;

        // A sensor that stuck at dusk can rest at a value that an offset could have.
        double highest = (minute.Flags & RecordFlags.Steady) == 0 ? MinuteJudge.LargestOffset : SensorWatch.DarkTenths / 10.0;
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            double value = dark ? minute.Get(Fields.OfChannel(Field.Ghi, channel)) * DerivedFields.Correction(minute, channel) : double.NaN;
            _values[channel] = value > -MinuteJudge.LargestOffset && value < highest ? value : double.NaN;
        }

        if (_models.RemovesZeroOffset)
        {
            _zero.Add(minute.Time, zenith, _values);
        }

        if (zenith <= 90 && minute.Has(Field.Ghi))
        {
            double offset = _zero.LatestOf(Channels.Ghi);
            double ghi = minute.Get(Field.Ghi) - (double.IsNaN(offset) ? 0 : offset);
            _today += ghi > 0 ? (int)(ghi * minute.Seconds) : 0;
        }

        if (_models.MinutesOfHour != null && minute.Has(Field.Ghi))
        {
            sun.Set(minute.Time - minute.Seconds, minute.Seconds);
            _models.Predictors.Set(sun, minute.Get(Field.Ghi), minute.Get(Field.GhiExtra));
            _models.MinutesOfHour.Add(_models.Predictors);
        }
    }

    private void Begin(PeriodSums period, bool hourly)
    {
        Record record = _record;
        record.Reset(hourly ? Table.Hour : Table.Day, period.End, hourly ? HourSeconds : Calendar.SecondsPerDay);
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            _values[channel] = hourly ? _zero.LatestOf(channel) : _zero.DailyOf(channel);
        }

        period.Write(record, _values);
        if (_models.Sun == null)
        {
            return;
        }

        if (hourly)
        {
            _models.Sun.Set(period.End - HourSeconds, HourSeconds);
            record.Set(Field.SolarZenith, _models.Sun.Zenith);
            record.Set(Field.SolarAzimuth, _models.Sun.Azimuth);
        }

        if (record.Has(Field.Ghi) && record.Whole(Field.GhiExtra) > 0)
        {
            Model(record, period, hourly, _models.Sun);
        }
    }

    private void Model(Record record, PeriodSums period, bool hourly, SunInterval sun)
    {
        if (hourly)
        {
            _models.Predictors.Set(sun, record.Get(Field.Ghi), record.Get(Field.GhiExtra));
            if (_models.HoursOfDay != null)
            {
                _models.HoursOfDay.Add(_models.Predictors);
            }
        }

        // A short day's mean is low even when its sun is not.
        if (record.Get(Field.GhiExtra) < (hourly ? MinuteAnalyser.LeastExtra : 1) || record.Whole(Field.GhiExtraWh) <= 0)
        {
            record.Flags |= RecordFlags.LowSun;
            record.SetWhole(Field.DiffuseFraction, Record.Missing);
            return;
        }

        record.Set(Field.Kt, hourly ? Clearness.Index(_models.Predictors.Ghi, _models.Predictors.GhiExtra) : Clearness.Index(record.Get(Field.GhiWh), record.Get(Field.GhiExtraWh)));
        _models.Predictors.Kt = record.Get(Field.Kt);
        _models.Predictors.Temperature = record.Get(Field.TempAir);
        _models.Predictors.Humidity = record.Get(Field.RelativeHumidity);
        DiffuseModel? model = hourly ? _models.Hour : _models.Day;
        if (model == null || period.IsLearned)
        {
            record.Flags |= period.IsLearned ? RecordFlags.Learned : 0;
            period.WriteSum(record);
        }
        else if (hourly && _models.MinutesOfHour != null)
        {
            _models.MinutesOfHour.Close(sun, _models.Predictors);
            _closing = _models.MinutesOfHour;
        }
        else if (!hourly && _models.HoursOfDay != null)
        {
            _models.HoursOfDay.Close();
            _closing = _models.HoursOfDay;
        }
        else
        {
            period.WriteModel(record, model.Estimate(_models.Predictors, out bool held));
            record.Flags |= held ? RecordFlags.ModelRange : 0;
        }
    }

    // The period's diffuse fraction is its intervals', weighted by GHI. True when all have been through the model.
    private bool ModelBuffered(PredictorBuffer buffer, DiffuseModel model, PeriodSums period)
    {
        for (int done = 0; done < IntervalsPerCall && _nextInterval < buffer.Count; done++)
        {
            buffer.Get(_nextInterval++, _models.Predictors);
            if (_models.Predictors.GhiExtra > 0 && _models.Predictors.Ghi > 0)
            {
                _diffuse += Components.ModelledDhi(_models.Predictors.Ghi, model.Estimate(_models.Predictors, out bool held), _models.Predictors.CosZenith);
                _global += _models.Predictors.Ghi;
                _record.Flags |= held ? RecordFlags.ModelRange : 0;
            }
        }

        if (_nextInterval < buffer.Count)
        {
            return false;
        }

        period.WriteModel(_record, _global > 0 ? _diffuse / _global : 1);
        EndClosing();
        return true;
    }

    private void EndClosing()
    {
        _closing = null;
        _nextInterval = 0;
        _diffuse = _global = 0;
    }
}
