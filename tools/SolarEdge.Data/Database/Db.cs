using System.Data.Common;

namespace SolarEdge.Data.Database;

/// <summary>One open connection. SQL given to it names its arguments <c>@p0</c>, <c>@p1</c> and so on, and suits both databases.</summary>
internal abstract class Db(string name, DbConnection connection) : IDisposable
{
    private DbTransaction? _transaction;
    private bool _isPatient;

    /// <summary>The database's name for messages. It holds no secret.</summary>
    public string Name => name;

    /// <summary>The schema's version, once it has been checked.</summary>
    public long Version { get; set; }

    /// <summary>SQL that gives the <c>time</c> column as a date and time, after the name of a generated column.</summary>
    public abstract string TimeColumn { get; }

    public abstract string BytesType { get; }

    /// <summary>A query for the names of all tables.</summary>
    public abstract string TablesQuery { get; }

    public static string Placeholder(int index) => FormattableString.Invariant($"@p{index}");

    public static string Placeholders(int count) => string.Join(", ", Enumerable.Range(0, count).Select(Placeholder));

    public abstract string TypeName(ColumnType type);

    /// <summary>Makes a collector's commits fast and lasting. Call it once the database is known to be ours.</summary>
    public abstract void PrepareForWriting();

    /// <summary>Inside a transaction, waits until no other collector is in one that has called this.</summary>
    public abstract void ExcludeOtherCollectors();

    /// <summary>Inside a transaction, waits until no other collector is changing the names that records are filed under; to change them, until none is filing.</summary>
    public abstract void LockNames(bool toChange);

    /// <summary>Inserts many rows at the cost of one statement. No two may have the same key, unless a conflict does nothing.</summary>
    public abstract int Insert(string table, TableColumn[] columns, IReadOnlyList<object?[]> rows, string onConflict = "DO NOTHING");

    /// <summary>Inserts the rows that are new and returns their number. A repeat with another digest is added to <paramref name="differing"/>.</summary>
    public abstract int InsertRecords(TableLayout layout, IReadOnlyList<Row> rows, List<Row> differing);

    public T InTransaction<T>(Func<T> work)
    {
        using DbTransaction transaction = _transaction = Begin();
        try
        {
            T result = work();
            transaction.Commit();
            return result;
        }
        finally
        {
            _transaction = null;
        }
    }

    /// <summary>Does work that grows with the database. Under a time limit it would fail on each attempt.</summary>
    public T Patiently<T>(Func<T> work)
    {
        bool was = _isPatient;
        _isPatient = true;
        try
        {
            return work();
        }
        finally
        {
            _isPatient = was;
        }
    }

    public int Execute(string sql, params object?[] arguments)
    {
        using DbCommand command = Command(sql, arguments);
        return command.ExecuteNonQuery();
    }

    /// <summary>Streams the rows of a query. The connection takes no other SQL until they have been read.</summary>
    public IEnumerable<DbDataReader> Rows(string sql, params object?[] arguments)
    {
        using DbCommand command = Command(sql, arguments);
        using DbDataReader reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return reader;
        }
    }

    public List<T> Query<T>(Func<DbDataReader, T> read, string sql, params object?[] arguments) => [.. Rows(sql, arguments).Select(read)];

    public string[] ColumnNames(string table)
    {
        using DbCommand command = Command($"SELECT * FROM {table} LIMIT 0", []);
        using DbDataReader reader = command.ExecuteReader();
        return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
    }

    public void Dispose() => connection.Dispose();

    protected abstract DbTransaction Begin();

    private DbCommand Command(string sql, object?[] arguments)
    {
        DbCommand command = connection.CreateCommand();
        command.CommandText = sql;
        command.Transaction = _transaction;
        command.CommandTimeout = _isPatient ? 0 : command.CommandTimeout;
        foreach ((int index, object? value) in arguments.Index())
        {
            DbParameter parameter = command.CreateParameter();
            parameter.ParameterName = Placeholder(index);
            parameter.Value = value ?? DBNull.Value;
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
