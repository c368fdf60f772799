using System.Security.Cryptography;

namespace SolarEdge.Data.Database;

/// <summary>The tables, and the version that guards them.</summary>
internal static class Schema
{
    /// <summary>Raise it for a change that an older collector cannot work with. A new field's column is not one.</summary>
    public const long Version = 2;
    private const string VersionTable = "solaredge";

    /// <summary>A random name that the database got when it was made.</summary>
    public static string IdOf(Db db) => db.Query(row => row.GetString(0), $"SELECT id FROM {VersionTable}")[0];

    /// <summary>Refuses a database that no collector made, or that a newer one did.</summary>
    public static void Require(Db db)
    {
        List<long> versions = TableNames(db).Contains(VersionTable) ? db.Query(row => row.GetInt64(0), $"SELECT schema_version FROM {VersionTable}") : [];
        if (versions is not [long version and >= 1])
        {
            throw new InputException($"{db.Name} is not a database of 'solaredge collect'. Name one that it has written.");
        }

        if (version > Version)
        {
            throw new InputException(FormattableString.Invariant(
                $"{db.Name} has schema version {version}, and this program knows none after {Version}. Install a newer solaredge."));
        }

        db.Version = version;
    }

    /// <summary>Makes the tables, or brings them up to this version, in one transaction. Several collectors may call it at once.</summary>
    public static void Prepare(Db db)
    {
        db.InTransaction(() => db.Patiently(() =>
        {
            db.ExcludeOtherCollectors();
            if (!TableNames(db).Contains(VersionTable))
            {
                CreateVersion1(db);
            }

            Require(db);
            TableLayout.All.ToList().ForEach(layout => AddColumns(db, layout.Name, layout));
            if (db.Version == 1)
            {
                CreateVersion2(db);
                Migration.ToVersion2(db, Stamps.Now);
                db.Execute($"UPDATE {VersionTable} SET schema_version = @p0", db.Version);
            }

            AddColumns(db, HealthHistory.Table, TableLayout.Health);
            return true;
        }));
        db.PrepareForWriting();
    }

    private static List<string> TableNames(Db db) => db.Query(row => row.GetString(0), db.TablesQuery);

    private static string Declare(Db db, TableColumn column) => $"{column.Quoted} {db.TypeName(column.Type)}";

    private static string Declare(Db db, TableColumn[] columns) => string.Join(", ", columns.Select(column => Declare(db, column)));

    private static void AddColumns(Db db, string table, TableLayout layout)
    {
        foreach (TableColumn column in layout.Columns.ExceptBy(db.ColumnNames(table), column => column.Name))
        {
            db.Execute($"ALTER TABLE {table} ADD COLUMN {Declare(db, column)}");
        }
    }

    private static void Create(Db db, Dictionary<string, string> tables, string advice)
    {
        if (TableNames(db).Intersect(tables.Keys, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } taken)
        {
            throw new InputException($"{db.Name} has a table '{taken}' that no collector made. {advice}");
        }

        foreach ((string name, string columns) in tables)
        {
            db.Execute($"CREATE TABLE {name} ({columns})");
        }
    }

    private static void CreateVersion1(Db db)
    {
        string integer = db.TypeName(ColumnType.Integer) + " NOT NULL";
        string stream = $"station TEXT NOT NULL, store {integer}, \"table\" TEXT NOT NULL";
        Dictionary<string, string> tables = new()
        {
            [VersionTable] = $"schema_version {integer}, id TEXT NOT NULL",
            ["stations"] = $"station TEXT NOT NULL PRIMARY KEY, status TEXT, status_since {db.TypeName(ColumnType.Integer)}",
            ["streams"] = $"{stream}, checked {integer}, PRIMARY KEY (station, store, \"table\")",
            ["gaps"] = $"{stream}, first {integer}, last {integer}, requests {integer}, due {integer}, PRIMARY KEY (station, store, \"table\", first)",
            ["rejected"] = $"digest {integer} PRIMARY KEY, received {integer}, topic TEXT NOT NULL, reason TEXT NOT NULL, payload {db.BytesType} NOT NULL",
        };
        foreach (TableLayout layout in TableLayout.All)
        {
            string key = layout == TableLayout.Health ? "station" : "station, store, seq";
            tables[layout.Name] = $"{Declare(db, layout.Columns)}, time_utc {db.TimeColumn}, PRIMARY KEY ({key})";
        }

        Create(db, tables, "Name an empty database.");
        db.Execute("CREATE INDEX minutes_by_time ON minutes (station, time)");
        db.Execute("CREATE INDEX events_with_range ON events (station, store) WHERE first IS NOT NULL");
        db.Execute($"INSERT INTO {VersionTable} VALUES (1, @p0)", RandomNumberGenerator.GetHexString(12, lowercase: true));
    }

    /// <summary>It only adds, so that SQL written for version 1 goes on working.</summary>
    private static void CreateVersion2(Db db)
    {
        Create(
            db,
            new()
            {
                ["stores"] = $"{Declare(db, Store.Columns)}, PRIMARY KEY (station, store)",
                ["renames"] = $"{Declare(db, Rename.Columns)}, PRIMARY KEY (station, store, seq, former)",
                [HealthHistory.Table] = $"{Declare(db, HealthHistory.Columns)}, time_utc {db.TimeColumn}, PRIMARY KEY (station, digest)",
                [LatestEvents.Table] = $"{Declare(db, LatestEvents.Columns)}, PRIMARY KEY (station, store, subject)",
                ["notes"] = Declare(db, DeskNote.Columns),
                ["collectors"] = $"{Declare(db, Attendance.Columns)}, PRIMARY KEY (collector)",
            },
            "This version needs that name: rename the table.");
        db.Execute("CREATE INDEX events_by_kind ON events (station, event, time)");
        db.Execute($"CREATE INDEX health_by_time ON {HealthHistory.Table} (station, time)");
        db.Execute("CREATE INDEX notes_by_time ON notes (station, time)");
    }
}
