using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>A restart on flash that is damaged or failing.</summary>
[TestClass]
public sealed class BadFlashTests
{
    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    public void DeliveredHoursThatAreDamagedAreNotPublishedAgainUnderNewNumbers(int damaged)
    {
        Simulation sim = Bench.Ran(Bench.Lone + "sample_interval = 60\n", 3 * 3600 + 1200);
        for (int back = 0; back < damaged; back++)
        {
            Assert.IsTrue(sim.Board.Flash.Damage(Hardware.FileKind.Hour, 1, sim.Board.Flash.Length(Hardware.FileKind.Hour, 1) - 10 - (70 * back)));
        }

        sim.CutPower(10);
        sim.Run(3600);
        CollectionAssert.AreEqual(new[] { 1L, 2, 3, 4 }, Bench.Records(sim, "hour").Select(hour => (hour.Whole("time") - Bench.Noon) / 3600).ToArray());
    }

    [TestMethod]
    public void DamagedHoursWhoseMinutesAreGoneDoNotCostLaterHours()
    {
        Simulation sim = Bench.Ran(Bench.Lone + "sample_interval = 60\nminute_segments = 5\n", 10 * 3600 + 1200);
        for (int hour = 0; hour < 10; hour++)
        {
            Assert.IsTrue(sim.Board.Flash.Damage(Hardware.FileKind.Hour, 1, 16 + 10 + (70 * hour)));
        }

        sim.CutPower(10);
        sim.Run(2 * 3600);
        CollectionAssert.AreEqual(Enumerable.Range(1, 12).ToArray(), Bench.Records(sim, "hour").Select(hour => (int)(hour.Whole("time") - Bench.Noon) / 3600).ToArray());
    }

    [TestMethod]
    public void AMisplacedRecordDoesNotPassWithOneBitOfItsChecksumFlipped()
    {
        for (int bit = 0; bit < 32; bit++)
        {
            Simulation sim = Bench.Ran(Bench.Lone + "sample_interval = 60\n", 250);
            byte[] file = sim.Board.Flash.Get(Hardware.FileKind.Minute, 1)!;
            Array.Copy(file, 16, file, 16 + (2 * 54), 54);
            file[16 + (2 * 54) + 50 + (bit / 8)] ^= (byte)(1 << (bit % 8));
            sim.Board.Flash.Put(Hardware.FileKind.Minute, 1, file);
            Check.Contains("ok: 3 records, 1 damaged", sim.Ask("export minute"));
        }
    }

    [TestMethod]
    public void ARestartsCauseIsGivenOnceEvenIfItsNoteCouldNotBeDeletedAtFirst()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 100);
        sim.Board.Console.Type(Bytes.Of("restart\r"));
        sim.Run(1);
        Assert.IsFalse(sim.IsOn);
        sim.Board.Flash.FailingWrites = 20;
        sim.Run(600);
        sim.CutPower(10);
        sim.Run(600);
        CollectionAssert.AreEqual(new[] { "power", "console", "power" }, Bench.Records(sim, "event").Where(item => item.Word("event") == "started").Select(item => item.Word("cause")).ToArray());
    }
}
