using System.Globalization;
using SolarEdge.Analysis;
using SolarEdge.Data;
using SolarEdge.Data.Database;
using SolarEdge.Data.Files;
using SolarEdge.Data.Network;
using SolarEdge.Logger;

namespace SolarEdge.Report;

/// <summary>The HTML report on one station's files, or on a collector's database.</summary>
/// <param name="paths">The files, or the database alone.</param>
/// <param name="options">How to read them.</param>
/// <param name="settings">The models, the shadow band and so on.</param>
public sealed class SourceReport(IReadOnlyList<string> paths, ReadOptions options, StationSettings settings)
{
    /// <summary>The page's heading. By default it is the station's name, or else the file's.</summary>
    public string? Title { get; init; }

    /// <summary>Corrections to the one station's measurements.</summary>
    public Corrections? Corrections { get; init; }

    /// <summary>Whether records that fail quality control are left out of the ranking and the monthly means.</summary>
    public bool Qc { get; init; } = true;

    /// <summary>Is told what the readers notice.</summary>
    public Action<Finding>? Found { get; init; }

    /// <summary>Is told the share done now and then.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Reads the source and returns the page.</summary>
    /// <exception cref="InputException">The source cannot be read, or holds nothing to report.</exception>
    public string ToHtml(CancellationToken cancel = default)
    {
        CollectedStation[] stations = paths is [string path] && CollectorDatabase.Recognises(path)
            ? [.. CollectorDatabase.Stations(path).Where(station => options.Station is null || station.Name == options.Station)]
            : [];
        if (stations.Length > 1)
        {
            return Network(stations, cancel);
        }

        using StationReport report = Read(stations.FirstOrDefault(), Title, Progress, cancel);
        return StationPage.Create(report, cancel);
    }

    private string Network(CollectedStation[] stations, CancellationToken cancel)
    {
        string database = CollectorDatabase.NameOf(paths[0]);
        if ((options.Latitude ?? options.Longitude ?? options.Elevation) is not null || settings.Names.Intersect(["latitude", "longitude", "elevation"]).Any())
        {
            throw new InputException($"{database} holds several stations, which cannot share one site. Choose one with --station, or leave the site out.");
        }

        if (Corrections is not null)
        {
            throw new InputException($"{database} holds several stations, and corrections belong to one. Choose it with --station.");
        }

        NetworkPage page = new(Title ?? Path.GetFileName(database), stations.Length);
        List<string> leftOut = [];
        foreach ((int index, CollectedStation station) in stations.Index())
        {
            try
            {
                using StationReport report = Read(station, null, share => Progress?.Invoke((index + share) / stations.Length), cancel);
                page.Add(report, cancel);
            }
            catch (InputException e)
            {
                // One station without a site or without minutes must not cost the others their report.
                string reason = station.FirstMinute is null ? "It has delivered no minutes."
                    : station.Site is null ? "It has not said where it is. Report on it alone, with --station, --lat and --lon."
                    : e.Message.Replace(database, Path.GetFileName(database), StringComparison.Ordinal);
                leftOut.Add($"'{station.Name}' is left out. {reason}");
                Found?.Invoke(new Finding(FindingKind.SkippedRows, database, leftOut[^1]));
                page.AddLeftOut(station.Name, reason);
            }
        }

        return leftOut.Count < stations.Length ? page.ToHtml() : throw new InputException($"{database} has no station to report on. {leftOut[0]}");
    }

    private StationReport Read(CollectedStation? station, string? title, Action<double>? progress, CancellationToken cancel)
    {
        StationSettings own = new();
        if (station?.UtcOffset is { } offset)
        {
            own.Set("utc_offset", offset.ToString("0.####", CultureInfo.InvariantCulture));
        }

        own.Apply(settings);

        // Some findings come while the source is opened, before the station's name and site are known.
        List<Finding> early = [];
        Action<Finding> keep = early.Add;
        using FileReplay replay = new(paths, options with { Station = station?.Name ?? options.Station }, own, Corrections, Notice, cancel);
        StationReport report = new(title ?? station?.Name ?? NameOf(replay.Info), replay.Settings, Qc);
        try
        {
            keep = report.Add;
            early.ForEach(keep);
            replay.Run(report.Add, progress);
            bool[] hasColumn = [replay.Info.HasGhi, replay.Info.HasDhi, replay.Info.HasDni];
            foreach (ComponentSummary empty in report.Summary.All.Where(part => hasColumn[part.Component.Channel] && !part.Coverage.Exists))
            {
                Notice(new Finding(FindingKind.BadValues, replay.Info.Name, $"the {empty.Component.Name} column has no values at all. If the station has that sensor, check it."));
            }

            if (station is not null)
            {
                report.Add(station, StationUpkeep.Read(paths[0], station.Name));
                CollectorDatabase.Events(paths[0], station.Name).ToList().ForEach(report.Add);
            }

            report.Finish(cancel);
            return report;
        }
        catch
        {
            report.Dispose();
            throw;
        }

        void Notice(Finding finding)
        {
            Found?.Invoke(finding);
            keep(finding);
        }
    }

    // A source that names no station goes by a file's path.
    private string NameOf(SourceInfo info) =>
        !paths.Any(path => Path.GetDirectoryName(path) is { Length: > 0 } folder && info.Name.StartsWith(folder, StringComparison.Ordinal)) ? info.Name : Path.GetFileName(info.Name);
}
