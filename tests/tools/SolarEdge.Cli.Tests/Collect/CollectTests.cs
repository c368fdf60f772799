using Microsoft.Data.Sqlite;
using static SolarEdge.Cli.Tests.Collect.Collectors;

namespace SolarEdge.Cli.Tests.Collect;

/// <summary>A collector's process between real Mosquitto and SQLite.</summary>
[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class CollectTests : IDisposable
{
    private readonly Mosquitto _broker = new Mosquitto { Configuration = "log_type all" }.Start();
    private readonly TempFolder _folder = new();

    private string Database => _folder.PathOf("solaredge.db");

    [TestMethod]
    public void RecordsRepeatsAndBadMessagesAreCountedAndASignalStopsCleanly()
    {
        using TestClient station = new(_broker.Port);
        station.Publish("solaredge/evora/status", "online", retain: true);
        using ServerProcess collector = Start(_broker.Url, Database);

        station.PublishMinutes("evora", 1, 3);
        station.Publish("solaredge/evora/minute", "{\"seq\":");
        station.Publish("solaredge/evora/minute", new string('x', 1_000_000));
        station.Publish("solaredge/evora/state", """{"station":"evora","store":7,"seq":9,"time":60}""");
        station.PublishMinutes("evora", 3, 1);
        station.PublishMinutes("evora", 6, 1);
        WaitForMinutes(Database, 4);

        Assert.AreEqual("4,1,2,2", Interrupt(collector));
        Assert.Contains("warning: A message on solaredge/evora/minute is not valid JSON", collector.Output);
        Assert.AreEqual(Database, Directory.GetFiles(_folder.Root).Single());
        Assert.AreEqual("online", Sqlite(Database, "SELECT status FROM stations"));
    }

    [TestMethod]
    public void WhatAKilledCollectorHadReceivedButNotCommittedComesAgain()
    {
        using TestClient station = new(_broker.Port);
        using (SqliteConnection blocker = new($"Data Source={Database};Pooling=false"))
        {
            using ServerProcess killed = Start(_broker.Url, Database, "--client-id", "c1");
            station.PublishMinutes("evora", 1, 100);
            WaitForMinutes(Database, 100);

            // While another writer holds the file, the collector receives and cannot commit.
            blocker.Open();
            blocker.BeginTransaction();
            station.PublishMinutes("evora", 101, 100);
            _broker.WaitForLog("Sending PUBLISH to c1 (d0, q1, r0, m200,");
        }

        station.PublishMinutes("evora", 201, 100);
        using ServerProcess collector = Start(_broker.Url, Database, "--client-id", "c1");
        WaitForMinutes(Database, 300);

        Assert.StartsWith("200,", Interrupt(collector));
        Assert.AreEqual("300 45150.0", Sqlite(Database, "SELECT count(*) || ' ' || sum(ghi) FROM minutes"));
    }

    [TestMethod]
    public void WhatABrokerLostInACrashIsAskedForOnceItIsBack()
    {
        using ServerProcess collector = Start(_broker.Url, Database, "--gap-wait", "1");
        using (TestClient before = new(_broker.Port))
        {
            before.PublishMinutes("evora", 1, 2);
            WaitForMinutes(Database, 2);
        }

        _broker.Kill();
        collector.WaitForOutput("cannot be reached");
        _broker.Start().WaitForLog("Sending SUBACK to collector-");
        using TestClient station = new(_broker.Port);
        station.Subscribe("solaredge/+/command");
        station.PublishMinutes("evora", 6, 1);

        Assert.AreEqual("""solaredge/evora/command {"table":"minute","from":3,"to":5,"store":7}""", station.Next());
        station.PublishMinutes("evora", 3, 3);
        WaitForMinutes(Database, 6);
        Assert.AreEqual("6,0,0,0", Interrupt(collector));
    }

    [TestMethod]
    public void EachDatabaseHasItsOwnSessionAndAnIdleCollectorCanStop()
    {
        string[] databases = [Database, _folder.PathOf("second.db")];
        Array.ForEach(databases, database => Visit(_broker.Url, database).Rows());
        using TestClient station = new(_broker.Port);
        station.PublishMinutes("evora", 1, 20);

        foreach (string database in databases)
        {
            Assert.AreEqual("20", ToolRun.Of("collect", "--broker", _broker.Url, "--database", database, "--stop-when-idle", "0.5", "--format", "csv").Rows()[0]["stored"]);
        }
    }

    public void Dispose()
    {
        _broker.Dispose();
        _folder.Dispose();
    }
}
