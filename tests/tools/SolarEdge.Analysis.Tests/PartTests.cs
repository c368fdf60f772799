using System.Globalization;
using SolarEdge.Solar;

namespace SolarEdge.Analysis.Tests;

[TestClass]
public class PartTests
{
    private const long NoonAtGreenwich = 1718971200;

    // Figure 1's inputs in Calinoiu and Paulescu (2018), at 45° N and 100 m, with Spencer's distance.
    [TestMethod]
    [DataRow(172, 21.55, 0.967443, 905.4, 131.3)]
    [DataRow(355, 68.42, 1.034118, 677.3, 90.7)]
    public void TheSpectralAverageMeetsItsCheckValues(int day, double zenith, double eccentricity, double dni, double dhi)
    {
        SunInterval sun = new(new Site(45, 0, 100)) { DayOfYear = day, Zenith = zenith, CosZenith = Math.Cos(zenith * Math.PI / 180), DniExtra = 1366.1 * eccentricity };
        SpectralAverage sky = new([0.3434, 2.04e-4, 1.419, 0.079, 0.9, 0.5]);
        sky.Compute(sun, 1001.3);
        Assert.AreEqual(dni, sky.Dni, 0.15);
        Assert.AreEqual(dhi, sky.Dhi, 0.1);
    }

    [TestMethod]
    public void StarkeMeetsTheOutputOfYangsCode()
    {
        string[][] table = [.. File.ReadLines(Needs.SharedFile("reference/separation.csv")).Select(line => line.Split(','))];
        Assert.HasCount(401, table);
        foreach (string[] row in table[1..])
        {
            double Cell(string column) => double.Parse(row[Array.IndexOf(table[0], column)], CultureInfo.InvariantCulture);
            Predictors p = new() { Kt = Cell("kt"), Ghi = Cell("ghi"), Zenith = Cell("zenith_deg"), SolarTime = Cell("ast_h"), DailyKt = Cell("kt_daily"), Persistence = Cell("psi") };
            foreach (char zone in Starke.Zones)
            {
                Assert.AreEqual(Cell($"starke2021_{zone}"), Starke.DiffuseFraction(zone, p, Cell("ghi_clear"), Cell("kt_hourly")), 1e-5);
            }
        }
    }

    [TestMethod]
    public void ALineFitsAnscombesFirstSet()
    {
        double[] x = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];
        double[] y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
        Line line = Line.Fit(x.Zip(y), 3)!;
        Assert.AreEqual(0.500, line.Slope, 0.001);
        Assert.AreEqual(3.00, line.Intercept, 0.001);
        Assert.AreEqual(0.667, line.RSquared, 0.001);
        Assert.IsNull(Line.Fit(x.Zip(y), 12));
        Assert.IsNull(Line.Fit(y.Select(value => (0.1, value)), 3));
    }

    [TestMethod]
    public void TheSpoolGivesBackEveryIntervalInOrderEachTime()
    {
        using Spool<Interval> spool = new();
        Interval[] intervals = [.. Enumerable.Range(0, 10_000).Select(i => new Interval { End = i, Ghi = i / 4f, Failed = i % 3 == 0 })];
        Array.ForEach(intervals, interval => spool.Add(interval));
        CollectionAssert.AreEqual(intervals, spool.Read().ToArray());
        CollectionAssert.AreEqual(intervals, spool.Read().ToArray());
    }

    [TestMethod]
    public void CalibrationDropsOutliersAgainUntilNoneIsLeft()
    {
        // The ratio of sums starts at 10.08, within 2 % of 10.25, and falls to 10.006 once 13 has gone.
        FieldCalibration calibration = new(new Site(40, 0, 0));
        double[] ratios = [.. Enumerable.Range(0, 38).Select(i => i % 2 == 0 ? 9.9 : 10.1), 10.25, 13];
        for (int i = 0; i < ratios.Length; i++)
        {
            calibration.Add(NoonAtGreenwich + (60 * (i + 1)), 60, 800 * ratios[i], 800);
        }

        SignalRatio result = calibration.Finish();
        Assert.AreEqual((38, 2), (result.Samples, result.Rejected));
        Assert.AreEqual(10, result.Mean, 1e-12);
        Assert.AreEqual(0.1 * Math.Sqrt(38.0 / 37), result.Deviation, 1e-12);
    }

    [TestMethod]
    public void CalibrationPoolsItsSeriesAndSkipsLowSunFaintLightAndGaps()
    {
        FieldCalibration calibration = new(new Site(40, 0, 0));
        calibration.Add(NoonAtGreenwich - 60, 60, 4000, 500);
        calibration.Add(NoonAtGreenwich, 60, 4000, 500);
        calibration.Add(NoonAtGreenwich + 60, 60, 5500, 500);
        calibration.Add(NoonAtGreenwich + 120, 60, 1089, 99);
        calibration.Add(NoonAtGreenwich + 180, 60, double.NaN, 500);
        calibration.Add(NoonAtGreenwich + (7 * 3600), 60, 5500, 500);
        SignalRatio result = calibration.Finish();
        Assert.HasCount(2, calibration.Series);
        Assert.AreEqual((3, 0), (result.Samples, result.Rejected));
        Assert.AreEqual(9, result.Mean, 1e-12);
        Assert.AreEqual(Math.Sqrt(3), result.Deviation, 1e-12);
    }
}
