using System.Diagnostics;
using Microsoft.Data.Sqlite;

namespace SolarEdge.Cli.Tests.Collect;

/// <summary>Starts collectors and looks into what they stored.</summary>
internal static class Collectors
{
    /// <summary>Starts <c>solaredge</c> as a process of its own, which can be killed and has its own environment.</summary>
    public static ServerProcess StartTool(string[] args, params (string Name, string Value)[] environment)
    {
        ProcessStartInfo start = new(Needs.Program("dotnet"), [Path.Combine(AppContext.BaseDirectory, "solaredge.dll"), .. args]);
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        return new ServerProcess(start);
    }

    /// <summary>Starts a collector's process and waits until it has subscribed.</summary>
    public static ServerProcess Start(string broker, string database, params string[] options)
    {
        ServerProcess collector = StartTool(["collect", "--broker", broker, "--database", database, "--format", "csv", .. options]);
        collector.WaitForOutput("Collecting from");
        return collector;
    }

    /// <summary>Subscribes and stops at once, which leaves a session for which the broker keeps messages.</summary>
    public static ToolRun Visit(string broker, string database, params string[] options) =>
        ToolRun.Of(["collect", "--broker", broker, "--database", database, "--stop-after", "0", "--format", "csv", .. options]);

    /// <summary>Asks the collector to stop, and returns its totals. Ctrl-C has the same handler, but a background job inherits it ignored.</summary>
    public static string Interrupt(ServerProcess collector)
    {
        collector.Signal("TERM");
        Assert.AreEqual(0, collector.WaitForExit(), collector.Output);
        return collector.Output.Split('\n').Single(line => line.Length > 0 && char.IsAsciiDigit(line[0]));
    }

    /// <summary>The first value that a query gives.</summary>
    public static object? Sqlite(string path, string sql)
    {
        using SqliteConnection connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        connection.Open();
        using SqliteCommand command = new(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary>The SQL that makes the stored sample of version 1, for <c>sqlite</c> or <c>postgresql</c>.</summary>
    public static string Version1(string dialect) =>
        File.ReadAllText(Path.Combine(Needs.RepositoryRoot, $"tests/tools/SolarEdge.Data.Tests/Database/Samples/version1.{dialect}.sql"));

    public static void WaitForMinutes(string path, long count) => WaitUntil(() => (long)Sqlite(path, "SELECT count(*) FROM minutes")! >= count);

    public static void WaitUntil(Func<bool> condition)
    {
        for (Stopwatch watch = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.IsLessThan(90, watch.Elapsed.TotalSeconds, "What the test waited for did not happen.");
        }
    }
}
