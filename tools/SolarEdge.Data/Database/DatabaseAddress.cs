using System.Data.Common;

namespace SolarEdge.Data.Database;

/// <summary>Where a database is: a SQLite file or a PostgreSQL URL.</summary>
internal sealed class DatabaseAddress
{
    private readonly PostgresUrl? _url;

    public DatabaseAddress(string location)
    {
        if (IsPostgres(location))
        {
            _url = new PostgresUrl(location);
        }
        else if (location.Length == 0 || location.Contains("://", StringComparison.Ordinal) || Urls.HoldsPassword(location)
            || location.Contains("host=", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException("A database is a SQLite file's path or postgresql://USER@HOST:PORT/DATABASE.");
        }

        Name = _url?.Name ?? location;
    }

    /// <summary>The name for messages. It holds no secret.</summary>
    public string Name { get; }

    public static bool IsPostgres(string location) =>
        location.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase) || location.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    /// <summary>Opens the database for a collector, and makes its tables if it has none.</summary>
    public Db OpenForWriting() => Open(create: true, Schema.Prepare);

    public Db OpenForReading() => Open(create: false, Schema.Require);

    /// <summary>Opens the database, reads, and closes it.</summary>
    public T Read<T>(Func<Db, T> read) => Guard(() =>
    {
        using Db db = OpenForReading();
        return read(db);
    });

    /// <summary>Runs a read, and names the database in the error if it turns out to be damaged or gone.</summary>
    public T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is DbException or InvalidDataException or InvalidCastException or InvalidOperationException or FormatException or ArgumentException or IndexOutOfRangeException)
        {
            // The drivers have no exception of their own for a missing column, or for a cell of another type.
            string message = $"{Name} cannot be read: {e.GetBaseException().Message}";
            throw _url is null ? new InputException(message, e) : new IOException(message, e);
        }
    }

    private Db Open(bool create, Action<Db> check)
    {
        Db db = _url is null ? SqliteDb.Open(Name, create) : PostgresDb.Open(_url);
        try
        {
            check(db);
            return db;
        }
        catch
        {
            db.Dispose();
            throw;
        }
    }
}
