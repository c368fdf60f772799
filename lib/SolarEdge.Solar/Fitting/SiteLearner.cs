using System;

namespace SolarEdge.Solar;

/// <summary>
/// What a station learns of its own sky: a diffuse model for minutes that needs only the past of GHI, its score against
/// the published model, and the three numbers of the hourly Évora model. It allocates nothing after it is made.
/// </summary>
public sealed class SiteLearner
{
    /// <summary>How many numbers <see cref="GetState"/> has.</summary>
    public const int StateLength = EvoraStart + AbreuFit.HeaderLength + 2 * EvoraBins;

    /// <summary>How many coefficients the learned model has.</summary>
    public const int CoefficientCount = SkyMemory.Skies * SkyMemory.Terms;

    // Change it with the layout, and with anything that gives the stored sums another meaning.
    private const int StateVersion = 1;

    // The places in the state: these six numbers, each sky's normal equations, then the state of the Évora fit.
    private const int Version = 0;
    private const int Minutes = 1;
    private const int PublishedError = 2;
    private const int LearnedError = 3;
    private const int Verdict = 4;
    private const int ClearLevel = 5;
    private const int ModelStart = 6;
    private const int EvoraStart = ModelStart + LearnedModel.StateLength;

    // Two days of daylight before a verdict, which then rests on about the last week of it.
    private const double TrialMinutes = 1200;
    private const double ScoreSpanMinutes = 5000;
    private const double MaxMinutes = 1e9;

    // The lead in mean square error that is needed to take over; any lead is enough to stay.
    private const double TakeOverRatio = 0.96;

    private const int EvoraBins = 32;
    private const int EvoraMinHours = 60;
    private const int EvoraRefitHours = 12;
    private const double EvoraMaxHours = 4000;

    private readonly double[] _header = new double[ClearLevel];
    private readonly LearnedModel _model;
    private readonly AbreuFit _evora = new(EvoraBins, EvoraMinHours);
    private readonly double _stepMinutes;

    // What is learned corrects flicker if that is the published model, and otherwise Engerer2. It outlives a change between them.
    private DiffuseModel _plain;
    private bool _plainIsPublished;
    private bool _awaitsMeasurement;
    private double _zenith;
    private double _ghi;
    private double _plainKd;
    private double _publishedKd;
    private double _learnedKd;
    private int _freshHours;

    /// <summary>Makes a learner that knows nothing.</summary>
    /// <param name="published">The model whose estimates <see cref="Observe"/> will be given.</param>
    /// <param name="stepSeconds">The length of a "minute"; a file may have a longer step.</param>
    public SiteLearner(DiffuseModel published, int stepSeconds = 60)
    {
        stepSeconds = stepSeconds < 1 ? 1 : stepSeconds;
        _stepMinutes = stepSeconds / 60.0;
        _model = new LearnedModel(stepSeconds, new SkyMemory(stepSeconds));
        _header[Version] = StateVersion;
        _plain = EngererModel.ForStep(stepSeconds);
        CompareWith(published);
    }

    /// <summary>Whether the learned model has been beating the published one. Without measurements the verdict stays.</summary>
    public bool InUse => _header[Verdict] != 0;

    /// <summary>How many minutes have been scored and learned from.</summary>
    public int ScoredMinutes => (int)_header[Minutes];

    /// <summary>The published model's recent RMSE in the diffuse fraction; NaN before the first score.</summary>
    public double RmsePublished => Rmse(PublishedError);

    /// <summary>The learned model's RMSE over the same minutes, each scored before it was learned from.</summary>
    public double RmseLearned => Rmse(LearnedError);

    /// <summary>The site's intercept a for the hourly <c>evora</c>; NaN until the hours support a fit.</summary>
    public double EvoraA => _evora.Intercept;

    /// <summary>The site's slope b.</summary>
    public double EvoraB => _evora.Slope;

    /// <summary>The site's sharpness N.</summary>
    public double EvoraN => _evora.Sharpness;

    /// <summary>
    /// Takes every minute of daylight in order, with or without a diffuse measurement, and returns the learned diffuse
    /// fraction, whether or not it is <see cref="InUse"/>. With the sun below 3° or a value missing, it returns <paramref name="publishedKd"/>.
    /// </summary>
    public double Observe(Predictors predictors, double publishedKd)
    {
        // Flicker keeps the memory, and has this minute in it if the estimate came from the object that the learner was given.
        SkyMemory memory = _model.Memory;
        bool onFlicker = _model.OnFlicker;
        double plainKd = _plainIsPublished && (!onFlicker || memory.Start == predictors.Start) ? publishedKd : _plain.Estimate(predictors, out _);
        _awaitsMeasurement = SkyMemory.Takes(predictors, plainKd);
        if (!_awaitsMeasurement)
        {
            return publishedKd;
        }

        if (!onFlicker)
        {
            memory.Add(predictors, plainKd);
        }

        _zenith = predictors.Zenith;
        _ghi = predictors.Ghi;
        _plainKd = plainKd;
        _publishedKd = publishedKd;
        return _learnedKd = _model.Estimate(plainKd);
    }

    /// <summary>
    /// Scores both estimates of the minute just observed, then learns from it. Call it only if the minute passed quality
    /// control; one that is not <see cref="ErrorStatistics.IsScorable"/> is ignored.
    /// </summary>
    public void Learn(double measuredKd)
    {
        if (_awaitsMeasurement && ErrorStatistics.IsScorable(_zenith, _ghi, measuredKd))
        {
            Score(_publishedKd - measuredKd, _learnedKd - measuredKd);
            _model.Learn(measuredKd - _plainKd);
        }

        _awaitsMeasurement = false;
    }

    /// <summary>Takes a complete hour that passed quality control, for the Évora numbers. One that is not <see cref="ErrorStatistics.IsScorable"/> is ignored.</summary>
    public void LearnHour(Predictors hour, double measuredKd)
    {
        if (ErrorStatistics.IsScorable(hour.Zenith, hour.Ghi, measuredKd))
        {
            _evora.Add(hour.Kt, measuredKd);
            _freshHours++;
        }
    }

    /// <summary>
    /// Does one bounded piece of the solving that learning has put off. Returns false, at almost no cost, if there was none.
    /// One call for each minute keeps up.
    /// </summary>
    public bool Work()
    {
        if (_model.HasWork)
        {
            _model.Work();
        }
        else if (_evora.IsSearching)
        {
            _evora.ContinueSearch();
        }
        else if (_freshHours >= EvoraRefitHours)
        {
            _freshHours = 0;
            if (_evora.PointsOnLine > EvoraMaxHours)
            {
                _evora.Fade(0.95);
            }

            _evora.BeginSearch();
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>Does all the solving at once, so that the estimates reflect every point so far.</summary>
    public void Solve()
    {
        _model.SolveAll();
        _evora.Solve();
    }

    /// <summary>One number of what is to be kept across restarts; the first is the version. Single precision is enough to store them.</summary>
    public double GetState(int index) =>
        index >= EvoraStart ? _evora.State[index - EvoraStart]
        : index >= ModelStart ? _model.State[index - ModelStart]
        : index == ClearLevel ? _model.Memory.ClearLevel
        : _header[index];

    /// <summary>Puts back one number. Put back all of them, then call <see cref="AcceptState"/> before anything else.</summary>
    public void SetState(int index, double value)
    {
        if (index == ClearLevel)
        {
            _model.Memory.ClearLevel = value;
            return;
        }

        int start = index >= EvoraStart ? EvoraStart : index >= ModelStart ? ModelStart : 0;
        double[] part = start == EvoraStart ? _evora.State : start == ModelStart ? _model.State : _header;
        part[index - start] = value;
    }

    /// <summary>Takes up the numbers that were put back. If they are of another version or not sound, it forgets everything and returns false.</summary>
    public bool AcceptState()
    {
        double[] header = _header;
        _awaitsMeasurement = false;
        bool sound = true;
        for (int i = 0; sound && i < StateLength; i++)
        {
            double value = GetState(i);
            sound = !double.IsNaN(value) && value >= -MaxMinutes && value <= MaxMinutes;
        }

        if (sound && IsHeaderSound() && _model.SolveAll() && _evora.AcceptState())
        {
            return true;
        }

        Array.Clear(header, 0, header.Length);
        header[Version] = StateVersion;
        _model.Clear();
        _evora.Clear();
        return false;
    }

    /// <summary>Keeps what has been learned, and goes on as after a restart, beside the same published model or another.</summary>
    public void Resume(DiffuseModel published)
    {
        CompareWith(published);
        _model.Memory.Forget();
        _freshHours = 0;
        AcceptState();
    }

    private void CompareWith(DiffuseModel published)
    {
        FlickerModel? flicker = _stepMinutes == 1 ? published as FlickerModel : null;
        _model.OnFlicker = flicker != null;
        if (flicker != null)
        {
            flicker.Memory.ClearLevel = _model.Memory.ClearLevel;
            _model.Memory = flicker.Memory;
            _plain = flicker;
            _plainIsPublished = true;
            return;
        }

        DiffuseModel engerer = _plain is FlickerModel earlier ? earlier.Engerer : _plain;
        bool same = published.Name == engerer.Name && published.Values.Length == engerer.Values.Length;
        for (int i = 0; same && i < engerer.Values.Length; i++)
        {
            same = published.Values[i] == engerer.Values[i];
        }

        _plainIsPublished = same;
        _plain = same ? published : engerer;
    }

    private bool IsHeaderSound()
    {
        double[] h = _header;
        return h[Version] == StateVersion && h[Minutes] >= 0
            && h[PublishedError] >= 0 && h[PublishedError] <= 2 && h[LearnedError] >= 0 && h[LearnedError] <= 2
            && (h[Verdict] == 0 || (h[Verdict] == 1 && h[Minutes] >= TrialMinutes && h[LearnedError] <= h[PublishedError]))
            && GetState(ClearLevel) > 0.99 * SkyMemory.MinClearLevel && GetState(ClearLevel) < 1.01 * SkyMemory.MaxClearLevel;
    }

    private double Rmse(int meanSquare) => _header[Minutes] > 0 ? Real.Sqrt(_header[meanSquare]) : double.NaN;

    private void Score(double publishedError, double learnedError)
    {
        // A published model may have no estimate, for want of a humidity say; then there is nothing to compare.
        double publishedSquare = publishedError * publishedError;
        if (double.IsNaN(publishedSquare) || publishedSquare > 2)
        {
            return;
        }

        // A plain mean at first, and an exponential one once the span is full.
        double[] h = _header;
        double minutes = h[Minutes] + _stepMinutes;
        double weight = _stepMinutes / (minutes < ScoreSpanMinutes ? minutes : ScoreSpanMinutes + _stepMinutes);
        double published = h[PublishedError] += weight * (publishedSquare - h[PublishedError]);
        double learned = h[LearnedError] += weight * (learnedError * learnedError - h[LearnedError]);
        h[Minutes] = minutes < MaxMinutes ? minutes : MaxMinutes;
        h[Verdict] = minutes >= TrialMinutes && learned < (h[Verdict] == 0 ? TakeOverRatio * published : published) ? 1 : 0;
    }
}
