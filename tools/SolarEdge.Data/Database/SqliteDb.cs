using System.Data.Common;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace SolarEdge.Data.Database;

internal sealed class SqliteDb(string path, SqliteConnection connection) : Db(path, connection)
{
    public override string TimeColumn => "TEXT GENERATED ALWAYS AS (strftime('%Y-%m-%dT%H:%M:%SZ', time, 'unixepoch')) VIRTUAL";

    public override string BytesType => "BLOB";

    public override string TablesQuery => "SELECT name FROM sqlite_master WHERE type = 'table'";

    public static Db Open(string path, bool create)
    {
        // A full path is never taken for ":memory:" or a URI. A read-only connection would leave its -wal and -shm files behind.
        SqliteConnectionStringBuilder settings = new()
        {
            DataSource = Path.GetFullPath(path),
            Mode = create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite,
            Pooling = false,
        };
        SqliteConnection connection = new(settings.ToString());
        SqliteDb db = new(path, connection);
        try
        {
            connection.Open();
            db.Execute(db.TablesQuery);
            return db;
        }
        catch (SqliteException e)
        {
            db.Dispose();
            throw new InputException(
                e.SqliteErrorCode switch
                {
                    raw.SQLITE_NOTADB => $"{path} is not a SQLite database. Name another file.",
                    raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY => $"{path} cannot be opened as a database. Check that its folder exists and can be written.",
                    _ => $"{path}: {e.Message}",
                },
                e);
        }
    }

    public override string TypeName(ColumnType type) => type.ToString().ToUpperInvariant();

    // The log lets a report read while a collector writes. FULL syncs it at each commit, before the broker is told to forget.
    // A batch from many stations touches a page of each index for each of them, so the cache and the log are larger than usual.
    public override void PrepareForWriting() =>
        Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -65536; PRAGMA wal_autocheckpoint = 16384");

    public override void ExcludeOtherCollectors()
    {
        // Every transaction here is the file's only writer.
    }

    public override void LockNames(bool toChange) => ExcludeOtherCollectors();

    public override int Insert(string table, TableColumn[] columns, IReadOnlyList<object?[]> rows, string onConflict = "DO NOTHING")
    {
        if (rows.Count == 0)
        {
            return 0;
        }

        using sqlite3_stmt insert = PrepareInsert(table, columns, onConflict);
        return rows.Count(row => !Step(insert, row) && raw.sqlite3_changes(connection.Handle) > 0);
    }

    // The ADO.NET layer looks up each parameter by name for each row, which costs more than the insert.
    public override int InsertRecords(TableLayout layout, IReadOnlyList<Row> rows, List<Row> differing)
    {
        using sqlite3_stmt insert = PrepareInsert(layout.Name, layout.Columns, "DO NOTHING");
        using sqlite3_stmt differs = Prepare($"SELECT 1 FROM {layout.Name} WHERE station = ? AND store = ? AND seq = ? AND digest <> ?");
        int stored = 0;
        foreach (Row row in rows)
        {
            Step(insert, row.Values);
            if (raw.sqlite3_changes(connection.Handle) > 0)
            {
                stored++;
            }
            else if (Step(differs, [row.Station, row.Store, row.Sequence, row.Digest]))
            {
                differing.Add(row);
            }
        }

        return stored;
    }

    protected override DbTransaction Begin() => connection.BeginTransaction(deferred: false);

    private sqlite3_stmt PrepareInsert(string table, TableColumn[] columns, string onConflict) =>
        Prepare($"INSERT INTO {table} ({TableColumn.List(columns)}) VALUES ({string.Join(", ", columns.Select(_ => "?"))}) ON CONFLICT {onConflict}");

    private sqlite3_stmt Prepare(string sql)
    {
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(connection.Handle, sql, out sqlite3_stmt statement), connection.Handle);
        return statement;
    }

    /// <summary>Runs a statement and tells whether it gave a row.</summary>
    private bool Step(sqlite3_stmt statement, object?[] values)
    {
        raw.sqlite3_clear_bindings(statement);
        for (int i = 0; i < values.Length; i++)
        {
            int code = values[i] switch
            {
                long integer => raw.sqlite3_bind_int64(statement, i + 1, integer),
                double real => raw.sqlite3_bind_double(statement, i + 1, real),
                string text => raw.sqlite3_bind_text(statement, i + 1, text),
                _ => raw.SQLITE_OK,
            };
            SqliteException.ThrowExceptionForRC(code, connection.Handle);
        }

        int result = raw.sqlite3_step(statement);
        SqliteException.ThrowExceptionForRC(result, connection.Handle);
        raw.sqlite3_reset(statement);
        return result == raw.SQLITE_ROW;
    }
}
