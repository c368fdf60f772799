namespace SolarEdge.Simulator.Tests;

[TestClass]
public class AlertTests
{
    [TestMethod]
    [DataRow("tracker_off", 1, 8)]
    [DataRow("tracker_off", 2, 11)]
    [DataRow("tracker_off", 3, 15)]
    [DataRow("diffuse_unshaded", 1, 8)]
    [DataRow("diffuse_unshaded", 2, 11)]
    [DataRow("diffuse_unshaded", 3, 15)]
    public void AFaultIsReportedWithinFifteenSunnyMinutes(string problem, int seed, int hour)
    {
        var sky = new SyntheticSky(38.57, -7.91, 293, seed);
        var truth = new SyntheticSky(38.57, -7.91, 293, seed);
        Simulation simulation = Station(sky, seed);
        simulation.Run(hour * 3600);
        Assert.IsEmpty(simulation.Messages.Events("alert"));

        (sky.TrackerFailed, sky.DiffuseUnshaded) = (problem == "tracker_off", problem == "diffuse_unshaded");
        for (int sunnyMinutes = 0; sunnyMinutes < 15;)
        {
            // Sunny: a strong beam all through the minute, from a sun that is well up.
            long start = simulation.Board.Clock.TrueMs;
            simulation.Run(60);
            sunnyMinutes += new[] { start, start + 59000 }.All(time => truth.At(Quantity.Dni, time) > 500 && truth.At(Quantity.Ghi, time) > 300) ? 1 : 0;
        }

        simulation.Run(5);

        // The shade ball rides on the tracker, so a tracker that stops unshades the diffuse sensor too.
        string[] expected = sky.TrackerFailed ? [problem, "diffuse_unshaded"] : [problem];
        CollectionAssert.AreEquivalent(expected, simulation.Messages.Events("alert").Select(alert => alert.Word("problem")).ToArray());
    }

    [TestMethod]
    public void AMonthWithoutFaultsRaisesNoAlert()
    {
        Simulation simulation = Station(new SyntheticSky(38.57, -7.91, 293, 4), 4);
        simulation.Run(31 * 86400 + 10);
        Assert.HasCount(31, simulation.Messages.On("day"));
        Assert.IsEmpty(simulation.Messages.Events("alert"));
        Assert.IsEmpty(simulation.Messages.Events("sensor_fault"));
    }

    private static Simulation Station(SyntheticSky sky, int seed) => Simulation.Create(Rigs.Evora + Rigs.Ads1115 + Rigs.Rtc + Rigs.Broker, sky, Rigs.Midsummer, seed);
}
