using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware.Tests;

[TestClass]
public sealed class StorageTests
{
    [TestMethod]
    public void APulledCardCostsNoMinuteAndIsNotTakenForAnEmptyOne()
    {
        using Bench bench = new Bench(Bench.Modbus).Run(190);
        bench.Board.Card.Present = false;
        bench.Run(600);
        Assert.Contains("FAIL", bench.Ask("test"));

        // Each attempt stops every thread, so there is one in 30 s at most.
        Assert.IsInRange(1, 21, bench.Chip.Card.FailedMounts);
        bench.Board.Card.Present = true;
        bench.CatchUp();

        bench.AssertNoMinuteIsMissing();
        Assert.HasCount(1, bench.Events("store_created"));
    }

    [TestMethod]
    public void MinutesWaitForACardThatIsPutInAfterTheStart()
    {
        using Bench bench = new(Bench.Modbus);
        bench.Board.Card.Present = false;
        bench.Run(300);
        bench.Board.Card.Present = true;
        bench.CatchUp();

        bench.AssertNoMinuteIsMissing();
        Assert.AreEqual(Bench.Morning + 60, bench.Records("minute")[0].Whole("time"));
    }

    [TestMethod]
    public void AFullFlashIsNoticedAlthoughTheDriverSaysNothingAndEveryLostMinuteIsReported()
    {
        using Bench bench = new Bench().Run(130);
        long capacity = bench.Board.Flash.CapacityBytes;
        bench.Board.Flash.CapacityBytes = 0;
        bench.Run(2400);
        Assert.Contains("FAIL", bench.Ask("test"));
        Assert.Contains("did not grow", bench.Chip.Printed[0]);

        bench.Board.Flash.CapacityBytes = capacity;
        bench.Run(120).CatchUp();

        Message[] minutes = bench.Records("minute");
        long lost = bench.Events("minutes_lost").Sum(loss => loss.Whole("count"));
        Assert.IsGreaterThan(0, lost);
        Assert.AreEqual((minutes[^1].Whole("time") - Bench.Morning) / 60, minutes.Length + lost);
    }

    [TestMethod]
    [DataRow(Bench.Ads1115)]
    [DataRow(Bench.Modbus)]
    public void ABacklogSurvivesAPowerCut(string board)
    {
        using Bench bench = new(board);
        bench.Broker.State = BrokerState.Dead;
        bench.Run(310).Chip.CutPower(5);
        bench.Broker.State = BrokerState.Up;
        bench.CatchUp();

        bench.AssertNoMinuteIsMissing();
        Assert.AreEqual(Bench.Morning + 60, bench.Records("minute")[0].Whole("time"));
        Assert.IsNotEmpty((board == Bench.Modbus ? bench.Board.Card : bench.Board.Flash).List(FileKind.Minute)!);
    }

    [TestMethod]
    public void EraseDeletesTheFilesAndBeginsANewStore()
    {
        using Bench bench = new Bench().Run(190);
        long store = bench.Messages.Last("minute")!.Whole("store");

        bench.Ask("erase yes");
        bench.Messages.Clear();
        bench.CatchUp();

        Assert.AreNotEqual(store, bench.Records("minute")[0].Whole("store"));
    }
}
