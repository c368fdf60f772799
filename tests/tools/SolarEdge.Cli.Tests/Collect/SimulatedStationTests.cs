using System.Text.Json;
using SolarEdge.Cli.Tests.Reporting;
using SolarEdge.Data.Database;
using SolarEdge.Simulator;
using static SolarEdge.Cli.Tests.Collect.Collectors;

namespace SolarEdge.Cli.Tests.Collect;

/// <summary>The logger's own code, real Mosquitto and a collector.</summary>
[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class SimulatedStationTests
{
    [TestMethod]
    public void ACollectorThatStartsLateGetsEveryEarlierRecordFromTheStation()
    {
        const string Name = "=É'\"<b>/+%;--";
        using Mosquitto broker = new Mosquitto().Start();
        using TempFolder folder = new();
        string database = folder.PathOf("solaredge.db");
        Simulation station = Simulation.Create(
            Rigs.Evora.Replace("evora", Name) + Rigs.Ads1115 + Rigs.Ambient + Rigs.Rtc + Rigs.Pins + $"broker = {broker.Url}\n",
            new SyntheticSky(38.57, -7.91, 293, 1), Rigs.Midsummer + (10 * 3600), 1);
        MessageLog sent = new();
        using MqttLink link = new(station.Board.Flash) { Sink = sent };
        station.Board.Network.Link = link;
        station.Run(5400);
        Message[] missed = sent.On("minute");

        using ServerProcess collector = Start(broker.Url, database, "--gap-wait", "1");
        station.Run(1900);
        WaitUntil(() =>
        {
            station.Run(1);
            return Sqlite(database, "SELECT count(*) = max(seq) AND (SELECT count(*) FROM hours) = 2 FROM minutes") is 1L;
        });

        Assert.EndsWith(",0,0", Interrupt(collector));
        Assert.IsInRange(88, 90, missed.Length);
        foreach (Message minute in missed.Where((_, index) => index % 20 == 0))
        {
            foreach (JsonProperty field in JsonElement.Parse(minute.Payload).EnumerateObject().Where(field => field.Name != "station"))
            {
                Assert.AreEqual(field.Value.GetDouble(), Sqlite(database, $"SELECT CAST({field.Name} AS REAL) FROM minutes WHERE seq = {minute.Whole("seq")}"), field.Name);
            }
        }

        CollectedStation collected = CollectorDatabase.Stations(database).Single();
        Assert.AreEqual((Name, "online", 38.57), (collected.Name, collected.Status, collected.Site?.Latitude));
        Assert.AreEqual(0L, Sqlite(database, "SELECT count(extra) FROM (SELECT extra FROM minutes UNION SELECT extra FROM hours UNION SELECT extra FROM health)"));
    }

    [TestMethod]
    [DataRow("golden")]
    [DataRow("evora")]
    public void WhatALoggerMeasuredBeforeAMoveStaysAtItsOldNameAndSiteThoughItIsDeliveredAfter(string name)
    {
        using Mosquitto broker = new Mosquitto().Start();
        using TempFolder folder = new();
        string database = folder.PathOf("solaredge.db");
        using ServerProcess collector = Start(broker.Url, database, "--gap-wait", "1");
        using LiveStation station = new("evora", broker);
        station.Run(630);
        WaitForMinutes(database, 9);

        // It was started at 10:00. The minute of the save, which ends at 10:21, is the first in Colorado.
        station.SwitchWifi(on: false);
        station.Run(600);
        station.Type($"set station {name}", "set latitude 39.74", "set longitude -105.18", "save");
        station.Run(600);
        station.SwitchWifi(on: true);
        WaitUntil(() =>
        {
            station.Run(30);
            return Sqlite(database, "SELECT count(*) > 30 AND count(*) = max(seq) FROM minutes") is 1L;
        });

        Assert.EndsWith(",0,0", Interrupt(collector));
        const long Moved = Rigs.Midsummer + (10 * 3600) + (20 * 60);
        Assert.IsTrue(CollectorDatabase.Sites(database, "evora")[0] is { To: Moved, Site.Latitude: 38.57 });
        Assert.IsTrue(CollectorDatabase.Sites(database, name)[^1] is { From: Moved, Site.Latitude: 39.74 });

        // By pvlib, the sun at 10:19:30 UTC is 32.21° from the zenith at Évora. It is below the horizon in Colorado.
        List<CsvRow> before = ToolRun.Of("replay", database, "--station", "evora", "--to", "2024-06-21T10:20Z", "--table", "minute", "--format", "csv").Rows();
        Assert.AreEqual(32.21, before[^1].Number("solar_zenith"), 0.05);
        List<CsvRow> after = ToolRun.Of("replay", database, "--station", name, "--from", "2024-06-21T10:20Z", "--table", "minute", "--format", "csv").Rows();
        Assert.IsGreaterThan(90, after[0].Number("solar_zenith"));

        // Without a period, each of a name's sites has its turn.
        List<CsvRow> all = ToolRun.Of("replay", database, "--station", name, "--table", "minute", "--format", "csv").Rows();
        CollectionAssert.AreEqual((name == "evora" ? before : []).Concat(after).Select(row => row["time_utc"] + row["solar_zenith"]).ToList(), all.ConvertAll(row => row["time_utc"] + row["solar_zenith"]));
    }

    [TestMethod]
    public void ACollectorThatFirstRunsAfterARenameFilesTheOldRecordsUnderTheOldName()
    {
        using Mosquitto broker = new Mosquitto().Start();
        using TempFolder folder = new();
        string database = folder.PathOf("solaredge.db");
        using LiveStation station = new("evora", broker);
        station.Run(630);
        station.Type("set station golden", "save");
        station.Run(130);

        using ServerProcess collector = Start(broker.Url, database, "--gap-wait", "1");
        station.Type("note back");
        WaitUntil(() =>
        {
            station.Run(30);
            return Sqlite(database, "SELECT count(*) = 10 AND max(seq) = 10 FROM minutes WHERE station = 'evora'") is 1L;
        });

        Interrupt(collector);
        Assert.AreEqual(11L, Sqlite(database, "SELECT min(seq) FROM minutes WHERE station = 'golden'"));
        Assert.DoesNotContain("silent", ToolRun.Of("status", database).Out);
    }

    [TestMethod]
    public void TheReportShowsTheBatteryAndTheMaintenanceAndWhenTheStationFellSilent()
    {
        using Mosquitto broker = new Mosquitto().Start();
        using TempFolder folder = new();
        string database = folder.PathOf("solaredge.db");
        using ServerProcess collector = Start(broker.Url, database);
        using LiveStation station = new("evora", broker);
        station.Run(130);
        station.Type("clean", "note <b>bird</b> spikes & wire", "set ghi_serial CMP11-42", "save");
        station.Run(500);
        WaitForMinutes(database, 10);
        Interrupt(collector);

        Page page = Page.Of(database);
        Assert.Contains("10:02 Note <b>bird</b> spikes & wire", page["maintenance"]);
        Assert.Contains("10:02 Cleaning", page["maintenance"]);
        Assert.Contains("Sensor GHI, serial CMP11-42", page["maintenance"]);
        Assert.DoesNotContain("<b>bird", page.Html);
        Assert.AreEqual((double)Sqlite(database, "SELECT min(supply_v) FROM health_history")!, page.NumberAfter("battery", "Lowest Lowest"));
        Assert.DoesNotContain("silent", page["faults"]);

        // The broker still has it as online.
        Sqlite(database, "UPDATE stores SET last_heard = unixepoch('2024-06-21 10:11')");
        Assert.Contains("Nothing has come since 2024-06-21 10:11; its last minute ended 2024-06-21 10:10", Page.Of(database).Fault("Station silent"));
    }
}
