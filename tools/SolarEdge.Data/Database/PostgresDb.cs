using System.Data;
using System.Data.Common;
using System.Security.Authentication;
using Npgsql;

namespace SolarEdge.Data.Database;

internal sealed class PostgresDb(string name, NpgsqlConnection connection) : Db(name, connection)
{
    /// <summary>Any number that other programs in the database do not use: "solaredg" in ASCII.</summary>
    private const string LockKey = "8317986202563470439";

    public override string TimeColumn => "timestamptz GENERATED ALWAYS AS (to_timestamp(time)) STORED";

    public override string BytesType => "bytea";

    public override string TablesQuery => "SELECT CAST(tablename AS text) FROM pg_tables WHERE schemaname = ANY (current_schemas(false))";

    public static Db Open(PostgresUrl url)
    {
        NpgsqlConnection connection = new(url.ConnectionString);
        try
        {
            connection.Open();
            return new PostgresDb(url.Name, connection);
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

    // The planner overrates the search for gaps, and would compile it each time.
    public override void ExcludeOtherCollectors() => Execute($"SELECT pg_advisory_xact_lock({LockKey}); SET LOCAL jit = off");

    // One array for each column makes a batch one statement, without the temporary table that COPY would need to skip repeats.
    public override int InsertRecords(TableLayout layout, IReadOnlyList<Row> rows, List<Row> differing)
    {
        int[] used = [.. Enumerable.Range(0, layout.Columns.Length).Where(column => rows.Any(row => row.Values[column] is not null))];
        int stored = Execute(
            $"""
            INSERT INTO {layout.Name} ({string.Join(", ", used.Select(column => layout.Columns[column].Quoted))})
            SELECT * FROM unnest({Placeholders(used.Length)}) ON CONFLICT DO NOTHING
            """,
            Arrays(layout, rows, used));
        if (stored < rows.Count)
        {
            differing.AddRange(Query(
                result => rows[(int)result.GetInt64(0) - 1],
                $"""
                SELECT place FROM unnest(@p0, @p1, @p2, @p3) WITH ORDINALITY AS m (station, store, seq, digest, place)
                WHERE digest <> (SELECT r.digest FROM {layout.Name} r WHERE r.station = m.station AND r.store = m.store AND r.seq = m.seq)
                """,
                Arrays(layout, rows, [TableLayout.Station, TableLayout.Store, TableLayout.Sequence, layout.Digest])));
        }

        return stored;
    }

    // Each statement must see what the collector that it waited for has committed.
    protected override DbTransaction Begin() => connection.BeginTransaction(IsolationLevel.ReadCommitted);

    private static object[] Arrays(TableLayout layout, IReadOnlyList<Row> rows, int[] columns) =>
        Array.ConvertAll<int, object>(columns, column => layout.Columns[column].Type switch
        {
            ColumnType.Integer => rows.Select(row => (long?)row.Values[column]).ToArray(),
            ColumnType.Real => rows.Select(row => (double?)row.Values[column]).ToArray(),
            _ => rows.Select(row => (string?)row.Values[column]).ToArray(),
        });
}
