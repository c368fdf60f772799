namespace SolarEdge.Solar;

/// <summary>
/// What the recent course of GHI says about the sky. One Kt can be thin haze or sun between clouds; how much it flickers, and
/// what came before, tell them apart. Nothing here uses DHI or DNI. Stored learning is in these terms, so they must not change.
/// </summary>
internal sealed class SkyMemory
{
    public const int Terms = 9;
    public const int Skies = 5;
    public const double MinClearLevel = 0.6;
    public const double MaxClearLevel = 1.6;

    // The places in the row. The first holds 1, and with Engerer2's estimate gives the site's bias. Relative tells the kind of sky;
    // Flicker and Roughness tell steady haze from thin or broken cloud; the peak whether the sun was just out; the mean the day's
    // weather; and the two means of Kd the cloud around the sun. The index is GHI over Threlkeld and Jordan's clear sky.
    public const int EngererKd = 1;
    public const int Relative = 2;
    public const int Flicker = 3;
    private const int Roughness = 4;
    private const int PeakIndex = 5;
    private const int MeanIndex = 6;
    private const int FastKd = 7;
    private const int SlowKd = 8;

    private const int ForgetAfterSeconds = 3 * 3600;

    /// <summary>The terms of the last interval, which are the running means too, and a place for a learner's target.</summary>
    public readonly double[] Row = new double[Terms + 1];

    /// <summary>The clear-sky index of this site's recent calm, sunny minutes. It follows season, altitude and soiling.</summary>
    public double ClearLevel = 1;

    /// <summary>The last interval's start.</summary>
    public long Start = long.MinValue;

    private readonly double _step;
    private double _index;

    public SkyMemory(int stepSeconds)
    {
        _step = stepSeconds;
        Row[0] = 1;
    }

    /// <summary>The last interval's kind of sky: overcast, thin cloud, haze, clear, or brightened by clouds beside the sun.</summary>
    public int Sky
    {
        get
        {
            double relative = Row[Relative];
            return relative < 0.5 ? 0 : relative < 0.78 ? 1 : relative < 0.93 ? 2 : relative < 1.05 ? 3 : 4;
        }
    }

    /// <summary>Whether an interval is daylight with nothing missing, as <see cref="Add"/> needs.</summary>
    public static bool Takes(Predictors p, double engererKd) =>
        Real.IsFinite(engererKd + p.Zenith + p.Kt + p.KtClear + p.CosZenith) && p.Zenith <= Clearness.LowSunZenith && engererKd >= 0 && engererKd <= 1;

    /// <summary>Forgets the recent course, but not <see cref="ClearLevel"/>.</summary>
    public void Forget() => Start = long.MinValue;

    /// <summary>Takes the next interval. Returns false if it started afresh, after a long gap or a step back in time.</summary>
    public bool Add(Predictors p, double engererKd)
    {
        double[] x = Row;
        double step = _step;
        double kt = p.Kt;
        double ktClear = p.KtClear;
        double index = (kt < 0 ? 0 : kt > DiffuseModels.MaxMinuteKt ? DiffuseModels.MaxMinuteKt : kt) / (ktClear > 0.1 ? ktClear : 0.1);
        index = index < 2 ? index : 2;

        long start = p.Start;
        double change = 0;
        bool follows = start > Start && start <= Start + ForgetAfterSeconds;
        if (!follows)
        {
            x[Flicker] = x[Roughness] = 0;
            x[PeakIndex] = x[MeanIndex] = index;
            x[FastKd] = x[SlowKd] = engererKd;
        }
        else if (start - Start < 2 * step)
        {
            change = index > _index ? index - _index : _index - index;
        }

        Start = start;
        _index = index;

        // Flicker levels off early, so that one cloud edge does not drown the faint ripple of thin cloud.
        double over3Minutes = step / (step + 180);
        double flicker = x[Flicker] += over3Minutes * (change / (change + 0.05) - x[Flicker]);
        double calm = 1 - 3.5 * flicker;
        double sunny = 3 * (0.6 - engererKd);
        double high = 3 * p.CosZenith;
        if (calm > 0 && sunny > 0 && high > 0)
        {
            double level = ClearLevel + step / (step + 36000) * calm * calm * (sunny < 1 ? sunny : 1) * (high < 1 ? high : 1) * (index - ClearLevel);
            ClearLevel = level < MinClearLevel ? MinClearLevel : level > MaxClearLevel ? MaxClearLevel : level;
        }

        double peak = x[PeakIndex];
        x[EngererKd] = engererKd;
        x[Relative] = index / ClearLevel;
        x[Roughness] += over3Minutes * (change / (change + index + 0.1) - x[Roughness]);
        x[PeakIndex] = index > peak ? index : peak + step / (step + 600) * (index - peak);
        x[MeanIndex] += step / (step + 7200) * (index - x[MeanIndex]);
        x[FastKd] += over3Minutes * (engererKd - x[FastKd]);
        x[SlowKd] += step / (step + 1800) * (engererKd - x[SlowKd]);
        return follows;
    }
}
