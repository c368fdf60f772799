using System.Data.Common;
using SolarEdge.Data.Database;

namespace SolarEdge.Data.Network;

/// <summary>The newest minute of a store, and how many minutes of the day up to it are stored, out of how many.</summary>
internal sealed record LastDay(long End, long Stored, long Expected);

/// <summary>What the database holds on one name, before any judgement. Each fact is found in an index, so the cost does not grow with the history.</summary>
internal sealed record StationFacts(string Name, string? Status, long? StatusSince)
{
    private const int Day = 24 * 3600;
    private const int DayMinutes = 1440;

    public long? HealthStore { get; private init; }

    public long? HealthTime { get; private init; }

    public long? Backlog { get; private init; }

    public double? Volts { get; private init; }

    public double? VoltsPerDay { get; private init; }

    public long Missing { get; private init; }

    public long? Cleaned { get; private set; }

    public long? CleanedAtDesk { get; private set; }

    public long? Retired { get; private init; }

    public List<Store> Stores { get; } = [];

    public Dictionary<long, LastDay> LastDays { get; } = [];

    /// <summary>Those of its stores, also from under their former names.</summary>
    public List<LatestEvent> Events { get; } = [];

    /// <summary>Those of every station, or only what is needed to tell whether one is heard.</summary>
    public static IEnumerable<StationFacts> All(Db db, long now, string? only)
    {
        if (only is not null)
        {
            List<StationFacts> one = db.Query(Read, StationsQuery(db) + " WHERE s.station = @p1", now + Stamps.Leeway, only);
            one.ForEach(facts => facts.Stores.AddRange(Store.Named(db, only, now)));
            return one;
        }

        Dictionary<string, StationFacts> stations = db.Rows(StationsQuery(db), now + Stamps.Leeway).Select(Read).ToDictionary(station => station.Name);

        // A collector may add stations between the queries.
        Dictionary<(string, long), StationFacts?> present = [];
        foreach (Store store in Store.All(db, now))
        {
            StationFacts? own = stations.GetValueOrDefault(store.Station);
            StationFacts? heir = present[(store.Station, store.Number)] = stations.GetValueOrDefault(store.Present);
            own?.Stores.Add(store);
            if (own is not null && heir is not null && store.HasLeft)
            {
                heir.Cleaned = new[] { heir.Cleaned, own.Cleaned }.Max();
                heir.CleanedAtDesk = new[] { heir.CleanedAtDesk, own.CleanedAtDesk }.Max();
            }
        }

        foreach (LatestEvent latest in LatestEvents.All(db))
        {
            present.GetValueOrDefault((latest.Station, latest.Store))?.Events.Add(latest);
        }

        foreach (DbDataReader row in db.Rows(LastDaysQuery()))
        {
            long end = (long)row["last_time"];
            stations.GetValueOrDefault((string)row["station"])?.LastDays.Add(
                (long)row["store"], new LastDay(end, (long)row["stored"], Math.Min(DayMinutes, ((end - (long)row["first_ever"]) / 60) + 1)));
        }

        return stations.Values;
    }

    private static string StationsQuery(Db db)
    {
        string DayBefore(string column) => $"""
            (SELECT {column} FROM {HealthHistory.TableOf(db)} p WHERE p.station = s.station AND p.time BETWEEN h.time - {2 * Day} AND h.time - {Day}
                AND p.supply_v IS NOT NULL ORDER BY p.time DESC LIMIT 1)
            """;
        string Noted(string column, string kind) =>
            db.Version == 1 ? "NULL" : $"(SELECT max({column}) FROM notes n WHERE n.station = s.station AND n.event = '{kind}')";

        return $"""
            SELECT s.station, s.status, s.status_since, h.store, h.time, h.backlog, h.supply_v, {DayBefore("p.supply_v")} AS earlier_v, {DayBefore("p.time")} AS earlier_time,
                (SELECT CAST(sum(last - first + 1) AS bigint) FROM gaps g WHERE g.station = s.station) AS missing,
                (SELECT max(e.time) FROM events e WHERE e.station = s.station AND e.event = 'cleaning' AND e.time <= @p0) AS cleaned,
                {Noted("n.time", DeskNote.Cleaning)} AS cleaned_at_desk, {Noted("n.written", DeskNote.Retired)} AS retired
            FROM stations s LEFT JOIN health h ON h.station = s.station
            """;
    }

    /// <summary>
    /// The newest minute goes by its number, which a wrong date cannot upset. A day is counted only if it may have holes: it has none
    /// if its numbers rise with its times, and the search for gaps has passed them all and found none missing.
    /// </summary>
    private static string LastDaysQuery()
    {
        const string Own = "r.station = s.station AND r.store = s.store";
        return $"""
            WITH newest AS MATERIALIZED (
                SELECT station, store, checked, (SELECT max(seq) FROM minutes r WHERE {Own}) AS last_seq FROM streams s WHERE "table" = 'minute'),
            numbered AS (
                SELECT s.*, CASE WHEN last_seq >= {DayMinutes} THEN last_seq - {DayMinutes - 1} ELSE 1 END AS first_seq FROM newest s WHERE last_seq IS NOT NULL),
            dated AS MATERIALIZED (
                SELECT s.*, (SELECT time FROM minutes r WHERE {Own} AND seq = last_seq) AS last_time,
                    (SELECT time FROM minutes r WHERE {Own} AND seq = first_seq) AS first_time,
                    (SELECT min(time) FROM minutes r WHERE r.station = s.station) AS first_ever
                FROM numbered s)
            SELECT station, store, last_time, first_ever, CASE
                WHEN first_time = last_time - 60 * (last_seq - first_seq) AND (last_seq >= {DayMinutes} OR first_time = first_ever) AND checked >= last_seq - 1
                    AND (SELECT max(last) FROM gaps r WHERE {Own} AND r."table" = 'minute' AND r.last >= first_seq) IS NULL
                    AND (SELECT max(last) FROM events r WHERE {Own} AND r.first IS NOT NULL AND r."table" = 'minute' AND r.last >= first_seq) IS NULL
                THEN last_seq - first_seq + 1
                ELSE (SELECT count(DISTINCT time) FROM minutes r WHERE r.station = s.station AND r.time > last_time - {Day} AND r.time <= last_time) END AS stored
            FROM dated s
            """;
    }

    private static StationFacts Read(DbDataReader row) => new((string)row["station"], row["status"] as string, row.Whole("status_since"))
    {
        HealthStore = row.Whole("store"),
        HealthTime = row.Whole("time"),
        Backlog = row.Whole("backlog"),
        Volts = row["supply_v"] as double?,
        VoltsPerDay = ((row["supply_v"] as double?) - (row["earlier_v"] as double?)) * Day / (row.Whole("time") - row.Whole("earlier_time")),
        Missing = row.Whole("missing") ?? 0,
        Cleaned = row.Whole("cleaned"),
        CleanedAtDesk = row.Whole("cleaned_at_desk"),
        Retired = row.Whole("retired"),
    };
}
