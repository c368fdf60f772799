using System;

namespace SolarEdge.Solar;

/// <summary>
/// The ready-trained model for minutes: a small network on Engerer2's estimate and on how GHI has been changing.
/// It remembers, so give one object one station's minutes, in order. A change to an input needs the training run again.
/// </summary>
internal class FlickerModel : DiffuseModel
{
    public const int Inputs = 20;

    // The longest days of the training reach no further.
    private const double MaxHoursFromNoon = 8;

    // The places of the inputs. The first six are the running terms of the sky memory.
    private const int EngererKd = 6;
    private const int Kt = 7;
    private const int CosZenith = 8;
    private const int LowSun = 9;
    private const int Level = 10;
    private const int Relative = 11;
    private const int TroughShare = 12;
    private const int Step = 13;
    private const int StepSize = 14;
    private const int SlowFlicker = 15;
    private const int Bend = 16;
    private const int FineBend = 17;
    private const int Ripple = 18;
    private const int FromNoon = 19;

    public readonly SkyMemory Memory = new(DiffuseModels.Minute);
    public readonly DiffuseModel Engerer = EngererModel.ForStep(DiffuseModels.Minute);

    private readonly double[] _inputs = new double[Inputs];
    private double _index;
    private double _step;
    private double _trough;
    private double _fastIndex;

    public FlickerModel()
        : base("flicker", DiffuseModels.Minute, DiffuseNeeds.Nothing, DiffuseModels.MaxMinuteKt, new double[0]) => _inputs[Level] = 1;

    /// <summary>Kd from the inputs. The training puts other networks here.</summary>
    protected virtual double Network(double[] inputs) => FlickerNetwork.DiffuseFraction(inputs);

    protected override double Formula(double kt, Predictors p, double[] c)
    {
        double engererKd = Engerer.Estimate(p, out _);
        if (!SkyMemory.Takes(p, engererKd))
        {
            return engererKd;
        }

        // Threlkeld and Jordan's clear sky has northern seasons and is too dark at low sun. This one has no season, and thins with height.
        double mu = Real.Clamp(p.CosZenith, Clearness.LowSunCosZenith, 1);
        double air = double.IsNaN(p.Pressure) ? 1 : Real.Clamp(p.Pressure / Site.SeaLevelPressure, 0.5, 1.1);
        kt = kt < MaxKt ? kt : MaxKt;
        double index = kt * (mu + 0.024 + 0.082 * air * air) / (0.85 * (mu + 0.024));
        index = index < 2 ? index : 2;
        if (p.Start != Memory.Start || p.Start == long.MinValue)
        {
            Remember(p, engererKd, index, mu);
        }

        double[] x = _inputs;
        x[EngererKd] = engererKd;
        x[Kt] = kt;
        x[CosZenith] = mu;
        x[LowSun] = 0.1 / (mu + 0.1);
        x[FromNoon] = Real.Min(Real.Abs(p.SolarTime - 12), MaxHoursFromNoon) / 6;
        x[Relative] = index / x[Level];
        x[TroughShare] = (_trough < index ? _trough : index) / (index + 0.02);
        return Network(x);
    }

    private void Remember(Predictors p, double engererKd, double index, double mu)
    {
        double[] x = _inputs;
        double step = p.Start == Memory.Start + DiffuseModels.Minute ? index - _index : 0;
        if (!Memory.Add(p, engererKd))
        {
            _trough = _fastIndex = index;
            _step = step = x[SlowFlicker] = x[Bend] = x[FineBend] = x[Ripple] = 0;
        }

        Array.Copy(Memory.Row, SkyMemory.Flicker, x, 0, EngererKd);
        double size = step < 0 ? -step : step;
        double bend = step < _step ? _step - step : step - _step;
        double fast = _fastIndex += (index - _fastIndex) / 4;
        double ripple = index < fast ? fast - index : index - fast;
        _index = index;
        _step = step;
        _trough = index < _trough ? index : _trough + (index - _trough) / 31;
        x[Step] = step / (size + 0.1);
        x[SlowFlicker] += ((x[StepSize] = size / (size + 0.05)) - x[SlowFlicker]) / 31;
        x[Bend] += (bend / (bend + 0.01) - x[Bend]) / 6;
        x[FineBend] += (bend / (bend + 0.004 * (index + 0.05)) - x[FineBend]) / 16;
        x[Ripple] += (ripple / (ripple + 0.01) - x[Ripple]) / 8;

        // The level follows calm sunshine, in steps so small that a faulty day cannot carry it far.
        double calm = 1 - 3.5 * x[0];
        double sunny = 3 * (0.6 - engererKd);
        if (calm > 0 && sunny > 0)
        {
            double weight = calm * calm * (sunny < 1 ? sunny : 1) * (3 * mu < 1 ? 3 * mu : 1) / 601;
            x[Level] = Real.Clamp(x[Level] + weight * Real.Clamp(index - x[Level], -0.1, 0.1), SkyMemory.MinClearLevel, SkyMemory.MaxClearLevel);
        }
    }
}
