namespace SolarEdge.Solar.Tests;

[TestClass]
public class FlickerTests
{
    [TestMethod]
    public void FromAColdStartAClearSkyIsMostlyBeamAndADarkOneIsDiffuse()
    {
        Check.Near(0.17, Show(New(), 0, 0.76), 0.12);
        Check.Near(0.98, Show(New(), 0, 0.15), 0.03);
    }

    [TestMethod]
    public void TheSameGhiIsMoreDiffuseAmongCloudsThanUnderACalmSky()
    {
        DiffuseModel calm = New();
        DiffuseModel broken = New();
        for (int minute = 0; minute < 20; minute++)
        {
            Show(calm, minute, 0.72);
            Show(broken, minute, 0.5 + 0.1 * (minute % 5));
        }

        Assert.IsTrue(Show(broken, 20, 0.72) > Show(calm, 20, 0.72) + 0.15);
    }

    [TestMethod]
    public void AskingAgainAboutAMinuteDoesNotAdvanceIt()
    {
        DiffuseModel once = New();
        DiffuseModel again = New();
        for (int minute = 0; minute < 6; minute++)
        {
            double kt = 0.4 + 0.15 * (minute % 3);
            double kd = Show(once, minute, kt);
            Check.Near(kd, Show(again, minute, kt), 0);
            Check.Near(0.95, Show(again, minute, 0.1), 0.05);
            Check.Near(kd, Show(again, minute, kt), 0);
        }
    }

    [TestMethod]
    public void ALongGapOrAStepBackIsAColdStart()
    {
        DiffuseModel model = New();
        double cold = Show(New(), 0, 0.45);
        Show(model, 0, 0.2);
        Show(model, 1, 0.5);
        Check.Near(cold, Show(model, 200, 0.45), 0);
        Show(model, 201, 0.2);
        Check.Near(cold, Show(model, 100, 0.45), 0);
    }

    [TestMethod]
    public void NightAndMissingValuesLeaveNoTrace()
    {
        DiffuseModel plain = New();
        DiffuseModel troubled = New();
        Show(plain, 0, 0.3);
        Show(troubled, 0, 0.3);
        Predictors night = Minute(1, 0);
        night.Zenith = 100;
        night.CosZenith = -0.17;
        Check.Near(0.5, troubled.Estimate(night, out _), 0.5);
        Assert.IsTrue(double.IsNaN(Show(troubled, 2, double.NaN)));
        Check.Near(Show(plain, 3, 0.6), Show(troubled, 3, 0.6), 0);
    }

    [TestMethod]
    public void HostileValuesGiveAFractionOrNothingAndDoNoLastingHarm()
    {
        DiffuseModel model = New();
        int minute = 0;
        foreach (double value in new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e300, -1e300, -0.1, -0.024, 0 })
        {
            for (int field = 0; field < 4; field++)
            {
                Predictors p = Minute(minute++, field == 0 ? value : 0.3);
                p.CosZenith = field == 1 ? value : p.CosZenith;
                p.KtClear = field == 2 ? value : p.KtClear;
                p.Pressure = field == 3 ? value : p.Pressure;
                double kd = model.Estimate(p, out _);
                Assert.IsTrue(double.IsNaN(kd) || (kd >= 0 && kd <= 1));
            }
        }

        Check.Near(Show(New(), 0, 0.6), Show(model, 1000, 0.6), 0.01);
    }

    [TestMethod]
    public void AtAnotherStepYouGetEngerer2AndItsNameSaysSo()
    {
        Assert.AreEqual("flicker", New().Name);
        foreach (int step in new[] { 1, 59, 120, 600, 3600, 86400 })
        {
            DiffuseModel model = DiffuseModels.Create("flicker", step);
            Assert.AreEqual("engerer2", model.Name);
            Check.Near(Show(DiffuseModels.Create("engerer2", step), 0, 0.6), Show(model, 0, 0.6), 0);
        }
    }

    private static DiffuseModel New() => DiffuseModels.Create("flicker", 60);

    private static double Show(DiffuseModel model, int minute, double kt) => model.Estimate(Minute(minute, kt), out _);

    private static Predictors Minute(int minute, double kt) =>
        new() { Start = 60 * minute, Seconds = 60, Zenith = 50, CosZenith = 0.643, Kt = kt, Ghi = 878 * kt, KtClear = 0.75, GhiExtra = 878, GhiClear = 658 };
}
