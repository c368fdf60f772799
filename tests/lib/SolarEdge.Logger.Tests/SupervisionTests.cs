using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class SupervisionTests
{
    private const string Settings = Bench.Lone + Rigs.Pins + "sample_interval = 10\n";

    [TestMethod]
    public void AStalledTaskIsRestartedAndReported()
    {
        Simulation sim = Bench.Ran(Settings, 5);
        sim.Stall(StationTask.Sampler, true);
        sim.Run(120);
        Assert.AreEqual("sampler", Bench.OnlyEvent(sim, "task_restarted").Word("task"));
        Assert.AreEqual(0, sim.Board.System.Reboots);
        Assert.AreEqual(6L, Bench.Records(sim, "minute")[1].Whole("ghi_count"));
    }

    [TestMethod]
    public void ATaskThatStaysStalledStarvesTheWatchdogAndRestartsTheDevice()
    {
        Simulation sim = Bench.Ran(Settings, 5);
        Assert.IsTrue(sim.Board.Watchdog.Edges >= 3);
        sim.Stall(StationTask.Console, false);
        sim.Run(35);
        int edges = sim.Board.Watchdog.Edges;
        sim.Run(20);
        Assert.AreEqual(edges, sim.Board.Watchdog.Edges);
        sim.Run(20);
        Message[] starts = sim.Messages.Events("started");
        Check.Contains("\"cause\":\"console_stalled\",\"restarts\":1}", starts[starts.Length - 1].Text);

        sim.CutPower(5);
        sim.Run(10);
        Assert.AreEqual("power", sim.Messages.Last("health")!.Word("restart_cause"));
    }

    [TestMethod]
    public void AHungConnectionIsAbandonedWhileSamplingGoesOn()
    {
        Simulation sim = Bench.Start(Settings);
        sim.Board.Network.Hangs = 1;
        sim.Run(185);
        Assert.AreEqual("uplink", Bench.OnlyEvent(sim, "task_restarted").Word("task"));
        Assert.AreEqual(6L, Bench.Records(sim, "minute")[1].Whole("ghi_count"));
    }

    [TestMethod]
    public void ARestartedUplinkGetsAsLongAsTheFirstAndTheWatchdogIsFedMeanwhile()
    {
        Simulation sim = Bench.Start(Settings);
        sim.Board.Network.Hangs = 2;
        sim.Run(200);
        Assert.IsTrue(sim.Board.Watchdog.Edges > 190);
        sim.Run(30);
        Assert.AreEqual(0, sim.Board.System.Reboots);
        sim.Run(30);
        Assert.AreEqual("uplink_stalled", sim.Messages.Last("health")!.Word("restart_cause"));
    }

    [TestMethod]
    public void AFreezeOfEverythingIsNoStall()
    {
        Simulation sim = Bench.Ran(Settings, 5);
        sim.Board.Clock.Freeze(200_000);
        sim.Run(10);
        Assert.AreEqual(0, sim.Board.System.TaskRestarts);
        Assert.AreEqual(1, Bench.Records(sim, "minute").Length);
    }

    [TestMethod]
    public void TheButtonLogsACleaningAndFlagsItsMinutes()
    {
        Simulation sim = Bench.Ran(Settings + "cleaning_minutes = 1\n", 70);
        sim.Board.Button.Press();
        sim.Run(3);
        sim.Board.Button.Press();
        sim.Run(3);
        Assert.IsTrue(sim.Board.Led.High);
        sim.Run(170);
        Message[] minutes = Bench.Records(sim, "minute");
        for (int i = 0; i < 4; i++)
        {
            Assert.AreEqual(i == 1 || i == 2, Bench.Has(minutes[i], RecordFlags.Cleaning));
        }

        Assert.AreEqual(2L, Bench.OnlyEvent(sim, "cleaning").Whole("minutes"));
    }

    [TestMethod]
    public void TheLedBlinksFasterTheWorseThingsAre()
    {
        Simulation sim = Bench.Ran(Settings, 5);
        Assert.AreEqual(4, EdgesInTwentySeconds(sim));
        sim.Board.Network.WifiUp = false;

        // An idle uplink looks at its link every ten seconds, and the LED takes a new pattern every four.
        sim.Run(14);
        Assert.AreEqual(10, EdgesInTwentySeconds(sim));
        sim.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.Vanished);
        sim.Run(70);
        Assert.AreEqual(20, EdgesInTwentySeconds(sim));
    }

    private static int EdgesInTwentySeconds(Simulation sim)
    {
        sim.Run(3);
        int before = sim.Board.Led.Edges;
        sim.Run(20);
        return sim.Board.Led.Edges - before;
    }
}
