using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class StorageTests
{
    private const string Slow = Bench.Lone + "sample_interval = 60\n";

    [TestMethod]
    public void TheChecksumIsZlibs()
    {
        byte[] digits = Bytes.Of("123456789");
        Assert.AreEqual(unchecked((int)0xCBF43926), Crc32.Of(digits, 0, 9));
        Assert.AreEqual(unchecked((int)0xCBF43926), Crc32.Of(digits, 4, 5, Crc32.Of(digits, 0, 4)));
    }

    [TestMethod]
    public void AValueThatDoesNotFitIsMissingRatherThanWrong()
    {
        var layout = new RecordLayout(FileKind.Minute);
        var record = new Record();
        byte[] bytes = new byte[layout.Size];
        record.Reset(Table.Minute, 4102444740, 60);
        record.Set(Field.Ghi, 3276.7);
        record.Set(Field.Dhi, 3276.8);
        record.Set(Field.Dni, -3276.7);
        record.Set(Field.GhiStd, -1);
        layout.Encode(record, bytes, 0, 0);
        layout.Decode(bytes, 0, 1, record);
        Assert.IsTrue(layout.Size <= 56);
        Assert.AreEqual(4102444740, record.Time);
        Check.Near(3276.7, record.Get(Field.Ghi), 1e-9);
        Check.Near(-3276.7, record.Get(Field.Dni), 1e-9);
        Assert.IsFalse(record.Has(Field.Dhi) || record.Has(Field.GhiStd) || record.Has(Field.TempAir));
    }

    [TestMethod]
    public void TheOpenHourIsRebuiltAfterARestart()
    {
        var sky = new ConstantSky(400, 0, 0);
        var sim = Simulation.Create(Slow, sky, Bench.Noon - 360);
        sim.RunUntil(Bench.Noon - 178);
        sim.CutPower(5);
        sky.Set(Quantity.Ghi, 800);
        sim.RunUntil(Bench.Noon + 10);
        Message hour = Bench.Records(sim, "hour")[0];
        Assert.AreEqual(6L, hour.Whole("ghi_count"));
        Check.Near(600, hour.Number("ghi"), 1.5);
        Check.Near(60, hour.Number("ghi_wh"), 0.2);
    }

    [TestMethod]
    public void AWipedStoreIsAnnouncedUnderANewNumber()
    {
        Simulation sim = Bench.Ran(Slow, 65);
        long store = sim.Messages.Last("minute")!.Whole("store");
        byte[] settings = sim.Board.Flash.Get(FileKind.StationConf, 0)!;
        sim.CutPower(5);
        sim.Board.Flash.Wipe();
        sim.Board.Flash.Put(FileKind.StationConf, 0, settings);
        sim.Messages.Clear();
        sim.Run(60);
        Message minute = sim.Messages.Last("minute")!;
        Assert.AreEqual(1L, minute.Whole("seq"));
        Assert.IsTrue(minute.Whole("store") != store);
        Assert.AreEqual(minute.Whole("store"), Bench.OnlyEvent(sim, "store_created").Whole("store"));
    }

    [TestMethod]
    public void AFailedWriteNeitherLosesNorRepeatsAMinute()
    {
        for (Tear tear = Tear.Nothing; tear <= Tear.Whole; tear++)
        {
            Simulation sim = Bench.Ran(Slow, 110);
            sim.Board.Flash.FailureLeaves = tear;
            sim.Board.Flash.FailingWrites = 1;
            sim.Run(80);
            Message[] minutes = Bench.Records(sim, "minute");
            Assert.AreEqual(3, minutes.Length);
            Assert.AreEqual(Bench.Noon + 120, minutes[1].Whole("time"));
            Assert.AreEqual(0, sim.Messages.Events("minutes_lost").Length);
        }
    }

    [TestMethod]
    public void MinutesWaitInFlashWhileTheCardIsOut()
    {
        Simulation sim = Bench.Ran(Slow + Rigs.Card, 65);
        sim.Board.Card.Present = false;
        sim.Run(120);
        Check.Contains("FAIL  journal", sim.Ask("test"));
        sim.CutPower(5);
        sim.Run(120);
        sim.Board.Card.Present = true;
        sim.RunUntil(Bench.Noon + 430);
        Assert.AreEqual(7, Bench.Records(sim, "minute").Length);
        Assert.AreEqual(sim.Messages.On("minute")[0].Whole("store"), sim.Messages.Last("minute")!.Whole("store"));
    }

    [TestMethod]
    public void EveryTableGoesOnReadablyOnABlankCard()
    {
        Simulation sim = Bench.Ran(Slow + Rigs.Card, 65);
        sim.Board.Card.Present = false;
        sim.Board.Card.Wipe();
        sim.Run(60);
        sim.Board.Card.Present = true;
        sim.Run(30);
        sim.Ask("clean");
        sim.Run(5);
        Check.Contains("storage_recovered", sim.Ask("records event"));
        Assert.AreEqual(0, sim.Messages.Events("records_damaged").Length);
    }

    [TestMethod]
    public void EraseNeedsAYesAndBeginsANewStore()
    {
        Simulation sim = Bench.Ran(Slow, 65);
        Check.Contains("error: ", sim.Ask("erase"));
        Check.Contains("minute 1 1\n", sim.Ask("journal"));
        long store = sim.Messages.Last("minute")!.Whole("store");
        sim.Ask("erase yes");
        Check.Contains("minute 1 0\n", sim.Ask("journal"));
        sim.Run(60);
        Assert.AreEqual(1L, sim.Messages.Last("minute")!.Whole("seq"));
        Assert.IsTrue(sim.Messages.Last("minute")!.Whole("store") != store);
    }

    [TestMethod]
    public void StampsYearsAheadDoNotStopTheLoggingOnceTheTimeIsRight()
    {
        Simulation sim = Bench.Start(Slow);
        sim.Board.Rtc!.ErrorMs = 1000L * 86400 * 3650;
        sim.Board.Clock.SntpAnswers = false;
        sim.Run(125);
        long store = sim.Messages.Last("minute")!.Whole("store");
        sim.Board.Clock.SntpAnswers = true;
        sim.Board.Clock.RequestNetworkTime();
        sim.RunUntil(Bench.Noon + 430);
        Message minute = sim.Messages.Last("minute")!;
        Assert.AreEqual(Bench.Noon + 420, minute.Whole("time"));

        // Seven minutes have passed, and the three from the future are still there.
        Check.Contains("minute 1 7\n", sim.Ask("journal"));
        Assert.AreEqual(store, minute.Whole("store"));
    }
}
