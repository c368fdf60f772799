using System.Globalization;

namespace SolarEdge.Cli.Tests.Replaying;

[TestClass]
public sealed class ReplayCommandTests : IDisposable
{
    private static readonly DateTime Morning = new(2024, 6, 21, 10, 0, 0, DateTimeKind.Utc);
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void ColumnsMayBeGivenOneByOneAndWithTheirUnit()
    {
        string path = _folder.Write("kw.csv", "2024-06-21T12:00Z,0.09,0.5\n2024-06-21T12:01Z,0.08,0.25\n");
        CsvRow row = ToolRun.Of("replay", path, "--lat", "45", "--lon", "0", "--columns", "ghi=3", "--columns", "dhi=2", "--units", "kW/m2", "--table", "minute", "--format", "csv").Rows()[0];
        Assert.AreEqual((500, 90), (row.Number("ghi"), row.Number("dhi")));
    }

    [TestMethod]
    public void AlamosasHoursAreTheMeansOfItsMinutes()
    {
        string path = Needs.SharedFile("data/native/surfrad/surfrad-slv16001.dat");
        double[][] rows = [.. File.ReadLines(path).Skip(2).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];

        List<CsvRow> hours = ToolRun.Of("replay", path, "--zero-offset", "off", "--format", "csv").Rows();

        Assert.HasCount(25, hours);
        foreach (IGrouping<int, double[]> hour in rows.GroupBy(row => (int)Math.Ceiling(row[4] + (row[5] / 60))))
        {
            Assert.AreEqual(hour.Average(row => row[8]), hours[hour.Key].Number("ghi"), 0.051);
            Assert.AreEqual(hour.Average(row => row[12]), hours[hour.Key].Number("dni"), 0.051);
            Assert.AreEqual(hour.Average(row => row[14]), hours[hour.Key].Number("dhi"), 0.051);
        }
    }

    [TestMethod]
    public void ALongerStepStaysInTheMinuteTableAndAddsUpInTheHour()
    {
        string file = Series(900, 4, i => 100 * i);
        Assert.AreEqual("10:15 10:30 10:45 11:00", string.Join(' ', Replay(file, "--table", "minute").Rows().Select(row => row["time_utc"][11..16])));
        CsvRow hour = Replay(file).Rows().Single();
        Assert.AreEqual(("2024-06-21T11:00:00Z", 250.0, 250.0, ""), (hour["time_utc"], hour.Number("ghi"), hour.Number("ghi_wh"), hour["dhi"]));
    }

    [TestMethod]
    [DataRow("--from 2024-06-21T11:00 --to 2024-06-21T15:00+02:00", "2024-06-21T12:00:00Z", "2024-06-21T13:00:00Z")]
    [DataRow("--from 2024-06-22 --to 2024-06-22", "2024-06-22T01:00:00Z", "2024-06-23T00:00:00Z")]
    [DataRow("--to 2024-06-21 --stamp middle", "2024-06-21T11:30:00Z", "2024-06-21T23:30:00Z")]
    public void OnlyThePeriodThatWasAskedForIsRead(string options, string first, string last)
    {
        List<CsvRow> rows = Replay([Series(3600, 72, _ => 0), "--table", "minute", .. options.Split(' ')]).Rows();
        Assert.AreEqual((first, last), (rows[0]["time_utc"], rows[^1]["time_utc"]));
    }

    [TestMethod]
    public void APeriodWithoutRowsIsRefused()
    {
        string file = Series(900, 4, _ => 500);
        Replay(file, "--from", "2024-06-22").AssertRefused("--from", "2024-06-21T10:15:00Z to 2024-06-21T11:00:00Z");
        Replay(file, "--from", "2024-06-22", "--to", "2024-06-21").AssertRefused("--to must be later");
    }

    [TestMethod]
    public void SecondsAreCombinedIntoMinutes()
    {
        List<CsvRow> minutes = Replay(Series(10, 8, i => 100 * i), "--table", "minute").Rows();

        // 100 to 600 in steps of 100 have a deviation of 100 √(35/12).
        Assert.AreEqual(("350.0", "100.0", "600.0", "170.8", "6"), (minutes[0]["ghi"], minutes[0]["ghi_min"], minutes[0]["ghi_max"], minutes[0]["ghi_std"], minutes[0]["ghi_count"]));
        Assert.AreEqual(("2024-06-21T10:02:00Z", "750.0"), (minutes[1]["time_utc"], minutes[1]["ghi"]));
        Assert.AreEqual((0, 1), ((int)minutes[0].Number("flags") & 1, (int)minutes[1].Number("flags") & 1));
    }

    [TestMethod]
    public void StampsAFewSecondsOffMeanTheWholeMinute()
    {
        string file = _folder.Write("late.csv", "time_utc,ghi\n2024-06-21 10:58:58,1\n2024-06-21 11:00:02,3\n2024-06-21 11:01:01,7\n");
        Assert.AreEqual("2.0 7.0", string.Join(' ', Replay(file).Rows().Select(row => row["ghi"])));
    }

    [TestMethod]
    public void HourlyRowsOfAHalfHourZoneKeepTheirHours()
    {
        string file = _folder.Write("delhi.csv", "time,ghi\n2024-06-21 11:00,700\n2024-06-21 12:00,800\n");
        List<CsvRow> hours = ToolRun.Of("replay", file, "--lat", "28.6", "--lon", "77.2", "--zone", "Asia/Kolkata", "--format", "csv").Rows();
        Assert.AreEqual("2024-06-21T05:30:00Z 700.0 2024-06-21T06:30:00Z 800.0", string.Join(' ', hours.Select(row => $"{row["time_utc"]} {row["ghi"]}")));
    }

    [TestMethod]
    [DataRow("csv")]
    [DataRow("json")]
    public void ItsOwnMinutesReplayToTheSameRecords(string format)
    {
        string file = Series(60, 150, i => 500 + (i * 7 % 90));
        string export = _folder.Write("export", ToolRun.Of("replay", file, "--lat", "38.57", "--lon", "-7.91", "--table", "minute", "--format", format).Out);
        Assert.AreEqual(Replay(file, "--table", "minute").Out, Replay(export, "--table", "minute").Out);
    }

    [TestMethod]
    public void SettingsGiveTheSiteTheDayAndTheModel()
    {
        string settings = _folder.Write("station.conf", "latitude = 38.57\nlongitude = -7.91\nutc_offset = 3\nmodel_hour = erbs\n");
        string[] args = ["replay", Series(60, 60, _ => 1000), "--settings", settings, "--format", "csv"];

        Assert.AreEqual("2024-06-21T21:00:00Z", ToolRun.Of([.. args, "--table", "day"]).Rows().Single()["time_utc"]);

        // Erbs gives 0.165 for any Kt above 0.8.
        Assert.AreEqual("0.1650", ToolRun.Of(args).Rows().Single()["diffuse_fraction_model"]);
    }

    [TestMethod]
    [DataRow("latitud = 38", "line 1")]
    [DataRow("model_hour = nonesuch", "nonesuch")]
    public void WrongSettingsAreRefused(string line, string words) => Replay(Series(60, 3, _ => 500), "--settings", _folder.Write("station.conf", line)).AssertRefused(words);

    [TestMethod]
    public void WhatCannotBeReplayedIsRefused()
    {
        ToolRun.Of("replay", Series(60, 3, _ => 500)).AssertRefused("--lat and --lon");
        Replay(Series(86400, 3, _ => 500)).AssertRefused("24 h apart");
        Replay(_folder.PathOf("none.csv")).AssertRefused("none.csv: no such file");
        Replay(Series(60, 3, _ => 500), "--settings", _folder.PathOf("none.conf")).AssertRefused("no such settings file");
    }

    [TestMethod]
    public void WhatIsFoundDeepInAFileReachesTheUser()
    {
        string file = Series(60, 6000, _ => 0);
        File.AppendAllText(file, "Total,0\n");
        Assert.Contains("skipped 1 row (line 6002)", Replay(file).Error);

        File.AppendAllText(file, "time_utc,dni\n");
        ToolRun refused = Replay(file);
        Assert.AreEqual(2, refused.ExitCode);
        Assert.Contains("line 6003: a header with other columns", refused.Error);
    }

    [TestMethod]
    public void ALonePyranometersTableShowsTheModelledComponents()
    {
        ToolRun run = ToolRun.Of("replay", Series(60, 60, _ => 500), "--lat", "38.57", "--lon", "-7.91");
        Assert.AreEqual("time_utc ghi dhi_model dni_model ghi_extra kt diffuse_fraction_model flags", string.Join(' ', run.Out.Split('\n')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Contains("ghi = 'ghi'", run.Error);
    }

    private static ToolRun Replay(params string[] args) => ToolRun.Of(["replay", .. args, "--lat", "38.57", "--lon", "-7.91", "--format", "csv"]);

    private string Series(int stepSeconds, int count, Func<int, int> ghi) => _folder.Write(
        "series.csv",
        "time_utc,ghi\n" + string.Concat(Enumerable.Range(1, count).Select(i => FormattableString.Invariant($"{Morning.AddSeconds(i * stepSeconds):s}Z,{ghi(i)}\n"))));
}
