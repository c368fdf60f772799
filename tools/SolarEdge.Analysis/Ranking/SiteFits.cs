using System.Globalization;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>The library's fits and the station's learner, taught on the odd days.</summary>
internal sealed class SiteFits
{
    private readonly Period _period;
    private readonly DiffuseModel _published;
    private readonly SiteLearner _learner;
    private readonly AbreuFit _evora = new();
    private readonly LogisticFit _logistic = new();
    private readonly PiecewiseFit _piecewise = new();

    public SiteFits(DayWalk walk, Period period, int stepSeconds)
    {
        _period = period;
        _published = DiffuseModels.Create(Candidate.Flicker, stepSeconds);
        _learner = new SiteLearner(_published, stepSeconds);
        foreach (DayWalk day in walk.Days())
        {
            Observe(day, learn: day.IsOddDay);
            List<Point> points = [.. Lessons(day, period)];
            Days += points.Count > 0 ? 1 : 0;
            Points += points.Count;
            points.ForEach(point => _evora.Add(point.Predictors.Kt, point.MeasuredKd));
            foreach (Point hour in Lessons(day, Period.Hour))
            {
                _piecewise.Add(hour.Predictors, hour.MeasuredKd);
            }
        }

        _learner.Solve();
        if (period != Period.Minute)
        {
            FitLogistic(walk);
        }
    }

    /// <summary>How many odd days had a point.</summary>
    public int Days { get; }

    public int Points { get; }

    /// <summary>Shows the learner a day's minutes, as a station does, and keeps its estimates in them.</summary>
    public void Observe(DayWalk day, bool learn)
    {
        foreach (Point minute in day.PointsOf(Period.Minute))
        {
            minute.LearnedKd = _learner.Observe(minute.Predictors, _published.Estimate(minute.Predictors, out _));
            if (learn && minute.Counts)
            {
                _learner.Learn(minute.MeasuredKd);
                _learner.Work();
            }
        }
    }

    /// <summary>The fits that the points support. Adds a note for each of the others.</summary>
    public List<Candidate> Candidates(List<string> notes)
    {
        List<Candidate> candidates = [Candidate.Learned("learned", minute => minute.LearnedKd, _period)];
        Offer("evora-fit", "evora", _period, _evora.Solve() ? [_evora.Intercept, _evora.Slope, _evora.Sharpness] : null, "12 points along a falling line at 0.5 ≤ Kt ≤ 0.8 and 3 below");

        // Kuo's forms need the whole day, which no station has when a minute closes.
        if (_period != Period.Minute)
        {
            Offer("logistic", "logistic", Period.Hour, _logistic.CopyCoefficients(), "30 hours");
            Offer("piecewise", "piecewise", Period.Hour, _piecewise.Solve() ? _piecewise.CopyCoefficients() : null, "30 hours in each of four ranges of Kt");
        }

        return candidates;

        void Offer(string name, string form, Period input, double[]? coefficients, string needs)
        {
            if (coefficients is null)
            {
                notes.Add($"{name} is left out: it needs {needs}, on odd days");
                return;
            }

            // What is scored is what a settings file will hold.
            double[] written = Array.ConvertAll(coefficients, value => double.Parse(FittedSettings.Format(value), CultureInfo.InvariantCulture));
            candidates.Add(Candidate.Fitted(name, form, written, input, _period));
        }
    }

    private static IEnumerable<Point> Lessons(DayWalk day, Period period) => day.PointsOf(period).Where(point => day.IsOddDay && point.Counts);

    private void FitLogistic(DayWalk walk)
    {
        do
        {
            foreach (Point hour in walk.Days(withMinutes: false).SelectMany(day => Lessons(day, Period.Hour)))
            {
                _logistic.Add(hour.Predictors, hour.MeasuredKd);
            }
        }
        while (_logistic.NextPass());
    }
}
