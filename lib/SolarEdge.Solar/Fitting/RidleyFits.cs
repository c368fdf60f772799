using System;

namespace SolarEdge.Solar;

// The two forms that Kuo, Chang and Chang (2014) fit, on the predictors of Ridley, Boland and Lauret. Points come from
// a closed DayBuffer.

/// <summary>
/// Least squares for <c>logistic</c>, by Gauss and Newton's method, starting from BRL. It keeps no points: add them all,
/// call <see cref="NextPass"/>, and add the same again for as long as that returns true.
/// </summary>
public sealed class LogisticFit
{
    private const int Terms = RidleyModel.Terms;
    private const int MaxPasses = 60;
    private const double Ridge = 1e-6;

    private readonly DiffuseModel _trial = DiffuseModels.Create("brl", DiffuseModels.Hour);
    private readonly double[] _best = new double[Terms];
    private readonly double[] _step = new double[Terms];
    private readonly double[] _row = new double[Terms + 1];
    private readonly double[] _sums = new double[RidleyRow.SumsLength];
    private double _bestError = double.MaxValue;
    private int _points;
    private int _passes;
    private bool _solved;

    /// <summary>Adds a point to this pass, unless something about it is missing.</summary>
    public void Add(Predictors predictors, double diffuseFraction)
    {
        double[] row = _row;
        if (RidleyRow.Fill(row, predictors, diffuseFraction))
        {
            double kd = _trial.DiffuseFraction(predictors);
            NormalEquations.Scale(row, 0, Terms, kd * (kd - 1));
            row[Terms] -= kd;
            NormalEquations.Add(_sums, 0, row);
            _points++;
        }
    }

    /// <summary>Ends a pass. True if the points are needed again.</summary>
    public bool NextPass()
    {
        double error = _sums[RidleyRow.SumsLength - 1];
        bool again = _points >= RidleyRow.MinPoints && ++_passes < MaxPasses && Real.Abs(_bestError - error) > 1e-9 * error + 1e-12;
        if (_points >= RidleyRow.MinPoints && error < _bestError)
        {
            _bestError = error;
            _solved = true;
            Array.Copy(_trial.Values, _best, Terms);
            again &= NormalEquations.Solve(_sums, Terms, Ridge, _step, 0) >= 0;
        }
        else
        {
            // The step overshot.
            NormalEquations.Scale(_step, 0, Terms, 0.5);
        }

        for (int i = 0; i < Terms; i++)
        {
            _trial.Values[i] = _best[i] + _step[i];
        }

        Array.Clear(_sums, 0, _sums.Length);
        _points = 0;
        return again;
    }

    /// <summary>The six coefficients, or null if there were fewer than 30 points.</summary>
    public double[]? CopyCoefficients() => _solved ? RidleyRow.Copy(_best) : null;
}

/// <summary>
/// Least squares for <c>piecewise</c>: linear within each of four ranges of Kt. The edges are the multiples of 0.05 that
/// leave the least error, with at least 30 points in each range.
/// </summary>
public sealed class PiecewiseFit
{
    private const int Terms = RidleyModel.Terms;
    private const int Edges = RidleyModel.Edges;
    private const int SumsLength = RidleyRow.SumsLength;
    private const int Bins = 18;
    private const double BinsPerKt = 20;
    private const double Ridge = 1e-3;
    private const double Impossible = 1e300;

    private readonly double[] _bins = new double[Bins * SumsLength];
    private readonly double[] _row = new double[Terms + 1];
    private readonly double[] _factor = new double[SumsLength];
    private readonly double[] _errors = new double[Bins * (Bins + 1)];
    private readonly double[] _result = new double[Edges + (Edges + 1) * Terms];
    private bool _solved;

    /// <summary>Adds a point, unless something about it is missing.</summary>
    public void Add(Predictors predictors, double diffuseFraction)
    {
        if (RidleyRow.Fill(_row, predictors, diffuseFraction))
        {
            int bin = (int)Real.Clamp(predictors.Kt * BinsPerKt, 0, Bins - 1);
            NormalEquations.Add(_bins, bin * SumsLength, _row);
        }
    }

    /// <summary>Fits the points so far. False if they cannot fill four ranges.</summary>
    public bool Solve()
    {
        for (int from = 0; from < Bins; from++)
        {
            for (int to = from + 1; to <= Bins; to++)
            {
                _errors[from * (Bins + 1) + to] = SolveRange(from, to, 0);
            }
        }

        double least = Impossible;
        for (int a = 1; a < Bins; a++)
        {
            for (int b = a + 1; b < Bins; b++)
            {
                for (int c = b + 1; c < Bins; c++)
                {
                    double error = _errors[a] + _errors[a * (Bins + 1) + b] + _errors[b * (Bins + 1) + c] + _errors[c * (Bins + 1) + Bins];
                    if (error < least)
                    {
                        least = error;
                        _result[0] = a;
                        _result[1] = b;
                        _result[2] = c;
                    }
                }
            }
        }

        _solved = least < Impossible;
        if (_solved)
        {
            SolveChosenRanges();
        }

        return _solved;
    }

    /// <summary>The three edges and four sets of six coefficients, or null if <see cref="Solve"/> has not succeeded.</summary>
    public double[]? CopyCoefficients() => _solved ? RidleyRow.Copy(_result) : null;

    // Also turns the edges from bins into Kt.
    private void SolveChosenRanges()
    {
        int from = 0;
        for (int range = 0; range < Edges; range++)
        {
            int to = (int)_result[range];
            SolveRange(from, to, range);
            _result[range] = to / BinsPerKt;
            from = to;
        }

        SolveRange(from, Bins, Edges);
    }

    private double SolveRange(int from, int to, int range)
    {
        double[] factor = _factor;
        Array.Clear(factor, 0, SumsLength);
        for (int i = from * SumsLength; i < to * SumsLength; i++)
        {
            factor[i % SumsLength] += _bins[i];
        }

        double error = factor[0] < RidleyRow.MinPoints ? -1 : NormalEquations.Solve(factor, Terms, Ridge, _result, Edges + range * Terms);
        return error < 0 ? Impossible : error;
    }
}

/// <summary>What the two fits share.</summary>
internal static class RidleyRow
{
    public const int SumsLength = (RidleyModel.Terms + 1) * (RidleyModel.Terms + 2) / 2;

    // Five for each coefficient.
    public const int MinPoints = 5 * RidleyModel.Terms;

    /// <summary>Writes the terms and the target. False if one is missing or absurd.</summary>
    public static bool Fill(double[] row, Predictors p, double diffuseFraction)
    {
        row[0] = 1;
        row[1] = p.Kt;
        row[2] = p.SolarTime;
        row[3] = 90 - p.Zenith;
        row[4] = p.DailyKt;
        row[5] = p.Persistence;
        row[6] = diffuseFraction;
        double size = 0;
        foreach (double value in row)
        {
            size += value * value;
        }

        return !double.IsNaN(size) && size < 1e5;
    }

    public static double[] Copy(double[] values)
    {
        double[] copy = new double[values.Length];
        Array.Copy(values, copy, copy.Length);
        return copy;
    }
}
