using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>
/// Counts on the desktop what the budgets of docs/performance.md limit on the interpreter. The limits are a tenth above what was counted
/// when those budgets were last measured. If one fails, measure them again before raising it.
/// </summary>
[TestClass]
public sealed class BudgetTests
{
    private const string Settings = Bench.Online + Rigs.Ads1115 + Rigs.Pins;

    [TestMethod]
    public void StartingAllocatesLittle()
    {
        SimulatedBoard board = Bench.Ran(Settings, 2).Board;
        long bytes = Allocated(() => _ = new Station(board));
        Assert.IsLessThan(151_000, bytes);
    }

    [TestMethod]
    public void SavingAllocatesLittleAndKeepsNoSecondStation()
    {
        Simulation sim = Bench.Ran(Settings, 2);
        sim.Ask("set ghi_sensitivity 10.5");
        sim.Ask("save");
        sim.Run(60);
        sim.Ask("set latitude 39");
        long before = ObjectSize.Of(sim.Station);
        sim.Board.Console.Type("save\r");
        long bytes = Allocated(() => sim.Station.StepConsole());
        Check.Contains("saved", sim.Board.Console.TakeText());
        Assert.IsLessThan(47_500, bytes);

        // Until the minute ends, the new settings lie beside the old ones.
        Assert.IsLessThan(28_600, before);
        Assert.IsLessThan(3350, ObjectSize.Of(sim.Station) - before);
    }

    [TestMethod]
    public void ABacklogAnExportAndARebuildReadTenRecordsForEachFileOpened()
    {
        Simulation sim = Bench.Start(Settings + "sample_interval = 60\n", Rigs.Midsummer);
        sim.Board.Network.WifiUp = false;
        sim.Run((23 * 3600) + 30);
        const int Minutes = 23 * 60;
        Assert.IsLessThan(Minutes / 10, Reads(sim, () => Check.Contains($"ok: {Minutes} records", sim.Ask("export minute")[^40..])));

        // After a restart the backlog and the rebuild run side by side.
        sim.CutPower(5);
        sim.Board.Network.WifiUp = true;
        Assert.IsLessThan(2 * Minutes / 10, Reads(sim, () => Assert.IsTrue(sim.Drain(900))));
        Assert.IsGreaterThanOrEqualTo(Minutes, Bench.Records(sim, "minute").Length);
    }

    private static long Allocated(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static long Reads(Simulation sim, Action action)
    {
        long before = sim.Board.Flash.Reads;
        action();
        return sim.Board.Flash.Reads - before;
    }
}
