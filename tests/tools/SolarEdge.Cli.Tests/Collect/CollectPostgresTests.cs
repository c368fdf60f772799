using System.Globalization;
using static SolarEdge.Cli.Tests.Collect.Collectors;

namespace SolarEdge.Cli.Tests.Collect;

/// <summary>Collectors' processes between real Mosquitto and real PostgreSQL.</summary>
[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class CollectPostgresTests : IDisposable
{
    private static readonly Lazy<Postgres> Shared = new(() => new Postgres("fsync=off"));
    private readonly string _database = Server.CreateDatabase();
    private readonly Mosquitto _broker = new Mosquitto().Start();

    private static Postgres Server => Shared.Value;

    [ClassCleanup]
    public static void StopServer()
    {
        if (Shared.IsValueCreated)
        {
            Server.Dispose();
        }
    }

    [TestMethod]
    public void AMigrationThatIsKilledHalfWayLosesNothing()
    {
        // The last statement of the migration waits until its client is gone.
        Server.Sql(_database, Version1("postgresql") + """
            CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(80); RETURN NEW; END';
            CREATE TRIGGER stall AFTER UPDATE ON solaredge FOR EACH ROW EXECUTE FUNCTION stall()
            """);
        Server.Sql(_database, $"ALTER DATABASE {_database.Split('/')[^1]} SET client_connection_check_interval = 50");
        const string Everything = "SELECT schema_version, (SELECT count(*) FROM information_schema.columns WHERE table_schema = 'public'), m.* FROM solaredge, minutes m ORDER BY seq";
        string before = Server.Sql(_database, Everything);

        using (ServerProcess killed = StartTool(["collect", "--broker", _broker.Url, "--database", _database]))
        {
            WaitUntil(() => Server.Sql(_database, "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'") == "1");
        }

        Assert.AreEqual(before, Server.Sql(_database, Everything));
        Server.Sql(_database, "DROP TRIGGER stall ON solaredge");
        Visit(_broker.Url, _database).Rows();
        Assert.AreEqual("2|2", Server.Sql(_database, "SELECT schema_version, (SELECT count(*) FROM minutes) FROM solaredge"));
    }

    [TestMethod]
    public async Task TwoCollectorsShareTheWorkAndStoreEachRecordOnceThoughOneIsKilled()
    {
        ServerProcess[] pair = await Task.WhenAll(Task.Run(() => Member("a")), Task.Run(() => Member("b")));
        using ServerProcess a = pair[0];
        using TestClient stations = new(_broker.Port);
        Task publishing;
        using (pair[1])
        {
            // Every station sends its first records twice, and an odd count gives the repeats to the other collector.
            publishing = Task.Run(() =>
            {
                for (int i = 0; i < 20; i++)
                {
                    stations.PublishMinutes(FormattableString.Invariant($"s{i}"), 1, 25);
                    stations.PublishMinutes(FormattableString.Invariant($"s{i}"), 1, 100);
                }
            });
            WaitUntil(() => Minutes() >= 200);
        }

        await publishing;
        stations.PublishMinutes("last", 1, 100);
        using ServerProcess b = Member("b");
        WaitUntil(() => Minutes() == 2100);

        Assert.AreEqual("2100|106050|21", Server.Sql(_database, "SELECT count(*), sum(ghi), count(DISTINCT station) FROM minutes"));
        Assert.IsInRange(500, 1500, int.Parse(Interrupt(a).Split(',')[0], CultureInfo.InvariantCulture));
        Assert.EndsWith(",0,0", Interrupt(b));
        Assert.DoesNotContain("warning", a.Output + b.Output);

        ServerProcess Member(string id) => Start(_broker.Url, _database, "--share", "net", "--client-id", id);
    }

    [TestMethod]
    public void RecordsSentWhileTheDatabaseIsDownAreStoredOnceItIsBack()
    {
        using ServerProcess collector = Start(_broker.Url, _database);
        using TestClient station = new(_broker.Port);
        station.PublishMinutes("evora", 1, 10);
        WaitUntil(() => Minutes() == 10);

        Server.Kill();
        try
        {
            station.PublishMinutes("evora", 11, 40);
            collector.WaitForOutput("cannot be reached");
        }
        finally
        {
            Server.Start();
        }

        WaitUntil(() => Minutes() == 50);
        Assert.AreEqual("50,0,0,0", Interrupt(collector));
    }

    [TestMethod]
    [DataRow("PGPASSWORD", "hunter2", 0, "Collecting from")]
    [DataRow("PGPASSWORD", "hunter3", 2, "password authentication failed")]
    [DataRow("PGPASSFILE", "*:*:*:*:hunter2", 0, "Collecting from")]
    [DataRow("PGPASSFILE", "", 2, "asks for a password")]
    public void ThePasswordComesFromTheEnvironmentOrAFileAndIsNeverPrinted(string variable, string content, int exitCode, string line)
    {
        using TempFolder folder = new();
        string user = _database.Split('/')[^1];
        Server.Sql(_database, $"CREATE USER {user} PASSWORD 'hunter2'; ALTER DATABASE {user} OWNER TO {user}");

        using ServerProcess collector = StartTool(
            ["collect", "--broker", _broker.Url, "--database", _database.Replace("postgres@", user + "@"), "--stop-after", "0"],
            (variable, variable == "PGPASSFILE" ? folder.Write("pgpass", content) : content));

        Assert.AreEqual(exitCode, collector.WaitForExit(), collector.Output);
        Assert.Contains(line, collector.Output);
        Assert.DoesNotContain("hunter", collector.Output);
    }

    public void Dispose() => _broker.Dispose();

    private int Minutes() => int.Parse(Server.Sql(_database, "SELECT count(*) FROM minutes"), CultureInfo.InvariantCulture);
}
