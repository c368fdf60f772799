using System;
using System.Globalization;
using System.IO;
using SolarEdge.Testing;

namespace SolarEdge.Solar.Tests;

[TestClass]
public class LongFitTests
{
    [TestMethod]
    [DataRow(1.502, 1.820, 48.589, 0.45)]
    [DataRow(1.661, 2.078, 5.929, 0.06)]
    [DataRow(1.3, 1.4, 12.0, 0.1)]
    public void AbreusProcedureRecoversKnownCoefficientsFromNoisyData(double a, double b, double n, double logTolerance)
    {
        AbreuFit fit = new();
        Random random = new(7);
        for (int i = 0; i < 20000; i++)
        {
            double kt = 0.05 + 0.7 * random.NextDouble();
            double noise = 0.1 * (random.NextDouble() - random.NextDouble());
            fit.Add(kt, Math.Pow(1 + Math.Pow(a - b * kt, -n), -1 / n) + noise);
        }

        Assert.IsTrue(fit.Solve());
        Assert.AreEqual(a, fit.Intercept, 0.02);
        Assert.AreEqual(b, fit.Slope, 0.03);
        Assert.AreEqual(Math.Log(n), Math.Log(fit.Sharpness), logTolerance);
    }

    [TestMethod]
    public void TheTStatisticMatchesKottisExample()
    {
        // Kotti et al. (2014): 120,816 pairs with MBE 50.1 and RMSE 60.8.
        ErrorStatistics errors = new();
        double scatter = Math.Sqrt(60.8 * 60.8 - 50.1 * 50.1);
        for (int i = 0; i < 120816; i++)
        {
            errors.Add(50.1 + (i % 2 == 0 ? scatter : -scatter), 0);
        }

        Assert.AreEqual(505.5, errors.TStatistic, 0.05);
    }

    [TestMethod]
    [DataRow("engerer2", 0.003)]
    [DataRow("flicker", 0.06)]
    public void AStateOfVersion1StillLoads(string published, double tolerance)
    {
        // It was taught 2,000 hazy minutes with 0.15 more diffuse light than Engerer2 gives, and hours on the curve 1.4, 1.6, 8.
        // Flicker adds what it sees and the learner's terms do not, which is a few hundredths.
        string path = Path.Combine(Needs.RepositoryRoot, "tests/lib/SolarEdge.Solar.Tests/Desktop/Samples/site-learner-1.txt");
        string[] numbers = File.ReadAllText(path).Split();
        Classroom room = new(60, published);
        for (int i = 0; i < SiteLearner.StateLength; i++)
        {
            room.Learner.SetState(i, double.Parse(numbers[i], CultureInfo.InvariantCulture));
        }

        Assert.IsTrue(room.Learner.AcceptState() && room.Learner.InUse);
        Assert.AreEqual(2000, room.Learner.ScoredMinutes);
        Assert.AreEqual(0.15, room.Learner.RmsePublished, 1e-6);
        Assert.AreEqual(1.6, room.Learner.EvoraB, 0.01);
        double kd = room.Show(0.62);
        Assert.AreEqual(room.EngererKd + 0.15 * 2000 / 2060, kd, tolerance);
    }

    [TestMethod]
    public void AfterYearsTheLearnerIsStillBoundedStorableAndAbleToChange()
    {
        Classroom room = new(60);
        room.Teach(500_000, 0.15);
        room.Teach(200_000, -0.1);
        double kd = room.Show(0.62);
        Assert.AreEqual(room.EngererKd - 0.1, kd, 0.015);
        for (int i = 2; i < SiteLearner.StateLength; i++)
        {
            Assert.IsLessThan(1e5, Math.Abs(room.Learner.GetState(i)));
        }

        SiteLearner restarted = new Classroom(60).Learner;
        room.CopyTo(restarted);
        Assert.IsTrue(restarted.AcceptState());
    }

    [TestMethod]
    public void AfterYearsTheEvoraNumbersStillFollowTheSite()
    {
        SiteLearner learner = new Classroom(60).Learner;
        Predictors hour = new() { Zenith = 50, Ghi = 400 };
        Random random = new(8);
        for (int i = 0; i < 120_000; i++)
        {
            hour.Kt = 0.8 * random.NextDouble();
            learner.LearnHour(hour, Math.Min(1, i < 70_000 ? 1.7 - 2 * hour.Kt : 1.3 - 1.4 * hour.Kt));
            for (int minute = 0; minute < 60; minute++)
            {
                learner.Work();
            }
        }

        Assert.AreEqual(1.3, learner.EvoraA, 0.01);
        Assert.AreEqual(1.4, learner.EvoraB, 0.015);
    }
}
