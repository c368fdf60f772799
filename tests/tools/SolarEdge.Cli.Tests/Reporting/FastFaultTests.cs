using SolarEdge.Logger;

namespace SolarEdge.Cli.Tests.Reporting;

/// <summary>Faults that are planted in a file from 2024-06-10 on, as its records and its report show them.</summary>
[TestClass]
public sealed class FastFaultTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow(1)]
    [DataRow(10)]
    public void AStuckPyranometerIsNamedFromItsFirstRepeatedValue(int step)
    {
        string[] file = new InventedStation(Columns: "ghi", StepMinutes: step) { Spoil = (hours, v) => hours is > 9 and <= 13 ? [612.3] : v }.Save(_folder);

        Assert.Contains("2024-06-10 09:00 to 13:", Page.Of(file).Fault("GHI sensor stuck"));
        Assert.AreEqual("10 11 12 13 14", string.Join(' ', Flagged(file, "hour", RecordFlags.Steady).Select(time => time[11..13])));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(0.4)]
    public void ADeadDayIsNamedAndLeftOutOfTheMonthlyMean(double noise)
    {
        InventedStation station = new(Columns: "ghi", Days: 3) { Spoil = (hours, v) => hours is > 24 and <= 48 ? [noise * Math.Sin(97 * hours)] : v };
        string[] file = station.Save(_folder);
        Page page = Page.Of(file);

        Assert.Contains("2024-06-11 05:3", page.Fault("GHI sensor dead"));
        Assert.StartsWith("2024-06-12T00", Flagged(file, "day", RecordFlags.Alert)[0]);
        Assert.IsGreaterThan(0.9 * station.GhiTotal / 2, page.NumberAfter("monthly-means", "Jun"), page["monthly-means"]);
    }

    [TestMethod]
    public void AFloatingInputIsOneFaultAndItsValuesEnterNoTotal()
    {
        Random random = new(4);
        string[] file = new InventedStation(Days: 4) { Spoil = (hours, v) => hours is > 24 and <= 72 ? [v[0], random.Next(-4000, 2300), v[2]] : v }.Save(_folder);
        Page page = Page.Of(file);

        Assert.MatchesRegex(@"2024-06-11 00:0\d to 2024-06-13 01:0\d", page.Fault("DHI sensor input floating"));
        Assert.DoesNotContain("out of range", page["faults"]);
        Assert.IsLessThan(5, Rows(file, "minute")[1440..4320].Count(minute => minute["dhi"] != ""));
    }

    [TestMethod]
    public void SwappedChannelsAreNamedAsSuchAndAsNothingElse()
    {
        string[] file = new InventedStation(Days: 3) { Spoil = (hours, v) => hours <= 48 ? [v[0], v[2], v[1]] : v }.Save(_folder);

        Assert.MatchesRegex(@"2024-06-10 05:\d\d to 2024-06-12 05:\d\d", Page.Of(file).Fault("DHI and DNI swapped"));
        Assert.HasCount(2, Rows(file, "event"));
    }

    [TestMethod]
    public void ASpikeThatMattersToItsDayIsFlaggedThereAndOneThatDoesNotOnlyInItsHour()
    {
        // At 62° N in December a day has some 150 Wh/m², to which the spike adds 9.
        string[] winter = new InventedStation(62, "2024-12-10", Columns: "ghi") { Spoil = (hours, v) => hours == 9 ? [523] : v }.Save(_folder);
        Assert.HasCount(1, Flagged(winter, "day", RecordFlags.QcFailed));

        string[] summer = new InventedStation(Columns: "ghi") { Spoil = (hours, v) => hours == 4.75 ? [523] : v }.Save(_folder);
        Assert.StartsWith("2024-06-10T05", Flagged(summer, "hour", RecordFlags.QcFailed).Single());
        Assert.IsEmpty(Flagged(summer, "day", RecordFlags.QcFailed));
    }

    [TestMethod]
    public void SpikesThatRecurAreNamed()
    {
        string[] file = new InventedStation(Columns: "ghi") { Spoil = (hours, v) => hours is 2 or 3 or 4 ? [300] : v }.Save(_folder);

        Assert.Contains("2024-06-10 01:59 to 04:00", Page.Of(file).Fault("GHI sensor spiking"));
    }

    [TestMethod]
    [DataRow(-12, 0)]
    [DataRow(-45, 240)]
    public void AZeroOffsetFailsItsTestButFlagsNoRecord(double night, int flagged)
    {
        string[] file = new InventedStation { Spoil = (hours, v) => hours <= 4 ? [night, -5, -3] : v }.Save(_folder);

        Assert.AreEqual(1 + 2 + 4 + 8 + 32, Rows(file, "minute")[100].Number("qc_failed"));
        Assert.HasCount(flagged, Flagged(file, "minute", RecordFlags.QcFailed));
    }

    [TestMethod]
    public void AClosureFaultIsDatedFromItsEvidenceAndClearsWithinAnHourOfSunshine()
    {
        string[] file = new InventedStation(Days: 2) { Spoil = (hours, v) => hours is > 9 and <= 12 ? [0.85 * v[0], v[1], v[2]] : v }.Save(_folder);

        Assert.MatchesRegex(@"2024-06-10 09:0\d to 12:1\d", Page.Of(file).Fault("Closure drifting"));
        Assert.StartsWith("2024-06-10T12:4", Flagged(file, "minute", RecordFlags.Alert)[^1]);
    }

    [TestMethod]
    [DataRow("csv")]
    [DataRow("json")]
    public void AStationsFlagsSurviveReplay(string format)
    {
        string[] simulate = ["simulate", "--board", "esp32-amplified", "--seed", "900411", "--days", "3", "--faults", "sensors", "--table", "minute", "--format"];
        List<CsvRow> sent = ToolRun.Of([.. simulate, "csv"]).Rows();
        string path = _folder.Write("minutes." + format, ToolRun.Of([.. simulate, format]).Out);
        static int Carried(CsvRow row) => (int)row.Number("flags") & (int)FlagSets.Carried;

        Assert.IsGreaterThan(0, sent.Count(row => Carried(row) != 0));
        CollectionAssert.AreEqual(sent.ConvertAll(Carried), Rows([path, "--lat", "38.57", "--lon", "-7.91"], "minute").ConvertAll(Carried));
    }

    [TestMethod]
    [DataRow("ghi_count", 128 + 16384)]
    [DataRow("battery", 0)]
    public void OnlyOurOwnFilesFlagsAreBelieved(string column, int expected)
    {
        string path = _folder.Write("flags.csv", $"time_utc,ghi,{column},flags\n2024-06-10T12:00Z,700,60,{128 + 1024 + 16384}\n2024-06-10T12:01Z,710,60,0\n");

        Assert.AreEqual(expected, (int)Rows([path, "--lat", "40", "--lon", "0"], "hour")[0].Number("flags") & (128 + 1024 + 16384));
    }

    private static List<CsvRow> Rows(string[] file, string table) => ToolRun.Of(["replay", .. file, "--table", table, "--format", "csv"]).Rows();

    private static string[] Flagged(string[] file, string table, RecordFlags flag) =>
        [.. Rows(file, table).Where(row => ((RecordFlags)row.Number("flags") & flag) != 0).Select(row => row["time_utc"])];
}
