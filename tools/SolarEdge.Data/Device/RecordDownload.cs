using SolarEdge.Logger;

namespace SolarEdge.Data.Device;

/// <summary>Adds to a CSV file the records of one table that the logger has and the file lacks.</summary>
/// <param name="link">The logger's console.</param>
/// <param name="warn">Takes one line for each thing that the user should know, such as records that are gone.</param>
/// <param name="progress">Takes the share done, from 0 to 1.</param>
public sealed class RecordDownload(ConsoleLink link, Action<string> warn, Action<double> progress)
{
    // About two seconds at 115200 baud: the most that an interruption costs.
    private const int RecordsPerRequest = 100;

    /// <summary>Returns how many records were added. Those stamped before <paramref name="fromUnixSeconds"/> are passed over.</summary>
    public long Run(Table table, string path, long? fromUnixSeconds, CancellationToken cancel)
    {
        CheckedExport export = new(link, Tables.NameOf(table), cancel);
        using RecordFile file = new(path, export.Header);
        long resume = Resume(file, export, path);
        long start = fromUnixSeconds is long from ? FirstSince(from, resume, export) : resume;
        file.Append([]);
        export.Damaged = 0;
        long added = 0;
        SiteColumns? sites = null;
        for (long seq = start; seq <= export.Last; seq += RecordsPerRequest)
        {
            long end = Math.Min(seq + RecordsPerRequest - 1, export.Last);
            SortedDictionary<long, string> records = export.Read(seq, end);
            sites ??= records.Count > 0 && file.HasSite ? new SiteColumns(link, table, StationClock.LeadingTime(records.Values.First()), warn, cancel) : null;
            file.Append(records.Select(record => (record.Value, sites?.Of(record.Key) ?? "")));
            added += records.Count;
            progress((end - start + 1.0) / (export.Last - start + 1));
        }

        if (export.Damaged > 0)
        {
            warn($"{export.Damaged} of the records are damaged in the logger's storage, and were left out.");
        }

        if (export.Last - start + 1 - added - export.Damaged is > 0 and long gone)
        {
            warn($"{gone} records were overwritten during the download.");
        }

        return added;
    }

    // Stamps rise with seq. A record that is damaged counts as late, which can only bring more than was asked for.
    private static long FirstSince(long unixSeconds, long low, CheckedExport export)
    {
        for (long high = export.Last + 1; low < high;)
        {
            long middle = (low + high) / 2;
            bool early = export.Read(middle, middle).TryGetValue(middle, out string? line) && StationClock.LeadingTime(line)?.ToUnixTimeSeconds() < unixSeconds;
            (low, high) = early ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private long Resume(RecordFile file, CheckedExport export, string path)
    {
        if (file.Last is (long store, _) && store != export.Store)
        {
            throw new InputException(
                $"{path}: holds store {store}, but the logger has store {export.Store}: it is another station, or its journal was wiped. Name a new file; this one is unchanged.");
        }

        if (file.LeftOut.Length > 0 || !file.HasSite)
        {
            warn($"{path}: has no column for {string.Join(", ", file.HasSite ? file.LeftOut : [.. file.LeftOut, "the station or its site"])}, which is left out. A new file gets it.");
        }

        if (file.EndsInCutLine)
        {
            warn($"{path}: the last line was cut off, and is fetched again.");
        }

        long next = file.Last?.Seq + 1 ?? export.First;
        if (next < export.First)
        {
            warn($"{export.First - next} records (seq {next} to {export.First - 1}) were overwritten since the last download.");
        }
        else if (next > export.Last + 1)
        {
            warn($"{path}: ends at seq {next - 1}, but the logger's last record is seq {export.Last}.");
        }

        return Math.Max(next, export.First);
    }
}
