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

        UserChoices choices = new(options);
        List<InputFile> files = [];
        try
        {
            files.AddRange(paths.SelectMany(ExpandWildcards).Distinct().Select(path => new InputFile(path, cancel)));
            List<FilePlan> plans = Plan(files, choices, report);
            Site? site = FindSite(plans, options, report);
            foreach (IGrouping<string, FilePlan> alike in plans.GroupBy(plan => plan.Description))
            {
                string source = NameOf([.. alike]);
                report(new Finding(FindingKind.Note, source, alike.Key + (site is null ? "" : FormattableString.Invariant($"; site {site.Latitude}, {site.Longitude}, {site.Elevation} m"))));
                foreach (string assumption in alike.SelectMany(plan => plan.Assumptions).Distinct())
                {
                    report(new Finding(FindingKind.Assumption, source, assumption));
                }
            }

            return new MergedFiles(plans, site, choices.Period, report);
        }
        catch
        {
            files.ForEach(file => file.Dispose());
            throw;
        }
    }

    internal static string NameOf(List<FilePlan> plans) => plans.Count == 1 ? plans[0].File.Name : $"{plans[0].File.Name} and {plans.Count - 1} more";

    // Windows shells leave this to the program.
    private static string[] ExpandWildcards(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        bool isPattern = Path.GetFileName(path.AsSpan()).ContainsAny('*', '?') && !File.Exists(path) && Directory.Exists(folder);
        return isPattern && Directory.GetFiles(folder, Path.GetFileName(path)) is [_, ..] matches ? [.. matches.Order(StringComparer.Ordinal)] : [path];
    }

    private static List<FilePlan> Plan(List<InputFile> files, UserChoices choices, Action<Finding> report)
    {
        List<(InputFile File, FileLayout Layout)> tables = [];
        foreach (InputFile file in files)
        {
            if (FileLayout.Detect(file, choices.ColumnNames) is { } layout)
            {
                tables.Add((file, layout));
                continue;
            }

            // A station that was down for a day leaves such a file among its others.
            string cause = file.Length == 0 ? "the file is empty" : "the file has no rows of times and values";
            if (tables.Count == 0 && file == files[^1])
            {
                throw file.Refuse($"{cause}, so it holds no irradiance. Check that this is the station's data file.");
            }

            report(new Finding(FindingKind.SkippedRows, file.Name, $"{cause}, and was skipped."));
            file.Dispose();
        }

        // Of a month's daily files, only those after the twelfth show the order of day and month.
        Lazy<DateOrder?> shownByAny = new(() =>
        {
            DateOrder[] orders = [.. tables.Select(table => DateOrderFinder.ShownBy(table.File, table.Layout, choices)).OfType<DateOrder>().Distinct()];
            return orders is [DateOrder only] ? only : null;
        });
        return tables.ConvertAll(table => new FilePlan(table.File, table.Layout, choices, () => shownByAny.Value));
    }

    private static Site? FindSite(List<FilePlan> plans, ReadOptions options, Action<Finding> report)
    {
        static bool Apart(FileLayout layout, double? latitude, double? longitude) => Math.Abs((layout.Latitude - latitude) ?? 0) > SamePlace || Math.Abs((layout.Longitude - longitude) ?? 0) > SamePlace;
        static string Place(FileLayout layout) => FormattableString.Invariant($"{layout.Latitude}, {layout.Longitude}");

        FilePlan? first = plans.Find(plan => plan.Layout is { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 });
        FileLayout? stated = first?.Layout;
        if (stated is not null && plans.Find(plan => Apart(plan.Layout, stated.Latitude, stated.Longitude)) is { } other)
        {
            throw other.File.Refuse($"it is from {Place(other.Layout)}, but {first!.File.Name} is from {Place(stated)}. Give the files of one station at a time.");
        }

        if (stated is not null && Apart(stated, options.Latitude, options.Longitude))
        {
            report(new Finding(FindingKind.Assumption, first!.File.Name, $"the file places the station at {Place(stated)}, but --lat and --lon were applied. Leave them out to go by the file."));
        }

        double elevation = options.Elevation ?? (stated?.Elevation is >= -500 and <= 9000 and double height ? height : 0);
        return (options.Latitude ?? stated?.Latitude, options.Longitude ?? stated?.Longitude) is (double latitude, double longitude) ? new Site(latitude, longitude, elevation) : null;
    }
}
