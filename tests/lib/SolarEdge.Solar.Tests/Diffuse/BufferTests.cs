namespace SolarEdge.Solar.Tests;

[TestClass]
public class BufferTests
{
    [TestMethod]
    public void ADayGivesItsKtAndEachHoursPersistence()
    {
        DayBuffer day = new();
        AddHour(day, 5, -3, 0);
        AddHour(day, 6, 40, 200);
        AddHour(day, 7, 200, 500);
        AddHour(day, 8, 480, 800);
        AddHour(day, 10, 700, 1000);
        day.Close();

        // After night only the next hour counts, before a gap only the previous, and a lone hour stands for itself.
        double[] persistence = { 0.4, 0.4, 0.4, 0.7 };
        Predictors p = new();
        for (int i = 0; i < persistence.Length; i++)
        {
            day.Get(i + 1, p);
            Check.Near(1420.0 / 2500, p.DailyKt, 1e-12);
            Check.Near(persistence[i], p.Persistence, 1e-6);
        }

        Assert.AreEqual(10 * 3600L, p.Start);
        Check.Near(700, p.Ghi, 0);
    }

    [TestMethod]
    public void PersistenceIsTheMeanOfBothNeighbours()
    {
        DayBuffer day = new();
        AddHour(day, 11, 100, 1000);
        AddHour(day, 12, 900, 1000);
        AddHour(day, 13, 400, 1000);
        day.Close();
        Predictors p = new();
        day.Get(1, p);
        Check.Near(0.25, p.Persistence, 1e-6);
    }

    [TestMethod]
    public void AnOpenDayGivesNoEstimate()
    {
        DayBuffer day = new();
        AddHour(day, 12, 500, 1000);
        Predictors p = new();
        day.Get(0, p);
        Assert.IsTrue(double.IsNaN(DiffuseModels.Create("brl", 3600).DiffuseFraction(p)));
    }

    [TestMethod]
    public void MissingAndSurplusIntervalsAreNotKept()
    {
        DayBuffer day = new(1);
        Assert.IsFalse(day.Add(new Predictors { Kt = double.NaN }));
        Assert.IsTrue(AddHour(day, 1, 0, 0));
        Assert.IsFalse(AddHour(day, 2, 0, 0));
        day.Close();
        day.Clear();
        Assert.AreEqual(0, day.Count);
        Assert.IsTrue(AddHour(day, 3, 0, 0));
    }

    [TestMethod]
    public void AnHourGivesEngerersFractionOfItsMeans()
    {
        // Two minutes whose means are a row made with Bright's Engerer2 code, for the 60-minute coefficients.
        const double GhiExtra = 630.958711 / 0.5169;
        HourBuffer hour = new();
        hour.Add(new Predictors { Kt = 0.4, Ghi = 530.958711, GhiExtra = GhiExtra, GhiClear = 709.202962 });
        hour.Add(new Predictors { Kt = 0.6, Ghi = 730.958711, GhiExtra = GhiExtra, GhiClear = 709.202962 });
        SunInterval sun = PlacedSun.At(28.38);
        sun.SolarTime = 11.576;
        Predictors p = new();
        hour.Close(sun, p);
        hour.Get(1, p);
        Check.Near(0.675833, p.HourlyKd, 1e-5);
        Check.Near(0.6, p.Kt, 1e-6);
    }

    private static bool AddHour(DayBuffer day, int hour, double ghi, double ghiExtra) =>
        day.Add(new Predictors { Start = hour * 3600, Seconds = 3600, Ghi = ghi, GhiExtra = ghiExtra, Kt = ghiExtra > 0 ? ghi / ghiExtra : 0 });
}
