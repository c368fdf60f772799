using System.Text.Json;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>The events that say where a station was, with which sensors, and what people noted.</summary>
[TestClass]
public sealed class HistoryTests
{
    private const string EvoraDiscovery = "homeassistant/device/solaredge_evora/config";

    [TestMethod]
    public void AMoveWhileOfflineIsAnnouncedBeforeTheRecordsOfTheOldSite()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 70);
        sim.Board.Network.WifiUp = false;
        sim.RunUntil(Bench.Noon + 7230);
        Move(sim);
        sim.Run(200);
        sim.CutPower(10);
        sim.Messages.Clear();
        sim.Board.Network.WifiUp = true;
        sim.Run(400);

        Message site = sim.Messages.Events("site").Single(message => message.Has("former"));
        Check.Contains(
            "\"first_minute\":121,\"first_hour\":3,\"first_day\":1,\"latitude\":39.74,\"former_latitude\":38.57,\"longitude\":-105.18,\"former_longitude\":-7.91,"
            + "\"elevation\":293,\"utc_offset\":0,\"name\":\"golden\",\"former\":\"evora\"}",
            site.Text);
        Message[] minutes = Bench.Records(sim, "minute");
        Assert.IsLessThan(Array.IndexOf(sim.Messages.On(""), minutes[0]), Array.IndexOf(sim.Messages.On(""), site));

        // At 14:00 UTC the sun is high at Évora, and low at Golden.
        Assert.AreEqual(121, minutes.First(minute => minute.Number("solar_zenith") > 45).Whole("seq"));
        Assert.IsEmpty(sim.Messages.On("config").Single(message => message.Topic == EvoraDiscovery && message.Retained).Payload);
    }

    [TestMethod]
    public void AMoveByNewFilesLeavesTheOpenHourAndDayAtTheOldSite()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 5410);
        sim.CutPower(3 * 86400);
        sim.Board.Flash.Put(FileKind.StationConf, 0, Bytes.Of(Bench.Lone.Replace("38.57", "41.1", StringComparison.Ordinal)));
        sim.Run((3 * 86400) + 600);

        Check.Contains("\"first_minute\":91,\"first_hour\":3,\"first_day\":2,\"latitude\":41.1,", sim.Messages.Events("site")[^1].Text);
        Assert.HasCount(2, Bench.Records(sim, "hour"));
        Assert.HasCount(1, Bench.Records(sim, "day"));
    }

    [TestMethod]
    public void ASiteIsAnnouncedOnceForEachStoreAndSurvivesACutBeforeItsEvent()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 130);
        sim.Ask("set ghi_sensitivity 9");
        sim.Ask("save");
        sim.CutPower(5);
        sim.Run(130);
        Bench.OnlyEvent(sim, "site");

        sim.Ask("set latitude 40");
        sim.Board.Console.Type("save\r");
        while (sim.Board.Flash.Get(FileKind.Settings, 0) is null)
        {
            sim.RunUntilMs(sim.Board.Clock.TrueMs + 1);
        }

        sim.CutPower(5);
        sim.Run(130);
        Assert.AreEqual(40, sim.Messages.Events("site")[^1].Number("latitude"));

        sim.Ask("erase yes");
        sim.Run(10);
        Assert.AreEqual(sim.Messages.Last("health")!.Whole("store"), sim.Messages.Events("site")[^1].Whole("store"));
        Assert.AreEqual(2, sim.Messages.Events("site").DistinctBy(site => site.Whole("store")).Count());
    }

    [TestMethod]
    public void ARenamedStationLeavesHomeAssistantUnderItsOldLoginAndOnlyOnce()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 70);
        sim.Messages.Clear();
        Move(sim);
        sim.Run(130);
        Message first = sim.Messages.On("").First(message => message.Level is "config" or "status");
        Assert.AreEqual((EvoraDiscovery, 0, true), (first.Topic, first.Payload.Length, first.Retained));
        Assert.AreEqual("homeassistant/device/solaredge_golden/config", sim.Messages.Last("config")!.Topic);

        // By now another logger may have the old name.
        sim.Messages.Clear();
        sim.CutPower(5);
        sim.Run(60);
        Assert.AreNotEqual(EvoraDiscovery, sim.Messages.On("config").Single().Topic);
    }

    [TestMethod]
    public void ACalibrationNamesItsSensor()
    {
        Simulation sim = Bench.Ran(Bench.Lone + "ghi_serial = \"CMP11 \\ #42\"\n", 10);
        Check.Contains("\"event\":\"calibration\",\"channel\":\"ghi\",\"sensitivity\":10.000,\"offset\":0.00,\"serial\":\"CMP11 \\\\ #42\"}", Bench.OnlyEvent(sim, "calibration").Text);
    }

    [TestMethod]
    [DataRow("Changed the desiccant")]
    [DataRow("=1+1, \"x\":\\\" é 太阳 # ;")]
    [DataRow("passed by")]
    public void ANoteStaysText(string text)
    {
        Simulation sim = Bench.Ran(Bench.Lone, 5);
        Assert.AreEqual("noted\n", sim.Ask("NOTE  " + text));
        sim.Run(5);

        Assert.AreEqual(text, JsonElement.Parse(Bench.OnlyEvent(sim, "note").Payload).GetProperty("text").GetString());
        Check.Contains($",\"note\",\"text={text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"\n", sim.Ask("export event"));
    }

    [TestMethod]
    public void ANoteThatCannotBeKeptIsRefused()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 5);
        Check.Contains("usage: note TEXT", sim.Ask("note "));
        Check.Contains("at most 200 bytes", sim.Ask("note " + new string('é', 101)));
        sim.Board.Flash.FailingWrites = 100;
        Check.Contains("cannot be written", sim.Ask("note lost"));
    }

    [TestMethod]
    public void TextsKeepToOneBlockOnceDeliveredAndNoneIsDroppedBeforeThat()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 5);
        for (int i = 0; i < 120; i++)
        {
            sim.Board.Network.BrokerAnswer = i is > 10 and < 30 ? LinkResult.Unreachable : LinkResult.Ok;
            sim.Ask($"note {i:000}" + new string('"', 97));
            sim.Run(i == 30 ? 400 : 3);
        }

        Assert.AreEqual(120, sim.Messages.Events("note").DistinctBy(note => note.Word("text")).Count());
        Assert.AreEqual(1, sim.Board.Flash.List(FileKind.Text)!.Count(file => sim.Board.Flash.Length(FileKind.Text, file) > 512));

        // An event whose text has gone is not sent again without it.
        sim.Board.Network.Broker.SendCommand("{\"table\":\"event\",\"from\":1}");
        sim.Run(60);
        Assert.IsGreaterThan(120, sim.Messages.Events("note").Length);
        Bench.Records(sim, "event");
    }

    [TestMethod]
    public void ADamagedTextIsReportedAndCostsNoOtherEvent()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 5);
        sim.Board.Network.WifiUp = false;
        sim.Ask("note first");
        sim.Board.Flash.Damage(FileKind.Text, 1, sim.Board.Flash.Length(FileKind.Text, 1) - 3);
        sim.Ask("note second");
        sim.Board.Network.WifiUp = true;
        Assert.IsTrue(sim.Drain());

        Message second = Bench.OnlyEvent(sim, "note");
        Assert.AreEqual("second", second.Word("text"));
        Assert.AreEqual(second.Whole("seq") - 1, Bench.OnlyEvent(sim, "records_damaged").Whole("first"));
    }

    private static void Move(Simulation sim) => Array.ForEach(new[] { "set station golden", "set latitude 39.74", "set longitude -105.18", "save" }, line => sim.Ask(line));
}
