using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>Cuts the power at each write of a run in turn, leaving nothing, a part, garbage or all of that write.</summary>
[TestClass]
public sealed class PowerCutTests
{
    // Segments of 18 minutes, so that the run rolls them and deletes the oldest. It also closes an hour and a day.
    private const string Small = "segment_kib = 1\nminute_segments = 5\nsample_interval = 10\n";
    private const long Start = Rigs.Midsummer - 6000;
    private const long End = Rigs.Midsummer + 1200;

    [TestMethod]
    [DataRow(Tear.Nothing)]
    [DataRow(Tear.Torn)]
    [DataRow(Tear.Garbled)]
    [DataRow(Tear.Whole)]
    public void PowerCutAtAnyWriteKeepsEveryCommittedRecordAndTheSettings(Tear tear)
    {
        long writes = RunWithCut(0, tear);
        Assert.IsTrue(writes > 150);
        for (int write = 1; write <= writes; write++)
        {
            try
            {
                RunWithCut(write, tear);
            }
            catch (AssertFailedException failure)
            {
                Assert.Fail($"With a cut at write {write}: {failure.Message}");
            }
        }
    }

    [TestMethod]
    [DataRow(Tear.Nothing)]
    [DataRow(Tear.Torn)]
    [DataRow(Tear.Garbled)]
    [DataRow(Tear.Whole)]
    public void PowerCutWhileEarlyMinutesAreDatedGivesEachItsTrueTimeOrCountsIt(Tear tear)
    {
        int dated = 0;
        for (int write = 1; write <= 40; write++)
        {
            Simulation sim = Simulation.Create(Rigs.Evora + Rigs.Broker + Rigs.LoneAds1115 + "segment_kib = 1\n", new RampSky(), Bench.Noon + 17);
            sim.Board.Network.WifiUp = false;
            sim.Run((25 * 60) + 5);
            sim.Board.Power.CutAtWrite(write, tear);
            sim.Ask("time " + IsoTime.Format(sim.Board.Clock.TrueSeconds));
            sim.Board.Network.WifiUp = true;
            sim.Run(400);
            Assert.AreEqual(2, sim.Starts);

            Message[] early = Bench.Records(sim, "minute").Where(minute => Bench.Has(minute, RecordFlags.LateTime)).ToArray();
            Array.ForEach(early, RampSky.CheckStamp);

            // The cut can also tear the 26th minute, which queues behind them.
            Message[] losses = sim.Messages.Events("minutes_lost");
            long torn = Math.Min(1, losses.Count(lost => lost.Word("reason") == "damaged"));
            Assert.AreEqual(25 + torn, early.Length + losses.Sum(lost => lost.Whole("count")), $"cut at write {write}");
            dated += early.Length == 25 ? 1 : 0;
        }

        // Only a cut before the offset is stored, in the first few writes after the time comes, loses them.
        Assert.IsTrue(dated >= 33, $"{dated} of 40");
    }

    [TestMethod]
    [DataRow(Tear.Nothing)]
    [DataRow(Tear.Torn)]
    [DataRow(Tear.Garbled)]
    [DataRow(Tear.Whole)]
    public void PowerCutWhileUndatableMinutesAreDeletedKeepsTheirCountAndANewCalibrationsEvent(Tear tear)
    {
        for (int write = 1; write <= 12; write++)
        {
            Simulation sim = Simulation.Create(Rigs.Evora + Rigs.Broker + Rigs.LoneAds1115 + "segment_kib = 1\n", new RampSky(), Bench.Noon);
            sim.Board.Network.WifiUp = false;
            sim.Run((100 * 60) + 5);
            sim.CutPower(10);
            sim.Board.Power.CutAtWrite(write, tear);
            sim.Run(55);
            sim.Board.Power.CutAtWrite(0, tear);
            sim.CutPower(10);
            sim.Board.Network.WifiUp = true;
            sim.Run(400);

            Assert.AreEqual(100, sim.Messages.Events("minutes_lost").Sum(lost => lost.Whole("count")), $"cut at write {write}");
            Assert.HasCount(1, sim.Messages.Events("calibration"), $"cut at write {write}");
        }
    }

    private static long RunWithCut(int write, Tear tear)
    {
        Simulation sim = Bench.Start(Bench.Lone + Small, Start);
        if (write > 0)
        {
            sim.Board.Power.CutAtWrite(write, tear);
        }

        // The broker is away for some of the time, so that records are at risk in flash alone.
        string elevation = "293";
        for (int i = 1; i <= 6; i++)
        {
            sim.RunUntil(Start + (i * 1000));
            sim.Board.Network.WifiUp = i % 3 == 0;
            int starts = sim.Starts;
            sim.Ask($"set elevation {i}");
            bool saved = sim.Ask("save").Contains("saved;", StringComparison.Ordinal) && sim.Starts == starts;
            sim.Run(20);
            string now = sim.Ask("get elevation").Split('=')[1].Trim();
            Assert.IsTrue(now == $"{i}" || (!saved && now == elevation), $"The elevation is {now} after saving {i}.");
            elevation = now;
        }

        sim.RunUntil(End + 10);
        Assert.IsTrue(sim.Drain());
        Assert.AreEqual(write > 0 ? 2 : 1, sim.Starts);

        // Every stamp is there, but for one minute whose write the cut took.
        Message[] minutes = Bench.Records(sim, "minute");
        Assert.IsTrue(minutes.Length >= 120 - (write > 0 ? 1 : 0) && minutes.Length <= 120, $"{minutes.Length} minutes");
        Assert.IsTrue(minutes.All(minute => Math.Abs(minute.Number("ghi") - 962) < 2 && minute.Whole("time") % 60 == 0));
        Assert.AreEqual(1, minutes.Select(minute => minute.Whole("store")).Distinct().Count());
        Message[] hours = Bench.Records(sim, "hour");
        Assert.AreEqual(2, hours.Length);
        Assert.AreEqual(1, Bench.Records(sim, "day").Length);
        Assert.AreEqual(minutes.Count(minute => minute.Whole("time") <= Rigs.Midsummer), hours.Sum(hour => hour.Whole("ghi_count")));
        Assert.AreEqual(0, sim.Messages.Events("records_overwritten").Length);
        Assert.IsTrue(sim.Messages.Events("records_damaged").Sum(report => report.Whole("last") - report.Whole("first") + 1) <= (tear is Tear.Torn or Tear.Garbled ? 1 : 0));
        Assert.IsTrue(sim.Board.Flash.List(FileKind.Minute)!.Min() > 1, "The run must delete segments.");
        return sim.Board.Power.Writes;
    }
}
