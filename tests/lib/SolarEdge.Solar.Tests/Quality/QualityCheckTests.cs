namespace SolarEdge.Solar.Tests;

[TestClass]
public class QualityCheckTests
{
    private const double Missing = double.NaN;
    private const QualityTests GhiLimits = QualityTests.GhiPossible | QualityTests.GhiRare;

    [TestMethod]
    public void AClearMinutePassesAllThirteenTests()
    {
        QualityCheck check = Run(60, 510, 100, 800);
        Assert.AreEqual((1 << 13) - 1, (int)check.Tested);
        Assert.AreEqual(0, (int)check.Failed);
        Check.Near(1.02, check.ClosureRatio, 1e-12);
    }

    [TestMethod]
    public void EachLimitLiesWhereLongAndDuttonPutIt()
    {
        // At 60°, E0n cos^1.2 Z is 594.63 and E0n cos^0.2 Z is 1189.26.
        Edge(QualityTests.GhiPossible, Run(60, 991, Missing, Missing), Run(60, 993, Missing, Missing));
        Edge(QualityTests.GhiRare, Run(60, 763, Missing, Missing), Run(60, 764, Missing, Missing));
        Edge(QualityTests.DhiPossible, Run(60, Missing, 614, Missing), Run(60, Missing, 616, Missing));
        Edge(QualityTests.DhiRare, Run(60, Missing, 475, Missing), Run(60, Missing, 477, Missing));
        Edge(QualityTests.DniPossible, Run(60, Missing, Missing, 1366), Run(60, Missing, Missing, 1367));
        Edge(QualityTests.DniRare, Run(60, Missing, Missing, 1139), Run(60, Missing, Missing, 1141));
        Edge(QualityTests.GhiPossible, Run(120, -4, Missing, Missing), Run(120, -4.1, Missing, Missing));
        Edge(QualityTests.GhiRare, Run(120, -2, Missing, Missing), Run(120, -2.1, Missing, Missing));
    }

    [TestMethod]
    public void ComparisonsAreLooserAtLowSun()
    {
        Edge(QualityTests.Closure, Run(60, 539, 100, 800), Run(60, 541, 100, 800));
        Edge(QualityTests.Closure, Run(80, 86, 100, 0), Run(80, 84, 100, 0));
        Edge(QualityTests.DiffuseRatio, Run(60, 100, 104, Missing), Run(60, 100, 106, Missing));
        Edge(QualityTests.DiffuseRatio, Run(80, 100, 109, Missing), Run(80, 100, 111, Missing));
    }

    [TestMethod]
    public void EachLimitLiesWhereForstingerPutIt()
    {
        Edge(QualityTests.BeamBelowGlobal, Run(60, 400, Missing, 799), Run(60, 400, Missing, 801));
        Edge(QualityTests.DniCeiling, Run(60, 700, Missing, 1129), Run(60, 700, Missing, 1131));
        Edge(QualityTests.KtCeiling, Run(60, 922, Missing, Missing), Run(60, 923, Missing, Missing));
        Edge(QualityTests.BrightDiffuse, Run(60, 500, 479, Missing), Run(60, 500, 481, Missing));
        Edge(QualityTests.TrackerOff, Run(60, 500, Missing, 24), Run(60, 500, Missing, 23));
        Edge(QualityTests.TrackerOff, Run(60, 364, Missing, 0), Run(60, 365, Missing, 0));
    }

    [TestMethod]
    public void ATestOutsideItsDomainIsNotAPass()
    {
        QualityCheck dim = Run(86, 49, 20, 0);
        Assert.AreEqual(63, (int)dim.Tested);
        Assert.IsTrue(double.IsNaN(dim.ClosureRatio));
        Assert.IsTrue(Run(60, 500, Missing, Missing).Tested == (GhiLimits | QualityTests.KtCeiling));
        Assert.AreEqual(0, (int)Run(60, Missing, Missing, Missing).Tested);
    }

    [TestMethod]
    public void DrummondsFactorMeetsSolpos()
    {
        // 2024-02-15 07:00 UTC has the declination of SOLPOS's example, -12.9°.
        SunPosition sun = new(new Site(51.44579, 0));
        sun.Set(1707980400);
        Check.Near(-12.90068, sun.Declination, 0.1);
        Check.Near(1.0534, ShadowBand.Correction(sun, 7.6 / 31.7), 0.0003);

        SunPosition polarNight = new(new Site(90, 0));
        polarNight.Set(1707980400);
        Check.Near(1, ShadowBand.Correction(polarNight, 0.24), 0);
    }

    [TestMethod]
    public void SunshineStartsAtItsThresholds()
    {
        Assert.IsTrue(Sunshine.FromDni(120.1) && !Sunshine.FromDni(120) && !Sunshine.FromDni(Missing));

        // 0.79 × 1080 × 0.5^1.25 = 358.7 on the last day of the year.
        SunInterval sun = PlacedSun.At(60, 1366.1, 365);
        Assert.IsTrue(Sunshine.FromGhi(sun, 359) && !Sunshine.FromGhi(sun, 358) && !Sunshine.FromGhi(sun, Missing));
        Assert.IsFalse(Sunshine.FromGhi(PlacedSun.At(88), 100));
    }

    private static QualityCheck Run(double zenith, double ghi, double dhi, double dni)
    {
        QualityCheck check = new();
        check.Run(PlacedSun.At(zenith, 1366.1, 172, 1000), ghi, dhi, dni);
        return check;
    }

    private static void Edge(QualityTests test, QualityCheck inside, QualityCheck outside)
    {
        Assert.IsTrue((inside.Tested & ~inside.Failed & test) == test, "passes " + ((int)test).ToString());
        Assert.IsTrue((outside.Tested & outside.Failed & test) == test, "fails " + ((int)test).ToString());
    }
}
