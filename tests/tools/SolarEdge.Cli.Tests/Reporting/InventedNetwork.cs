using Microsoft.Data.Sqlite;

namespace SolarEdge.Cli.Tests.Reporting;

/// <summary>A collector's database, filled without a broker.</summary>
internal sealed class InventedNetwork : IDisposable
{
    /// <summary>Markup, SQL and a spreadsheet's formula.</summary>
    public const string HostileName = "=1+1'; --</title><script>alert(1)</script><img src=x>\"&amp;";

    private readonly TempFolder _folder = new();
    private readonly SqliteConnection _connection;
    private int _events;

    public InventedNetwork()
    {
        _connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = Path, Pooling = false }.ToString());
        _connection.Open();
        Execute(File.ReadAllText(System.IO.Path.Combine(Needs.RepositoryRoot, "tests/tools/SolarEdge.Data.Tests/Database/Samples/version1.sqlite.sql")));
        Execute("PRAGMA synchronous = OFF; DELETE FROM minutes; DELETE FROM events; DELETE FROM health; DELETE FROM gaps; DELETE FROM stations");
    }

    public string Path => _folder.PathOf("network.db");

    public void Add(string name, InventedStation station, string status = "online", bool hasSite = true)
    {
        Execute("BEGIN; INSERT INTO stations (station, status) VALUES (@p0, @p1)", name, status);
        Execute("INSERT INTO health (station, latitude, longitude, utc_offset) VALUES (@p0, @p1, 0.0, 0.0)", name, hasSite ? station.Latitude : null);
        bool all = station.Columns != "ghi";
        foreach ((int index, (DateTime end, double[] values)) in station.Rows().Index())
        {
            Execute(
                "INSERT INTO minutes (station, store, seq, time, ghi, dhi, dni) VALUES (@p0, 1, @p1, @p2, @p3, @p4, @p5)",
                name, index + 1, (long)(end - DateTime.UnixEpoch).TotalSeconds, values[0], all ? values[1] : null, all ? values[2] : null);
        }

        Execute("COMMIT");
    }

    public void AddEvent(string station, string time, string name, params (string Field, object Value)[] fields) => Execute(
        $"INSERT INTO events (station, store, seq, time, event{string.Concat(fields.Select(field => ", " + field.Field))}) "
        + $"VALUES (@p0, 1, @p1, unixepoch(@p2), @p3{string.Concat(fields.Select((_, index) => $", @p{index + 4}"))})",
        [station, ++_events, time, name, .. fields.Select(field => field.Value)]);

    public void Dispose()
    {
        _connection.Dispose();
        _folder.Dispose();
    }

    private void Execute(string sql, params object?[] values)
    {
        using SqliteCommand command = new(sql, _connection);
        foreach ((int index, object? value) in values.Index())
        {
            command.Parameters.AddWithValue($"@p{index}", value ?? DBNull.Value);
        }

        command.ExecuteNonQuery();
    }
}
