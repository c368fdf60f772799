using SolarEdge.Analysis;
using SolarEdge.Solar;

namespace SolarEdge.Training.Tests;

/// <summary>A learner is taught on odd days beside one model, and scored on even days beside another.</summary>
[TestClass]
public class CarryOverTests
{
    [TestMethod]
    [DataRow(0, 6)]
    [DataRow(0, 366)]
    [DataRow(1, 30)]
    [DataRow(1, 366)]
    public void WhatWasLearnedOnEngerer2GainsFromFlicker(int station, int days)
    {
        Series series = Series.Read(Needs.SharedFile("data/series"), TrainingStation.All[station]);
        Assert.IsLessThan(Rmse(series, days, "engerer2", "engerer2"), Rmse(series, days, "engerer2", "flicker"));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void WhatWasLearnedOnFlickerServesEngerer2Too(int station)
    {
        Series series = Series.Read(Needs.SharedFile("data/series"), TrainingStation.All[station]);
        Assert.IsLessThan(1.05 * Rmse(series, 366, "engerer2", "engerer2"), Rmse(series, 366, "flicker", "engerer2"));
    }

    // The lessons lie in the middle of the year.
    private static double Rmse(Series series, int days, string taughtBeside, string usedBeside)
    {
        DiffuseModel model = DiffuseModels.Create(taughtBeside, 60);
        SiteLearner learner = new(model);
        ErrorStatistics errors = new();
        Predictors p = new();
        Show(series.Days.Skip((series.Days.Length - days) / 2).Take(days), 1, (_, measured) => learner.Learn(measured));
        learner.Resume(model = DiffuseModels.Create(usedBeside, 60));
        Show(series.Days, 0, errors.Add);
        return errors.Rmse;

        void Show(IEnumerable<Day> shown, int parity, Action<double, double> take)
        {
            foreach ((Day day, Minute minute) in shown.SelectMany(day => day.Minutes, (day, minute) => (day, minute)))
            {
                series.Fill(p, minute, minute.Ghi, minute.GhiClear);
                double kd = learner.Observe(p, model.Estimate(p, out _));
                if (minute.IsScorable && day.Date.Day % 2 == parity)
                {
                    take(kd, minute.Kd);
                }
            }
        }
    }
}
