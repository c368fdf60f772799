using SolarEdge.Data;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>A model's errors in the diffuse fraction.</summary>
public sealed class ModelScore
{
    internal ModelScore(Candidate candidate, ErrorStatistics errors) => (Candidate, Errors) = (candidate, errors);

    /// <summary>The model's name.</summary>
    public string Name => Candidate.Name;

    /// <summary>How many coefficients it has.</summary>
    public int Coefficients => Candidate.Coefficients;

    /// <summary>Its errors.</summary>
    public ErrorStatistics Errors { get; }

    internal Candidate Candidate { get; }
}

/// <summary>Diffuse models ranked on the same points of one station.</summary>
/// <param name="Period">The length of the points.</param>
/// <param name="Scores">The models, by rising RMSE.</param>
/// <param name="Notes">What was left out and why, one line each.</param>
public sealed record ModelRanking(Period Period, IReadOnlyList<ModelScore> Scores, IReadOnlyList<string> Notes)
{
    private const int MinOddDays = 3;
    private const int MinOddPoints = 30;
    private const int MinEvenPoints = 15;

    /// <summary>Ranks the published models, and the learned one as the station would have run it, on all days.</summary>
    /// <param name="history">The station's records.</param>
    /// <param name="period">The length of the points.</param>
    /// <param name="qc">Whether points that failed quality control are left out.</param>
    /// <param name="cancel">Stops the work.</param>
    /// <exception cref="InputException">There is no measured diffuse fraction to score against.</exception>
    public static ModelRanking Compare(StationHistory history, Period period, bool qc, CancellationToken cancel = default)
    {
        List<string> notes = Begin(history);
        Scoreboard board = new(Untaught(history, period));
        foreach (DayWalk day in new DayWalk(history, qc, cancel).Days())
        {
            board.Add(day.PointsOf(period));
        }

        return board.Points > 0
            ? new ModelRanking(period, board.Rank(notes), notes)
            : throw new InputException($"{history.Name} has no {NameOf(period)} that can be scored. {Remedy(qc)}");
    }

    /// <summary>Fits on the odd days of each month, and ranks the fits with the published models on the even days.</summary>
    /// <inheritdoc cref="Compare" path="/param"/>
    /// <exception cref="InputException">There is no measured diffuse fraction, or there are too few points.</exception>
    public static ModelRanking Fit(StationHistory history, Period period, bool qc, CancellationToken cancel = default)
    {
        List<string> notes = Begin(history);
        DayWalk walk = new(history, qc, cancel);
        SiteFits fits = new(walk, period, history.StepSeconds);
        Scoreboard board = new([.. Untaught(history, period), .. fits.Candidates(notes)]);
        foreach (DayWalk day in walk.Days())
        {
            fits.Observe(day, learn: false);
            board.Add(day.IsOddDay ? [] : day.PointsOf(period));
        }

        if (fits.Days < MinOddDays || fits.Points < MinOddPoints || board.Points < MinEvenPoints)
        {
            throw new InputException(
                $"{history.Name} has too few points to fit: {fits.Points} {NameOf(period)}s on {fits.Days} odd days and {board.Points} on even days, "
                + $"where at least {MinOddPoints} on {MinOddDays} odd days and {MinEvenPoints} on even days are needed. {Remedy(qc)}");
        }

        notes.Insert(0, $"fitted on {fits.Points} {NameOf(period)}s of {fits.Days} odd days, scored on even days");
        return new ModelRanking(period, board.Rank(notes), notes);
    }

    internal static string NameOf(Period period) => period.ToString().ToLowerInvariant();

    private static string Remedy(bool qc) => "Give a longer record, and check the site and the zone" + (qc ? "; --qc off keeps points that fail quality control." : ".");

    private static List<string> Begin(StationHistory history)
    {
        if (!history.HasGhi || !(history.HasDhi || history.HasDni))
        {
            string lack = history.HasGhi ? "no DHI or DNI, so there is no measured diffuse fraction" : "no GHI, which every model starts from";
            throw new InputException($"{history.Name} has {lack}. If there is such a column, name it with --columns.");
        }

        List<string> notes = history.DerivesDiffuse ? ["there is no DHI, so the diffuse fraction is derived from GHI and DNI"] : [];
        if (!RunsAsNamed(Candidate.Flicker, history))
        {
            notes.Add("flicker is left out: it is for steps of one minute, and at this step a station runs engerer2 in its place");
        }
        else if (TrainingStation.At(history.Site) is { } station)
        {
            notes.Add($"flicker was trained on a record from {station.Name}, so here it and the learned rows score better than they would at a new station");
        }

        return notes;
    }

    private static bool RunsAsNamed(string model, StationHistory history) => DiffuseModels.Create(model, history.StepSeconds).Name == model;

    private static Candidate[] Untaught(StationHistory history, Period period) =>
    [
        .. DiffuseModels.PublishedNames().Where(name => RunsAsNamed(name, history)).Select(name => Candidate.Published(name, period, history.StepSeconds)),
        .. Candidate.OnSiteSky(period, history.StepSeconds),
        Candidate.Learned("learned-online", minute => minute.StationKd, period),
    ];
}
