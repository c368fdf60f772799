using SolarEdge.Solar;

namespace SolarEdge.Data.Files;

/// <summary>Opens station files of any known format as one stream of readings.</summary>
public static class StationFiles
{
    // Degrees within which two positions are one station's.
    private const double SamePlace = 0.1;

    /// <summary>Opens the files, given in any order. Findings go to <paramref name="report"/> until the last reading has been read.</summary>
    /// <exception cref="InputException">A file is missing, unreadable or ambiguous. Reading can throw it too.</exception>
    public static IReadingSource Open(IReadOnlyList<string> paths, ReadOptions options, Action<Finding> report, CancellationToken cancel = default)
    {
        if (paths.Any(Database.CollectorDatabase.Recognises))
        {
            return Database.DatabaseSource.Open(paths, options, report, cancel);
        }

        // Compiling the vocabulary is a large part of a short run, and another core can do it while the first lines are read.
        _ = Task.Run(() => Producers.Explain(new FileLayout(FileLayout.AnyTable, Heading.ListOf("time_utc ghi temp_c"), lines => new DelimitedRows(lines, Cells.Blanks, []))), cancel);
        UserChoices choices = new(options);
        List<InputFile> files = [];
        try
        {
            files.AddRange(paths.SelectMany(ExpandWildcards).Distinct().Select(path => new InputFile(path, cancel)));
            List<FilePlan> plans = new Planner(choices, report).Plan(files);
            Site? site = FindSite(plans.TrueForAll(plan => plan.Station.IsOutsidePeriod) ? plans[..1] : plans.FindAll(plan => !plan.Station.IsOutsidePeriod), options, report);
            foreach (IGrouping<string, FilePlan> alike in plans.GroupBy(plan => plan.Description))
            {
                report(new Finding(FindingKind.Note, NameOf([.. alike]), alike.Key + (site is null ? "" : FormattableString.Invariant($"; site {site.Latitude}, {site.Longitude}, {site.Elevation} m"))));
            }

            foreach (string assumption in plans.SelectMany(plan => plan.Assumptions).Distinct())
            {
                report(new Finding(FindingKind.Assumption, NameOf(plans.FindAll(plan => plan.Assumptions.Contains(assumption))), assumption));
            }

            return new MergedFiles(plans, files, site, choices.Period, report);
        }
        catch
        {
            files.ForEach(file => file.Dispose());
            throw;
        }
    }

    internal static string NameOf(List<FilePlan> plans) =>
        plans.DistinctBy(plan => plan.File).Count() is > 1 and int count ? $"{plans[0].File.Name} and {count - 1} more" : plans[0].File.Name;

    /// <summary>The site by the options, and else by the file.</summary>
    internal static Site? SiteOf(FileLayout? stated, ReadOptions options) =>
        (options.Latitude ?? stated?.Latitude, options.Longitude ?? stated?.Longitude) is ( >= -90 and <= 90 and double latitude, >= -180 and <= 180 and double longitude)
            ? new Site(latitude, longitude, options.Elevation ?? (stated?.Elevation is >= -500 and <= 9000 and double height ? height : 0))
            : null;

    // Windows shells leave this to the program.
    private static string[] ExpandWildcards(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        bool isPattern = Path.GetFileName(path.AsSpan()).ContainsAny('*', '?') && !File.Exists(path) && Directory.Exists(folder);
        return isPattern && Directory.GetFiles(folder, Path.GetFileName(path)) is [_, ..] matches ? [.. matches.Order(StringComparer.Ordinal)] : [path];
    }

    private static Site? FindSite(List<FilePlan> plans, ReadOptions options, Action<Finding> report)
    {
        static bool Apart(FileLayout layout, double? latitude, double? longitude, double by = SamePlace) =>
            Math.Abs((layout.Latitude - latitude) ?? 0) > by || Math.Abs((layout.Longitude - longitude) ?? 0) > by;
        static string Place(FileLayout layout) => FormattableString.Invariant($"{layout.Latitude}, {layout.Longitude}");

        FilePlan? first = plans.Find(plan => plan.Layout is { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 });
        FileLayout? stated = first?.Layout;
        if (stated is not null && plans.Find(plan => Apart(plan.Layout, stated.Latitude, stated.Longitude, plan.Station.HasSite && first!.Station.HasSite ? StationColumns.SamePlace : SamePlace)) is { } other)
        {
            throw other.File.Refuse($"it is from {Place(other.Layout)} and begins at {Tally.Format(other.FirstStamp)}, but {first!.File.Name} is from {Place(stated)}. "
                + $"Give the files of one station at a time{(other.Station.HasSite ? ", or one site's period with --from and --to" : "")}.");
        }

        if (stated is not null && Apart(stated, options.Latitude, options.Longitude))
        {
            report(new Finding(FindingKind.Assumption, first!.File.Name, $"the file places the station at {Place(stated)}, but --lat and --lon were applied. Leave them out to go by the file."));
        }

        return SiteOf(stated, options);
    }
}
