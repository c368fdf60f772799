namespace SolarEdge.Cli.Tests.Reporting;

/// <summary>Faults that real stations are known to have had.</summary>
[TestClass]
public sealed class RealFaultTests
{
    [TestMethod]
    public void MadridsDiffuseSensorIsUnshadedOn14MarchAndNotOn4March()
    {
        string[] site = ["--lat", "40.45", "--lon", "-3.73", "--elevation", "695", "--zone", "Europe/Madrid"];
        string good = Needs.SharedFile("data/native/other/meteo2020_03_04.txt");
        string bad = Needs.SharedFile("data/native/other/meteo2020_03_14.txt");

        string fault = Page.Of([bad, good, .. site]).Fault("Diffuse sensor unshaded");
        Page sound = Page.Of([good, .. site]);

        Assert.Contains("2020-03-14 07:5", fault);
        Assert.DoesNotContain("03-04", fault);
        Assert.Contains("Put the shade back", fault);
        Assert.Contains("No faults found", sound["faults"]);
        Assert.DoesNotContain("unshaded", sound.Html);
    }

    [TestMethod]
    public void TemixcoHasItsClockStepAndItsLostDni()
    {
        Page page = Page.Of(Needs.SharedFile("data/native/toa5/2013_ESOLMET.csv"), "--lat", "18.84", "--lon", "-99.24", "--zone", "-05:00");

        Assert.Contains("2013-10-28", page.Fault("Clock step"));
        Assert.Contains("2013-06-16 to 2013-06-1", page.Fault("DNI lost"));
        Assert.Contains("2013-12-22 to 2013-12-2", page.Fault("DNI lost"));
        Assert.Contains("2013-03-0", page.Fault("Diffuse sensor unshaded"));
    }
}
