using SolarEdge.Testing;

namespace SolarEdge.Solar.Tests;

[TestClass]
public class SiteLearnerTests
{
    [TestMethod]
    public void WithNothingLearnedItGivesEngerer2WhateverThePublishedModel()
    {
        Classroom room = new(60, "erbs");
        double kd = room.Show(0.55);
        Check.Near(room.EngererKd, kd, 1e-15);
        Assert.IsFalse(room.Learner.InUse);
        Assert.IsTrue(double.IsNaN(room.Learner.RmseLearned) && double.IsNaN(room.Learner.RmsePublished) && double.IsNaN(room.Learner.EvoraN));
        Assert.IsFalse(room.Learner.Work());
    }

    [TestMethod]
    public void OnFlickerItStartsFromFlickerAndLearnsItsShortfall()
    {
        Classroom room = new(60, "flicker");
        double kd = room.Show(0.62);
        Check.Near(room.PublishedKd, kd, 0);
        room.Teach(60, 0.2);
        room.Learner.Solve();
        kd = room.Show(0.62);
        Check.Near(room.PublishedKd + 0.1, kd, 0.003);
        Check.Near(0.2, room.Learner.RmsePublished, 1e-12);
        kd = room.Show(0.2);
        Check.Near(room.PublishedKd, kd, 0);
    }

    [TestMethod]
    public void ResumedBesideANewFlickerItGoesOnAsAfterARestart()
    {
        Classroom room = new(60, "flicker");
        room.Teach(30, 0.2);
        Classroom restarted = new(60, "flicker");
        room.CopyTo(restarted.Learner);
        Assert.IsTrue(restarted.Learner.AcceptState());
        double expected = restarted.Show(0.62);
        Assert.IsTrue(expected > restarted.PublishedKd + 0.04);

        DiffuseModel next = DiffuseModels.Create("flicker", 60);
        room.Learner.Resume(next);
        Check.Near(expected, room.Learner.Observe(restarted.Minute, next.Estimate(restarted.Minute, out _)), 1e-4);
    }

    [TestMethod]
    public void ASpellBesideFlickerLeavesWhatWasLearnedOnEngerer2AsItWas()
    {
        Classroom stays = new(60);
        Classroom leaves = new(60);
        stays.Teach(20, 0.2);
        leaves.Teach(20, 0.2);
        leaves.Learner.Resume(DiffuseModels.Create("flicker", 60));
        leaves.Learner.Resume(DiffuseModels.Create("engerer2", 60));
        stays.Learner.Resume(DiffuseModels.Create("engerer2", 60));
        Check.Near(stays.Show(0.62), leaves.Show(0.62), 0);
    }

    [TestMethod]
    public void LearnsABiasForTheSkyItSawAndLeavesOtherSkiesAlone()
    {
        Classroom room = new(600);
        room.Teach(100, 0.15);
        double hazy = room.Show(0.62);
        Check.Near(room.EngererKd + 0.15, hazy, 0.012);
        double overcast = room.Show(0.2);
        Check.Near(room.EngererKd, overcast, 1e-15);
    }

    [TestMethod]
    public void ASkySeenForAnHourGetsHalfItsCorrection()
    {
        Classroom room = new(300);
        room.Teach(12, 0.2);
        room.Learner.Solve();
        double kd = room.Show(0.62);
        Check.Near(room.EngererKd + 0.1, kd, 0.003);
    }

    [TestMethod]
    public void AMinuteIsScoredBeforeItIsLearnedAndOnlyOnce()
    {
        Classroom room = new(60);
        room.Teach(8, 0.15);
        room.Learner.Learn(0.9);
        Assert.AreEqual(8, room.Learner.ScoredMinutes);
        Check.Near(0.15, room.Learner.RmsePublished, 1e-12);
        Check.Near(0.15, room.Learner.RmseLearned, 1e-12);
    }

    [TestMethod]
    public void TakesOverOnlyAfter1200MinutesAndStaysWithoutMeasurements()
    {
        Classroom room = new(600);
        room.Teach(119, 0.15);
        Assert.IsFalse(room.Learner.InUse);
        room.Teach(1, 0.15);
        Assert.IsTrue(room.Learner.InUse);
        for (int i = 0; i < 20; i++)
        {
            room.Show(0.3);
            room.Learner.Learn(double.NaN);
        }

        Assert.IsTrue(room.Learner.InUse);
        Assert.AreEqual(1200, room.Learner.ScoredMinutes);
    }

    [TestMethod]
    public void StepsDownWhenThePublishedModelBecomesBetter()
    {
        Classroom room = new(3600);
        room.Teach(24, 0.1);
        Assert.IsTrue(room.Learner.InUse);
        room.Teach(7, -0.2);
        Assert.IsFalse(room.Learner.InUse);
    }

    [TestMethod]
    public void NeverTakesOverFromAPerfectModel()
    {
        Classroom perfect = new(3600);
        perfect.Teach(30, 0);
        Assert.IsFalse(perfect.Learner.InUse);
    }

    [TestMethod]
    public void HostileValuesAreNotLearnedAndGiveAFractionOrTheOneGiven()
    {
        Classroom room = new(60);
        room.Teach(16, 0.1);
        double[] hostile = { double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e300, -1e300, -5, 0 };
        foreach (double value in hostile)
        {
            room.Show(0.62);
            room.Learner.Learn(value);
            room.Minute.Kt = room.Minute.KtClear = room.Minute.CosZenith = value;
            room.Minute.Start += 60;
            double kd = room.Learner.Observe(room.Minute, 0.5);
            Check.Near(0.5, kd, 0.5);
            room.Minute.KtClear = 0.75;
            room.Minute.CosZenith = 0.643;
        }

        Assert.AreEqual(16, room.Learner.ScoredMinutes);
        room.Minute.Start += 86400;
        double after = room.Show(0.62);
        Check.Near(room.EngererKd + 0.1 * 16 / 76, after, 0.005);
    }

    [TestMethod]
    public void ARestoredLearnerGivesTheSameEstimateAndVerdict()
    {
        Classroom room = new(3600);
        room.Teach(40, 0.15);
        room.Learner.Solve();
        Classroom restarted = new(3600);
        room.CopyTo(restarted.Learner);
        Assert.IsTrue(restarted.Learner.AcceptState());
        Assert.IsTrue(restarted.Learner.InUse);
        Check.Near(room.Learner.RmseLearned, restarted.Learner.RmseLearned, 1e-6);
        room.Minute.Start += 86400;
        Check.Near(room.Show(0.62), restarted.Show(0.62), 1e-4);
    }

    [TestMethod]
    public void AStateThatIsNotSoundIsRefusedAndForgotten()
    {
        Classroom room = new(3600);
        room.Teach(24, 0.15);

        // Another version, a negative score, a verdict that is neither, NaN, a negative count, impossible sums, a huge one.
        int[] places = { 0, 2, 4, 100, 6, 7, SiteLearner.StateLength - 1, 200 };
        double[] values = { 2, -1, 0.5, double.NaN, -3, 50, 9, 1e30 };
        Classroom restarted = new(3600);
        for (int i = 0; i < places.Length; i++)
        {
            room.CopyTo(restarted.Learner);
            restarted.Learner.SetState(places[i], values[i]);
            Assert.IsFalse(restarted.Learner.AcceptState(), "case " + i.ToString());
            Assert.IsFalse(restarted.Learner.InUse);
            double kd = restarted.Show(0.62);
            Check.Near(restarted.EngererKd, kd, 1e-15);
        }

        Assert.IsTrue(restarted.Learner.AcceptState());
    }

    [TestMethod]
    public void RefitsEvoraInPiecesOnceTheHoursSupportIt()
    {
        SiteLearner learner = new Classroom(60).Learner;
        Predictors hour = new() { Zenith = 50, Ghi = 400 };
        DiffuseModel site = DiffuseModels.Create("evora", 3600, new[] { 1.4, 1.6, 8 });
        for (int i = 0; i < 192; i++)
        {
            hour.Kt = 0.0125 + 0.025 * (i % 32);
            learner.LearnHour(hour, site.DiffuseFraction(hour));
            if (i == 100)
            {
                Assert.IsTrue(learner.Work());
                Assert.IsFalse(learner.Work());
                Assert.IsTrue(double.IsNaN(learner.EvoraA));
            }
        }

        int pieces = 0;
        while (learner.Work())
        {
            pieces++;
        }

        Assert.IsTrue(pieces > 20 && pieces < 100);
        Check.Near(1.4, learner.EvoraA, 0.01);
        Check.Near(1.6, learner.EvoraB, 0.01);
        Check.Near(8, learner.EvoraN, 0.3);
    }
}
