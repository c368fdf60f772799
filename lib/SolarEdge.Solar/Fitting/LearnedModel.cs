using System;

namespace SolarEdge.Solar;

/// <summary>
/// A correction to the diffuse fraction of Engerer2 or of flicker, linear in the terms of <see cref="SkyMemory"/> within each of
/// five kinds of sky. The correction stays near 0 for a sky that was seldom seen. The sums always hold Engerer2's shortfall, as far
/// as the terms can express it: flicker's differs from that by <see cref="FlickerNetwork.Likeness"/>, so one state serves both.
/// </summary>
internal sealed class LearnedModel
{
    public const int StateLength = Skies * SumsLength;

    private const int Skies = SkyMemory.Skies;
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
    public SkyMemory Memory;

    /// <summary>Whether it corrects flicker. Solve every sky after a change.</summary>
    public bool OnFlicker;

    private readonly double[] _coefficients = new double[Skies * Terms];
    private readonly double[] _factor = new double[SumsLength];
    private readonly int[] _freshPoints = new int[Skies];
    private readonly double _halfTrustPoints;
    private int _dueSkies;

    public LearnedModel(int stepSeconds, SkyMemory memory)
    {
        Memory = memory;
        _halfTrustPoints = HalfTrustSeconds / stepSeconds;
    }

    public bool HasWork => _dueSkies != 0;

    /// <summary>Corrects the estimate of the memory's last interval.</summary>
    public double Estimate(double plainKd)
    {
        double[] x = Memory.Row;
        double[] c = _coefficients;
        int at = Memory.Sky * Terms;

        // On the interpreter a loop would cost as much again as the products.
        double kd = plainKd + c[at] + c[at + 1] * x[1] + c[at + 2] * x[2] + c[at + 3] * x[3] + c[at + 4] * x[4]
            + c[at + 5] * x[5] + c[at + 6] * x[6] + c[at + 7] * x[7] + c[at + 8] * x[8];
        return kd < MinKd ? MinKd : kd > 1 ? 1 : kd;
    }

    /// <summary>Learns how far the plain estimate fell short of the measurement in the memory's last interval.</summary>
    public void Learn(double shortfall)
    {
        int sky = Memory.Sky;
        double[] row = Memory.Row;
        for (int i = 0; OnFlicker && i < Terms; i++)
        {
            shortfall += FlickerNetwork.Likeness(sky * Terms + i) * row[i];
        }

        row[Terms] = shortfall;
        NormalEquations.Add(State, sky * SumsLength, row);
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
        for (int i = 0; OnFlicker && points != 0 && i < Terms; i++)
        {
            NormalEquations.SubtractTerm(_factor, Terms, i, FlickerNetwork.Likeness(sky * Terms + i));
        }

        if (points < 0 || NormalEquations.Solve(_factor, Terms, Ridge, _coefficients, sky * Terms) < 0)
        {
            return false;
        }

        NormalEquations.Scale(_coefficients, sky * Terms, Terms, points / (points + _halfTrustPoints));
        return true;
    }
}
