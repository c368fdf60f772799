using System.Text.Json;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>What takes days of simulated time to show.</summary>
[TestClass]
public sealed class LongRunTests
{
    private const int Day = 86400;

    [TestMethod]
    [DataRow("esp32-ads1115", 36 * 60, 21 * 24, 184)]
    [DataRow("esp32-amplified", 36 * 60, 21 * 24, 184)]
    [DataRow("esp32s3-ads122c04", 30 * 1440, 21 * 24, 184)]
    public void ABoardKeepsWhatItPromisesEvenJustAfterDeletingASegment(string board, int minutes, int hours, int days)
    {
        StationSettings settings = new();
        SettingsFile.Read(File.ReadAllBytes(Path.Combine(Needs.RepositoryRoot, "boards", board, "board.conf")), settings);
        int[] promised = { minutes, hours, days };
        MemoryStorage flash = new(long.MaxValue);
        Journal journal = new(flash, settings, Bench.Start("").Board.System, new EventQueue(null));
        Assert.IsTrue(journal.Open());
        Record record = new();
        for (Table table = Table.Minute; table <= Table.Day; table++)
        {
            for (int i = 1; journal.First(table) == 1; i++)
            {
                record.Reset(table, i, 60);
                Assert.IsTrue(journal.Append(record));
            }

            Assert.IsTrue(journal.Next(table) - journal.First(table) >= promised[(int)table], $"{table}: {journal.Next(table) - journal.First(table)}");
        }

        Assert.IsTrue(flash.PeakBytes < (minutes > 10000 ? 3000 : 200) * 1024);
    }

    [TestMethod]
    public void ADayRebuiltAfterRestartsIsTheDayThatItsMinutesGive()
    {
        Simulation sim = Cloudy(Bench.Online + Rigs.Ads122C04 + "learn = off\nmodel_hour = yang4\nmodel_day = brl\nsample_interval = 10\n");
        for (int hour = 1; hour < 48; hour += 5)
        {
            sim.RunUntil(Rigs.Midsummer + (hour * 3600) + 1234);
            sim.CutPower(200);
        }

        sim.RunUntil(Rigs.Midsummer + (2 * Day) + 30);
        Message day = Bench.Records(sim, "day")[1];
        double[] ghi = Bench.Records(sim, "minute").Where(minute => minute.Whole("time") > Rigs.Midsummer + Day).Select(minute => minute.Number("ghi")).ToArray();
        Assert.AreEqual(48, Bench.Records(sim, "hour").Length);
        Assert.AreEqual(ghi.Length, day.Whole("ghi_count"));
        Assert.AreEqual(ghi.Sum(value => value - day.Number("ghi_zero_offset")) / 60, day.Number("ghi_wh"), 0.06);
        Assert.AreEqual(day.Number("diffuse_fraction"), day.Number("diffuse_fraction_model"), 0.2);
    }

    [TestMethod]
    public void TheLearnedModelTakesOverAndOutlivesARestartAndTheDiffuseSensor()
    {
        Simulation sim = Cloudy(Bench.Online + Rigs.Ads122C04 + "sample_interval = 10\n");
        sim.Run((4 * Day) + 30);
        Message day = sim.Messages.Last("day")!;
        Assert.IsTrue(Bench.Has(day, RecordFlags.Learned) && day.Number("rmse_learned") < day.Number("rmse_published"));

        // The borrowed instruments go back, and the power fails.
        sim.Ask("set dhi_sensitivity \"\"");
        sim.Ask("set dni_sensitivity \"\"");
        sim.Ask("save");
        sim.CutPower(60);
        sim.Run(Day / 2);
        Message minute = sim.Messages.Last("minute")!;
        Assert.IsTrue(Bench.Has(minute, RecordFlags.Learned) && !minute.Has("dhi") && minute.Has("dhi_model"));
        Check.Contains("in use for all three", sim.Ask("model"));
    }

    [TestMethod]
    [DataRow(45)]
    [DataRow(-45)]
    public void WithoutANetworkTheClockFollowsTheRtcAndNotTheCrystal(int partsPerMillion)
    {
        // Left alone, the crystal would be 12 s out by now.
        Simulation sim = Bench.Start(Rigs.Evora + Rigs.Rtc + Rigs.LoneAds1115);
        sim.Board.Clock.SetDrift(partsPerMillion);
        sim.Run(3 * Day);
        string time = sim.Ask("time");
        Assert.AreEqual(sim.Board.Clock.TrueSeconds, IsoTime.Parse(time[..20]), 1);
        Check.Contains(" 0 overruns", sim.Ask("status"));
    }

    [TestMethod]
    public void AClockStepDoesNotClearTheSamplesOfAStuckConverter()
    {
        Simulation sim = Bench.Start(Bench.Lone, Bench.Noon + 10);
        sim.Board.Rtc!.ErrorMs = 6000;
        sim.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.Stuck);
        sim.Run(8);
        sim.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.None);
        sim.Run(60);
        Assert.AreEqual(-6, Bench.OnlyEvent(sim, "clock_stepped").Whole("seconds"));
        Assert.IsFalse(sim.Messages.Last("minute")!.Has("ghi"));
    }

    [TestMethod]
    public void AFreezeDoesNotRestartTheWatchForAStuckRadiometer()
    {
        Simulation sim = Bench.Ran(Bench.Online + Rigs.I2c + Rigs.Modbus, 30);
        sim.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.Stuck);
        sim.Run(20 * 60);
        sim.Board.Clock.Freeze(150_000);
        sim.Run(15 * 60);
        Assert.AreEqual("stuck", Bench.OnlyEvent(sim, "sensor_fault").Word("fault"));
    }

    [TestMethod]
    public void ADigitalRadiometerThatRepeatsOneValueIsCalledStuck()
    {
        Simulation sim = Cloudy(Bench.Online + Rigs.I2c + Rigs.Modbus);
        sim.RunUntil(Bench.Noon);
        sim.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.Stuck);
        Assert.IsFalse(Bench.Has(sim.Messages.Last("minute")!, RecordFlags.Steady));
        sim.Run(125);
        Assert.IsTrue(Bench.Has(sim.Messages.Last("minute")!, RecordFlags.Steady), "It is doubted from its first whole minute.");
        sim.Run(30 * 60);
        Assert.AreEqual("stuck", Bench.OnlyEvent(sim, "sensor_fault").Word("fault"));
        Assert.IsFalse(sim.Messages.Last("minute")!.Has("ghi"));
        sim.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.None);
        sim.Run(185);
        Assert.IsTrue(sim.Messages.Last("minute")!.Has("ghi"));
    }

    [TestMethod]
    public void TheLongestPossibleMessagesFitTheirBuffer()
    {
        Record record = new();
        record.Reset(Table.Day, uint.MaxValue, Day);
        record.Sequence = int.MaxValue;
        foreach (Field field in Tables.ColumnsOf(Table.Day))
        {
            record.SetWhole(field, Fields.NameOf(field).EndsWith("_wh", StringComparison.Ordinal) ? -8388607 : -65535);
        }

        StationSettings settings = new();
        settings.Set("station", new string('"', 32));
        TextBuffer text = new(RecordJson.LargestMessage);
        RecordJson.Write(text, new Identity(settings, new Calibration?[3], null, null).Opening, int.MaxValue, record);
        string[] names = JsonSerializer.Deserialize<JsonElement>(text.ToString()).EnumerateObject().Select(member => member.Name).Skip(4).ToArray();

        // The list of names is in the order of the enum.
        CollectionAssert.AreEqual(Tables.ColumnsOf(Table.Day).Select(field => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.ToString())).ToArray(), names);
    }

    [TestMethod]
    public void HomeAssistantIsToldOfEachSensorUnderItsOwnIdentifier()
    {
        Message message = Bench.Ran(Bench.Lone + Rigs.Pins, 5).Messages.Last("config")!;
        JsonElement json = JsonSerializer.Deserialize<JsonElement>(message.Payload);
        JsonElement[] sensors = json.GetProperty("components").EnumerateObject().Select(member => member.Value).ToArray();
        Assert.IsTrue(message.Retained && json.TryGetProperty("device", out _) && json.TryGetProperty("origin", out _));
        Assert.AreEqual("solaredge/evora/state", json.GetProperty("state_topic").GetString());
        Assert.AreEqual(7, sensors.Where(sensor => sensor.GetProperty("platform").GetString() == "sensor").Select(sensor => sensor.GetProperty("unique_id").GetString()).Distinct().Count());
        Assert.AreEqual("W/m²", json.GetProperty("components").GetProperty("ghi").GetProperty("unit_of_measurement").GetString());
        Assert.IsNull(Bench.Ran(Bench.Lone + "home_assistant = off\n", 5).Messages.Last("config"));
    }

    [TestMethod]
    [DataRow("s", "")]
    [DataRow("\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"\"", "")]
    [DataRow("################################", "dhi_sensitivity = 9\ndni_sensitivity = 8\n")]
    public void TheLongestDiscoveryMessagesFitTheirBuffer(string station, string more)
    {
        string inputs = Rigs.Ads1115.Replace("dhi_sensitivity = 9\n", "", StringComparison.Ordinal).Replace("dni_sensitivity = 8\n", "", StringComparison.Ordinal);
        Simulation sim = Bench.Ran(Rigs.Rtc + Rigs.Broker + Rigs.Pins + inputs + more, 5);
        sim.Ask("set station " + SettingsFile.Quote(station));
        sim.Ask("save");
        sim.Run(5);
        Assert.AreEqual(station, JsonSerializer.Deserialize<JsonElement>(sim.Messages.Last("config")!.Payload).GetProperty("device").GetProperty("name").GetString());
    }

    [TestMethod]
    public void AnExportDoesNotPauseTheSampling()
    {
        Simulation sim = Bench.Ran(Bench.Lone, Day);
        sim.Interleaved = true;
        Check.Contains("ok: 14", sim.Ask("export minute checked")[^40..]);
        sim.Run(120);
        Assert.IsTrue(Bench.Records(sim, "minute").Skip(1).All(minute => minute.Whole("ghi_count") == 60));
        Assert.AreEqual(0, sim.Board.Flash.List(FileKind.Waiting)!.Length);
    }

    private static Simulation Cloudy(string settings) => Simulation.Create(settings, new SyntheticSky(38.57, -7.91, 293, 3), Rigs.Midsummer);
}
