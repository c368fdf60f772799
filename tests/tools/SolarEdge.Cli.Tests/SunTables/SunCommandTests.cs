using System.Globalization;

namespace SolarEdge.Cli.Tests.SunTables;

[TestClass]
public sealed class SunCommandTests
{
    private static readonly string[] Golden = ["sun", "--lat", "39.742476", "--lon", "-105.1786", "--elevation", "1830", "--time", "2003-10-17T12:30:30-07:00", "--format", "csv"];

    // The worked example of Reda and Andreas (2004), NREL/TP-560-34302.
    [TestMethod]
    public void ThePositionAndTheDayAreThoseOfTheSpaExample()
    {
        CsvRow row = ToolRun.Of(Golden).Rows().Single();
        Assert.AreEqual(50.11162, row.Number("apparent_zenith"), 0.003);
        Assert.AreEqual(194.34024, row.Number("solar_azimuth"), 0.004);
        Assert.StartsWith("2003-10-17T13:12:4", row["sunrise_utc"]);
        Assert.StartsWith("2003-10-17T18:46:0", row["noon_utc"]);
    }

    [TestMethod]
    public void OutputIsTheSameInAnyLocale()
    {
        ToolRun plain = ToolRun.Of(Golden);
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" }, DateTimeFormat = { TimeSeparator = "." } };
        Assert.AreEqual(plain, ToolRun.Of(Golden));
    }

    [TestMethod]
    public void PolarNightHasNoSunrise()
    {
        CsvRow row = ToolRun.Of("sun", "--lat", "78.9", "--lon", "11.9", "--time", "2024-12-21", "--format", "csv").Rows().Single();
        Assert.AreEqual(("polar night", "", "0.0"), (row["daylight"], row["sunrise_utc"], row["day_ghi_extra_wh"]));
    }

    [TestMethod]
    public void EveryRowOfTheSpaTableIsMet()
    {
        foreach ((CsvRow expected, CsvRow actual) in Pairs("sun-spa.csv"))
        {
            double across = Math.IEEERemainder(actual.Number("solar_azimuth") - expected.Number("azimuth_deg"), 360) * Math.Sin(double.DegreesToRadians(expected.Number("zenith_deg")));
            Assert.AreEqual(expected["time_utc"], actual["time_utc"]);
            Assert.AreEqual(0, double.Hypot(across, actual.Number("solar_zenith") - expected.Number("zenith_deg")), 0.003, expected["time_utc"]);
        }
    }

    [TestMethod]
    public void EveryRowOfTheExtraterrestrialTableIsMet()
    {
        foreach ((CsvRow expected, CsvRow actual) in Pairs("extraterrestrial.csv"))
        {
            TimeSpan length = DateTimeOffset.Parse(actual["end_utc"], CultureInfo.InvariantCulture) - DateTimeOffset.Parse(actual["start_utc"], CultureInfo.InvariantCulture);
            Assert.AreEqual(expected.Number("h0_wh_m2"), actual.Number("ghi_extra_wh"), length.TotalMinutes <= 1 ? 0.01 : length.TotalHours <= 1 ? 0.3 : 4, expected["start_utc"]);
        }
    }

    [TestMethod]
    public async Task StandardInputIsReadAsASpreadsheetSavesIt()
    {
        ToolRun run = await ToolRun.OfAsync(["sun", "--input", "-", "--format", "csv"], "\uFEFFLON;Lat;Time_UTC\r\n-105,1786;39,742;17.10.2003 19:30:30\r\n");
        Assert.AreEqual(194.340, run.Rows().Single().Number("solar_azimuth"), 0.005);
    }

    [TestMethod]
    [DataRow("time_utc,lat,lon\n2024-06-21T12:00Z,1,2\n2024-06-21T12:00Z,91,2\n", "line 3: '91' is not a latitude")]
    [DataRow("time_utc,lat,lon\n2024-06-21T12:00Z,1,NaN\n", "line 2: 'NaN' is not a longitude")]
    [DataRow("time_utc,lat,lon\n2024-06-21T12:00Z,1,2\n2024-02-30T12:00Z,1,2\n", "line 3: the time is not valid")]
    [DataRow("start_utc,end_utc,lat,lon\n2024-06-21T12:00Z,2024-06-21T11:00Z,1,2\n", "not before the start")]
    [DataRow("time_utc,height\n2024-06-21T12:00Z,1\n", "--lat and --lon")]
    [DataRow("time,lat,lon\n2024-06-21 12:00,1,2\n", "--zone")]
    [DataRow("", "no rows")]
    public async Task AWrongRowIsRefusedBeforeAnythingIsPrinted(string input, string words) =>
        (await ToolRun.OfAsync(["sun", "--input", "-", "--format", "csv"], input)).AssertRefused(words);

    [TestMethod]
    public void ThePlaceIsAskedFor() => ToolRun.Of("sun", "--lat", "1").AssertRefused("--lon");

    [TestMethod]
    public void ATimeFarOutsideTheAlgorithmsRangeIsRefused() => ToolRun.Of("sun", "--lat", "1", "--lon", "1", "--time", "9999-12-31").AssertRefused("--time", "2199");

    private static IEnumerable<(CsvRow Expected, CsvRow Actual)> Pairs(string name)
    {
        string path = Needs.SharedFile("reference/" + name);
        List<CsvRow> expected = new ToolRun(0, File.ReadAllText(path), "").Rows();
        List<CsvRow> actual = ToolRun.Of("sun", "--input", path, "--format", "csv").Rows();
        Assert.HasCount(expected.Count, actual);
        return expected.Zip(actual);
    }
}
