using System;

namespace SolarEdge.Solar;

/// <summary>
/// A correction to Engerer2's diffuse fraction, linear in the terms of <see cref="SkyMemory"/> within each of five kinds
/// of sky. The correction stays near 0 for a sky that was seldom seen.
/// </summary>
internal sealed class LearnedModel
{
    public const int StateLength = Skies * SumsLength;
    public const int Skies = 5;

    private const int Terms = SkyMemory.Terms;
    private const int SumsLength = (Terms + 1) * (Terms + 2) / 2;
    private const double Ridge = 0.1;

    // Neighbouring minutes are so alike that a sky seen for an hour is one case, and earns half its correction.
    private const double HalfTrustSeconds = 3600;

    // Even the cleanest sky scatters this much.
    private const double MinKd = 0.03;

    // About a year of each sky. Fading beyond that keeps the sums bounded and the model able to change.
    private const double MaxPoints = 60000;
    private const double FadeFactor = 0.95;

    // A sky is solved again when its points have grown by an eighth, within these limits.
    private const int MinFreshPoints = 8;
    private const int MaxFreshPoints = 240;

    /// <summary>The normal equations of each sky.</summary>
    public readonly double[] State = new double[StateLength];
    public readonly SkyMemory Memory;

    private readonly double[] _coefficients = new double[Skies * Terms];
    private readonly double[] _row = new double[Terms + 1];
    private readonly double[] _factor = new double[SumsLength];
    private readonly int[] _freshPoints = new int[Skies];
    private readonly double _halfTrustPoints;
    private int _sky;
    private int _dueSkies;

    public LearnedModel(int stepSeconds)
    {
        Memory = new SkyMemory(stepSeconds);
        _halfTrustPoints = HalfTrustSeconds / stepSeconds;
    }

    public bool HasWork => _dueSkies != 0;

    public double Estimate(Predictors predictors, double engererKd)
    {
        double[] x = _row;
        double relative = Memory.Add(predictors, engererKd, x);

        // Overcast, thin cloud, haze, clear, and brightened by clouds beside the sun.
        int sky = _sky = relative < 0.5 ? 0 : relative < 0.78 ? 1 : relative < 0.93 ? 2 : relative < 1.05 ? 3 : 4;
        double[] c = _coefficients;
        int at = sky * Terms;

        // On the interpreter a loop would cost as much again as the products.
        double kd = engererKd + c[at] + c[at + 1] * x[1] + c[at + 2] * x[2] + c[at + 3] * x[3] + c[at + 4] * x[4]
            + c[at + 5] * x[5] + c[at + 6] * x[6] + c[at + 7] * x[7] + c[at + 8] * x[8];
        return kd < MinKd ? MinKd : kd > 1 ? 1 : kd;
    }

    /// <summary>Learns how far Engerer2 fell short of the measurement in the interval last estimated.</summary>
    public void Learn(double shortfall)
    {
        int sky = _sky;
        _row[Terms] = shortfall;
        NormalEquations.Add(State, sky * SumsLength, _row);
        int fresh = ++_freshPoints[sky];
        if (fresh >= MaxFreshPoints || (fresh >= MinFreshPoints && 8 * fresh >= State[sky * SumsLength]))
        {
            _dueSkies |= 1 << sky;
        }
    }

    /// <summary>Fades or solves one sky that is due.</summary>
    public void Work()
    {
        int sky = 0;
        while ((_dueSkies & (1 << sky)) == 0)
        {
            sky++;
        }

        if (State[sky * SumsLength] > MaxPoints)
        {
            NormalEquations.Scale(State, sky * SumsLength, SumsLength, FadeFactor);
        }
        else
        {
            Solve(sky);
        }
    }

    /// <summary>Solves every sky. False if the state, which must be finite, cannot have come from points.</summary>
    public bool SolveAll()
    {
        bool sound = true;
        for (int sky = 0; sky < Skies; sky++)
        {
            sound &= Solve(sky);
        }

        return sound;
    }

    public void Clear()
    {
        Array.Clear(State, 0, StateLength);
        Memory.ClearLevel = 1;
        SolveAll();
    }

    private bool Solve(int sky)
    {
        _dueSkies &= ~(1 << sky);
        _freshPoints[sky] = 0;
        Array.Copy(State, sky * SumsLength, _factor, 0, SumsLength);
        double points = _factor[0];
        if (points < 0 || NormalEquations.Solve(_factor, Terms, Ridge, _coefficients, sky * Terms) < 0)
        {
            return false;
        }

        NormalEquations.Scale(_coefficients, sky * Terms, Terms, points / (points + _halfTrustPoints));
        return true;
    }
}
