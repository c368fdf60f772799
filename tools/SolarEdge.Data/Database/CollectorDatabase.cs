using System.Data.Common;
using System.Globalization;
using SolarEdge.Solar;

namespace SolarEdge.Data.Database;

/// <summary>A station in a collector's database.</summary>
/// <param name="Name">The station's name.</param>
/// <param name="Status"><c>online</c> or <c>offline</c>, if it has said so.</param>
/// <param name="Site">Where its newest health message puts it.</param>
/// <param name="UtcOffset">The hours by which its days are ahead of UTC, from the same message.</param>
/// <param name="FirstMinute">The end of its first minute, in Unix seconds.</param>
/// <param name="LastMinute">The end of its last minute.</param>
/// <param name="MissingRecords">Records that it numbered, but neither delivered nor reported lost.</param>
/// <param name="Health">The fields of its newest health message.</param>
public sealed record CollectedStation(
    string Name, string? Status, Site? Site, double? UtcOffset, long? FirstMinute, long? LastMinute, long MissingRecords, IReadOnlyDictionary<string, string> Health);

/// <summary>An event that a station published.</summary>
/// <param name="Time">Unix seconds, if the event has a time.</param>
/// <param name="Name">The kind of event, such as <c>sensor_fault</c>.</param>
/// <param name="Fields">Its further fields.</param>
public sealed record CollectedEvent(long? Time, string Name, IReadOnlyDictionary<string, string> Fields);

/// <summary>Reads what <c>solaredge collect</c> has stored. A location is a SQLite file's path or a PostgreSQL URL.</summary>
public static class CollectorDatabase
{
    /// <summary>Whether the location is a PostgreSQL URL or a file with SQLite's header. It loads no database driver.</summary>
    public static bool Recognises(string location)
    {
        if (DatabaseAddress.IsPostgres(location))
        {
            return true;
        }

        try
        {
            // A pipe has no length and cannot seek. Reading from one would take bytes from its real reader.
            if (!File.Exists(location) || new FileInfo(location).Length == 0)
            {
                return false;
            }

            using FileStream file = new(location, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            Span<byte> header = stackalloc byte[16];
            return file.CanSeek && header[..file.Read(header)].SequenceEqual("SQLite format 3\0"u8);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The file reader meets the same fault, and explains it.
            return false;
        }
    }

    /// <summary>The location in a form that is safe to print.</summary>
    public static string NameOf(string location) => new DatabaseAddress(location).Name;

    /// <summary>Every station, in the order of their names.</summary>
    /// <exception cref="InputException">The location is not a collector's database that this version can read.</exception>
    public static IReadOnlyList<CollectedStation> Stations(string location) => Read(location, Stations);

    /// <summary>A station's events, oldest first.</summary>
    /// <exception cref="InputException">The location is not a collector's database that this version can read.</exception>
    public static IReadOnlyList<CollectedEvent> Events(string location, string station) => Read(location, db => db.Query(
        row => new CollectedEvent(Whole(row, "time"), row.GetString(row.GetOrdinal("event")), FieldsOf(row, TableLayout.Events, "time", "seq", "event")),
        "SELECT * FROM events WHERE station = @p0 ORDER BY time NULLS FIRST, store, seq",
        station));

    internal static List<CollectedStation> Stations(Db db) => [.. db.Query(
        ReadStation,
        """
        SELECT s.station AS name, s.status, health.*,
            (SELECT min(time) FROM minutes m WHERE m.station = s.station) AS first_minute,
            (SELECT max(time) FROM minutes m WHERE m.station = s.station) AS last_minute,
            (SELECT CAST(sum(last - first + 1) AS bigint) FROM gaps g WHERE g.station = s.station) AS missing
        FROM stations s LEFT JOIN health ON health.station = s.station
        """).OrderBy(station => station.Name, StringComparer.Ordinal)];

    private static T Read<T>(string location, Func<Db, T> read)
    {
        DatabaseAddress address = new(location);
        return address.Guard(() =>
        {
            using Db db = address.OpenForReading();
            return read(db);
        });
    }

    private static CollectedStation ReadStation(DbDataReader row) => new(
        (string)row["name"],
        row["status"] as string,
        row["latitude"] is double latitude and >= -90 and <= 90 && row["longitude"] is double longitude and >= -180 and <= 180
            ? new Site(latitude, longitude, row["elevation"] is double elevation and >= -500 and <= 9000 ? elevation : 0)
            : null,
        row["utc_offset"] is double offset and >= -12 and <= 14 ? offset : null,
        Whole(row, "first_minute"),
        Whole(row, "last_minute"),
        Whole(row, "missing") ?? 0,
        FieldsOf(row, TableLayout.Health));

    private static long? Whole(DbDataReader row, string column) => row[column] is DBNull ? null : (long)row[column];

    /// <summary>The message's fields that have a value. It goes by the result's columns, since an older database may lack some.</summary>
    private static Dictionary<string, string> FieldsOf(DbDataReader row, TableLayout layout, params string[] except) => Enumerable.Range(0, row.FieldCount)
        .Where(i => layout.IndexOf(row.GetName(i)) > TableLayout.Store && !except.Contains(row.GetName(i)) && !row.IsDBNull(i))
        .ToDictionary(row.GetName, i => Convert.ToString(row.GetValue(i), CultureInfo.InvariantCulture)!);
}
