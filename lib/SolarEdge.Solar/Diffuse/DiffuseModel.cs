using System;

namespace SolarEdge.Solar;

/// <summary>What a diffuse model needs beyond the present interval's GHI and sun.</summary>
public enum DiffuseNeeds
{
    /// <summary>Nothing: the estimate is final when the interval ends.</summary>
    Nothing,

    /// <summary>The whole clock hour; see <see cref="HourBuffer"/>.</summary>
    Hour,

    /// <summary>The next interval and the whole day; see <see cref="DayBuffer"/>.</summary>
    Day,

    /// <summary>Air temperature and humidity.</summary>
    Weather,
}

/// <summary>A model of the diffuse fraction Kd = DHI / GHI. <see cref="DiffuseModels"/> makes the published ones.</summary>
public abstract class DiffuseModel
{
    /// <summary>The catalogue's name for it.</summary>
    public readonly string Name;

    /// <summary>The length of the intervals that it was made for.</summary>
    public readonly int StepSeconds;

    /// <summary>What it needs beyond the present interval.</summary>
    public readonly DiffuseNeeds Needs;

    /// <summary>It is valid for Kt from 0 up to this.</summary>
    public readonly double MaxKt;

    internal readonly double[] Values;

    /// <summary>Describes a model. It keeps <paramref name="coefficients"/> and hands them to <see cref="Formula"/>.</summary>
    protected DiffuseModel(string name, int stepSeconds, DiffuseNeeds needs, double maxKt, double[] coefficients)
    {
        Name = name;
        StepSeconds = stepSeconds;
        Needs = needs;
        MaxKt = maxKt;
        Values = coefficients;
    }

    /// <summary>How many coefficients it has, the edges of Kt ranges included.</summary>
    public int CoefficientCount => Values.Length;

    /// <summary>A copy of the coefficients, in the order in which the catalogue takes them.</summary>
    public double[] CopyCoefficients()
    {
        double[] copy = new double[Values.Length];
        Array.Copy(Values, copy, copy.Length);
        return copy;
    }

    /// <summary>Kd by the formula as published, valid range or not: 0 to 1, or NaN if a predictor that it needs is missing.</summary>
    public double DiffuseFraction(Predictors predictors) => Evaluate(predictors, Clearness.MaxKt, out _);

    /// <summary>Like <see cref="DiffuseFraction"/>, but a Kt beyond the valid range counts as the range's edge.</summary>
    /// <param name="predictors">The interval.</param>
    /// <param name="held">Whether Kt was beyond the range.</param>
    public double Estimate(Predictors predictors, out bool held) => Evaluate(predictors, MaxKt, out held);

    /// <summary>Why the coefficients cannot be used, or null.</summary>
    [NotInlined] internal virtual string? Problem() => null;

    /// <summary>Kd before it is held between 0 and 1.</summary>
    /// <param name="kt">The clearness index to use, 0 to 2.</param>
    /// <param name="p">The other predictors.</param>
    /// <param name="c">The coefficients.</param>
    protected abstract double Formula(double kt, Predictors p, double[] c);

    private double Evaluate(Predictors predictors, double maxKt, out bool held)
    {
        double kt = predictors.Kt;
        if (double.IsNaN(kt))
        {
            held = false;
            return kt;
        }

        held = kt < 0 || kt > maxKt;
        double kd = Formula(kt < 0 ? 0 : kt > maxKt ? maxKt : kt, predictors, Values);
        return double.IsNaN(kd) ? kd : kd < 0 ? 0 : kd > 1 ? 1 : kd;
    }
}
