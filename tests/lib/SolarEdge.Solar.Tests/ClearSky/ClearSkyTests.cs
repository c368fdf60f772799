namespace SolarEdge.Solar.Tests;

[TestClass]
public class ClearSkyTests
{
    [TestMethod]
    public void TheSolsticeNoonsOfCalinoiuAndPaulescusFigureAreReproduced()
    {
        SunInterval june = PlacedSun.At(21.55, PlacedSun.SpencerIrradiance(172), 172, 100);
        SunInterval december = PlacedSun.At(68.42, PlacedSun.SpencerIrradiance(355), 355, 100);
        string[] names = { "biga-rosa", "sim2", "eim", "adnot" };
        double[] summer = { 968.8, 928.5, 907.6, 875.3 };
        double[] winter = { 326.7, 306.1, 278.9, 301.2 };
        for (int i = 0; i < names.Length; i++)
        {
            Check.Near(summer[i], Computed(names[i], june).Ghi, 0.06, names[i]);
            Check.Near(winter[i], Computed(names[i], december).Ghi, 0.06, names[i]);
        }

        Check.Near(863.8, Computed("sim2", june).Dni, 0.06);
        Check.Near(79.8, Computed("sim2", december).Dhi, 0.06);
    }

    [TestMethod]
    public void IneichenAndHaurwitzMeetPvlib()
    {
        SunInterval sun = PlacedSun.At(21.55, PlacedSun.SpencerIrradiance(172), 172, 100);
        ClearSkyModel ineichen = Computed("ineichen", sun);
        Check.Near(905.046, ineichen.Dni, 0.01);
        Check.Near(102.2615, ineichen.Dhi, 0.01);
        ineichen.Compute(sun, double.NaN);
        Check.Near(944.0425, ineichen.Ghi, 0.01);
        Check.Near(958.4769, Computed("haurwitz", sun).Ghi, 0.01);
    }

    [TestMethod]
    public void NightIsZeroAndAModelWithoutComponentsInventsNone()
    {
        foreach (string name in ClearSkyModels.Names())
        {
            ClearSkyModel model = Computed(name, PlacedSun.At(0));
            Assert.IsTrue(model.Ghi > 900 && model.Ghi < 1200, name);
            model.Compute(PlacedSun.At(90.1));
            Check.Near(0, model.Ghi, 0, name);
            Assert.IsTrue(model.HasComponents ? model.Dni + model.Dhi == 0 : double.IsNaN(model.Dni) && double.IsNaN(model.Dhi), name);
        }
    }

    [TestMethod]
    public void ABadNameOrInputIsRefusedWithItsCause()
    {
        Refused("bird", null, "no model 'bird'; choose from ineichen, ");
        Refused("ineichen", new[] { 3.0, 4.0 }, "takes 1 coefficient, not 2");
        Refused("ineichen", new[] { 0.5 }, "Linke turbidity");
        Refused("sim2", new[] { 340, 2e-4, 1.4, 0.08, 0.9, 0.5 }, "ozone");
        Refused("adnot", new[] { 950, -1.0 }, "between 0 and 2000");
    }

    [TestMethod]
    public void TenMinutesOnTheCurveAreAllClear()
    {
        ClearPeriods periods = new();
        for (int minute = 0; minute < 10; minute++)
        {
            Assert.IsFalse(periods.IsClear(0));
            Assert.AreEqual(minute == 9, periods.Add(60 * minute, 520 + 2 * minute, 500 + 2 * minute));
        }

        Assert.IsFalse(periods.Add(600, 300, 520));
        Assert.IsTrue(periods.IsClear(9) && periods.IsClear(1) && !periods.IsClear(0));
    }

    [TestMethod]
    public void EachOfRenoAndHansensCriteriaCanRejectAWindow()
    {
        Assert.IsTrue(LastWindow(new ClearPeriods(), 726, 0, 800, 0));
        Assert.IsFalse(LastWindow(new ClearPeriods(), 724, 0, 800, 0), "mean");
        Assert.IsFalse(LastWindow(new ClearPeriods(), 874, 1.5, 800, 0), "maximum");
        Assert.IsFalse(LastWindow(new ClearPeriods(), 800, 2, 800, 0), "line too long");
        Assert.IsFalse(LastWindow(new ClearPeriods(), 800, 0, 800, 2), "line too short");
        Assert.IsFalse(LastWindow(new ClearPeriods(), 100, 1, 100, 0), "slopes");
        Assert.IsFalse(LastWindow(new ClearPeriods(), 1, 0, 0, 0), "night");
        Assert.IsTrue(LastWindow(new ClearPeriods { Scale = 0.9 }, 724, 0, 800, 0), "scaled");
    }

    [TestMethod]
    public void NoClearWindowSpansAGapOrAJump()
    {
        ClearPeriods skipped = new();
        ClearPeriods missing = new();
        ClearPeriods jumped = new();
        for (int minute = 0; minute < 14; minute++)
        {
            Assert.IsFalse(skipped.Add(60 * (minute < 5 ? minute : minute + 1), 800, 800));
            Assert.IsFalse(missing.Add(60 * minute, minute == 5 ? double.NaN : 800, 800));
            Assert.IsFalse(jumped.Add(60 * minute, minute < 5 ? 800 : 808, 800));
        }
    }

    // Ten minutes in which each series alternates between its level and that plus its ripple.
    private static bool LastWindow(ClearPeriods periods, double ghi, double ripple, double clear, double clearRipple)
    {
        bool isClear = false;
        for (int minute = 0; minute < 10; minute++)
        {
            isClear = periods.Add(60 * minute, ghi + minute % 2 * ripple, clear + minute % 2 * clearRipple);
        }

        return isClear;
    }

    private static ClearSkyModel Computed(string name, SunInterval sun)
    {
        ClearSkyModel model = ClearSkyModels.Create(name, sun.Site);
        model.Compute(sun);
        return model;
    }

    private static void Refused(string name, double[]? coefficients, string cause)
    {
        Assert.IsNull(ClearSkyModels.TryCreate(name, new Site(45, 0), coefficients, out string? problem));
        Check.Contains(cause, problem);
    }
}
