using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>Minutes that were measured before the station had the time, or while its card was out.</summary>
[TestClass]
public sealed class WaitingMinuteTests
{
    private const int Day = 86400;

    [TestMethod]
    public void TwoDaysWithoutATimeKeepTheNewestMinutesWithinTheFlashBudget()
    {
        Simulation sim = Bench.Ran(Rigs.Evora + Rigs.Broker + Rigs.LoneAds1115 + "sample_interval = 60\n", 2 * Day);
        long budget = sim.Board.Flash.PeakBytes + (3 * MemoryStorage.BlockBytes);
        sim.Board.Network.WifiUp = false;
        sim.CutPower(10);
        sim.Run(2 * Day);
        sim.Messages.Clear();
        sim.Board.Network.WifiUp = true;
        Assert.IsTrue(sim.Drain(3 * 3600));
        int late = Bench.Records(sim, "minute").Count(minute => Bench.Has(minute, RecordFlags.LateTime));
        Assert.IsTrue(late >= 36 * 60, $"{late} minutes");
        Assert.AreEqual(2880 + 3, late + Bench.OnlyEvent(sim, "minutes_lost").Whole("count"), 3);
        Assert.IsTrue(sim.Board.Flash.PeakBytes <= budget);

        // The morning before the cut has long been overwritten, but its day was rebuilt first.
        Message day = Bench.Records(sim, "day")[0];
        Assert.AreEqual(720 + Bench.Records(sim, "minute").Count(minute => Bench.Has(minute, RecordFlags.LateTime) && minute.Whole("time") <= day.Whole("time")), day.Number("ghi_count"), 1);
    }

    [TestMethod]
    public void WaitingMinutesThatWereOverwrittenBeforeARestartAreCounted()
    {
        Simulation sim = Bench.Start(Rigs.Evora + Rigs.Broker + Rigs.LoneAds1115 + "sample_interval = 60\nminute_segments = 6\n");
        sim.Board.Network.WifiUp = false;
        sim.Run(Day);
        sim.CutPower(10);
        sim.Board.Network.WifiUp = true;
        sim.Run(3600);
        Assert.AreEqual(1440, sim.Messages.Events("minutes_lost").Sum(lost => lost.Whole("count")), 1);
    }

    [TestMethod]
    public void MinutesThatCanNeverBeDatedDoNotTakeTheRoomOfRecords()
    {
        Simulation sim = Bench.Ran(Rigs.Evora + Rigs.Broker + Rigs.LoneAds1115 + "sample_interval = 60\n", 60);
        sim.Board.Network.WifiUp = false;
        sim.Run((10 * 3600) - 50);
        for (int start = 0; start < 8; start++)
        {
            sim.CutPower(10);
            sim.Run((8 * 3600) + 20);
        }

        sim.CutPower(10);
        sim.Board.Network.WifiUp = true;
        sim.Run(3600);
        Assert.IsEmpty(sim.Messages.Events("records_overwritten"));
        Assert.HasCount(600, Bench.Records(sim, "minute").Where(minute => minute.Whole("time") <= Bench.Noon + (10 * 3600)));
        Assert.AreEqual(600, Bench.Records(sim, "day")[0].Number("ghi_count"));
        Assert.IsTrue(sim.Messages.Events("minutes_lost").All(lost => lost.Word("reason") == "no_time"));
        Assert.AreEqual(8 * 480, sim.Messages.Events("minutes_lost").Sum(lost => lost.Whole("count")));
    }

    [TestMethod]
    public void WaitingMinutesOutliveACutSoonAfterTheTimeHasArrived()
    {
        Simulation sim = Bench.Ran(Rigs.Evora + Rigs.Broker + Rigs.LoneAds1115 + "sample_interval = 60\n", 10 * 3600);
        sim.Board.Network.WifiUp = false;
        sim.CutPower(10);
        sim.Run(3600);
        sim.Board.Network.WifiUp = true;
        for (int second = 0; second < 600 && !sim.Station.IsConnected; second++)
        {
            sim.Run(1);
        }

        sim.Run(40);
        sim.CutPower(10);
        sim.Run(3600);
        Assert.IsFalse(sim.Messages.Events("minutes_lost").Any(lost => lost.Word("reason") == "no_time"));
        Assert.IsTrue(Bench.Records(sim, "minute").Count(minute => Bench.Has(minute, RecordFlags.LateTime)) >= 60);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void MinutesBehindAnEarlierStartsOutliveACutWhileTheCardIsOut(bool earlierGotTheTime)
    {
        Simulation sim = Bench.Ran(Rigs.Evora + Rigs.Broker + Rigs.I2c + Rigs.Modbus + Rigs.Card, 600);
        sim.Board.Card.Present = false;
        sim.Run(1800);
        for (int start = 0; start < 2; start++)
        {
            sim.Board.Network.WifiUp = false;
            sim.CutPower(10);
            sim.Run(3600);
            sim.Board.Network.WifiUp = earlierGotTheTime == (start == 0);
            sim.Run(sim.Board.Network.WifiUp ? 600 : 20);
        }

        sim.Board.Card.Present = sim.Board.Network.WifiUp = true;
        sim.CutPower(10);
        sim.Run(3600);

        // One of the two starts had the time, and its hour is dated.
        Assert.AreEqual(63, Bench.Records(sim, "minute").Count(minute => Bench.Has(minute, RecordFlags.LateTime)), 3);
        Assert.AreEqual(60, sim.Messages.Events("minutes_lost").Sum(lost => lost.Whole("count")));
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(6)]
    public void MinutesThatWaitedForTheCardOutliveDaysWithoutATime(int starts)
    {
        Simulation sim = Bench.Ran(Rigs.Evora + Rigs.Broker + Rigs.LoneAds1115 + Rigs.Card + "sample_interval = 60\n", 630);
        sim.Board.Card.Present = sim.Board.Network.WifiUp = false;
        sim.RunUntil(Bench.Noon + 7230);
        sim.Board.Card.Present = true;
        for (int start = 0; start < starts; start++)
        {
            sim.CutPower(10);
            sim.Run((3 * Day / starts) + 20);
        }

        sim.CutPower(10);
        sim.Board.Network.WifiUp = true;
        sim.Run(3600);
        Assert.HasCount(120, Bench.Records(sim, "minute").Where(minute => minute.Whole("time") <= Bench.Noon + 7200));
        Assert.AreEqual(3 * 1440, sim.Messages.Events("minutes_lost").Sum(lost => lost.Whole("count")));
    }

    [TestMethod]
    [DataRow(0, true)]
    [DataRow(12, false)]
    public void DarknessThatWasMeasuredWithoutATimeIsDoubtedIfTheSunWasHigh(int hoursAfterNoon, bool doubted)
    {
        Simulation sim = Simulation.Create(Rigs.Evora + Rigs.Broker + Rigs.Modbus, new ConstantSky(0, 0, 0), Bench.Noon + (hoursAfterNoon * 3600));
        sim.Board.Network.WifiUp = false;
        sim.Run(5);
        sim.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.Stuck);
        sim.Run(3600);
        sim.Board.Network.WifiUp = true;
        sim.Run(1200);

        Message[] late = Bench.Records(sim, "minute").Where(minute => Bench.Has(minute, RecordFlags.LateTime)).Skip(1).ToArray();
        Assert.IsGreaterThan(55, late.Length);
        Assert.IsTrue(late.All(minute => Bench.Has(minute, RecordFlags.Steady) == doubted));
    }

    [TestMethod]
    [DataRow(21, 23, false)]
    [DataRow(0, 11, true)]
    public void DarknessIsJudgedByThePresentSunWhileTheCardIsOut(int hourPulled, int hourStuck, bool calledStuck)
    {
        Simulation sim = Simulation.Create(Bench.Online + Rigs.I2c + Rigs.Modbus + Rigs.Card, new ConstantSky(0, 0, 0), Rigs.Midsummer + (hourPulled * 3600));

        // In whole W/m² the sensor has no noise by which to tell, so only the sun can.
        ((Simulator.ModbusRadiometer)sim.Board.Radiometers[0].Chip!).ScaleFactor = 0;
        sim.Run(125);
        sim.Board.Card.Present = false;
        sim.RunUntil(Rigs.Midsummer + (hourStuck * 3600));
        sim.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.Stuck);
        sim.Run(3600);
        sim.Board.Card.Present = true;
        sim.Run(3600);

        Message minute = Bench.Records(sim, "minute").Single(record => record.Whole("time") == Rigs.Midsummer + (hourStuck * 3600) + (45 * 60));
        Assert.AreEqual(!calledStuck, minute.Has("ghi"), "One value all night is a sound reading, and all morning it is not.");
        Assert.AreEqual(calledStuck, Bench.Has(minute, RecordFlags.Steady));
    }
}
