using System.Text.Json;
using SolarEdge.Simulator;
using SolarEdge.Solar;
using Fault = SolarEdge.Simulator.SensorFault;

namespace SolarEdge.Logger.Tests;

/// <summary>A station says when a value may be wrong, and only then.</summary>
[TestClass]
public sealed class DoubtTests
{
    private const string Whole = Rigs.Rs485 + "ghi_input = modbus\nghi_address = 1\nghi_register = 0\nghi_register_format = s16\nghi_register_scale = 1\n";

    [TestMethod]
    [DataRow(Rigs.Adc, Quantity.Ghi, 11)]
    [DataRow(Rigs.Adc, Quantity.Ghi, 4)]
    [DataRow(Rigs.Modbus, Quantity.Dhi, 11)]
    [DataRow(Rigs.Modbus, Quantity.Dni, 4)]
    public void ANoisySensorThatSticksIsDroppedFromThatVeryMinuteByDayAndByNight(string rig, Quantity channel, int hour)
    {
        string name = SimulatedBoard.ChannelName(channel);
        Simulation sim = Cloudy(rig);
        long stuck = Rigs.Midsummer + (hour * 3600) + 25;
        sim.RunUntil(stuck);
        sim.Board.SetFault(channel, Fault.Stuck);
        sim.Run(300);
        sim.Board.SetFault(channel, Fault.None);
        sim.Run(3600);

        long[] dropped = Bench.Records(sim, "minute").Where(minute => !minute.Has(name)).Select(minute => minute.Whole("time") - stuck).ToArray();
        CollectionAssert.AreEqual(new long[] { 35, 95, 155, 215, 275, 335 }, dropped);
        Assert.AreEqual("stuck", Bench.OnlyEvent(sim, "sensor_fault").Word("fault"));
    }

    [TestMethod]
    public void ASteadyMinuteReachesItsHourAndItsDay()
    {
        // So soon after a start, the sensor is not yet known to be noisy.
        Simulation sim = Cloudy(Rigs.Modbus, Bench.Noon);
        sim.Run(600);
        sim.Board.SetFault(Quantity.Ghi, Fault.Stuck);
        sim.Run(600);
        sim.Board.SetFault(Quantity.Ghi, Fault.None);
        sim.Run(12 * 3600);

        Assert.AreEqual(10, Bench.Records(sim, "minute").Count(minute => Bench.Has(minute, RecordFlags.Steady) && minute.Has("ghi")), 1);
        Assert.AreEqual(Bench.Noon + 3600, Bench.Records(sim, "hour").Single(hour => Bench.Has(hour, RecordFlags.Steady)).Whole("time"));
        Assert.IsTrue(Bench.Has(Bench.Records(sim, "day").Single(), RecordFlags.Steady));
    }

    [TestMethod]
    [DataRow(Rigs.Adc, 2)]
    [DataRow(Whole, 32)]
    public void ASensorThatIsStuckAtAWholeNumberFromTheStartIsFound(string rig, int minutes)
    {
        Simulation sim = Bench.Ran(Bench.Online + Rigs.I2c + rig, 4);
        sim.Board.SetFault(Quantity.Ghi, Fault.Stuck);
        sim.Run(60 * minutes);
        Assert.AreEqual("stuck", Bench.OnlyEvent(sim, "sensor_fault").Word("fault"));
    }

    [TestMethod]
    [DataRow(Rigs.Adc, 0)]
    [DataRow(Rigs.Modbus, 0)]
    [DataRow(Whole, 20)]
    public void ASoundStationIsHardlyEverDoubtedEvenIfItsSensorResolvesOnlyWholeWatts(string rig, int mostMinutes)
    {
        Simulation sim = Cloudy(rig);
        sim.Run(3 * 86400);

        Assert.IsLessThanOrEqualTo(mostMinutes, Bench.Records(sim, "minute").Count(minute => Bench.Has(minute, RecordFlags.Steady | RecordFlags.QcFailed)));
        Assert.AreEqual(0, sim.Messages.Events("sensor_fault").Length + sim.Messages.Events("alert").Length);
    }

    [TestMethod]
    public void AnAlertSaysWhenItBeganAndEndsWithTheSettingsThatItWasRaisedUnder()
    {
        ConstantSky sky = new(962, 100, 900);
        Simulation sim = Simulation.Create(Bench.Online + Rigs.Ads1115, sky, Bench.Noon);
        sim.RunUntil(Bench.Noon + 300);
        sky.Set(Quantity.Dni, 0);
        sim.Run(900);
        Assert.AreEqual(Bench.Noon + 300, Bench.OnlyEvent(sim, "alert").Whole("since"));
        Assert.IsTrue(Bench.Has(Bench.Records(sim, "minute")[5], RecordFlags.Suspect), "The first minute of the evidence says so.");

        sim.Ask("set dni_sensitivity 8.1");
        sim.Ask("save");
        sim.Run(130);
        Assert.AreEqual("tracker_off", Bench.OnlyEvent(sim, "alert_cleared").Word("problem"));
    }

    [TestMethod]
    public void HomeAssistantIsToldOfEveryFlagThatCastsDoubt()
    {
        JsonElement doubt = JsonSerializer.Deserialize<JsonElement>(Bench.Ran(Bench.Lone, 5).Messages.Last("config")!.Payload).GetProperty("components").GetProperty("doubt");
        int mask = (int)(FlagSets.Doubt | RecordFlags.GhiFault | RecordFlags.DhiFault | RecordFlags.DniFault | RecordFlags.Cleaning);
        Assert.AreEqual("binary_sensor", doubt.GetProperty("platform").GetString());
        Assert.AreEqual($"{{{{'ON' if value_json.flags|bitwise_and({mask}) else 'OFF'}}}}", doubt.GetProperty("value_template").GetString());
    }

    [TestMethod]
    public void TheDaysOffsetIsTheMeanOfDawnAndDuskOnEveryDayOfAnEvoraSummer()
    {
        // The offset is -1 around midnight, -3 from 01:20 to noon, and -2 until 23:20. Dawn is after 03:00, and dusk before 22:00.
        Tally days = new();
        Replay replay = AtEvora(days);
        SunInterval sun = new(new Site(38.57, -7.91));
        Record minute = new();
        for (int i = 61; i <= 60 + (60 * 1440); i++)
        {
            minute.Reset(Table.Minute, Rigs.Midsummer + (60L * i), 60);
            sun.Set(minute.Time - 60, 60);
            minute.Set(Field.Ghi, (0.7 * sun.GhiExtra) + ((i % 1440) switch { < 80 => -1, < 720 => -3, < 1400 => -2, _ => -1 }));

            // One spike, in the second day's hour before dawn, must not count.
            minute.Set(Field.Ghi, i == 1440 + 165 ? 500 : minute.Get(Field.Ghi));
            replay.Add(minute);
        }

        CollectionAssert.AreEqual(Enumerable.Repeat(-2.5, 60).ToList(), days.Values);
    }

    [TestMethod]
    public void ASensorThatSticksAtDuskGivesNoZeroOffset()
    {
        // From 20:00 to 23:00 it rests at 20.9 W/m², which the station has flagged. The offset is -2 throughout.
        Tally days = new();
        Replay replay = AtEvora(days);
        SunInterval sun = new(new Site(38.57, -7.91));
        Record minute = new();
        for (int i = 61; i <= 60 + 1440; i++)
        {
            bool stuck = i is > 20 * 60 and <= 23 * 60;
            minute.Reset(Table.Minute, Rigs.Midsummer + (60L * i), 60);
            sun.Set(minute.Time - 60, 60);
            minute.Set(Field.Ghi, stuck ? 20.9 : (0.7 * sun.GhiExtra) - 2);
            minute.Flags = stuck ? RecordFlags.Steady : 0;
            replay.Add(minute);
        }

        Assert.AreEqual(-2, days.Values.Single());
    }

    [TestMethod]
    [DataRow(0.0, 0)]
    [DataRow(0.3, 1)]
    public void OneStrayTenthDoesNotMakeARestingSensorOfWholeNumbersStuck(double tenths, int faults)
    {
        // It moves for two hours, with one value of 50.5, and then rests for 45 minutes: too long only for a sensor that gives tenths.
        Tally sink = new();
        Replay replay = AtEvora(sink);
        Record minute = new();
        for (int i = 0; i < 165; i++)
        {
            minute.Reset(Table.Minute, Bench.Noon + (60L * i), 60);
            minute.Set(Field.Ghi, i == 5 ? 50.5 : tenths + 200 + Math.Min(i, 120));
            replay.Add(minute);
        }

        Assert.AreEqual(faults, sink.Events);
    }

    private static Replay AtEvora(IRecordSink sink)
    {
        StationSettings settings = new();
        SettingsFile.Read(Bytes.Of("latitude = 38.57\nlongitude = -7.91\n"), settings);
        return new Replay(settings, sink);
    }

    private static Simulation Cloudy(string rig, long start = Rigs.Midsummer) => Simulation.Create(Bench.Online + Rigs.I2c + rig, new SyntheticSky(38.57, -7.91, 293, 3), start);

    private sealed class Tally : IRecordSink
    {
        public List<double> Values { get; } = new();

        public int Events { get; private set; }

        public void Add(Record record)
        {
            Events += record.Table == Table.Event ? 1 : 0;
            if (record.Table == Table.Day)
            {
                Values.Add(record.Get(Field.GhiZeroOffset));
            }
        }
    }
}
