namespace SolarEdge.Solar.Tests;

[TestClass]
public class FaultWatchTests
{
    // A clear sky at 45°: 850 cos Z + 100 = 701.
    private const double Ghi = 701;
    private const double Missing = double.NaN;
    private const StationFaults Both = StationFaults.TrackerOff | StationFaults.DiffuseUnshaded;

    [TestMethod]
    public void EachFaultIsRaisedWithinFifteenSunnyMinutes()
    {
        Assert.IsTrue(Feed(new FaultWatch(), 15, Ghi, 100, 2) == StationFaults.TrackerOff);
        Assert.IsTrue(Feed(new FaultWatch(), 15, Ghi, Missing, 2) == StationFaults.TrackerOff);
        Assert.IsTrue(Feed(new FaultWatch(), 15, Ghi, 650, 850) == StationFaults.DiffuseUnshaded);
        Assert.IsTrue(Feed(new FaultWatch(), 15, Ghi, 690, Missing) == StationFaults.DiffuseUnshaded);
        Assert.IsTrue(Feed(new FaultWatch(), 15, Ghi, 690, 2) == Both);
        Assert.IsTrue(Feed(new FaultWatch(600), 2, Ghi, 690, 2) == Both);
    }

    [TestMethod]
    public void OvercastSkiesAndALonePyranometerRaiseNothing()
    {
        Assert.IsTrue(Feed(new FaultWatch(), 30, 400, 400, 0) == StationFaults.None);
        Assert.IsTrue(Feed(new FaultWatch(), 30, Ghi, Missing, Missing) == StationFaults.None);
    }

    [TestMethod]
    public void BriefLapsesDoNotAddUp()
    {
        FaultWatch watch = new();
        for (int i = 0; i < 3; i++)
        {
            Assert.IsTrue((Feed(watch, 8, Ghi, 690, 2) | Feed(watch, 1, Ghi, 100, 850)) == StationFaults.None);
        }
    }

    [TestMethod]
    public void AFaultOutlastsCloudAndNightAndClearsInSunshine()
    {
        FaultWatch watch = new();
        Feed(watch, 15, Ghi, 690, 2);
        Feed(watch, 20, 200, 200, 0);
        watch.Add(PlacedSun.At(120), -2, -2, 0);
        Feed(watch, 11, Ghi, 100, 850);
        Assert.IsTrue(watch.Active == Both);
        Feed(watch, 1, Ghi, 100, 850);
        Assert.IsTrue(watch.Active == StationFaults.None && watch.Cleared == Both);
    }

    [TestMethod]
    public void ADirtyDomeRaisesClosureDriftUntilItIsCleaned()
    {
        FaultWatch watch = new(600);
        Assert.IsTrue(Feed(watch, 60, 0.96 * Ghi, 100, 850) == StationFaults.None);
        Assert.IsTrue(Feed(watch, 24, 0.9 * Ghi, 100, 850) == StationFaults.ClosureDrift);
        Check.Near(0.925, watch.ClosureRatio, 0.025);
        Feed(watch, 24, 300, 300, 0);
        Assert.IsTrue(watch.Active == StationFaults.ClosureDrift, "Cloud does not show that it is over.");
        Feed(watch, 3, Ghi, 100, 850);
        Assert.IsTrue(watch.Active == StationFaults.None);
    }

    [TestMethod]
    public void ADriftThatEasesAwayForTwoHoursStands()
    {
        FaultWatch watch = new(600);
        Feed(watch, 24, 0.9 * Ghi, 100, 850);
        for (int percent = 90; percent < 100; percent++)
        {
            Feed(watch, 2, percent * Ghi / 100, 100, 850);
        }

        Feed(watch, 12, Ghi, 100, 850);
        Assert.IsTrue(watch.Active == StationFaults.ClosureDrift);
    }

    [TestMethod]
    public void SwappedAndDeadSensorsAreToldApartInSunshineAndUnderCloud()
    {
        Assert.IsTrue(Feed(new FaultWatch(), 15, Ghi, 850, 100) == StationFaults.Swapped);
        Assert.IsTrue(Feed(new FaultWatch(), 15, 200, 0, 200) == StationFaults.Swapped);
        Assert.IsTrue(Feed(new FaultWatch(), 15, Ghi, 0, 850) == StationFaults.DhiDead);
        Assert.IsTrue(Feed(new FaultWatch(), 15, 200, 0, 0) == StationFaults.DhiDead);
        Assert.IsTrue(Feed(new FaultWatch(), 15, 0, 100, 850) == StationFaults.GhiDead);
        Assert.IsTrue(Feed(new FaultWatch(600), 11, 1, 1, 0) == StationFaults.None, "a storm");
        Assert.IsTrue(Feed(new FaultWatch(600), 12, 1, Missing, Missing) == StationFaults.GhiDead);
    }

    [TestMethod]
    public void ASwapTakesThePlaceOfTheDriftThatItPassedFor()
    {
        FaultWatch watch = new(600);
        Assert.IsTrue(Feed(watch, 24, 0.9 * Ghi, 100, 850) == StationFaults.ClosureDrift);
        Feed(watch, 2, Ghi, 850, 100);
        Assert.IsTrue(watch.Active == StationFaults.Swapped && watch.Cleared == StationFaults.ClosureDrift);
    }

    [TestMethod]
    public void ALostBeamIsNotAlsoReportedAsDrift() => Assert.IsTrue(Feed(new FaultWatch(600), 60, Ghi, 100, 2) == StationFaults.TrackerOff);

    private static StationFaults Feed(FaultWatch watch, int intervals, double ghi, double dhi, double dni)
    {
        SunInterval sun = PlacedSun.At(45);
        StationFaults raised = StationFaults.None;
        for (int i = 0; i < intervals; i++)
        {
            watch.Add(sun, ghi, dhi, dni);
            raised |= watch.Raised;
        }

        return raised;
    }
}
