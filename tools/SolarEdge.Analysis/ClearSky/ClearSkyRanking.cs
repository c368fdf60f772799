using SolarEdge.Data;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>A clear-sky model's errors in one component, in W/m².</summary>
/// <param name="Name">The model.</param>
/// <param name="Component"><c>ghi</c>, <c>dni</c> or <c>dhi</c>.</param>
/// <param name="Errors">Its errors.</param>
public sealed record ClearSkyScore(string Name, string Component, ErrorStatistics Errors);

/// <summary>The clear-sky models, scored on the same clear minutes.</summary>
/// <param name="Scores">By component, then by rising RMSE.</param>
/// <param name="ClearMinutes">How many minutes were clear.</param>
/// <param name="Scale">The factor on the station's clear-sky curve with which they were found. The scored models are not scaled.</param>
public sealed record ClearSkyRanking(IReadOnlyList<ClearSkyScore> Scores, int ClearMinutes, double Scale)
{
    private const int MaxPasses = 20;
    private const double MaxZenith = 85;

    private static readonly string[] ComponentNames = ["ghi", "dni", "dhi"];

    /// <summary>Finds the clear minutes by Reno and Hansen's method, and scores each model on each measured component.</summary>
    /// <param name="history">The station's records.</param>
    /// <param name="qc">Whether minutes that failed quality control are left out.</param>
    /// <param name="turbidity">The Linke turbidity for <c>ineichen</c>, or null for its default.</param>
    /// <param name="atmosphere">The six inputs of <c>sim2</c> and <c>spectral-average</c>, or null for their defaults.</param>
    /// <param name="cancel">Stops the work.</param>
    /// <exception cref="InputException">An input is refused, the record is not of one-minute GHI, or no minute is clear.</exception>
    public static ClearSkyRanking Compare(StationHistory history, bool qc, double? turbidity = null, double[]? atmosphere = null, CancellationToken cancel = default)
    {
        ClearSkyModel[] models = Models(history.Site, turbidity, atmosphere);
        if (!history.HasGhi || history.StepSeconds != 60)
        {
            throw new InputException($"{history.Name} has {(history.HasGhi ? $"a step of {history.StepSeconds / 60} minutes" : "no GHI")}, and clear periods can be found only in one-minute GHI.");
        }

        double scale = SettledScale(history, cancel);
        ClearSkyScore[][] scores = [.. models.Select(model => Array.ConvertAll(ComponentNames, component => new ClearSkyScore(model.Name, component, new ErrorStatistics())))];
        SunInterval sun = new(history.Site);
        int clearMinutes = 0;
        foreach (Interval minute in Clear(history, scale, cancel))
        {
            sun.Set(minute.Start, minute.Seconds);
            if (sun.Zenith >= MaxZenith || (qc && minute.Failed))
            {
                continue;
            }

            clearMinutes++;
            for (int i = 0; i < models.Length; i++)
            {
                models[i].Compute(sun);
                scores[i][0].Errors.Add(models[i].Ghi, minute.Ghi);
                scores[i][1].Errors.Add(models[i].Dni, minute.Dni);
                scores[i][2].Errors.Add(models[i].Dhi, minute.Dhi);
            }
        }

        IEnumerable<ClearSkyScore> ranked = scores.SelectMany(row => row).Where(score => score.Errors.Count > 0)
            .OrderBy(score => Array.IndexOf(ComponentNames, score.Component)).ThenBy(score => score.Errors.Rmse);
        return clearMinutes > 0
            ? new ClearSkyRanking([.. ranked], clearMinutes, scale)
            : throw new InputException($"{history.Name} has no clear period of ten minutes{(qc ? " that passes quality control" : "")}. Give a longer record, and check the site, its elevation and the zone.");
    }

    private static ClearSkyModel[] Models(Site site, double? turbidity, double[]? atmosphere)
    {
        return [.. ClearSkyModels.Names().Select(Create), new SpectralAverage(atmosphere ?? ClearSkyModels.DefaultCoefficients("sim2")!)];

        ClearSkyModel Create(string name)
        {
            double[]? inputs = name == "sim2" ? atmosphere : name == "ineichen" && turbidity is { } linke ? [linke] : null;
            return ClearSkyModels.TryCreate(name, site, inputs, out string? problem) ?? throw new InputException($"{problem}.");
        }
    }

    private static double SettledScale(StationHistory history, CancellationToken cancel)
    {
        double scale = 1;
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            double products = 0;
            double squares = 0;
            foreach (Interval minute in Clear(history, scale, cancel))
            {
                products += (double)minute.Ghi * minute.GhiClear;
                squares += (double)minute.GhiClear * minute.GhiClear;
            }

            if (squares == 0 || Math.Round(products / squares, 4) == Math.Round(scale, 4))
            {
                break;
            }

            scale = products / squares;
        }

        return scale;
    }

    // Every minute of a clear window is clear, and windows overlap.
    private static IEnumerable<Interval> Clear(StationHistory history, double scale, CancellationToken cancel)
    {
        ClearPeriods periods = new() { Scale = scale };
        Queue<Interval> undecided = new();
        foreach (Interval minute in history.Minutes.Read())
        {
            cancel.ThrowIfCancellationRequested();
            if (undecided.Count == ClearPeriods.WindowMinutes)
            {
                undecided.Dequeue();
            }

            undecided.Enqueue(minute);
            bool clear = periods.Add(minute.End, minute.Ghi, minute.GhiClear);
            while (clear && undecided.Count > 0)
            {
                yield return undecided.Dequeue();
            }
        }
    }
}
