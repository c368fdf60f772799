using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>A station that has logged since midnight is told a wrong time at 12:30:10, and the right one later.</summary>
[TestClass]
public sealed class MistypedTimeTests
{
    private const int Hour = 3600;
    private const int Day = 86400;
    private const long Mistake = Bench.Noon + 1810;
    private const long Midnight = Rigs.Midsummer + Day;

    [TestMethod]
    [DataRow(365 * Day, false)]
    [DataRow(365 * Day, true)]
    [DataRow(Day, false)]
    [DataRow(Day, true)]
    [DataRow(Hour, false)]
    [DataRow(Hour, true)]
    public void UndoingAJumpKeepsEveryRecordAndMakesTheDayWhole(int error, bool cuts)
    {
        Simulation sim = Mistaken(error, 120);
        Check.Contains("all records are kept, those from the future with their wrong stamps, and logging goes on", Set(sim, 0));
        if (cuts)
        {
            // The RTC has been set by then, but no minute has ended.
            sim.Run(3);
            sim.CutPower(1);
            sim.Run(2 * Hour);
            sim.CutPower(1);
        }

        Assert.IsFalse(sim.Ask("status").Contains("problem", StringComparison.Ordinal));
        sim.RunUntil(Midnight + 30);
        Check.Contains("minute 1 1440\n", sim.Ask("journal"));
        Assert.AreEqual(1, sim.Messages.On("minute").Select(minute => minute.Whole("store")).Distinct().Count());
        Assert.AreEqual(0, sim.Messages.Events("minutes_lost").Length);

        // Two minutes have the wrong stamps.
        Assert.AreEqual((Midnight, 1438L), (sim.Messages.Last("day")!.Whole("time"), sim.Messages.Last("day")!.Whole("ghi_count")));
        Assert.AreEqual(58, sim.Messages.On("hour").Last(hour => hour.Whole("time") == Bench.Noon + Hour).Whole("ghi_count"));
        Assert.AreEqual(24, sim.Messages.On("hour").Select(hour => hour.Whole("time")).Distinct().Count());
    }

    [TestMethod]
    public void AnExportByTimeFindsTheRecordsOnBothSidesOfTheMistakeAndThoseWithin()
    {
        Simulation sim = Mistaken(365 * Day, 120);
        Set(sim, 0);
        sim.RunUntil(Bench.Noon + Hour + 10);
        Check.Contains("ok: 58 records", sim.Ask("export minute from 2024-06-21T12:01Z to 2024-06-21T13:00Z"));
        Check.Contains("ok: 2 records", sim.Ask("export minute from 2025-01-01"));
    }

    [TestMethod]
    public void ADateInThePastThatIsSoonCorrectedLeavesNoRecord()
    {
        Simulation sim = Mistaken(-366 * Day, 600);
        Check.Contains("nothing is being stored: the newest record is from 2024-06-21T12:30:00Z; all records are kept, and new minutes wait", sim.Ask("status"));
        Set(sim, 0);
        sim.RunUntil(Midnight + 30);
        Assert.AreEqual(1430, Bench.Records(sim, "minute").Length);
        Assert.AreEqual(1430, Bench.Records(sim, "day").Single().Whole("ghi_count"));
        Assert.AreEqual(10, Bench.OnlyEvent(sim, "minutes_lost").Whole("count"));
    }

    [TestMethod]
    public void ADateInThePastThatStaysIsBelievedAndLosesNoMinute()
    {
        Simulation sim = Mistaken(-366 * Day, 3 * Hour);
        Check.Contains("minute 1 930\n", sim.Ask("journal"));
        sim.CutPower(1);
        sim.Run(Hour);
        Assert.AreEqual(Bench.Noon + (4 * Hour) - (366 * Day), sim.Messages.Last("hour")!.Whole("time"));
        Assert.AreEqual(16, sim.Messages.Last("hour")!.Whole("seq"));
    }

    [TestMethod]
    public void TheConsoleSaysWhatAStepWillCostBeforeItIsForced()
    {
        Simulation sim = Mistaken(0, 0);
        Check.Contains("the stamps of 365 days stay unused", sim.Ask("time 2025-06-21T12:31:00Z"));
        Check.Contains("the minutes of the next 3 h are dropped", sim.Ask("time 2024-06-21T09:00:00Z"));
        Assert.IsFalse(sim.Ask("status").Contains("problem", StringComparison.Ordinal));
        sim.Ask("time 2024-06-21T09:00:00Z force");
        Check.Contains("nothing is being stored: ", sim.Ask("status"));
        Check.Contains("FAIL  clock     the newest record", sim.Ask("test"));
    }

    [TestMethod]
    [DataRow(Rigs.Evora + Rigs.Rtc + Rigs.I2c, "every channel is off")]
    [DataRow(Rigs.Evora + Rigs.LoneAds1115, "the time is not set")]
    public void StatusSaysWhyNothingIsStored(string settings, string cause) => Check.Contains("nothing is being stored: " + cause, Bench.Ran(settings, 5).Ask("status"));

    private static Simulation Mistaken(int error, int seconds)
    {
        Simulation sim = Bench.Start(Bench.Lone, Rigs.Midsummer);
        sim.Board.Clock.SntpAnswers = false;
        sim.RunUntil(Mistake);
        Set(sim, error);
        sim.Run(seconds);
        return sim;
    }

    private static string Set(Simulation sim, int error) => sim.Ask("time " + IsoTime.Format(sim.Board.Clock.TrueSeconds + error) + " force");
}
