using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class FailingWriteTests
{
    [TestMethod]
    [DataRow(10)]
    [DataRow(100)]
    public void ARunOfGarbledEventsIsReportedOnce(int failures)
    {
        Simulation sim = Failing(Tear.Garbled, failures);
        long[] arrived = sim.Messages.On("event").Select(message => message.Whole("seq")).ToArray();
        Message report = sim.Messages.Events("records_damaged").Single(message => message.Word("table") == "event");
        long[] absent = Enumerable.Range(1, (int)arrived.Max()).Select(sequence => (long)sequence).Except(arrived).ToArray();
        Assert.IsGreaterThan(failures / 2, absent.Length);
        Assert.AreEqual((absent[0], absent[^1]), (report.Whole("first"), report.Whole("last")));
    }

    [TestMethod]
    public void WritesThatAreRefusedButGoThroughEndInOneRecovery() => Assert.HasCount(1, Failing(Tear.Whole, 20).Messages.Events("storage_recovered"));

    [TestMethod]
    public void AMinuteThatWasStoredTwiceIsNotCalledLost()
    {
        // Minutes that waited for the card catch up while every write is refused, so that the last retry meets a minute's end in some of the runs.
        for (int outSeconds = 120; outSeconds < 900; outSeconds += 7)
        {
            Simulation sim = Bench.Ran(Bench.Lone + Rigs.Card, 65);
            sim.Board.Card.Present = false;
            sim.Run(outSeconds);
            sim.Board.Card.Present = true;
            sim.Board.Flash.FailureLeaves = sim.Board.Card.FailureLeaves = Tear.Whole;
            sim.Board.Flash.FailingWrites = sim.Board.Card.FailingWrites = int.MaxValue;
            sim.RunUntil(Bench.Noon + 2400);
            sim.Board.Flash.FailingWrites = sim.Board.Card.FailingWrites = 0;
            sim.RunUntil(Bench.Noon + 2730);
            Assert.HasCount(45, Bench.Records(sim, "minute"), $"out for {outSeconds} s");
            Assert.IsEmpty(sim.Messages.Events("minutes_lost"), $"out for {outSeconds} s");
        }
    }

    [TestMethod]
    public void ARunOfDamagedMinutesLongAgoDoesNotHoldUpTheHoursAfterAStart()
    {
        // Read again at three minutes a second, the ten days would take 80 minutes.
        Simulation sim = Bench.Ran(Bench.Lone + Rigs.Card + "sample_interval = 60\nsegment_kib = 64\nminute_segments = 20\n", (10 * 86400) + 600);
        byte[] oldest = sim.Board.Card.Get(FileKind.Minute, 1)!;
        Array.Clear(oldest, 16, 300 * 54);
        sim.Board.Card.Put(FileKind.Minute, 1, oldest);
        sim.CutPower(10);
        sim.RunUntil(Bench.Noon + (10 * 86400) + 3630);

        Assert.AreEqual(Bench.Noon + (10 * 86400) + 3600, sim.Messages.Last("hour")!.Whole("time"));
    }

    [TestMethod]
    [DataRow(0, 30)]
    [DataRow(5, 20)]
    public void AWaitingRoomWhoseTornEndCannotBeMendedAtTheStartLosesNoMinute(int waiting, int tornBytes)
    {
        // With the card out, minutes wait in the flash. The last write there is torn, and the flash fails through the next start.
        Simulation sim = Bench.Ran(Bench.Lone + Rigs.Card, 65);
        sim.Board.Card.Present = false;
        sim.RunUntil(Bench.Noon + 65 + (60 * waiting));
        sim.CutPower(5);
        sim.Board.Flash.Put(FileKind.Waiting, 1, (sim.Board.Flash.Get(FileKind.Waiting, 1) ?? Array.Empty<byte>()).Concat(new byte[tornBytes]).ToArray());
        sim.Board.Flash.FailingWrites = 1000;
        sim.Run(15);
        sim.Board.Flash.FailingWrites = 0;
        sim.RunUntil(Bench.Noon + 1230);
        sim.Board.Card.Present = true;
        sim.RunUntil(Bench.Noon + 1830);

        Assert.HasCount(30, Bench.Records(sim, "minute"));
    }

    [TestMethod]
    public void AMinuteThatIsDamagedWhileItWaitsIsCounted()
    {
        Simulation sim = Bench.Ran(Bench.Lone + Rigs.Card, 65);
        sim.Board.Card.Present = false;
        sim.RunUntil(Bench.Noon + 630);
        sim.Board.Flash.Damage(FileKind.Waiting, 1, 200);
        sim.Board.Card.Present = true;
        sim.RunUntil(Bench.Noon + 1230);

        Assert.HasCount(19, Bench.Records(sim, "minute"));
        Check.Contains("\"reason\":\"damaged\",\"count\":1}", Bench.OnlyEvent(sim, "minutes_lost").Text);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void UndatableMinutesThatWereDeletedAreCountedAlthoughOneStateFileIsDamaged(int slot)
    {
        Simulation sim = Bench.Start(Rigs.Evora + Rigs.Broker + Rigs.LoneAds1115 + "sample_interval = 60\n");
        sim.Board.Network.WifiUp = false;
        sim.Run((300 * 60) + 10);
        sim.CutPower(5);
        sim.Run((10 * 60) + 15);
        sim.Board.Flash.Damage(FileKind.Device, slot, 10);
        sim.CutPower(5);
        sim.Board.Network.WifiUp = true;
        sim.Run(600);

        Assert.AreEqual(310, sim.Messages.Events("minutes_lost").Sum(lost => lost.Whole("count")));
    }

    [TestMethod]
    public void AnHourThatIsDamagedAfterACutJustAfterItsDeliveryIsNotPublishedAgain()
    {
        Simulation sim = Bench.Start(Bench.Lone, Bench.Noon + 400);
        sim.RunUntil(Bench.Noon + 3630);
        sim.CutPower(600);
        sim.Board.Flash.Damage(FileKind.Hour, 1, 30);
        sim.Run(1200);

        Assert.AreEqual(1, sim.Messages.On("hour").Single().Whole("seq"));
    }

    private static Simulation Failing(Tear tear, int failures)
    {
        Simulation sim = Bench.Ran(Bench.Lone + Rigs.Card, 65);
        sim.Board.Card.FailureLeaves = tear;
        sim.Board.Card.FailingWrites = failures;
        sim.Ask("clean");
        sim.Run(3600);
        Assert.IsTrue(sim.Drain());
        return sim;
    }
}
