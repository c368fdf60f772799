using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>
/// The running sums of an hour or a day. Values are in the records' tenths of a W/m², and weights in minutes. Only stored
/// fields go in, so sums rebuilt from the journal equal those that a restart lost.
/// </summary>
internal sealed class PeriodSums
{
    // Per channel, from three times its number.
    private const int Weight = 0, Sum = 1, Squares = 2;

    // Each group is a weight and its sums. The first is for minutes with GHI, the second for those without.
    private const int Sky = 3 * Channels.Count, SkyWithoutGhi = Sky + 3, Paired = Sky + 6, Third = Sky + 9, Air = Sky + 12, Humidity = Sky + 14;
    private const int Modelled = Sky + 16, ModelledGhi = Modelled + 1, ModelledBeam = Modelled + 2, ModelledDni = Modelled + 3, Learned = Modelled + 4;

    // The minutes' own DNI, and the GHI of all that had a high enough sun for a model. Then the hours' modelled energies, in Wh/m².
    private const int MinutesDni = Learned + 1, HighGhi = Learned + 2, HoursDhi = Learned + 3, HoursDni = Learned + 4;

    // Weights alone.
    private const int Complete = HoursDni + 1, Daylight = Complete + 1, Failed = Complete + 2, Sunny = Complete + 3, Clear = Complete + 4, Suspect = Complete + 5;

    // The light in failed minutes that the sky cannot have given.
    private const int Unexplained = Suspect + 1;

    // After the sums come each channel's extremes.
    private const int Count = Unexplained + 1, Lowest = Count, Highest = Lowest + Channels.Count;

    // A little beam in every minute keeps the beam's mean direction defined under an overcast sky.
    private const double BeamFloor = 0.001;

    // Doubt about less than this share of a period's light, or than 2 Wh/m², is not worth a flag.
    private const double Notable = 0.02, LeastUnexplained = 2 * 600;

    private readonly double[] _sums = new double[Highest + Channels.Count];
    private RecordFlags _flags;
    private int _shadowBandLoss = Record.Missing;

    /// <summary>The period's end in Unix seconds; 0 while it is empty.</summary>
    public long End { get; set; }

    /// <summary>Whether most of the modelled minutes came from the learned model.</summary>
    public bool IsLearned => 2 * _sums[Learned] > _sums[Modelled] && _sums[ModelledGhi] > 0;

    public void Reset()
    {
        End = 0;
        _flags = 0;
        _shadowBandLoss = Record.Missing;
        System.Array.Clear(_sums, 0, Count);
    }

    public void Add(Record minute, double weight)
    {
        RecordFlags flags = minute.Flags;
        _shadowBandLoss = minute.Has(Hidden.ShadowBandLoss) ? minute.Whole(Hidden.ShadowBandLoss) : _shadowBandLoss;
        bool measured = false;
        bool complete = true;
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            if (minute.Has(Fields.OfChannel(Field.Ghi, channel)))
            {
                measured = true;
                AddChannel(minute, channel, weight);
            }
            else
            {
                // A channel that is switched off has no count either.
                complete &= !minute.Has(Fields.OfChannel(Field.GhiCount, channel));
            }
        }

        _flags |= flags & FlagSets.Inherited;
        _sums[Suspect] += (flags & RecordFlags.Suspect) != 0 ? weight : 0;
        _sums[Complete] += complete && measured ? weight : 0;
        AddWeather(Air, minute.Whole(Field.TempAir), weight);
        AddWeather(Humidity, minute.Whole(Field.RelativeHumidity), weight);
        if (!minute.Has(Field.GhiExtra))
        {
            return;
        }

        if ((flags & RecordFlags.QcFailed) != 0)
        {
            _sums[Unexplained] += weight * UnexplainedLight(minute);
        }

        int sky = minute.Has(Field.Ghi) ? Sky : SkyWithoutGhi;
        _sums[sky] += weight;
        int missing = DerivedFields.OnlyMissingChannel(minute);
        if (missing >= 0)
        {
            AddThird(minute, missing, weight);
        }

        if (minute.Whole(Field.GhiExtra) > 0)
        {
            _sums[sky + 1] += weight * minute.Whole(Field.GhiExtra);
            _sums[sky + 2] += weight * minute.Whole(Field.GhiClear);
            AddDaylight(minute, flags, weight);
        }
    }

    public void Add(PeriodSums part)
    {
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            if (part._sums[3 * channel + Weight] > 0)
            {
                Widen(channel, part._sums[Lowest + channel], part._sums[Highest + channel]);
            }
        }

        for (int i = 0; i < Count; i++)
        {
            _sums[i] += part._sums[i];
        }

        _flags |= part._flags;
        _shadowBandLoss = part._shadowBandLoss == Record.Missing ? _shadowBandLoss : part._shadowBandLoss;
    }

    /// <summary>Writes all but the sun's position and the models.</summary>
    /// <param name="record">An empty hour or day.</param>
    /// <param name="offsets">Each channel's zero offset in W/m², or NaN.</param>
    public void Write(Record record, double[] offsets)
    {
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            WriteChannel(record, channel, offsets[channel]);
        }

        double light = _sums[Weight] > 0 ? _sums[Sum] : Real.Max(_sums[3 + Sum], _sums[6 + Sum]);
        bool failed = 10 * _sums[Failed] > _sums[Daylight] || _sums[Unexplained] > Real.Max(Notable * light, LeastUnexplained);
        record.Flags = _flags | (10 * 60 * _sums[Complete] < 9 * record.Seconds ? RecordFlags.Incomplete : 0) | (failed ? RecordFlags.QcFailed : 0)
            | (_sums[Suspect] > Notable * _sums[Daylight] ? RecordFlags.Suspect : 0);
        record.SetWhole(Hidden.ShadowBandLoss, _shadowBandLoss);
        record.Set(Hidden.CompleteMinutes, _sums[Complete]);
        record.Set(Field.TempAir, Mean(Air, 1) / 10);
        record.Set(Field.RelativeHumidity, Mean(Humidity, 1));
        int sky = _sums[Sky] > 0 ? Sky : SkyWithoutGhi;
        if (_sums[sky] == 0)
        {
            return;
        }

        record.Set(Hidden.Minutes, _sums[sky]);
        WriteMean(record, Field.GhiExtra, Field.GhiExtraWh, Mean(sky, 1) / 10, _sums[sky]);
        WriteMean(record, Field.GhiClear, Field.GhiClearWh, Mean(sky, 2) / 10, _sums[sky]);
        if (record.Has(Field.Ghi) || record.Has(Field.Dni))
        {
            record.Set(Field.SunshineMinutes, _sums[Sunny]);
            record.Set(Field.ClearMinutes, _sums[Clear]);
            record.Set(Field.QcFailedMinutes, _sums[Failed]);
        }

        double ghiOffset = Applied(record, Field.GhiZeroOffset);
        double dhiOffset = Applied(record, Field.DhiZeroOffset);
        double dniOffset = Applied(record, Field.DniZeroOffset);
        if (_sums[Paired] > 0 && Mean(Paired, 1) / 10 - ghiOffset >= DerivedFields.DimGhi)
        {
            record.Set(Field.DiffuseFraction, (Mean(Paired, 2) / 10 - dhiOffset) / (Mean(Paired, 1) / 10 - ghiOffset));
        }

        int missing = DerivedFields.OnlyMissingChannel(record);
        if (missing >= 0 && 10 * _sums[Third] >= 9 * _sums[sky])
        {
            // The closure is linear, so the offsets come out of its mean.
            double gain = Mean(Third, 2);
            double offset = missing == Channels.Ghi ? dhiOffset + gain * dniOffset : missing == Channels.Dhi ? ghiOffset - gain * dniOffset : gain * (ghiOffset - dhiOffset);
            WriteMean(record, Hidden.Derived, Hidden.DerivedWh, Mean(Third, 1) - offset, _sums[sky]);
        }
    }

    /// <summary>Writes a modelled diffuse fraction and the DNI that follows, with the beam spread over the period as the minutes' model spreads it.</summary>
    public void WriteModel(Record record, double kd)
    {
        record.Set(Field.DiffuseFractionModel, kd);
        if (record.Has(Field.DiffuseFractionModel) && _sums[ModelledBeam] > 0)
        {
            double dni = (1 - kd) * record.Get(Field.Ghi) * _sums[ModelledDni] / _sums[ModelledBeam];
            WriteMean(record, Field.DniModel, Field.DniModelWh, Real.Clamp(dni, 0, Sun.SolarConstant * _sums[Modelled] / _sums[Sky]), _sums[Sky]);
        }

        KeepModelled(record);
    }

    /// <summary>Writes an hour's modelled values from its minutes', or a day's from its hours'. Light under too low a sun counts as diffuse.</summary>
    public void WriteSum(Record record)
    {
        if (_sums[ModelledGhi] == 0 && _sums[HighGhi] > 0)
        {
            return;
        }

        // The minutes with an estimate stand for any that lack one, for want of a humidity say.
        double scale = _sums[ModelledGhi] > 0 ? _sums[HighGhi] / _sums[ModelledGhi] / 60 : 0;
        double ghiWh = record.Get(Field.GhiWh);
        bool hour = record.Table == Table.Hour;
        double dhiWh = hour ? ghiWh - scale * (_sums[ModelledBeam] - BeamFloor * _sums[ModelledGhi]) / 10 : _sums[HoursDhi];
        record.Set(Field.DiffuseFractionModel, ghiWh > 0 ? Real.Clamp(dhiWh / ghiWh, 0, 1) : 1);
        WriteMean(record, Field.DniModel, Field.DniModelWh, (hour ? scale * _sums[MinutesDni] : _sums[HoursDni]) * 60 / _sums[Sky], _sums[Sky]);
        KeepModelled(record);
    }

    // How far a minute misses closure, or a value beyond its limits exceeds the clear sky.
    private static double UnexplainedLight(Record minute)
    {
        var failed = (QualityTests)minute.Whole(Hidden.QcBits);
        double most = (failed & QualityTests.Closure) == 0 ? 0
            : 10 * Real.Abs(minute.Get(Field.Ghi) - DerivedFields.ThirdComponent(minute, Channels.Ghi, DerivedFields.CosZenith(minute)));
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            if ((failed & DerivedFields.LimitTests(channel)) != 0)
            {
                most = Real.Max(most, Real.Abs(minute.Whole(Fields.OfChannel(Field.Ghi, channel))) - minute.Whole(Field.GhiClear));
            }
        }

        return most;
    }

    private static double Applied(Record record, Field offset) => record.Has(offset) ? record.Get(offset) : 0;

    private static void WriteMean(Record record, Field mean, Field total, double value, double minutes)
    {
        record.Set(mean, value);
        record.Set(total, value * minutes / 60);
    }

    private void KeepModelled(Record record)
    {
        _sums[HoursDhi] = record.Has(Field.DiffuseFractionModel) ? record.Get(Field.GhiWh) * record.Get(Field.DiffuseFractionModel) : 0;
        _sums[HoursDni] = record.Has(Field.DniModelWh) ? record.Get(Field.DniModelWh) : 0;
    }

    private double Mean(int group, int member) => _sums[group] > 0 ? _sums[group + member] / _sums[group] : double.NaN;

    private void AddWeather(int group, int value, double weight)
    {
        _sums[group] += value == Record.Missing ? 0 : weight;
        _sums[group + 1] += value == Record.Missing ? 0 : weight * value;
    }

    // A file's rows may have a mean and nothing else.
    private void AddChannel(Record minute, int channel, double weight)
    {
        double factor = DerivedFields.Correction(minute, channel);
        double mean = factor * minute.Whole(Fields.OfChannel(Field.Ghi, channel));
        int lowest = minute.Whole(Fields.OfChannel(Field.GhiMin, channel));
        int highest = minute.Whole(Fields.OfChannel(Field.GhiMax, channel));
        int spread = minute.Whole(Fields.OfChannel(Field.GhiStd, channel));
        double deviation = spread == Record.Missing ? 0 : factor * spread;
        Widen(channel, lowest == Record.Missing ? mean : factor * lowest, highest == Record.Missing ? mean : factor * highest);
        int group = 3 * channel;
        _sums[group + Weight] += weight;
        _sums[group + Sum] += weight * mean;
        _sums[group + Squares] += weight * (mean * mean + deviation * deviation);
    }

    private void Widen(int channel, double lowest, double highest)
    {
        bool first = _sums[3 * channel + Weight] == 0;
        _sums[Lowest + channel] = first || lowest < _sums[Lowest + channel] ? lowest : _sums[Lowest + channel];
        _sums[Highest + channel] = first || highest > _sums[Highest + channel] ? highest : _sums[Highest + channel];
    }

    // At grazing sun no DNI can be derived, and next to none is missed by counting 0.
    private void AddThird(Record minute, int channel, double weight)
    {
        double cosZenith = DerivedFields.CosZenith(minute);
        double value = DerivedFields.ThirdComponent(minute, channel, cosZenith);
        _sums[Third] += weight;
        if (!double.IsNaN(value))
        {
            _sums[Third + 1] += weight * value;
            _sums[Third + 2] += cosZenith <= 0 ? 0 : channel == Channels.Dni ? weight / cosZenith : weight * cosZenith;
        }
    }

    private void AddDaylight(Record minute, RecordFlags flags, double weight)
    {
        int ghi = minute.Whole(Field.Ghi);
        int dhi = minute.Whole(Field.Dhi);
        int kd = minute.Whole(Field.DiffuseFractionModel);
        _sums[Daylight] += weight;
        _sums[Failed] += (flags & RecordFlags.QcFailed) != 0 ? weight : 0;
        _sums[Sunny] += (flags & RecordFlags.Sunshine) != 0 ? weight : 0;
        _sums[Clear] += (flags & RecordFlags.Clear) != 0 ? weight : 0;
        if (ghi != Record.Missing && dhi != Record.Missing)
        {
            _sums[Paired] += weight;
            _sums[Paired + 1] += weight * ghi;
            _sums[Paired + 2] += weight * DerivedFields.ShadowBandFactor(minute) * dhi;
        }

        _sums[HighGhi] += ghi > 0 && (flags & RecordFlags.LowSun) == 0 ? weight * ghi : 0;
        if (kd != Record.Missing && ghi > 0)
        {
            double cosZenith = DerivedFields.CosZenith(minute);
            double beam = weight * ghi * (1 + BeamFloor - kd / 1e4);
            _sums[Modelled] += weight;
            _sums[Learned] += (flags & RecordFlags.Learned) != 0 ? weight : 0;
            _sums[ModelledGhi] += weight * ghi;
            _sums[ModelledBeam] += beam;
            _sums[ModelledDni] += beam / Real.Max(cosZenith, 0.05);
            _sums[MinutesDni] += weight * Components.ModelledDni(ghi / 10.0, kd / 1e4, cosZenith);
        }
    }

    private void WriteChannel(Record record, int channel, double offset)
    {
        int group = 3 * channel;
        double minutes = _sums[group + Weight];
        if (minutes == 0)
        {
            return;
        }

        // The offset is applied as it is written, so that a user can add it back.
        record.Set(Fields.OfChannel(Field.GhiZeroOffset, channel), offset);
        offset = Applied(record, Fields.OfChannel(Field.GhiZeroOffset, channel));
        double mean = Mean(group, Sum);
        WriteMean(record, Fields.OfChannel(Field.Ghi, channel), Fields.OfChannel(Field.GhiWh, channel), mean / 10 - offset, minutes);
        record.Set(Fields.OfChannel(Field.GhiMin, channel), _sums[Lowest + channel] / 10 - offset);
        record.Set(Fields.OfChannel(Field.GhiMax, channel), _sums[Highest + channel] / 10 - offset);
        record.Set(Fields.OfChannel(Field.GhiStd, channel), Real.Sqrt(Real.Max(0, Mean(group, Squares) - mean * mean)) / 10);
        record.Set(Fields.OfChannel(Field.GhiCount, channel), minutes);
    }
}
