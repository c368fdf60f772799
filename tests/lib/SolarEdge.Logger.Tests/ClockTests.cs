using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class ClockTests
{
    private const string NoRtc = Rigs.Evora + Rigs.Broker + Rigs.LoneAds1115;

    [TestMethod]
    public void TheOpenMinuteIsDatedWhenTheTimeArrives()
    {
        var sim = Simulation.Create(NoRtc, new RampSky(), Bench.Noon + 50);
        sim.RunUntil(Bench.Noon + 125);
        Message[] minutes = Bench.Records(sim, "minute");
        Assert.AreEqual(Bench.Noon + 60, minutes[0].Whole("time"));
        Check.Near(10, minutes[0].Number("ghi_count"), 1);
        Assert.AreEqual(60L, minutes[1].Whole("ghi_count"));
        RampSky.CheckStamp(minutes[1]);
        Assert.AreEqual("sntp", Bench.OnlyEvent(sim, "clock_set").Word("source"));
    }

    [TestMethod]
    public void MinutesBeforeTheFirstSyncGetTheirTrueTime()
    {
        Simulation sim = Offline(17, 200);
        Assert.AreEqual(0, sim.Messages.On("minute").Length);
        sim.Ask("time " + IsoTime.Format(sim.Board.Clock.TrueSeconds));
        sim.Board.Network.WifiUp = true;
        Assert.IsTrue(sim.Drain());
        Message[] minutes = Bench.Records(sim, "minute");
        for (int i = 0; i < 3; i++)
        {
            Check.Near(Bench.Noon + 77 + 60 * i, minutes[i].Number("time"), 1);
            Assert.IsTrue(Bench.Has(minutes[i], RecordFlags.LateTime) && minutes[i].Has("kt"));
            RampSky.CheckStamp(minutes[i]);
        }

        Assert.AreEqual(0, sim.Board.Flash.List(Hardware.FileKind.Waiting)!.Length);
    }

    [TestMethod]
    public void MinutesThatCanNeverBeDatedAreCountedAndNotPublished()
    {
        Simulation sim = Offline(0, 130);
        sim.CutPower(50);
        sim.Board.Network.WifiUp = true;
        sim.Run(175);
        Message lost = Bench.OnlyEvent(sim, "minutes_lost");
        Assert.AreEqual("no_time", lost.Word("reason"));
        Assert.AreEqual(2L, lost.Whole("count"));
        Assert.IsTrue(Bench.Records(sim, "minute")[0].Whole("time") > Bench.Noon + 180);
    }

    [TestMethod]
    public void TheYear2036IsRefusedHoweverOftenItComes()
    {
        var sim = Simulation.Create(NoRtc, new RampSky(), Bench.Noon);
        sim.Board.Clock.BogusAnswers = 3;
        sim.Run(245);
        foreach (Message minute in Bench.Records(sim, "minute"))
        {
            Assert.IsTrue(minute.Whole("time") <= Bench.Noon + 240);
        }

        Assert.AreEqual(4, Bench.Records(sim, "minute").Length);
        Assert.AreEqual("sntp", Bench.OnlyEvent(sim, "clock_refused").Word("source"));
    }

    [TestMethod]
    public void OneWrongAnswerDoesNotMoveTheClock()
    {
        var sim = Simulation.Create(Bench.Lone, new RampSky(), Bench.Noon);
        sim.Run(70);
        sim.Board.Clock.StepSystemTime(3600_000);
        sim.Run(175);
        Message[] minutes = Bench.Records(sim, "minute");
        Assert.AreEqual(Bench.Noon + 240, minutes[3].Whole("time"));
        Assert.AreEqual(0, sim.Messages.Events("clock_stepped").Length);
    }

    [TestMethod]
    public void AfterALongSilenceItTakesAThirdAnswerToMoveTheClock()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 70);
        sim.Board.Clock.SntpAnswers = false;
        for (int answer = 0; answer < 3; answer++)
        {
            Assert.AreEqual(0, sim.Messages.Events("clock_stepped").Length);
            sim.Board.Clock.SetSystemTime(sim.Board.Clock.TrueSeconds + 20);
            sim.Run(answer < 2 ? 370 : 70);
        }

        Check.Near(20, Bench.OnlyEvent(sim, "clock_stepped").Number("seconds"), 1);
    }

    [TestMethod]
    public void AConfirmedStepEitherWayKeepsStampsInOrderAndRight()
    {
        foreach (int errorSeconds in new[] { 100, -100 })
        {
            var sim = Simulation.Create(Bench.Lone, new RampSky(), Bench.Noon);
            sim.Board.Rtc!.ErrorMs = 1000 * errorSeconds;
            sim.Board.Clock.SntpAnswers = false;
            sim.Run(90);
            sim.Board.Clock.SntpAnswers = true;
            sim.Board.Clock.RequestNetworkTime();
            sim.RunUntil(Bench.Noon + 425);
            Message[] minutes = Bench.Records(sim, "minute");
            Assert.AreEqual(Bench.Noon + 420, minutes[minutes.Length - 1].Whole("time"));
            RampSky.CheckStamp(minutes[minutes.Length - 1]);
            Assert.AreEqual((long)-errorSeconds, Bench.OnlyEvent(sim, "clock_stepped").Whole("seconds"));
            Assert.AreEqual(errorSeconds > 0 ? 1 : 0, sim.Messages.Events("minutes_lost").Length);
            Check.Near(0, sim.Board.Rtc.ErrorMs, 150, "the RTC's error after it was set");
        }
    }

    [TestMethod]
    public void TheUptimeCounterWrapsUnnoticed()
    {
        var sim = Simulation.Create(Bench.Lone, new RampSky(), Bench.Noon);
        sim.Board.Clock.UptimeAtStartMs = int.MaxValue - 90_000;
        sim.Run(305);
        Message minute = Bench.Records(sim, "minute")[1];
        Assert.AreEqual(60L, minute.Whole("ghi_count"));
        RampSky.CheckStamp(minute);
        Check.Near(301, sim.Messages.Last("health")!.Number("uptime_s"), 2);
    }

    [TestMethod]
    public void AnRtcThatHasStoppedIsNotBelieved()
    {
        Simulation sim = Bench.Start(Rigs.Evora + Rigs.Rtc + Rigs.LoneAds1115);
        sim.Board.Rtc!.OscillatorStopped = true;
        sim.Run(65);
        Check.Contains("not set", sim.Ask("time"));
        Check.Contains("0 minutes, ", sim.Ask("status"));
    }

    [TestMethod]
    public void TheTimeOutlivesARestartFromTheConsole()
    {
        Simulation sim = Bench.Ran(Rigs.Evora + Rigs.LoneAds1115, 1);
        sim.Ask("time 2024-06-21T12:00:01Z");
        sim.Ask("restart");
        sim.RunUntil(Bench.Noon + 20);
        Assert.AreEqual(2, sim.Starts);
        string time = sim.Ask("time");
        Check.Contains("from kept", time);
        Check.Near(Bench.Noon + 20, IsoTime.Parse(time.Substring(0, 20)), 1);
    }

    [TestMethod]
    public void ALargeStepFromTheConsoleNeedsForce()
    {
        Simulation sim = Bench.Ran(Rigs.Evora + Rigs.Rtc + Rigs.LoneAds1115, 2);
        Check.Contains("error: ", sim.Ask("time 2024-06-21T14:00:00Z"));
        Check.Contains("error: ", sim.Ask("time 2024-02-30T12:00:00Z force"));
        Check.Contains("2024-06-21T12:00", sim.Ask("time"));
        Check.Contains("2024-06-21T14:00:00Z", sim.Ask("time 2024-06-21 14:00 force"));
    }

    private static Simulation Offline(int startSecond, int seconds)
    {
        var sim = Simulation.Create(NoRtc, new RampSky(), Bench.Noon + startSecond);
        sim.Board.Network.WifiUp = false;
        sim.Run(seconds);
        return sim;
    }
}
