using System.Globalization;
using SolarEdge.Data;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>Turns a ranking into a settings file for the logger.</summary>
public static class FittedSettings
{
    /// <summary>How every such file begins.</summary>
    public const string Heading = "# Written by solaredge fit";

    /// <summary>
    /// The site, the best model that a station can run for the ranking's period, and, in a ranking of hours, the best that needs the
    /// whole day if it is better still. Fits that were not chosen follow as comments.
    /// </summary>
    /// <param name="history">The station.</param>
    /// <param name="ranking">Its ranking.</param>
    /// <param name="model">The name of the one model to write instead, or null.</param>
    /// <exception cref="InputException">That model is not in the ranking, or no setting can select it.</exception>
    public static string Write(StationHistory history, ModelRanking ranking, string? model = null)
    {
        List<ModelScore> usable = [.. ranking.Scores.Where(score => score.Candidate.Slot is not null)];
        List<ModelScore> chosen = model is null
            ? [.. usable.Take(usable.FindIndex(score => score.Candidate.Slot == ranking.Period) + 1).DistinctBy(score => score.Candidate.Slot)]
            : [usable.Find(score => score.Name.Equals(model, StringComparison.OrdinalIgnoreCase)) ?? throw new InputException(
                $"--model: no setting runs '{model}' as it is ranked by the {ModelRanking.NameOf(ranking.Period)}. Choose from {string.Join(", ", usable.Select(score => score.Name))}.")];
        Site site = history.Site;
        string[] lines =
        [
            $"{Heading} --period {ModelRanking.NameOf(ranking.Period)}",
            $"latitude = {Format(site.Latitude)}",
            $"longitude = {Format(site.Longitude)}",
            $"elevation = {Format(site.Elevation)}",
            .. chosen.SelectMany(score => Lines(score, "")),
            .. usable.Except(chosen).Where(IsFit).SelectMany(score => Lines(score, "# ")),
        ];
        return string.Join('\n', lines) + "\n";
    }

    internal static string Format(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    private static bool IsFit(ModelScore score) => !DiffuseModels.PublishedNames().Contains(score.Name);

    private static IEnumerable<string> Lines(ModelScore score, string prefix)
    {
        Period slot = score.Candidate.Slot!.Value;
        yield return "";
        yield return FormattableString.Invariant($"# {score.Name}: RMSE {score.Errors.Rmse:0.0000} on even days");

        // Flicker's hours and days are the sums of its minutes.
        Period first = score.Name == Candidate.Flicker ? Period.Minute : slot;
        for (Period period = first; period <= slot; period++)
        {
            string setting = $"{prefix}model_{ModelRanking.NameOf(period)}";
            yield return $"{setting} = {(period == first ? score.Candidate.Model!.Name : "sum")}";

            // An empty list clears the coefficients that a station may have from an earlier fit.
            yield return $"{setting}_coefficients = {(IsFit(score) ? string.Join(' ', score.Candidate.Model!.CopyCoefficients().Select(Format)) : "\"\"")}";
        }
    }
}
