namespace SolarEdge.Data.Database;

/// <summary>Finds the renames that no <c>site</c> event tells of: a store goes on counting under a new name, and the old name has stopped.</summary>
internal static class QuietRenames
{
    /// <summary>An old name that is not offline has stopped once it has missed two minutes.</summary>
    private const int QuietSeconds = 150;

    /// <summary>After a restart a station repeats up to this many records.</summary>
    private const int Repeated = 128;

    private const int RecentSeconds = 24 * 3600;

    /// <summary>Applies those that can be told by now.</summary>
    public static void Find(Db db, long now)
    {
        // The first look takes no lock, and nearly always finds nothing.
        if (Candidates(db, now).Count > 0)
        {
            db.InTransaction(() =>
            {
                db.LockNames(toChange: true);
                return Candidates(db, now) is [var (former, name, store), ..] && Renames.Apply(db, Locate(db, former, name, store));
            });
        }
    }

    // Two stations with one store number each begin at 1, or are heard side by side. One that has sent a site event will send the next.
    private static List<(string Former, string Name, long Store)> Candidates(Db db, long now) => db.Query(
        row => (row.GetString(0), row.GetString(1), row.GetInt64(2)),
        $"""
        SELECT o.station, n.station, n.store FROM stores n JOIN stores o ON o.store = n.store AND o.station <> n.station AND o.last_heard <= n.first_heard
        WHERE n.store <> 0 AND n.present = n.station AND o.present = o.station AND n.first_heard > @p0 - {RecentSeconds}
            AND n.first_minute > 1 AND coalesce(n.first_event, 2) > 1
            AND (o.last_heard < @p0 - {QuietSeconds} OR o.station IN (SELECT station FROM stations WHERE status = 'offline'))
            AND coalesce({LastMinute("o")}, 0) <= n.first_minute + {Repeated} AND coalesce({LastMinute("o")}, 0) < {LastMinute("n")}
            AND (NOT EXISTS ({SiteEvents("o")}) OR EXISTS ({SiteEvents("n")} AND e.name IS NULL))
        ORDER BY o.last_heard DESC
        """,
        now);

    private static string LastMinute(string store) => $"(SELECT max(seq) FROM minutes m WHERE m.station = {store}.station AND m.store = {store}.store)";

    private static string SiteEvents(string store) => $"SELECT 1 FROM events e WHERE e.station = {store}.station AND e.event = 'site' AND e.store = {store}.store";

    private static Rename Locate(Db db, string former, string name, long store)
    {
        long? Ask(string sql, string station) => db.Query(row => row[0] as long?, sql, station, store).FirstOrDefault();

        const string Own = "station = @p0 AND store = @p1";
        long? lastMinute = Ask($"SELECT time FROM minutes WHERE {Own} ORDER BY seq DESC LIMIT 1", former);
        long? lastEvent = Ask($"SELECT max(seq) FROM events WHERE {Own}", former);
        long? announced = Ask($"SELECT min(time) FROM {HealthHistory.Table} WHERE {Own} AND received >= (SELECT first_heard FROM stores WHERE {Own})", name);
        return SettingsChange.Between(db, name, store, lastMinute, announced) is { } change
            ? new Rename(name, store, former, change.Seq, change.LastOldInstant)
            : new Rename(name, store, former, (lastEvent ?? 0) + 1, lastMinute);
    }
}
