using System.Data;
using System.Data.Common;
using System.Security.Authentication;
using Npgsql;

namespace SolarEdge.Data.Database;

internal sealed class PostgresDb(string name, NpgsqlConnection connection) : Db(name, connection)
{
    /// <summary>Any number that other programs in the database do not use: "solaredg" in ASCII.</summary>
    private const string LockKey = "8317986202563470439";

    private const string NamesLockKey = LockKey + " + 1";

    public override string TimeColumn => "timestamptz GENERATED ALWAYS AS (to_timestamp(time)) STORED";

    public override string BytesType => "bytea";

    public override string TablesQuery => "SELECT CAST(tablename AS text) FROM pg_tables WHERE schemaname = ANY (current_schemas(false))";

    public static Db Open(PostgresUrl url)
    {
        NpgsqlConnection connection = new(url.ConnectionString);
        try
        {
            connection.Open();
            PostgresDb db = new(url.Name, connection);

            // The planner overrates the queries that probe an index for each station, and would compile them each time.
            db.Execute("SET jit = off");
            return db;
        }
        catch (Exception e)
        {
            connection.Dispose();
            throw e switch
            {
                PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } =>
                    new InputException($"{url.Name} does not exist. Create it with createdb.", e),
                PostgresException refusal when refusal.SqlState.StartsWith("28", StringComparison.Ordinal) =>
                    new InputException($"{url.Name}: {refusal.MessageText}. {PostgresUrl.PasswordAdvice}", e),
                NpgsqlException { InnerException: null, SqlState: null } when e.Message.Contains("password", StringComparison.Ordinal) =>
                    new InputException($"{url.Name} asks for a password. {PostgresUrl.PasswordAdvice}", e),
                NpgsqlException { InnerException: AuthenticationException } =>
                    new InputException($"{url.Name}: the server's certificate is not trusted. Name its authority with sslrootcert.", e),
                _ => new IOException($"{url.Name} cannot be reached: {e.GetBaseException().Message}", e),
            };
        }
    }

    public override string TypeName(ColumnType type) => type switch
    {
        ColumnType.Integer => "bigint",
        ColumnType.Real => "double precision",
        _ => "text",
    };

    public override void PrepareForWriting()
    {
        // In another encoding, one station's name could fail every batch that holds it.
        if (connection.PostgresParameters["server_encoding"] is not ("UTF8" or "SQL_ASCII"))
        {
            throw new InputException($"{Name} cannot hold every station's name. Create it with createdb --encoding UTF8.");
        }
    }

    public override void ExcludeOtherCollectors() => Execute($"SELECT pg_advisory_xact_lock({LockKey})");

    // A change of names also moves gaps.
    public override void LockNames(bool toChange) =>
        Execute(toChange ? $"SELECT pg_advisory_xact_lock({LockKey}); SELECT pg_advisory_xact_lock({NamesLockKey})" : $"SELECT pg_advisory_xact_lock_shared({NamesLockKey})");

    // One array for each column makes a batch one statement, without the temporary table that COPY would need to skip repeats.
    public override int Insert(string table, TableColumn[] columns, IReadOnlyList<object?[]> rows, string onConflict = "DO NOTHING")
    {
        int[] used = [.. Enumerable.Range(0, columns.Length).Where(column => rows.Any(row => row[column] is not null))];
        return rows.Count == 0 ? 0 : Execute(
            $"INSERT INTO {table} ({TableColumn.List(used.Select(column => columns[column]))}) SELECT * FROM unnest({Placeholders(used.Length)}) ON CONFLICT {onConflict}",
            Arrays(columns, rows, used));
    }

    public override int InsertRecords(TableLayout layout, IReadOnlyList<Row> rows, List<Row> differing)
    {
        object?[][] values = [.. rows.Select(row => row.Values)];
        int stored = Insert(layout.Name, layout.Columns, values);
        if (stored < rows.Count)
        {
            differing.AddRange(Query(
                result => rows[(int)result.GetInt64(0) - 1],
                $"""
                SELECT place FROM unnest(@p0, @p1, @p2, @p3) WITH ORDINALITY AS m (station, store, seq, digest, place)
                WHERE digest <> (SELECT r.digest FROM {layout.Name} r WHERE r.station = m.station AND r.store = m.store AND r.seq = m.seq)
                """,
                Arrays(layout.Columns, values, [TableLayout.Station, TableLayout.Store, TableLayout.Sequence, layout.Digest])));
        }

        return stored;
    }

    // Each statement must see what the collector that it waited for has committed.
    protected override DbTransaction Begin() => connection.BeginTransaction(IsolationLevel.ReadCommitted);

    private static object[] Arrays(TableColumn[] columns, IReadOnlyList<object?[]> rows, int[] used) =>
        Array.ConvertAll<int, object>(used, column => columns[column].Type switch
        {
            ColumnType.Integer => rows.Select(row => (long?)row[column]).ToArray(),
            ColumnType.Real => rows.Select(row => (double?)row[column]).ToArray(),
            _ => rows.Select(row => (string?)row[column]).ToArray(),
        });
}
