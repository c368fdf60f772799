namespace SolarEdge.Solar;

/// <summary>
/// What the recent course of GHI says about the sky, as the terms of the learned model. One Kt can be thin haze or sun
/// between clouds; how much it flickers, and what came before, tell them apart. Nothing here uses DHI or DNI.
/// </summary>
internal sealed class SkyMemory
{
    public const int Terms = 9;
    public const double MinClearLevel = 0.6;
    public const double MaxClearLevel = 1.6;

    private const int ForgetAfterSeconds = 3 * 3600;

    /// <summary>The clear-sky index of this site's recent calm, sunny minutes. It follows season, altitude and soiling.</summary>
    public double ClearLevel = 1;

    private readonly int _stepSeconds;
    private readonly double _over3Minutes;
    private readonly double _over10Minutes;
    private readonly double _over30Minutes;
    private readonly double _over2Hours;
    private readonly double _over10Hours;
    private long _start = long.MinValue;
    private double _index;
    private double _flicker;
    private double _roughness;
    private double _peakIndex;
    private double _meanIndex;
    private double _fastKd;
    private double _slowKd;

    public SkyMemory(int stepSeconds)
    {
        double step = _stepSeconds = stepSeconds;
        _over3Minutes = step / (step + 180);
        _over10Minutes = step / (step + 600);
        _over30Minutes = step / (step + 1800);
        _over2Hours = step / (step + 7200);
        _over10Hours = step / (step + 36000);
    }

    /// <summary>Forgets the recent course, but not <see cref="ClearLevel"/>.</summary>
    public void Forget() => _start = long.MinValue;

    /// <summary>Takes the next interval, whose values are finite, and fills the terms. Returns its GHI relative to the site's clear sky.</summary>
    public double Add(Predictors p, double engererKd, double[] terms)
    {
        double kt = p.Kt;
        double ktClear = p.KtClear;
        double index = (kt < 0 ? 0 : kt > DiffuseModels.MaxMinuteKt ? DiffuseModels.MaxMinuteKt : kt) / (ktClear > 0.1 ? ktClear : 0.1);
        index = index < 2 ? index : 2;

        long start = p.Start;
        double change = 0;
        if (start <= _start || start > _start + ForgetAfterSeconds)
        {
            _flicker = _roughness = 0;
            _peakIndex = _meanIndex = index;
            _fastKd = _slowKd = engererKd;
        }
        else if (start - _start < 2 * _stepSeconds)
        {
            change = index > _index ? index - _index : _index - index;
        }

        _start = start;
        _index = index;

        // Flicker levels off early, so that one cloud edge does not drown the faint ripple of thin cloud.
        double flicker = _flicker += _over3Minutes * (change / (change + 0.05) - _flicker);
        double calm = 1 - 3.5 * flicker;
        double sunny = 3 * (0.6 - engererKd);
        double high = 3 * p.CosZenith;
        if (calm > 0 && sunny > 0 && high > 0)
        {
            double level = ClearLevel + _over10Hours * calm * calm * (sunny < 1 ? sunny : 1) * (high < 1 ? high : 1) * (index - ClearLevel);
            ClearLevel = level < MinClearLevel ? MinClearLevel : level > MaxClearLevel ? MaxClearLevel : level;
        }

        double relative = index / ClearLevel;
        terms[0] = 1;
        terms[1] = engererKd;
        terms[2] = relative;
        terms[3] = flicker;
        terms[4] = _roughness += _over3Minutes * (change / (change + index + 0.1) - _roughness);
        terms[5] = _peakIndex = index > _peakIndex ? index : _peakIndex + _over10Minutes * (index - _peakIndex);
        terms[6] = _meanIndex += _over2Hours * (index - _meanIndex);
        terms[7] = _fastKd += _over3Minutes * (engererKd - _fastKd);
        terms[8] = _slowKd += _over30Minutes * (engererKd - _slowKd);
        return relative;
    }
}
