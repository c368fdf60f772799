using SolarEdge.Solar;
using static SolarEdge.Cli.Tests.MadeUpStation;

namespace SolarEdge.Cli.Tests;

[TestClass]
public class CompareTests
{
    [TestMethod]
    public void TheModelThatMadeTheDataComesFirstAndAllShareTheirPoints()
    {
        // Orgill and Hollands's middle branch, with 0.003 too little diffuse light.
        Random random = new(1);
        ToolRun run = Run("compare", Csv("ghi,dhi", 20, 3600, sun =>
        {
            double kt = 0.36 + (0.38 * random.NextDouble());
            return [kt * sun.GhiExtra, (1.554 - (1.84 * kt)) * kt * sun.GhiExtra];
        }));
        List<CsvRow> rows = run.Rows();
        Assert.StartsWith("model,n,mbe,rmse,", run.Out);
        Assert.AreEqual("orgill-hollands", rows[0]["model"]);
        Assert.AreEqual(0.003, rows[0].Number("mbe"), 0.0003);
        Assert.AreEqual(0.003, rows[0].Number("rmse"), 0.0003);
        Assert.HasCount(1, rows.DistinctBy(row => row["n"]));
        Assert.Contains("reindl is left out", run.Error);
        Assert.Contains("flicker is left out", run.Error);
        Assert.IsEmpty(rows.FindAll(row => row["model"] == "flicker"));
    }

    [TestMethod]
    [DataRow("minute")]
    [DataRow("hour")]
    [DataRow("day")]
    public void GhiAndDniAloneScoreLikeGhiAndDhi(string period)
    {
        ToolRun derived = Run("compare", Cloudy("ghi,dni", 20), "--period", period, "--qc", "off");
        List<CsvRow> measured = Run("compare", Cloudy("ghi,dhi", 20), "--period", period, "--qc", "off").Rows();
        Assert.AreEqual(measured.Model("erbs").Number("rmse"), derived.Rows().Model("erbs").Number("rmse"), 0.01);
        Assert.Contains("derived from GHI and DNI", derived.Error);
    }

    [TestMethod]
    public void QualityControlLeavesOutTheDaysOfAnUnshadedSensor()
    {
        string file = Cloudy("ghi,dhi,dni", 12, (sun, v) => DayOfMonth(sun) > 6 ? [v[0], v[0], v[2]] : v);
        ToolRun run = Run("compare", file);
        CsvRow on = run.Rows().Model("erbs");
        CsvRow off = Run("compare", file, "--qc", "off").Rows().Model("erbs");
        Assert.Contains($"of {off["n"]} points are left out: they failed quality control", run.Error);
        Assert.IsLessThan(0.8 * off.Number("n"), on.Number("n"));
        Assert.IsLessThan(0.6 * off.Number("rmse"), on.Number("rmse"));
    }

    [TestMethod]
    public void ClearSkyModelsAreScoredPerComponentOnTheClearMinutesAlone()
    {
        // Biga and Rosa's sky, 4 % brighter, and broken cloud after noon.
        ToolRun run = Run("compare", Csv("ghi,dhi,dni", 1, 60, sun =>
        {
            double mu = Math.Max(0, sun.CosZenith);
            double dni = sun.SolarTime > 12 && sun.Start % 180 == 0 ? 0 : 1.04 * 926 * Math.Pow(mu, 0.29);
            double dhi = 1.04 * 131 * Math.Pow(mu, 0.6);
            return [(dni * mu) + dhi, dhi, dni];
        }), "--clear-sky");
        List<CsvRow> rows = run.Rows();
        List<CsvRow> biga = rows.FindAll(row => row["model"] == "biga-rosa");
        Assert.AreEqual("ghi dni dhi", string.Join(' ', biga.Select(row => row["component"])));
        biga.ForEach(row => Assert.AreEqual(-3.85, row.Number("nmbe"), 0.02));
        Assert.IsInRange(250, 320, biga[0].Number("n"));
        Assert.HasCount(3, rows.FindAll(row => row["model"] == "spectral-average"));
        Assert.AreEqual("ghi", rows.Model("adnot")["component"]);
    }

    [TestMethod]
    public void TheClearSkyCurveIsRescaledUntilItFindsTheWholeDay()
    {
        // At noon 15 % is over 100 W/m², so the first pass finds only the low sun clear.
        ClearSkyModel sky = ClearSkyModels.Create("ineichen", new Site(38.57, -7.91, 0));
        ToolRun run = Run("compare", Csv("ghi", 1, 60, sun =>
        {
            sky.Compute(sun);
            return [1.15 * sky.Ghi];
        }), "--clear-sky");
        Assert.Contains("scaled by 1.1500", run.Error);
        Assert.IsGreaterThan(600, run.Rows().Model("ineichen").Number("n"));
    }

    [TestMethod]
    public void WhatCannotBeComparedIsRefusedWithItsCause()
    {
        Run("compare", Cloudy("ghi", 2)).AssertRefused("no DHI or DNI");
        Run("compare", Cloudy("dhi,dni", 2)).AssertRefused("no GHI");
        Run("compare", Cloudy("ghi", 2), "--clear-sky").AssertRefused("10 minutes", "one-minute");
        Run("compare", Csv("ghi", 1, 60, sun => [0.1 * (1 + (sun.Start / 60 % 3)) * sun.GhiExtra]), "--clear-sky").AssertRefused("no clear period");
        Run("compare", Cloudy("ghi", 1), "--turbidity", "3").AssertRefused("--clear-sky");
        Run("compare", Cloudy("ghi", 1), "--clear-sky", "--period", "day").AssertRefused("--period");
        Run("compare", Cloudy("ghi", 1), "--clear-sky", "--atmosphere", "0.3,0,99,0.1,0.9,0.5").AssertRefused("water");
    }
}
