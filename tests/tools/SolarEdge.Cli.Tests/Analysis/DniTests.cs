using SolarEdge.Solar;
using static SolarEdge.Cli.Tests.MadeUpStation;

namespace SolarEdge.Cli.Tests;

[TestClass]
public class DniTests
{
    // Table 5 of Cavaco et al. (2016).
    private const string EvoraGhi = "2.4,3.3,4.5,5.6,6.8,7.7,8.0,7.0,5.5,3.7,2.5,2.1";
    private const string EvoraDhi = "0.9,1.3,1.8,2.6,2.6,2.3,1.8,1.8,1.8,1.4,1.0,0.8";

    [TestMethod]
    public void EvorasMonthlyMeansGiveThePapersYearlyDni()
    {
        List<CsvRow> rows = ToolRun.Of("dni", "--ghi", EvoraGhi, "--dhi", EvoraDhi, "--format", "csv").Rows();
        double[] published = [3.6, 4.1, 4.8, 5.2, 6.5, 7.7, 8.7, 7.5, 5.9, 4.4, 3.6, 3.3];
        for (int i = 0; i < published.Length; i++)
        {
            Assert.AreEqual(published[i], rows[i].Number("dni_model_kwh_day"), 0.12);
        }

        Assert.AreEqual("year", rows[12]["month"]);
        Assert.AreEqual(1985, rows[12].Number("dni_model_kwh"), 5);
    }

    [TestMethod]
    [DataRow(";")]
    [DataRow("\t")]
    [DataRow("\r\n")]
    public void MeansPastedFromASpreadsheetWithDecimalCommasGiveTheSameYear(string between)
    {
        string ghi = string.Join(between, EvoraGhi.Split(',')).Replace('.', ',');
        string dhi = EvoraDhi.Replace(",", ", ", StringComparison.Ordinal);
        Assert.AreEqual(1985, ToolRun.Of("dni", "--ghi", ghi, "--dhi", dhi, "--format", "csv").Rows()[12].Number("dni_model_kwh"), 5);
    }

    [TestMethod]
    public void AShortRecordsLineIsAppliedToALongRecordOrToMeans()
    {
        using TempFolder folder = new();
        string[] common = ["dni", folder.Write("short.csv", Csv("ghi,dhi,dni", 122, 3600, sun => Sky(sun))), .. Place, "--qc", "off", "--zero-offset", "off"];
        CsvRow line = ToolRun.Of([.. common, "--table", "fit"]).Rows()[0];
        Assert.AreEqual(("monthly-dni", "4"), (line["fit"], line["n"]));
        Assert.AreEqual(1.5, line.Number("slope"), 0.002);
        Assert.AreEqual(0.6, line.Number("intercept"), 0.005);

        List<CsvRow> years = ToolRun.Of([.. common, "--long", folder.Write("long.csv", Csv("ghi,dhi", 730, 3600, sun => Sky(sun)[..2]))]).Rows();
        Assert.AreEqual("62", years[6]["n"]);
        Assert.AreEqual((1.5 * 2.1) + 0.6, years[6].Number("dni_model_kwh_day"), 0.01);

        List<CsvRow> means = ToolRun.Of([.. common, "--ghi", EvoraGhi, "--dhi", EvoraDhi]).Rows();
        Assert.AreEqual(31 * ((1.5 * 1.5) + 0.6), means[0].Number("dni_model_kwh"), 0.2);

        // Six hours a day: the beam brings 0.3 kWh/m² times the month's number, and DNI 1.5 times that and 0.6 more.
        static double[] Sky(SunInterval sun)
        {
            DateTime time = DateTime.UnixEpoch.AddSeconds(sun.Start);
            return time.Hour is >= 9 and < 15 ? [100 + (50 * time.Month), 100, (75 * time.Month) + 100] : [0, 0, 0];
        }
    }

    [TestMethod]
    public void TheClosureFitFindsItsLineInASingleDay()
    {
        string file = Csv("ghi,dhi,dni", 1, 3600, sun => sun.CosZenith > 0.1 ? [80 + (700 * ((0.91 * sun.CosZenith) + 0.07)), 80, 700] : [0, 0, 0]);
        CsvRow line = Run("dni", file, "--table", "fit", "--qc", "off").Rows().Single();
        Assert.AreEqual("hourly-closure", line["fit"]);
        Assert.AreEqual(0.91, line.Number("slope"), 0.001);
        Assert.AreEqual(0.07, line.Number("intercept"), 0.001);
    }

    [TestMethod]
    public void PartOfAYearGivesItsMonthsButNoYearlyTotal()
    {
        ToolRun run = Run("dni", Cloudy("ghi,dhi", 31), "--coefficients", "2,0.5");
        CsvRow march = run.Rows().Single();
        Assert.AreEqual((2 * (march.Number("ghi_kwh_day") - march.Number("dhi_kwh_day"))) + 0.5, march.Number("dni_model_kwh_day"), 0.03);
        Assert.Contains("no yearly total", run.Error);
    }

    [TestMethod]
    public void APolarNightGetsNoDniFromTheIntercept()
    {
        List<CsvRow> rows = ToolRun.Of("dni", "--ghi", "0,0,1,3,5,6,5,3,1,0.2,0,0", "--dhi", "0,0,0.5,2,3,4,3,2,0.7,0.2,0,0", "--format", "csv").Rows();
        Assert.AreEqual(0, rows[0].Number("dni_model_kwh"));
    }

    [TestMethod]
    public void WrongInputIsRefusedWithItsCause()
    {
        ToolRun.Of("dni").AssertRefused("nothing to work on");
        ToolRun.Of("dni", "--ghi", EvoraGhi).AssertRefused("go together");
        ToolRun.Of("dni", "--ghi", "2,4,3,3", "--dhi", EvoraDhi).AssertRefused("12 numbers, not 4");
        ToolRun.Of("dni", "--ghi", EvoraDhi, "--dhi", EvoraGhi).AssertRefused("month 1");
        ToolRun.Of("dni", "--ghi", EvoraGhi.Replace("8.0", "28.8", StringComparison.Ordinal), "--dhi", EvoraDhi).AssertRefused("month 7", "MJ");
        ToolRun.Of("dni", "--ghi", EvoraGhi.Replace("8.0", "NaN", StringComparison.Ordinal), "--dhi", EvoraDhi).AssertRefused("'NaN'");
        Run("dni", Cloudy("ghi,dhi", 2)).AssertRefused("no DNI", "--published");
        Run("dni", Cloudy("ghi,dhi,dni", 40)).AssertRefused("too short");
        Run("dni", Cloudy("ghi,dhi", 3), "--published").AssertRefused("no month");
    }
}
