using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>Scores models on the same points. Points with and without the weather that one model needs are both kept until the end.</summary>
internal sealed class Scoreboard(IReadOnlyList<Candidate> candidates)
{
    // The share of the points that may be given up to keep a model which cannot estimate them.
    private const double MaxLoss = 0.02;

    private readonly ErrorStatistics[] _onAll = [.. candidates.Select(_ => new ErrorStatistics())];
    private readonly ErrorStatistics[] _onShared = [.. candidates.Select(_ => new ErrorStatistics())];
    private readonly double[] _estimates = new double[candidates.Count];
    private int _rejected;

    public int Points { get; private set; }

    public void Add(IReadOnlyList<Point> points)
    {
        _rejected += points.Count(point => point.IsScorable && point.IsRejected);
        foreach (Point point in points.Where(point => point.Counts))
        {
            Points++;
            bool shared = true;
            for (int i = 0; i < _estimates.Length; i++)
            {
                _estimates[i] = candidates[i].Estimate(point);
                _onAll[i].Add(_estimates[i], point.MeasuredKd);
                shared &= !double.IsNaN(_estimates[i]);
            }

            for (int i = 0; shared && i < _estimates.Length; i++)
            {
                _onShared[i].Add(_estimates[i], point.MeasuredKd);
            }
        }
    }

    /// <summary>The models by rising RMSE. Adds a note for what was left out.</summary>
    public List<ModelScore> Rank(List<string> notes)
    {
        if (_rejected > 0)
        {
            notes.Add($"{_rejected} of {_rejected + Points} points are left out: they failed quality control or fall under an alert");
        }

        int lost = Points - _onShared[0].Count;
        bool keepAllModels = lost <= MaxLoss * Points;
        ErrorStatistics[] errors = keepAllModels ? _onShared : _onAll;
        if (lost > 0)
        {
            string needy = string.Join(", ", candidates.Where((_, i) => _onAll[i].Count < Points).Select(candidate => candidate.Name));
            notes.Add(keepAllModels
                ? $"{lost} of {Points} points are left out: they lack the air temperature or humidity that {needy} needs"
                : $"{needy} is left out: it needs air temperature and humidity, which {lost} of {Points} points lack");
        }

        return [.. candidates.Select((candidate, i) => new ModelScore(candidate, errors[i]))
            .Where(score => keepAllModels || score.Errors.Count == Points)
            .OrderBy(score => score.Errors.Rmse)];
    }
}
