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
        Simulation sim = Bench.Ran(Bench.Lone, 65);
        sim.Board.Flash.FailureLeaves = Tear.Whole;
        sim.Board.Flash.FailingWrites = 12;
        sim.RunUntil(Bench.Noon + 1830);
        Assert.HasCount(30, Bench.Records(sim, "minute"));
        Assert.IsEmpty(sim.Messages.Events("minutes_lost"));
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
