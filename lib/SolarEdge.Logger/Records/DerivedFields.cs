using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>The published fields that follow from the stored ones. They depend on nothing else, so a record always reads the same.</summary>
internal static class DerivedFields
{
    /// <summary>Below this GHI, in W/m², offsets swamp a ratio.</summary>
    public const double DimGhi = 5;

    private const int QcTestCount = 13;
    private const int LimitTestCount = 6;

    /// <summary>Both quality masks in 20 bits. The limit tests apply to every component that exists, so they need none.</summary>
    public static int PackQuality(QualityTests tested, QualityTests failed) => ((int)tested >> LimitTestCount << QcTestCount) | (int)failed;

    /// <summary>A channel's two limit tests.</summary>
    public static QualityTests LimitTests(int channel) => (QualityTests)(3 << (2 * channel));

    /// <summary>The mean cosine of the zenith angle over a minute record that has a sun; not above 0 at night.</summary>
    public static double CosZenith(Record minute)
    {
        int zenith = minute.Whole(Field.SolarZenith);
        return minute.Has(Hidden.MeanCosZenith) ? minute.Whole(Hidden.MeanCosZenith) / 1e5 : zenith >= 9000 ? 0 : Real.Cos(zenith * (Real.RadiansPerDegree / 100));
    }

    /// <summary>What the measured DHI must be multiplied by.</summary>
    public static double ShadowBandFactor(Record record)
    {
        int loss = record.Whole(Hidden.ShadowBandLoss);
        return loss == Record.Missing ? 1 : 1000.0 / (1000 - loss);
    }

    /// <summary>What a channel's measured values must be multiplied by.</summary>
    public static double Correction(Record record, int channel) => channel == Channels.Dhi ? ShadowBandFactor(record) : 1;

    /// <summary>The one of GHI, DHI and DNI that a record lacks, or -1.</summary>
    public static int OnlyMissingChannel(Record record)
    {
        int missing = (record.Has(Field.Ghi) ? 0 : 1) | (record.Has(Field.Dhi) ? 0 : 2) | (record.Has(Field.Dni) ? 0 : 4);
        return missing == 1 ? Channels.Ghi : missing == 2 ? Channels.Dhi : missing == 4 ? Channels.Dni : -1;
    }

    /// <summary>A minute's missing component from the other two; NaN for DNI at grazing sun.</summary>
    public static double ThirdComponent(Record minute, int channel, double cosZenith)
    {
        double ghi = minute.Get(Field.Ghi);
        double dhi = minute.Get(Field.Dhi) * ShadowBandFactor(minute);
        double dni = minute.Get(Field.Dni);
        return channel == Channels.Ghi ? Components.Ghi(dhi, dni, cosZenith) : channel == Channels.Dhi ? Components.Dhi(ghi, dni, cosZenith) : Components.Dni(ghi, dhi, cosZenith);
    }

    public static void Fill(Record record)
    {
        if (record.Table == Table.Event)
        {
            return;
        }

        if (record.Has(Hidden.ShadowBandLoss))
        {
            record.Set(Field.DhiCorrection, ShadowBandFactor(record));
        }

        double ghi = record.Get(Field.Ghi);
        if (record.Has(Field.DiffuseFractionModel) && record.Has(Field.Ghi))
        {
            record.Set(Field.DhiModel, ghi * record.Get(Field.DiffuseFractionModel));
        }

        if (record.Table != Table.Minute)
        {
            FillTotals(record);
        }
        else if (record.Has(Field.SolarZenith))
        {
            FillMinute(record, ghi);
        }

        if (record.Has(Field.Kt))
        {
            record.Set(Field.ClearSkyIndex, Clearness.Index(ghi, record.Whole(Field.GhiClear) > 0 ? record.Get(Field.GhiClear) : 0));
        }
    }

    private static void FillMinute(Record minute, double ghi)
    {
        double cosZenith = CosZenith(minute);
        double dhi = minute.Get(Field.Dhi) * ShadowBandFactor(minute);
        int tested = minute.Whole(Hidden.QcBits) >> QcTestCount << LimitTestCount;
        for (int channel = Channels.Ghi; channel <= Channels.Dni; channel++)
        {
            tested |= minute.Has(Fields.OfChannel(Field.Ghi, channel)) ? (int)LimitTests(channel) : 0;
        }

        minute.SetWhole(Field.QcTested, tested);
        minute.SetWhole(Field.QcFailed, minute.Whole(Hidden.QcBits) & ((1 << QcTestCount) - 1));
        if ((tested & (int)QualityTests.Closure) != 0)
        {
            minute.Set(Field.Closure, ghi / Real.Max(1, Components.Ghi(dhi, minute.Get(Field.Dni), cosZenith)));
        }

        int missing = OnlyMissingChannel(minute);
        if (missing >= 0)
        {
            minute.Set(Fields.OfChannel(Field.GhiDerived, missing), ThirdComponent(minute, missing, cosZenith));
        }

        if (!minute.Has(Field.Ghi) || minute.Whole(Field.GhiExtra) <= 0 || (minute.Flags & RecordFlags.LowSun) != 0)
        {
            return;
        }

        minute.Set(Field.Kt, Clearness.Index(ghi, minute.Get(Field.GhiExtra)));
        if (ghi >= DimGhi)
        {
            minute.Set(Field.DiffuseFraction, dhi / ghi);
        }

        if (minute.Has(Field.DiffuseFractionModel))
        {
            minute.Set(Field.DniModel, Components.ModelledDni(ghi, minute.Get(Field.DiffuseFractionModel), cosZenith));
        }
    }

    private static void FillTotals(Record record)
    {
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            Total(record, Fields.OfChannel(Field.Ghi, channel), Fields.OfChannel(Field.GhiWh, channel), Fields.OfChannel(Field.GhiCount, channel));
        }

        Total(record, Field.GhiExtra, Field.GhiExtraWh, Hidden.Minutes);
        Total(record, Field.GhiClear, Field.GhiClearWh, Hidden.Minutes);
        Total(record, Field.DniModel, Field.DniModelWh, Hidden.Minutes);
        Total(record, Hidden.Derived, Hidden.DerivedWh, Hidden.Minutes);
        record.Set(Field.DhiModelWh, record.Get(Field.GhiWh) * record.Get(Field.DiffuseFractionModel));
        record.Set(Field.Completeness, record.Get(Hidden.CompleteMinutes) * 60 / record.Seconds);
        if (record.Has(Field.Kt) && !record.Has(Hidden.FirstFormat))
        {
            record.Set(Field.DiffuseFractionEvora, DiffuseModels.Evora(record.Get(Field.Kt), record.Table == Table.Day));
        }

        int missing = OnlyMissingChannel(record);
        if (missing >= 0)
        {
            record.SetWhole(Fields.OfChannel(Field.GhiDerived, missing), record.Whole(Hidden.Derived));
            record.SetWhole(Fields.OfChannel(Field.GhiDerivedWh, missing), record.Whole(Hidden.DerivedWh));
        }
    }

    // A day has its totals stored.
    private static void Total(Record record, Field mean, Field total, Field minutes)
    {
        if (record.Table == Table.Hour)
        {
            record.Set(total, record.Get(mean) * record.Get(minutes) / 60);
        }
    }
}
