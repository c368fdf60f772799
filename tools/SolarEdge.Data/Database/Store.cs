using System.Data.Common;
using static SolarEdge.Data.Database.TableColumn;

namespace SolarEdge.Data.Database;

/// <summary>One logger's journal under one name: a row of <c>stores</c>. The times are the collector's, and null if it was never heard so.</summary>
/// <param name="Station">The name.</param>
/// <param name="Number">The <c>store</c> of its messages.</param>
/// <param name="Present">The name under which it publishes now.</param>
internal sealed record Store(string Station, long Number, string Present)
{
    public static TableColumn[] Columns { get; } =
        [.. Texts("station"), .. Integers("store"), .. Texts("present"), .. Integers("first_heard last_heard minute_heard clashed first_minute first_event")];

    public long? FirstHeard { get; set; }

    public long? LastHeard { get; set; }

    public long? MinuteHeard { get; set; }

    /// <summary>When it last came back after another store had used the name in between.</summary>
    public long? Clashed { get; set; }

    /// <summary>The <c>seq</c> of the first minute that came under this name.</summary>
    public long? FirstMinute { get; set; }

    public long? FirstEvent { get; set; }

    public bool HasLeft => Present != Station;

    public static List<Store> All(Db db, long now) => db.Version == 1 ? Estimate(db, now, "") : db.Query(Read, "SELECT * FROM stores");

    public static List<Store> Named(Db db, string station, long now) => db.Version == 1 ? Estimate(db, now, " WHERE k.station = @p0", station) : Named(db, station);

    public static List<Store> Named(Db db, string station) => db.Query(Read, "SELECT * FROM stores WHERE station = @p0", station);

    /// <summary>Of one name's stores, those that may still use it, the one last heard first. There is none if the name was left behind.</summary>
    public static List<Store> InUse(IEnumerable<Store> stores) =>
    [
        // One that had stopped before the renamed one began was wiped or replaced.
        .. stores.Where(store => !store.HasLeft && !stores.Any(left =>
                left.HasLeft && (left.Clashed ?? store.Clashed) is null && store.LastHeard <= left.FirstHeard && store.FirstHeard < left.LastHeard))
            .OrderByDescending(store => store.LastHeard).ThenByDescending(store => store.FirstHeard),
    ];

    /// <summary>Adds what has been heard to what the table knows.</summary>
    public static void Save(Db db, IEnumerable<Store> heard) => db.Insert(
        "stores",
        Columns,
        [
            .. heard.OrderBy(s => s.Station, StringComparer.Ordinal).ThenBy(s => s.Number)
                .Select(s => (object?[])[s.Station, s.Number, s.Present, s.FirstHeard, s.LastHeard, s.MinuteHeard, s.Clashed, s.FirstMinute, s.FirstEvent]),
        ],
        """
        (station, store) DO UPDATE SET last_heard = excluded.last_heard, first_heard = coalesce(stores.first_heard, excluded.first_heard),
            minute_heard = coalesce(excluded.minute_heard, stores.minute_heard), clashed = coalesce(excluded.clashed, stores.clashed),
            first_minute = coalesce(stores.first_minute, excluded.first_minute), first_event = coalesce(stores.first_event, excluded.first_event)
        """);

    /// <summary>Version 1 kept no times of arrival. The stations' own times stand in, and the last change of status.</summary>
    private static List<Store> Estimate(Db db, long now, string where, params object?[] arguments)
    {
        const string Own = "r.station = k.station AND r.store = k.store";
        return db.Query(
            row =>
            {
                long? Past(string column) => row.Whole(column) is { } time && time <= now ? time : null;
                long?[] times = [Past("last_time"), Past("health_time"), row.Whole("is_newest") == 1 ? Past("status_since") : null];
                return new Store((string)row["station"], (long)row["store"], (string)row["station"])
                {
                    FirstHeard = Past("first_time") ?? times.Min(),
                    LastHeard = times.Max(),
                    MinuteHeard = times.Max(),
                    FirstMinute = row.Whole("first_minute"),
                    FirstEvent = row.Whole("first_event"),
                };
            },
            $"""
            SELECT k.station, k.store, s.status_since, CASE WHEN h.store = k.store THEN h.time END AS health_time,
                CAST(CASE WHEN coalesce(h.store, k.store) = k.store THEN 1 ELSE 0 END AS bigint) AS is_newest,
                (SELECT time FROM minutes r WHERE {Own} ORDER BY seq LIMIT 1) AS first_time,
                (SELECT time FROM minutes r WHERE {Own} ORDER BY seq DESC LIMIT 1) AS last_time,
                (SELECT min(seq) FROM minutes r WHERE {Own}) AS first_minute, (SELECT min(seq) FROM events r WHERE {Own}) AS first_event
            FROM (SELECT station, store FROM streams UNION SELECT station, coalesce(store, 0) FROM health) AS k
                LEFT JOIN stations s ON s.station = k.station LEFT JOIN health h ON h.station = k.station{where}
            """,
            arguments);
    }

    private static Store Read(DbDataReader row) => new((string)row["station"], (long)row["store"], (string)row["present"])
    {
        FirstHeard = row.Whole("first_heard"),
        LastHeard = row.Whole("last_heard"),
        MinuteHeard = row.Whole("minute_heard"),
        Clashed = row.Whole("clashed"),
        FirstMinute = row.Whole("first_minute"),
        FirstEvent = row.Whole("first_event"),
    };
}
