using System.Data.Common;
using System.Globalization;
using SolarEdge.Solar;

namespace SolarEdge.Data.Database;

/// <summary>A station in a collector's database.</summary>
/// <param name="Name">The station's name.</param>
/// <param name="Status"><c>online</c> or <c>offline</c>, if it has said so.</param>
/// <param name="Site">Where its newest health message puts it, or else its newest <c>site</c> event.</param>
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

/// <summary>A station's time at one site. As <c>From</c> and <c>To</c> of a reader's options, the two instants select its minutes.</summary>
/// <param name="From">The start of the first minute, in Unix seconds.</param>
/// <param name="To">The end of the last minute.</param>
/// <param name="Site">Null if the station has never said where it is.</param>
/// <param name="UtcOffset">The hours by which its days were ahead of UTC, if it set them.</param>
public sealed record SitePeriod(long From, long To, Site? Site, double? UtcOffset)
{
    /// <summary>Whether the station stood in the same place, to about a kilometre.</summary>
    public bool IsAt(SitePeriod other) => new Place(Site, UtcOffset).IsAt(other.Site);
}

/// <summary>Reads what <c>solaredge collect</c> has stored. A location is a SQLite file's path or a PostgreSQL URL.</summary>
public static class CollectorDatabase
{
    private const int NamesShown = 20;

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
    public static IReadOnlyList<CollectedStation> Stations(string location) => new DatabaseAddress(location).Read(Stations);

    /// <summary>A station's events, oldest first. A cleaning or a note from the desk is among them, with the <c>source</c> <c>desk</c>.</summary>
    /// <exception cref="InputException">The location is not a collector's database that this version can read.</exception>
    public static IReadOnlyList<CollectedEvent> Events(string location, string station) => new DatabaseAddress(location).Read(db => db.Query(
            row => new CollectedEvent(row.Whole("time"), (string)row["event"], FieldsOf(row, TableLayout.Events, "time", "seq", "event")),
            "SELECT * FROM events WHERE station = @p0 ORDER BY time NULLS FIRST, store, seq",
            station)
        .Concat(DeskNote.Of(db, station).Select(note => note.AsEvent())).OrderBy(happened => happened.Time).ToList());

    /// <summary>The periods that a station's minutes cover at each of its sites, oldest first.</summary>
    /// <param name="location">The database.</param>
    /// <param name="station">Null stands for the only station that has minutes.</param>
    /// <exception cref="InputException">The database cannot be read, or has no such station.</exception>
    public static IReadOnlyList<SitePeriod> Sites(string location, string? station) => new DatabaseAddress(location).Read(db =>
    {
        string name = NameOf(db, station);
        return Stays.Periods(db, name, Stays.Of(db, name), MisdatedMinutes.Filter(MisdatedMinutes.Find(db, name)));
    });

    internal static List<CollectedStation> Stations(Db db) =>
    [
        .. db.Query(
            ReadStation,
            """
            SELECT s.station AS name, s.status, health.*,
                (SELECT min(time) FROM minutes m WHERE m.station = s.station) AS first_minute,
                (SELECT max(time) FROM minutes m WHERE m.station = s.station) AS last_minute,
                (SELECT CAST(sum(last - first + 1) AS bigint) FROM gaps g WHERE g.station = s.station) AS missing
            FROM stations s LEFT JOIN health ON health.station = s.station
            """)
            .Select(station => station is { Site: null, FirstMinute: not null } && Stays.Of(db, station.Name) is [.., Stay newest]
                ? station with { Site = newest.Place.Site, UtcOffset = newest.Place.UtcOffset }
                : station)
            .OrderBy(station => station.Name, StringComparer.Ordinal),
    ];

    /// <summary>The name of <see cref="Choose"/>'s station, without a look at the others if it is given.</summary>
    internal static string NameOf(Db db, string? station) =>
        station is not null && db.Rows("SELECT 1 FROM stations WHERE station = @p0", station).Any() ? station : Choose(db, station).Name;

    /// <summary>The station of that name, or else the only one with minutes.</summary>
    internal static CollectedStation Choose(Db db, string? name)
    {
        List<CollectedStation> stations = Stations(db);
        if (stations.FindAll(station => name is null ? station.FirstMinute is not null : station.Name == name) is [CollectedStation only])
        {
            return only;
        }

        string[] names = [.. stations.Where(station => station.FirstMinute is not null).Select(station => $"'{station.Name}'")];
        string list = string.Join(", ", names.Take(NamesShown)) + (names.Length > NamesShown ? FormattableString.Invariant($" and {names.Length - NamesShown} more") : "");
        throw new InputException(
            names.Length == 0 ? $"{db.Name} holds no minutes yet. Collect some first."
            : name is null ? $"{db.Name} holds several stations. Choose one with --station: {list}."
            : $"{db.Name} has no station '{name}'. Choose one with --station: {list}.");
    }

    private static CollectedStation ReadStation(DbDataReader row)
    {
        Place place = Place.Of(field => row[field]);
        return new CollectedStation(
            (string)row["name"], row["status"] as string, place.Site, place.UtcOffset,
            row.Whole("first_minute"), row.Whole("last_minute"), row.Whole("missing") ?? 0, FieldsOf(row, TableLayout.Health));
    }

    /// <summary>The message's fields that have a value. It goes by the result's columns, since an older database may lack some.</summary>
    private static Dictionary<string, string> FieldsOf(DbDataReader row, TableLayout layout, params string[] except) => Enumerable.Range(0, row.FieldCount)
        .Where(i => layout.IndexOf(row.GetName(i)) > TableLayout.Store && !except.Contains(row.GetName(i)) && !row.IsDBNull(i))
        .ToDictionary(row.GetName, i => Convert.ToString(row.GetValue(i), CultureInfo.InvariantCulture)!);
}
