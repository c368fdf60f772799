using SolarEdge.Testing;

namespace SolarEdge.Solar.Tests;

[TestClass]
public class FitTests
{
    [TestMethod]
    public void StatisticsMatchAWorkedExample()
    {
        // Errors 1, -1, 2, 2 on a mean of 5.
        ErrorStatistics errors = new();
        errors.Add(3, 2);
        errors.Add(3, 4);
        errors.Add(double.NaN, 1);
        errors.Add(8, 6);
        errors.Add(1, double.PositiveInfinity);
        errors.Add(10, 8);
        Assert.AreEqual(4, errors.Count);
        Check.Near(10, errors.Lse, 0);
        Check.Near(1, errors.Mbe, 0);
        Check.Near(1.5811388, errors.Rmse, 1e-7);
        Check.Near(0.2, errors.NormalisedMbe, 1e-15);
        Check.Near(0.3162278, errors.NormalisedRmse, 1e-7);
        Check.Near(1.4142136, errors.TStatistic, 1e-7);
        Check.Near(6.4377516, errors.Bic(2), 1e-7);
    }

    [TestMethod]
    public void StatisticsThatAreNotDefinedAreMissing()
    {
        ErrorStatistics errors = new();
        Assert.IsTrue(double.IsNaN(errors.Mbe) && double.IsNaN(errors.Rmse) && double.IsNaN(errors.TStatistic) && double.IsNaN(errors.Bic(1)));
        errors.Add(0.1, 0);
        errors.Add(0.1, 0);
        errors.Add(0.1, 0);
        Assert.IsTrue(double.IsNaN(errors.TStatistic) && double.IsNaN(errors.NormalisedMbe) && double.IsNaN(errors.NormalisedRmse));
    }

    [TestMethod]
    public void LowSunFaintLightAndImpossibleFractionsAreNotScored()
    {
        Assert.IsTrue(ErrorStatistics.IsScorable(84.9, 20.1, 1.1));
        Assert.IsFalse(ErrorStatistics.IsScorable(85, 100, 0.5));
        Assert.IsFalse(ErrorStatistics.IsScorable(50, 20, 0.5));
        Assert.IsFalse(ErrorStatistics.IsScorable(50, 100, 0));
        Assert.IsFalse(ErrorStatistics.IsScorable(50, 100, 1.11));
        Assert.IsFalse(ErrorStatistics.IsScorable(50, double.NaN, 0.5));
    }

    [TestMethod]
    public void AbreusProcedureRecoversTheDailyNumbersFromNoisyDays()
    {
        AbreuFit fit = new(40);
        Dice dice = new(2);
        for (int i = 0; i < 600; i++)
        {
            double kt = dice.Between(0.1, 0.78);
            fit.Add(kt, Real.Pow(1 + Real.Pow(1.661 - 2.078 * kt, -5.929), -1 / 5.929) + dice.Between(-0.04, 0.04));
        }

        Assert.IsTrue(fit.Solve());
        Check.Near(1.661, fit.Intercept, 0.04);
        Check.Near(2.078, fit.Slope, 0.06);
        Check.Near(5.929, fit.Sharpness, 0.6);
    }

    [TestMethod]
    public void AbreusProcedureRefusesOneKtNoOvercastOrARisingLine()
    {
        AbreuFit oneKt = new(8);
        AbreuFit noOvercast = new(8);
        AbreuFit rising = new(8);
        for (int i = 0; i < 30; i++)
        {
            oneKt.Add(i < 10 ? 0.2 : 0.7, 0.9 - 0.02 * i);
            noOvercast.Add(0.5 + 0.01 * i, 0.6 - 0.015 * i);
            rising.Add(0.025 * i + 0.07, 0.03 * i);
        }

        Assert.IsFalse(new AbreuFit(8).Solve() || oneKt.Solve() || noOvercast.Solve() || rising.Solve());
        Assert.IsTrue(double.IsNaN(rising.Intercept) && double.IsNaN(rising.Slope) && double.IsNaN(rising.Sharpness));
    }

    [TestMethod]
    public void TheLogisticFitRecoversItsCoefficients()
    {
        double[] c = { -4, 8, -0.02, 0.01, 0.5, -0.7 };
        LogisticFit fit = new();
        Predictors p = new();
        do
        {
            Dice dice = new(3);
            for (int i = 0; i < 40; i++)
            {
                Draw(dice, p);
                fit.Add(p, 1 / (1 + Real.Exp(c[0] + c[1] * p.Kt + c[2] * p.SolarTime + c[3] * (90 - p.Zenith) + c[4] * p.DailyKt + c[5] * p.Persistence)));
            }
        }
        while (fit.NextPass());

        double[] found = fit.CopyCoefficients()!;
        for (int i = 0; i < c.Length; i++)
        {
            Check.Near(c[i], found[i], 1e-4);
        }
    }

    [TestMethod]
    public void ThePiecewiseFitFindsItsEdgesAndSlopes()
    {
        PiecewiseFit fit = new();
        Predictors p = new();
        Dice dice = new(4);
        for (int i = 0; i < 300; i++)
        {
            Draw(dice, p);
            fit.Add(p, p.Kt < 0.25 ? 1 : p.Kt < 0.5 ? 1.1 - 0.8 * p.Kt : p.Kt < 0.7 ? 0.8 - 0.5 * p.DailyKt : 0.1 + 0.002 * (90 - p.Zenith));
        }

        Assert.IsTrue(fit.Solve());
        double[] expected = { 0.25, 0.5, 0.7, 1, 0, 0, 0, 0, 0, 1.1, -0.8, 0, 0, 0, 0, 0.8, 0, 0, 0, -0.5, 0, 0.1, 0, 0, 0.002, 0, 0 };
        double[] found = fit.CopyCoefficients()!;
        for (int i = 0; i < expected.Length; i++)
        {
            Check.Near(expected[i], found[i], 0.005, "coefficient " + i.ToString());
        }
    }

    [TestMethod]
    public void TooFewPointsGiveNeitherOfKuosForms()
    {
        LogisticFit logistic = new();
        PiecewiseFit piecewise = new();
        Predictors p = new();
        Dice dice = new(5);
        for (int i = 0; i < 40; i++)
        {
            Draw(dice, p);
            piecewise.Add(p, 0.5);
            logistic.Add(p, i < 29 ? 0.5 : double.NaN);
        }

        Assert.IsFalse(logistic.NextPass() || piecewise.Solve());
        Assert.IsNull(logistic.CopyCoefficients());
        Assert.IsNull(piecewise.CopyCoefficients());
    }

    private static void Draw(Dice dice, Predictors p)
    {
        p.Kt = dice.Between(0.05, 0.9);
        p.SolarTime = dice.Between(6, 18);
        p.Zenith = dice.Between(20, 85);
        p.DailyKt = dice.Between(0.1, 0.8);
        p.Persistence = dice.Between(0.1, 0.8);
    }
}
