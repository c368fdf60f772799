using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>
/// The running sums of an hour or a day. Values are in the records' tenths of a W/m², and weights in minutes. Only stored
/// fields go in, so sums rebuilt from the journal equal those that a restart lost.
/// </summary>
internal sealed class PeriodSums
{
    /// <summary>The period's end in Unix seconds; 0 while it is empty.</summary>
    public long End;

    // Per channel, from three times its number.
    private const int Weight = 0;
    private const int Sum = 1;
    private const int Squares = 2;

    // Each group is a weight and its sums. The first is for minutes with GHI, the second for those without.
    private const int Sky = 9;
    private const int SkyWithoutGhi = 12;
    private const int Paired = 15;
    private const int Third = 18;
    private const int Air = 21;
    private const int Humidity = 23;

    private const int Modelled = 25;
    private const int ModelledGhi = 26;
    private const int ModelledBeam = 27;
    private const int ModelledDni = 28;
    private const int Learned = 29;
    private const int Complete = 30;
    private const int Daylight = 31;
    private const int Failed = 32;
    private const int Sunny = 33;
    private const int Clear = 34;
    private const int Count = 35;

    // A little beam in every minute keeps the beam's mean direction defined under an overcast sky.
    private const double BeamFloor = 0.001;

    private const RecordFlags Inherited = RecordFlags.GhiFault | RecordFlags.DhiFault | RecordFlags.DniFault | RecordFlags.Cleaning
        | RecordFlags.LateTime | RecordFlags.ClockStep | RecordFlags.Alert;

    private readonly double[] _sums = new double[Count];
    private readonly double[] _lowest = new double[Fields.Channels];
    private readonly double[] _highest = new double[Fields.Channels];
    private RecordFlags _flags;
    private int _shadowBandLoss = Record.Missing;

    /// <summary>Whether most of the modelled minutes came from the learned model.</summary>
    public bool IsLearned => 2 * _sums[Learned] > _sums[Modelled] && _sums[ModelledGhi] > 0;

    /// <summary>The minutes' modelled diffuse fraction, weighted by GHI. It exists if <see cref="IsLearned"/>.</summary>
    public double MinutesKd => 1 + BeamFloor - _sums[ModelledBeam] / _sums[ModelledGhi];

    public void Reset()
    {
        End = 0;
        _flags = 0;
        _shadowBandLoss = Record.Missing;
        System.Array.Clear(_sums, 0, Count);
    }

    public void Add(Record minute, double weight)
    {
        double[] sums = _sums;
        int[] values = minute.Values;
        var flags = (RecordFlags)values[(int)Field.Flags];
        double band = 1;
        if (values[(int)Hidden.ShadowBandLoss] != Record.Missing)
        {
            _shadowBandLoss = values[(int)Hidden.ShadowBandLoss];
            band = DerivedFields.ShadowBandFactor(minute);
        }

        int present = 0;
        bool complete = true;
        for (int channel = 0; channel < Fields.Channels; channel++)
        {
            int first = channel * Fields.ChannelStride;
            if (values[first] != Record.Missing)
            {
                present++;
                AddChannel(channel, values, first, channel == 1 ? band : 1, weight);
            }
            else
            {
                // A channel that is switched off has no count either.
                complete &= values[first + (int)Field.GhiCount] == Record.Missing;
            }
        }

        _flags |= flags & Inherited;
        sums[Complete] += complete && present > 0 ? weight : 0;
        if (values[(int)Field.TempAir] != Record.Missing)
        {
            sums[Air] += weight;
            sums[Air + 1] += weight * values[(int)Field.TempAir];
        }

        if (values[(int)Field.RelativeHumidity] != Record.Missing)
        {
            sums[Humidity] += weight;
            sums[Humidity + 1] += weight * values[(int)Field.RelativeHumidity];
        }

        if (values[(int)Field.GhiExtra] == Record.Missing)
        {
            return;
        }

        int sky = values[(int)Field.Ghi] != Record.Missing ? Sky : SkyWithoutGhi;
        sums[sky] += weight;
        if (present == 2)
        {
            AddThird(minute, weight);
        }

        if (values[(int)Field.GhiExtra] > 0)
        {
            sums[sky + 1] += weight * values[(int)Field.GhiExtra];
            sums[sky + 2] += weight * values[(int)Field.GhiClear];
            AddDaylight(minute, flags, band, weight);
        }
    }

    public void Add(PeriodSums part)
    {
        for (int channel = 0; channel < Fields.Channels; channel++)
        {
            if (part._sums[3 * channel + Weight] > 0)
            {
                Widen(channel, part._lowest[channel], part._highest[channel]);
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
        double[] sums = _sums;
        for (int channel = 0; channel < Fields.Channels; channel++)
        {
            WriteChannel(record, channel, offsets[channel]);
        }

        record.Flags = _flags | (10 * 60 * sums[Complete] < 9 * record.Seconds ? RecordFlags.Incomplete : 0) | (10 * sums[Failed] > sums[Daylight] ? RecordFlags.QcFailed : 0);
        record.Values[(int)Hidden.ShadowBandLoss] = _shadowBandLoss;
        record.Set(Hidden.CompleteMinutes, sums[Complete]);
        record.Set(Field.TempAir, Mean(Air, 1) / 10);
        record.Set(Field.RelativeHumidity, Mean(Humidity, 1));
        int sky = sums[Sky] > 0 ? Sky : SkyWithoutGhi;
        if (sums[sky] == 0)
        {
            return;
        }

        record.Set(Hidden.Minutes, sums[sky]);
        WriteMean(record, Field.GhiExtra, Field.GhiExtraWh, Mean(sky, 1) / 10, sums[sky]);
        WriteMean(record, Field.GhiClear, Field.GhiClearWh, Mean(sky, 2) / 10, sums[sky]);
        if (record.Has(Field.Ghi) || record.Has(Field.Dni))
        {
            record.Set(Field.SunshineMinutes, sums[Sunny]);
            record.Set(Field.ClearMinutes, sums[Clear]);
            record.Set(Field.QcFailedMinutes, sums[Failed]);
        }

        double ghiOffset = Applied(record, Field.GhiZeroOffset);
        double dhiOffset = Applied(record, Field.DhiZeroOffset);
        double dniOffset = Applied(record, Field.DniZeroOffset);
        if (sums[Paired] > 0 && Mean(Paired, 1) / 10 - ghiOffset >= DerivedFields.DimGhi)
        {
            record.Set(Field.DiffuseFraction, (Mean(Paired, 2) / 10 - dhiOffset) / (Mean(Paired, 1) / 10 - ghiOffset));
        }

        int missing = DerivedFields.OnlyMissingChannel(record);
        if (missing >= 0 && 10 * sums[Third] >= 9 * sums[sky])
        {
            // The closure is linear, so the offsets come out of its mean.
            double gain = Mean(Third, 2);
            double offset = missing == 0 ? dhiOffset + gain * dniOffset : missing == 1 ? ghiOffset - gain * dniOffset : gain * (ghiOffset - dhiOffset);
            WriteMean(record, Hidden.Derived, Hidden.DerivedWh, Mean(Third, 1) - offset, sums[sky]);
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
    }

    private static double Applied(Record record, Field offset)
    {
        return record.Has(offset) ? record.Get(offset) : 0;
    }

    private static void WriteMean(Record record, Field mean, Field total, double value, double minutes)
    {
        record.Set(mean, value);
        record.Set(total, value * minutes / 60);
    }

    private double Mean(int group, int member)
    {
        return _sums[group] > 0 ? _sums[group + member] / _sums[group] : double.NaN;
    }

    // A file's rows may have a mean and nothing else.
    private void AddChannel(int channel, int[] values, int first, double factor, double weight)
    {
        double mean = factor * values[first];
        int lowest = values[first + (int)Field.GhiMin];
        int highest = values[first + (int)Field.GhiMax];
        int spread = values[first + (int)Field.GhiStd];
        double deviation = spread == Record.Missing ? 0 : factor * spread;
        Widen(channel, lowest == Record.Missing ? mean : factor * lowest, highest == Record.Missing ? mean : factor * highest);
        double[] sums = _sums;
        int group = 3 * channel;
        sums[group + Weight] += weight;
        sums[group + Sum] += weight * mean;
        sums[group + Squares] += weight * (mean * mean + deviation * deviation);
    }

    private void Widen(int channel, double lowest, double highest)
    {
        bool first = _sums[3 * channel + Weight] == 0;
        if (first || lowest < _lowest[channel])
        {
            _lowest[channel] = lowest;
        }

        if (first || highest > _highest[channel])
        {
            _highest[channel] = highest;
        }
    }

    // At grazing sun no DNI can be derived, and next to none is missed by counting 0.
    private void AddThird(Record minute, double weight)
    {
        int channel = DerivedFields.OnlyMissingChannel(minute);
        double cosZenith = DerivedFields.CosZenith(minute);
        double value = DerivedFields.ThirdComponent(minute, channel, cosZenith);
        _sums[Third] += weight;
        if (!double.IsNaN(value))
        {
            _sums[Third + 1] += weight * value;
            _sums[Third + 2] += cosZenith <= 0 ? 0 : channel == 2 ? weight / cosZenith : weight * cosZenith;
        }
    }

    private void AddDaylight(Record minute, RecordFlags flags, double band, double weight)
    {
        double[] sums = _sums;
        int ghi = minute.Values[(int)Field.Ghi];
        int dhi = minute.Values[(int)Field.Dhi];
        int kd = minute.Values[(int)Field.DiffuseFractionModel];
        sums[Daylight] += weight;
        sums[Failed] += (flags & RecordFlags.QcFailed) != 0 ? weight : 0;
        sums[Sunny] += (flags & RecordFlags.Sunshine) != 0 ? weight : 0;
        sums[Clear] += (flags & RecordFlags.Clear) != 0 ? weight : 0;
        if (ghi != Record.Missing && dhi != Record.Missing)
        {
            sums[Paired] += weight;
            sums[Paired + 1] += weight * ghi;
            sums[Paired + 2] += weight * band * dhi;
        }

        if (kd != Record.Missing && ghi > 0)
        {
            double beam = weight * ghi * (1 + BeamFloor - kd / 1e4);
            sums[Modelled] += weight;
            sums[Learned] += (flags & RecordFlags.Learned) != 0 ? weight : 0;
            sums[ModelledGhi] += weight * ghi;
            sums[ModelledBeam] += beam;
            sums[ModelledDni] += beam / Real.Max(DerivedFields.CosZenith(minute), 0.05);
        }
    }

    private void WriteChannel(Record record, int channel, double offset)
    {
        int group = 3 * channel;
        int first = channel * Fields.ChannelStride;
        double minutes = _sums[group + Weight];
        if (minutes == 0)
        {
            return;
        }

        // The offset is applied as it is written, so that a user can add it back.
        record.Set(first + Field.GhiZeroOffset, offset);
        offset = Applied(record, first + Field.GhiZeroOffset);
        double mean = Mean(group, Sum);
        WriteMean(record, first + Field.Ghi, first + Field.GhiWh, mean / 10 - offset, minutes);
        record.Set(first + Field.GhiMin, _lowest[channel] / 10 - offset);
        record.Set(first + Field.GhiMax, _highest[channel] / 10 - offset);
        record.Set(first + Field.GhiStd, Real.Sqrt(Real.Max(0, Mean(group, Squares) - mean * mean)) / 10);
        record.Set(first + Field.GhiCount, minutes);
    }
}
