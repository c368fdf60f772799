using static SolarEdge.Data.Database.TableColumn;

namespace SolarEdge.Data.Database;

/// <summary>The last word of a store on one sensor, on one kind of alert, or on its start.</summary>
internal sealed record LatestEvent(string Station, long Store, string Subject, long Seq, string Event, string? Fault, string? Action);

/// <summary>Keeps <c>latest_events</c>, from which what stands now can be told without reading all that ever happened.</summary>
internal static class LatestEvents
{
    public const string Table = "latest_events";
    public const string Started = "started";

    public static TableColumn[] Columns { get; } = [.. Texts("station"), .. Integers("store"), .. Texts("subject"), .. Integers("seq"), .. Texts("event fault action")];

    public static IEnumerable<LatestEvent> All(Db db) => db.Version == 1
        ? Latest(StoredEvent.Where(db, "event IN ('started', 'alert', 'alert_cleared', 'sensor_fault', 'sensor_recovered')"))
        : db.Query(
            row => new LatestEvent((string)row[0], (long)row[1], (string)row[2], (long)row[3], (string)row[4], row[5] as string, row[6] as string),
            $"SELECT {List(Columns)} FROM {Table}");

    public static IEnumerable<LatestEvent> Latest(IEnumerable<Row> events) =>
        from row in events
        let subject = SubjectOf(row)

        // PostgreSQL takes no key of any length.
        where subject is { Length: <= TableLayout.MaxNameLength }
        group row by (row.Station, row.Store, Subject: subject) into rows
        let row = rows.MaxBy(row => row.Sequence)!
        select new LatestEvent(row.Station, row.Store, rows.Key.Subject, row.Sequence, (string)row["event"]!, (string?)row["fault"], (string?)row["action"]);

    public static void Save(Db db, IEnumerable<LatestEvent> events) => db.Insert(
        Table,
        Columns,
        [
            .. events.OrderBy(e => e.Station, StringComparer.Ordinal).ThenBy(e => e.Store).ThenBy(e => e.Subject, StringComparer.Ordinal)
                .Select(e => (object?[])[e.Station, e.Store, e.Subject, e.Seq, e.Event, e.Fault, e.Action]),
        ],
        $"(station, store, subject) {Replace(Columns)} WHERE excluded.seq > {Table}.seq");

    private static string? SubjectOf(Row row) => row["event"] switch
    {
        Started => Started,
        "alert" or "alert_cleared" => (string?)row["problem"],
        "sensor_fault" or "sensor_recovered" => (string?)row["channel"],
        _ => null,
    };
}
