using static SolarEdge.Cli.Tests.MadeUpStation;

namespace SolarEdge.Cli.Tests;

[TestClass]
public class CalibrateTests
{
    [TestMethod]
    [DataRow("mv", 8.63e-3, "sensitivity", 8.63)]
    [DataRow("uv", 61.0, "sensitivity", 61.0)]
    [DataRow("v", 5e-3, "sensitivity", 5000)]
    [DataRow("wm2", 0.97, "factor", 0.97)]
    public void FindsTheSensitivityAndItsSpreadDespiteShadows(string unit, double gain, string column, double expected)
    {
        // Noise that is even within 1 % has a deviation of 0.577 %.
        Random random = new(3);
        string file = Csv("new,standard", 2, 60, sun =>
        {
            double light = 0.75 * sun.GhiExtra;
            return [light * gain * (sun.Start % 3000 == 0 ? 0.7 : 0.99 + (0.02 * random.NextDouble())), light];
        });
        ToolRun run = Run("calibrate", file, "--test", "new", "--unit", unit, "--reference", "standard");
        CsvRow result = run.Rows().Single();
        Assert.AreEqual(unit == "v", run.Error.Contains("check --unit", StringComparison.Ordinal));
        Assert.AreEqual(expected, result.Number(column), 0.001 * expected);
        Assert.AreEqual(0.577, result.Number("std_percent"), 0.03);
        Assert.IsInRange(result.Number("n") / 52, result.Number("n") / 30, result.Number("rejected"));
    }

    [TestMethod]
    public void AReferenceInVoltsIsConvertedAndEachSeriesCanBeShown()
    {
        string file = Csv("a,b", 1, 60, sun => [0.7 * sun.GhiExtra * 0.012, 0.7 * sun.GhiExtra * 0.009]);
        List<CsvRow> series = Run("calibrate", file, "--test", "2", "--unit", "mv", "--reference", "b", "--reference-sensitivity", "9", "--table", "series").Rows();
        Assert.AreEqual("60", series.Single(row => row["time_utc"] == "2024-03-01T13:00:00Z")["n"]);
        series.ForEach(row => Assert.AreEqual(12, row.Number("sensitivity"), 0.001));
    }

    [TestMethod]
    public void NoLightNoSignalOrAnUnknownColumnIsRefused()
    {
        string[] options = ["--test", "a", "--unit", "mv", "--reference", "b"];
        Run("calibrate", Csv("a,b", 1, 600, sun => [0.0005 * sun.GhiExtra, 0.05 * sun.GhiExtra]), options).AssertRefused("0 usable samples");
        Run("calibrate", Csv("a,b", 1, 600, sun => [-0.007 * sun.GhiExtra, 0.7 * sun.GhiExtra]), options).AssertRefused("polarity");
        Run("calibrate", Csv("a,c", 1, 600, sun => [1, 0.7 * sun.GhiExtra]), options).AssertRefused("'b'");
    }
}
