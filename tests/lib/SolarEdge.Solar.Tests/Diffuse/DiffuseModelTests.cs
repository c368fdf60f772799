using System;

namespace SolarEdge.Solar.Tests;

[TestClass]
public class DiffuseModelTests
{
    [TestMethod]
    public void EveryModelMeetsAReferenceRow()
    {
        // Made with pvlib, Bright's Engerer2 code and Yang's separation code, or from the published formula.
        Predictors p = ReferenceRow();
        Meets("evora", 0.561242, p);
        Meets("gopinathan", 0.433051, p);
        Meets("barbaro", 0.364046, p);
        Meets("bortolini", 0.520646, p);
        Meets("bortolini-abreu", 0.421539, p);
        Meets("ruiz-arias", 0.519212, p);
        Meets("abreu-arid", 0.650921, p);
        Meets("abreu-high-albedo", 0.774976, p);
        Meets("abreu-temperate", 0.695709, p);
        Meets("abreu-tropical", 0.652975, p);
        Meets("orgill-hollands", 0.605904, p);
        Meets("erbs", 0.623399, p);
        Meets("bugler", 0.815718, p);
        Meets("hawlader", 0.544362, p);
        Meets("de-miguel", 0.602272, p);
        Meets("karatasou", 0.534382, p);
        Meets("chandrasekaran", 0.606995, p);
        Meets("soares", 0.491795, p);
        Meets("jacovides", 0.544255, p);
        Meets("zhou", 0.544046, p);
        Meets("reindl", 0.737352, p);
        Meets("reindl-elevation", 0.651669, p);
        Meets("boland2001", 0.636236, p);
        Meets("boland2008", 0.635216, p);
        Meets("brl", 0.696494, p);
        Meets("engerer2", 0.675833, p);
        Meets("engerer2-2015", 0.582407, p);
        Meets("yang4", 0.36537, p);
        Meets("yang5-1", 0.585459, p);
        Meets("yang5-2", 0.57886, p);
        Meets("yang5-3", 0.505494, p);
        Meets("yang5-4", 0.386015, p);
        Meets("yang5-5", 0.43088, p);
        Meets("disc", 1 - 202.760113 * p.CosZenith / p.Ghi, p);
    }

    [TestMethod]
    public void EvoraAndEngererChooseTheirCoefficientsByTheStep()
    {
        Check.Near(0.582782, DiffuseModels.Create("evora", 86400).DiffuseFraction(ReferenceRow()), 1e-5);
        Check.Near(0.561484, DiffuseModels.Create("engerer2", 60).DiffuseFraction(ReferenceRow()), 1e-5);
        Assert.AreEqual(900, DiffuseModels.Create("engerer2", 1200).StepSeconds);
    }

    [TestMethod]
    public void TheCataloguesNumbersHaveTheBitsOfTheirLiterals()
    {
        double[] literals = { -0.2747523, 0.3608535, 0.3986924, 0.00478962, 0.0003871555, -10.20264, 2.124752, -1.784547 };
        double[] read = DiffuseModels.Create("yang5-3", 60).CopyCoefficients();
        for (int i = 0; i < literals.Length; i++)
        {
            Check.Near(literals[i], read[i], 0);
        }
    }

    [TestMethod]
    public void EvoraDoesNotOverflowInAClearHour() =>
        Check.Near(0.137, DiffuseModels.Create("evora", 3600).DiffuseFraction(new Predictors { Kt = 0.75 }), 1e-4);

    [TestMethod]
    public void AnEstimateBeyondTheValidRangeIsHeldAtItsEdgeAndSaysSo()
    {
        DiffuseModel evora = DiffuseModels.Create("evora", 3600);
        Predictors p = new() { Kt = 0.9 };
        Check.Near(0, evora.DiffuseFraction(p), 0);
        Check.Near(1.502 - 1.820 * 0.8, evora.Estimate(p, out bool held), 1e-9);
        Assert.IsTrue(held);
        p.Kt = 0.8;
        evora.Estimate(p, out held);
        Assert.IsFalse(held);
    }

    [TestMethod]
    public void AMissingPredictorGivesAMissingEstimate()
    {
        foreach (string name in DiffuseModels.PublishedNames())
        {
            DiffuseModel model = DiffuseModels.Create(name, 3600);
            Assert.IsTrue(double.IsNaN(model.Estimate(new Predictors { Kt = double.NaN }, out bool held)) && !held, name);
            Assert.AreEqual(model.Needs != DiffuseNeeds.Nothing, double.IsNaN(model.DiffuseFraction(new Predictors { Kt = 0.5 })), name);
        }
    }

    [TestMethod]
    public void AUsersCoefficientsReplaceThePublishedOnes()
    {
        double[] daily = { 1.661, 2.078, 5.929 };
        DiffuseModel model = DiffuseModels.Create("evora", 3600, daily);
        daily[0] = 0;
        model.CopyCoefficients()[1] = 0;
        Check.Near(0.582782, model.DiffuseFraction(ReferenceRow()), 1e-5);
        Check.Near(0.696494, DiffuseModels.Create("logistic", 3600, new[] { -5.38, 6.63, 0.006, -0.007, 1.75, 1.31 }).DiffuseFraction(ReferenceRow()), 1e-5);
    }

    [TestMethod]
    public void ThePiecewiseFormGivesAnEdgeToTheUpperRange()
    {
        DiffuseModel model = DiffuseModels.Create("piecewise", 3600, new[]
        {
            0.2, 0.5, 0.7,
            0.9, 0, 0, 0, 0, 0,
            0.8, 0, 0, 0, 0, 0,
            0.1, 0.2, 0.01, 0.001, 0.1, 0.3,
            0.2, 0, 0, 0, 0, 0,
        });
        Predictors p = new() { Kt = 0.5, SolarTime = 10, Zenith = 60, DailyKt = 0.4, Persistence = 0.6 };
        Check.Near(0.1 + 0.1 + 0.1 + 0.03 + 0.04 + 0.18, model.DiffuseFraction(p), 1e-12);
        p.Kt = 0.1;
        Check.Near(0.9, model.DiffuseFraction(p), 0);
        p.Kt = 0.2;
        Check.Near(0.8, model.DiffuseFraction(p), 0);
        p.Kt = 0.7;
        Check.Near(0.2, model.DiffuseFraction(p), 0);
    }

    [TestMethod]
    public void ABadNameOrCoefficientIsRefusedWithItsCause()
    {
        Refused("erb", null, "no model 'erb'; choose from evora, ");
        Refused("evora", new[] { 1.5, 1.8 }, "evora takes 3 coefficients, not 2");
        Refused("evora", new[] { 1.5, double.NaN, 40 }, "coefficient 2 of evora must be a finite number");
        Refused("evora", new[] { 1.5, 1.8, 0 }, "N, must be above 0");
        Refused("logistic", null, "give the 6 of a fit");
        Refused("piecewise", new double[27], "must rise");
        Refused("zhou", new[] { 0.987, 0.8, 1.292, -1.447, 0.75, 0.209 }, "must rise");
        Refused("bugler", new[] { 0.94, 0.4, 1.29, 1.19, 1 }, "below 1");
        Check.Throws(typeof(ArgumentException), () => DiffuseModels.Create("erb", 60));
    }

    [TestMethod]
    public void PredictorsTakeThrelkeldJordanAsTheClearSky()
    {
        Predictors p = new();
        p.Set(PlacedSun.At(21.55), 1000);
        Check.Near(924.3623, p.GhiClear, 0.01);
        Check.Near(1 - 0.9243623, p.Enhancement, 1e-5);
        Check.Near(0.924362 * p.Kt, p.KtClear, 1e-5);
    }

    [TestMethod]
    public void EachComponentFollowsFromTheOtherTwo()
    {
        Check.Near(500, Components.Ghi(100, 800, 0.5), 0);
        Check.Near(100, Components.Dhi(500, 800, 0.5), 0);
        Check.Near(800, Components.Dni(500, 100, 0.5), 0);
        Check.Near(100, Components.ModelledDhi(500, 0.2, 0.5), 1e-12);
        Check.Near(800, Components.ModelledDni(500, 0.2, 0.5), 1e-12);
    }

    [TestMethod]
    public void AGrazingSunGivesNoBeam()
    {
        Check.Near(0, Components.ModelledDni(1, 0.2, 0.0002), 0);
        Check.Near(1, Components.ModelledDhi(1, 0.2, 0.0002), 0);
        Assert.IsTrue(double.IsNaN(Components.Dni(10, 5, 0.0002)));
        Check.Near(0, Components.Dni(-2, -1, 0), 0);
        Assert.IsTrue(double.IsNaN(Components.Dni(double.NaN, -1, 0)) && double.IsNaN(Components.ModelledDni(double.NaN, 1, 0)));
    }

    private static Predictors ReferenceRow() => new()
    {
        Zenith = 28.38,
        CosZenith = Real.Cos(28.38 * Real.RadiansPerDegree),
        Kt = 0.5169,
        Ghi = 630.958711,
        KtClear = 0.581,
        GhiClear = 709.202962,
        SolarTime = 11.576,
        DailyKt = 0.509,
        Persistence = 0.453,
        HourlyKd = 0.244,
        Temperature = -0.6,
        Humidity = 55,
        Pressure = 1018.6,
    };

    private static void Meets(string name, double expected, Predictors p) => Check.Near(expected, DiffuseModels.Create(name, 3600).DiffuseFraction(p), 1e-5, name);

    private static void Refused(string name, double[]? coefficients, string cause)
    {
        Assert.IsNull(DiffuseModels.TryCreate(name, 3600, coefficients, out string? problem));
        Check.Contains(cause, problem);
    }
}
