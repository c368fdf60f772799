using System.Data.Common;
using SolarEdge.Data.Files;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Data.Database;

/// <summary>One station's minutes from a collector's database, a page at a time.</summary>
internal sealed class DatabaseSource : IReadingSource
{
    private const int StepSeconds = 60;
    private const int PageRows = 4096;
    private const int SitesShown = 5;
    private static readonly string[] Components = ["ghi", "dhi", "dni"];
    private static readonly string[] Statistics = ["", "_min", "_max", "_std", "_count"];

    private readonly DatabaseAddress _address;
    private readonly Db _db;
    private readonly string _columns;
    private readonly string _filter;
    private readonly long _total;
    private readonly CancellationToken _cancel;
    private readonly Queue<Reading> _page = [];
    private long _lastEnd;
    private long _read;

    private DatabaseSource(DatabaseAddress address, Db db, ReadOptions options, Action<Finding> report, CancellationToken cancel)
    {
        (_address, _db, _cancel) = (address, db, cancel);
        CollectedStation station = CollectorDatabase.Choose(db, options.Station);
        string?[] sources = ChooseColumns(options);
        _columns = string.Join(", ", sources.SelectMany(source => Statistics.Select(statistic =>
            source is not null && TableLayout.Minutes.IndexOf(source + statistic) >= 0 ? source + statistic : "NULL")));
        List<(long Store, long First, long Last)> misdated = MisdatedMinutes.Find(db, station.Name);
        _lastEnd = Math.Max(options.From ?? -1, -1);
        string from = FormattableString.Invariant($" AND time > {_lastEnd}");
        string rest = (options.To is { } to ? FormattableString.Invariant($" AND time <= {to}") : "") + MisdatedMinutes.Filter(misdated);
        (Place place, string atPlace) = ChoosePlace(station.Name, from + rest, options, report);
        _filter = rest + atPlace;
        long[] counts = db.Query(
            row => Enumerable.Range(0, row.FieldCount).Select(row.GetInt64).ToArray(),
            $"SELECT count(*), count(DISTINCT time), {string.Join(", ", sources.Select(source => source is null ? "0" : $"count({source})"))} FROM minutes WHERE station = @p0{from}{_filter}",
            station.Name)[0];
        _total = counts[1];
        Info = new SourceInfo(station.Name, SiteOf(place.Site, options), StepSeconds, counts[2] > 0, counts[3] > 0, counts[4] > 0) { UtcOffset = place.UtcOffset };
        if (!(Info.HasGhi || Info.HasDhi || Info.HasDni))
        {
            throw new InputException((options.From ?? options.To) is not null && station is { FirstMinute: { } first, LastMinute: { } last }
                ? $"{address.Name} holds no irradiance from '{station.Name}' in that period. Its minutes end from {Stamps.Text(first)} to {Stamps.Text(last)}: check --from and --to."
                : $"{address.Name} holds no minutes with irradiance from '{station.Name}'. Collect some first, or choose another --station.");
        }

        report(new Finding(FindingKind.Note, address.Name, FormattableString.Invariant($"collector's database; {_total} minutes of '{station.Name}', in UTC, stamped at their end")));
        foreach ((long store, long first, long last) in misdated)
        {
            report(new Finding(FindingKind.SkippedRows, address.Name, FormattableString.Invariant(
                $"the minutes with seq {first} to {last} of store {store} were left out: the station's clock was far out, and stepped.")));
        }

        if (counts[0] > _total)
        {
            report(new Finding(FindingKind.SkippedRows, address.Name, FormattableString.Invariant(
                $"{counts[0] - _total} minutes have the time of another and were left out. Check that no two stations share the name.")));
        }
    }

    public SourceInfo Info { get; }

    public double Progress => Math.Min(1, (double)_read / _total);

    public static IReadingSource Open(IReadOnlyList<string> paths, ReadOptions options, Action<Finding> report, CancellationToken cancel)
    {
        DatabaseAddress address = new(paths.First(CollectorDatabase.Recognises));
        if (paths.Count > 1)
        {
            throw new InputException($"{address.Name} is a database, which cannot be read together with other sources. Give it alone.");
        }

        if (options.Sensitivity is not null || options.Units is not null || options.Stamp is not (null or Stamp.End))
        {
            throw new InputException($"{address.Name} holds irradiance, stamped at the end of each minute. Leave out --units, --sensitivity and --stamp; to correct a sensitivity, give --corrections.");
        }

        Db db = address.Guard(address.OpenForReading);
        try
        {
            return address.Guard(() => new DatabaseSource(address, db, options, report, cancel));
        }
        catch
        {
            db.Dispose();
            throw;
        }
    }

    public bool Read(out Reading reading)
    {
        _cancel.ThrowIfCancellationRequested();
        if (_page.Count == 0 && _address.Guard(FillPage) == 0)
        {
            reading = default;
            return false;
        }

        reading = _page.Dequeue();
        _read++;
        return true;
    }

    public void Dispose() => _db.Dispose();

    private static Site? SiteOf(Site? site, ReadOptions options) =>
        (options.Latitude ?? site?.Latitude, options.Longitude ?? site?.Longitude) is (double latitude, double longitude)
            ? new Site(latitude, longitude, options.Elevation ?? site?.Elevation ?? 0)
            : null;

    private static Reading ReadMinute(DbDataReader row)
    {
        return new Reading(row.GetInt64(0), StepSeconds, Component(0), Component(1), Component(2), Number(1), Number(2))
        {
            Flags = row.GetValue(3) is long flags and > 0 and <= int.MaxValue ? (RecordFlags)flags : RecordFlags.None,
        };

        // SQLite lets an editor put text in any column, and GetDouble would read it as zero.
        double Number(int column) => row.GetValue(column) is double value && double.IsFinite(value) ? value : double.NaN;

        Measurement Component(int index)
        {
            int at = 4 + (index * Statistics.Length);
            return new Measurement(Number(at), Number(at + 1), Number(at + 2), Number(at + 3), row.IsDBNull(at + 4) ? 0 : int.CreateSaturating(row.GetInt64(at + 4)));
        }
    }

    /// <summary>Queues the next minutes and returns their number. Of two with one time, it takes the first.</summary>
    private int FillPage()
    {
        foreach (DbDataReader row in _db.Rows(
            $"SELECT time, temp_air, relative_humidity, flags, {_columns} FROM minutes WHERE station = @p0 AND time > @p1{_filter} ORDER BY time, store, seq LIMIT @p2",
            Info.Name, _lastEnd, PageRows))
        {
            if (row.GetValue(0) is not long end || end < _lastEnd || end > TableLayout.MaxTime)
            {
                throw new InvalidDataException("a minute's time is not in Unix seconds, or the index of times is damaged.");
            }

            if (end > _lastEnd)
            {
                _page.Enqueue(ReadMinute(row));
                _lastEnd = end;
            }
        }

        return _page.Count;
    }

    /// <summary>Chooses the newest site among the minutes that pass the filter, and gives what to add to the filter for it.</summary>
    private (Place Place, string Filter) ChoosePlace(string station, string filter, ReadOptions options, Action<Finding> report)
    {
        List<Stay> stays = Stays.Of(_db, station);
        if (stays.Count < 2 || Stays.Periods(_db, station, stays, filter) is not [_, ..] periods)
        {
            return (stays.LastOrDefault()?.Place ?? Place.Unknown, "");
        }

        SitePeriod newest = periods.MaxBy(period => period.To)!;
        Place place = new(newest.Site, newest.UtcOffset);
        List<SitePeriod> others = periods.FindAll(period => !place.IsAt(period.Site));
        if (others.Count == 0)
        {
            return (place, "");
        }

        string elsewhere = string.Join("; ", others.TakeLast(SitesShown).Select(period => $"{Place.NameOf(period.Site)} with --from {Stamps.Text(period.From)} --to {Stamps.Text(period.To)}"));

        // Whoever gives the site may be correcting one that was mistyped.
        bool isGiven = options is { Latitude: not null, Longitude: not null };
        report(isGiven
            ? new Finding(FindingKind.Assumption, _address.Name, $"'{station}' has had several sites, and all its minutes are taken to be from the one given. Its earlier ones: {elsewhere}.")
            : new Finding(FindingKind.SkippedRows, _address.Name, $"'{station}' has had several sites, and only its minutes from {Place.NameOf(place.Site)} are read. Read those from {elsewhere}."));
        return (place, isGiven ? "" : $" AND ({string.Join(" OR ", stays.Where(stay => place.IsAt(stay.Place.Site)).Select(stay => stay.Minutes))})");
    }

    /// <summary>The column for each component, or null. Only names of the layout get into SQL.</summary>
    private string?[] ChooseColumns(ReadOptions options)
    {
        string?[] sources = options.NamedColumnsOnly ? new string?[Components.Length] : [.. Components];
        foreach (string pair in (options.Columns ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.ToLowerInvariant().Split('=', StringSplitOptions.TrimEntries) is not [string component, string column]
                || !Components.Contains(component)
                || TableLayout.Minutes.IndexOf(column) is not (>= 0 and int index)
                || TableLayout.Minutes.Columns[index].Type != ColumnType.Real)
            {
                throw new InputException($"{_address.Name}: --columns has '{pair}'. Set ghi, dhi or dni to a field of the minutes, as in ghi=ghi_derived.");
            }

            sources[Array.IndexOf(Components, component)] = column;
        }

        return sources;
    }
}
