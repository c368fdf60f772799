namespace SolarEdge.Solar.Tests;

/// <summary>The expected values are from pvlib's get_total_irradiance with model='perez', dni_extra=1380 and albedo=0.2.</summary>
[TestClass]
public class TiltedPlaneTests
{
    [TestMethod]
    public void EachOfTheEightSkiesMatchesPvlibFacingNorthOrSouth()
    {
        Row(35, 180, 40, 150, 303.8, 300, 5, 4.734, 274.721, 5.494);
        Row(35, 180, 55, 220, 272.9, 250, 40, 33.191, 250.560, 4.935);
        Row(35, 0, 30, 20, 432.6, 320, 130, 127.257, 319.861, 7.823);
        Row(90, 90, 70, 95, 185, 120, 190, 177.862, 134.821, 18.500);
        Row(20, 0, 45, 310, 482.8, 200, 400, 327.967, 222.302, 2.912);
        Row(60, 180, 62, 200, 372.9, 110, 560, 533.835, 169.609, 18.645);
        Row(35, 180, 25, 170, 885, 160, 800, 784.900, 181.121, 16.005);
        Row(35, 0, 50, 0, 680.6, 70, 950, 917.630, 92.394, 12.309);
    }

    [TestMethod]
    public void SunriseAndASunBehindThePlaneMatchPvlib()
    {
        Row(90, 90, 88.5, 80, 16.9, 14, 110, 108.292, 42.659, 1.690);
        Row(90, 270, 89.9, 62, 8.1, 8, 30, 0.000, 3.861, 0.810);
        Row(40, 100, 90.3, 100, 5, 5, 12, 7.665, 0.000, 0.117);
        Row(150, 180, 35, 180, 796.3, 100, 850, 0.000, 12.754, 148.592);
    }

    [TestMethod]
    public void DarknessGivesNothingAndAMissingComponentGivesNoValue()
    {
        Row(30, 180, 80, 180, 0, 0, 0, 0, 0, 0);
        Row(30, 180, 80, 180, -2, -2, -1, 0, 0, 0);
        TiltedPlane plane = new(30, 180, 0.2);
        plane.Compute(PlacedSun.At(40), 500, double.NaN, 300);
        Assert.IsTrue(double.IsNaN(plane.Direct) && double.IsNaN(plane.SkyDiffuse) && double.IsNaN(plane.GroundDiffuse));
    }

    private static void Row(double tilt, double facing, double zenith, double azimuth, double ghi, double dhi, double dni, double direct, double sky, double ground)
    {
        SunInterval sun = PlacedSun.At(zenith, 1380);
        sun.Azimuth = azimuth;
        TiltedPlane plane = new(tilt, facing, 0.2);
        plane.Compute(sun, ghi, dhi, dni);
        Check.Near(direct, plane.Direct, 0.001, "direct");
        Check.Near(sky, plane.SkyDiffuse, 0.001, "sky");
        Check.Near(ground, plane.GroundDiffuse, 0.001, "ground");
        Check.Near(direct + sky + ground, plane.Global, 0.002, "global");
    }
}
