using System.Security.Cryptography;

namespace SolarEdge.Data.Database;

/// <summary>The tables, and the version that guards them.</summary>
internal static class Schema
{
    /// <summary>Raise it for a change that an older collector cannot work with. A new field's column is not one.</summary>
    private const long Version = 1;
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
                $"{db.Name} has schema version {version}, and this program knows only version {Version}. Install a newer solaredge."));
        }
    }

    /// <summary>Makes the tables or adds the columns that they lack. Several collectors may call it at once.</summary>
    public static void Prepare(Db db)
    {
        db.InTransaction(() =>
        {
            db.ExcludeOtherCollectors();
            List<string> tables = TableNames(db);
            if (!tables.Contains(VersionTable))
            {
                Create(db, tables);
            }

            Require(db);
            foreach (TableLayout layout in TableLayout.All)
            {
                foreach (TableColumn column in layout.Columns.ExceptBy(db.ColumnNames(layout.Name), column => column.Name))
                {
                    db.Execute($"ALTER TABLE {layout.Name} ADD COLUMN {Declare(db, column)}");
                }
            }

            return true;
        });
        db.PrepareForWriting();
    }

    private static List<string> TableNames(Db db) => db.Query(row => row.GetString(0), db.TablesQuery);

    private static string Declare(Db db, TableColumn column) => $"{column.Quoted} {db.TypeName(column.Type)}";

    private static void Create(Db db, List<string> existing)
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
            tables[layout.Name] = $"{string.Join(", ", layout.Columns.Select(column => Declare(db, column)))}, time_utc {db.TimeColumn}, PRIMARY KEY ({key})";
        }

        if (existing.Intersect(tables.Keys, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } taken)
        {
            throw new InputException($"{db.Name} has a table '{taken}' that no collector made. Name an empty database.");
        }

        foreach ((string name, string columns) in tables)
        {
            db.Execute($"CREATE TABLE {name} ({columns})");
        }

        db.Execute("CREATE INDEX minutes_by_time ON minutes (station, time)");
        db.Execute("CREATE INDEX events_with_range ON events (station, store) WHERE first IS NOT NULL");
        db.Execute($"INSERT INTO {VersionTable} VALUES (@p0, @p1)", Version, RandomNumberGenerator.GetHexString(12, lowercase: true));
    }
}
