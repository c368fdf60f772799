using System;

namespace SolarEdge.Solar;

/// <summary>
/// The procedure of Abreu, Canhoto and Costa for the three numbers of <c>evora</c>, from hours or from days: the line
/// a - b Kt by least squares on 0.5 ≤ Kt ≤ 0.8, then the N with the least squared error. Points are kept as sums in bins
/// of Kt up to 0.8, beyond which N has no effect.
/// </summary>
public sealed class AbreuFit
{
    internal const int HeaderLength = 8;

    private const double LineStart = 0.5;
    private const double LineEnd = 0.8;
    private const double MinKtDeviation = 0.02;

    // N is sought from 1 to 200, where the curve is within 0.004 of its two asymptotes.
    private const double MaxLogSharpness = 5.298317366548036;
    private const double GoldenSection = 0.3819660112501051;
    private const int Trials = 20;
    private const int BinsPerPiece = 12;

    // The state: the line's sums, the result, then each bin's count and sum of Kd.
    private const int LinePoints = 0;
    private const int SumKt = 1;
    private const int SumKd = 2;
    private const int SumKtKt = 3;
    private const int SumKtKd = 4;
    private const int Result = 5;

    internal readonly double[] State;

    private readonly int _bins;
    private readonly int _minPoints;
    private double _intercept;
    private double _slope;
    private double _sharpness;
    private int _trialsLeft;
    private int _bin;
    private double _near;
    private double _far;
    private double _best;
    private double _bestError;
    private double _probe;
    private double _probeError;

    /// <summary>Makes an empty fit.</summary>
    /// <param name="bins">The number of bins. Each takes 16 bytes; 32 serve a station.</param>
    /// <param name="minPoints">There is no result before this many points lie on the line's range, and a quarter as many below it.</param>
    public AbreuFit(int bins = 800, int minPoints = 12)
    {
        _bins = bins < 1 ? 1 : bins;
        _minPoints = minPoints < 2 ? 2 : minPoints;
        State = new double[HeaderLength + 2 * _bins];
    }

    /// <summary>The intercept a; NaN while there is no result.</summary>
    public double Intercept => ResultAt(0);

    /// <summary>The slope b; NaN while there is no result.</summary>
    public double Slope => ResultAt(1);

    /// <summary>The sharpness N; NaN while there is no result.</summary>
    public double Sharpness => ResultAt(2);

    internal bool IsSearching => _trialsLeft > 0;

    internal double PointsOnLine => State[LinePoints];

    /// <summary>Adds a point, unless Kt is outside 0 to 0.8 or the diffuse fraction outside 0 to 1.1.</summary>
    public void Add(double kt, double diffuseFraction)
    {
        if (!Real.IsFinite(kt + diffuseFraction) || kt < 0 || kt > LineEnd || diffuseFraction < 0 || diffuseFraction > 1.1)
        {
            return;
        }

        double[] state = State;
        int bin = (int)(kt / LineEnd * _bins);
        int at = HeaderLength + 2 * (bin < _bins ? bin : _bins - 1);
        state[at]++;
        state[at + 1] += diffuseFraction;
        if (kt >= LineStart)
        {
            state[LinePoints]++;
            state[SumKt] += kt;
            state[SumKd] += diffuseFraction;
            state[SumKtKt] += kt * kt;
            state[SumKtKd] += kt * diffuseFraction;
        }
    }

    /// <summary>Fits the points so far. False if they are too few, or show no line that falls.</summary>
    public bool Solve()
    {
        bool supported = BeginSearch();
        while (IsSearching)
        {
            ContinueSearch();
        }

        return supported;
    }

    /// <summary>Fits the line and starts a golden-section search on ln N, in which the error is less flat than in N.</summary>
    internal bool BeginSearch()
    {
        double[] state = State;
        double n = state[LinePoints];
        double overcast = -n;
        for (int at = HeaderLength; at < state.Length; at += 2)
        {
            overcast += state[at];
        }

        double spread = n * state[SumKtKt] - state[SumKt] * state[SumKt];
        double fall = state[SumKt] * state[SumKd] - n * state[SumKtKd];
        if (n < _minPoints || 4 * overcast < _minPoints || spread < n * n * MinKtDeviation * MinKtDeviation || fall <= 0)
        {
            state[Result + 2] = 0;
            _trialsLeft = 0;
            return false;
        }

        _slope = fall / spread;
        _intercept = (state[SumKd] + _slope * state[SumKt]) / n;
        _near = 0;
        _far = MaxLogSharpness;
        _trialsLeft = Trials;
        Try(GoldenSection * MaxLogSharpness);
        return true;
    }

    /// <summary>One bounded piece of the search.</summary>
    internal void ContinueSearch()
    {
        for (int left = BinsPerPiece; left > 0 && _bin < _bins; left--)
        {
            _probeError += ErrorOf(_bin++);
        }

        if (_bin == _bins)
        {
            Narrow();
        }
    }

    internal void Fade(double factor)
    {
        NormalEquations.Scale(State, 0, Result, factor);
        NormalEquations.Scale(State, HeaderLength, 2 * _bins, factor);
    }

    internal void Clear()
    {
        Array.Clear(State, 0, State.Length);
        _trialsLeft = 0;
    }

    /// <summary>Whether finite numbers that were written into the state can have come from points.</summary>
    internal bool AcceptState()
    {
        double[] state = State;
        _trialsLeft = 0;
        bool sound = state[Result + 2] == 0 || (state[Result + 1] > 0 && state[Result + 2] >= 1 && state[Result + 2] <= 200);
        for (int i = LinePoints; i < Result; i++)
        {
            sound &= state[i] >= 0 && state[i] <= 1.11 * state[LinePoints];
        }

        for (int at = HeaderLength; at < state.Length; at += 2)
        {
            sound &= state[at + 1] >= 0 && state[at + 1] <= 1.11 * state[at];
        }

        return sound;
    }

    private double ResultAt(int index) => State[Result + 2] > 0 ? State[Result + index] : double.NaN;

    // The bin's squared error, less the sum of Kd², which no N changes.
    private double ErrorOf(int bin)
    {
        double count = State[HeaderLength + 2 * bin];
        if (count == 0)
        {
            return 0;
        }

        double kd = AbreuModel.Curve(_intercept - _slope * ((bin + 0.5) * LineEnd / _bins), _sharpness);
        return kd * (kd * count - 2 * State[HeaderLength + 2 * bin + 1]);
    }

    // The minimum lies between _near and _far, and the next probe goes into the longer part, from _best to _far.
    private void Narrow()
    {
        if (_trialsLeft == Trials || _probeError < _bestError)
        {
            _near = _trialsLeft == Trials ? _near : _best;
            _best = _probe;
            _bestError = _probeError;
        }
        else
        {
            _far = _near;
            _near = _probe;
        }

        if (--_trialsLeft > 0)
        {
            Try(_best + GoldenSection * (_far - _best));
            return;
        }

        State[Result] = _intercept;
        State[Result + 1] = _slope;
        State[Result + 2] = Real.Exp(_best);
    }

    private void Try(double logSharpness)
    {
        _probe = logSharpness;
        _probeError = 0;
        _bin = 0;
        _sharpness = Real.Exp(logSharpness);
    }
}
