using System.Data.Common;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Npgsql;
using SolarEdge.Simulator;

namespace SolarEdge.Benchmarks.Collect;

/// <summary>Gives the stations of a backlog an earlier store in a collector's new database, by SQL, in the order in which it would have come.</summary>
internal static class FilledDatabase
{
    private const long End = Rigs.Midsummer + (10 * 3600);

    /// <summary>
    /// Every minute has the values of <paramref name="sample"/>. Health comes every five minutes, and an alert or its end every six hours.
    /// One station in ten lacks every hundredth minute, so that its day must be counted.
    /// </summary>
    public static void Fill(string location, int stations, int minutes, Message sample)
    {
        JsonProperty[] fields = [.. JsonElement.Parse(sample.Payload).EnumerateObject().Where(field => field.Name is not ("station" or "store" or "seq" or "time"))];
        string Each(int every) => $"""
            FROM (WITH RECURSIVE counted (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted WHERE n < {minutes / every}) SELECT n FROM counted) AS numbers CROSS JOIN stations
            """;
        string Time(int every) => $"{End - (60L * minutes)} + {60 * every} * n";

        bool isSqlite = !Uri.TryCreate(location, UriKind.Absolute, out Uri? url) || url.IsFile;
        using DbConnection connection = isSqlite
            ? new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = location, Pooling = false }.ToString())
            : new NpgsqlConnection($"Host={url!.Host};Port={url.Port};Username={url.UserInfo};Database={url.AbsolutePath[1..]};Pooling=false");
        connection.Open();
        string[] statements =
        [
            isSqlite ? "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -262144" : "SET jit = off",
            "INSERT INTO stations (station, status) VALUES " + string.Join(", ", Enumerable.Range(0, stations).Select(index => $"('{Backlog.NameOf(index)}', 'online')")),
            $"""
            INSERT INTO minutes (station, store, seq, time, digest, {string.Join(", ", fields.Select(field => field.Name))})
            SELECT station, 1, n, {Time(1)}, n, {string.Join(", ", fields.Select(field => field.Value))} {Each(1)} WHERE n % 100 <> 50 OR station NOT LIKE '%0'
            """,
            $"INSERT INTO health_history (station, store, time, digest, received, supply_v, backlog) SELECT station, 1, {Time(5)}, n * CAST(2654435761 AS bigint) % 4294967296, {End}, 12.6, 0 {Each(5)}",
            $"INSERT INTO health (station, store, time, supply_v, backlog) SELECT station, 1, {End}, 12.6, 0 FROM stations",
            $"""
            INSERT INTO events (station, store, seq, time, event, problem)
            SELECT station, 1, n, {Time(360)}, CASE WHEN ({minutes / 360} - n) % 2 = 0 THEN 'alert_cleared' ELSE 'alert' END, 'tracker_off' {Each(360)}
            """,
            $"INSERT INTO latest_events (station, store, subject, seq, event) SELECT station, 1, 'tracker_off', {minutes / 360}, 'alert_cleared' FROM stations",
            $"INSERT INTO streams SELECT station, 1, 'minute', {minutes} FROM stations UNION ALL SELECT station, 1, 'event', {minutes / 360} FROM stations",
            $"INSERT INTO events (station, store, seq, event, \"table\", first, last) SELECT station, 1, -n, 'records_damaged', 'minute', 100 * n - 50, 100 * n - 50 {Each(100)} WHERE station LIKE '%0'",
            "INSERT INTO stores (station, store, present, last_heard, minute_heard) SELECT station, 1, station, listened, listened FROM stations CROSS JOIN collectors",
            isSqlite ? "PRAGMA journal_mode = WAL" : "VACUUM ANALYZE",
            isSqlite ? "SELECT 1" : "CHECKPOINT",
        ];
        foreach (string statement in statements)
        {
            using DbCommand command = connection.CreateCommand();
            (command.CommandText, command.CommandTimeout) = (statement, 0);
            command.ExecuteNonQuery();
        }
    }
}
