namespace SolarEdge.Data.Files;

/// <summary>Opens station files of any known format as one stream of readings.</summary>
public static class StationFiles
{
    /// <summary>Opens the files, given in any order. Findings go to <paramref name="report"/> until the last reading has been read.</summary>
    /// <exception cref="InputException">A file is missing, unreadable or ambiguous. Reading can throw it too.</exception>
    public static IReadingSource Open(IReadOnlyList<string> paths, ReadOptions options, Action<Finding> report, CancellationToken cancel = default)
    {
        cancel.ThrowIfCancellationRequested();
        if (paths.Any(Database.CollectorDatabase.Recognises))
        {
            return Database.DatabaseSource.Open(paths, options, report, cancel);
        }

        return new PlainSource(paths, options, report);
    }
}
