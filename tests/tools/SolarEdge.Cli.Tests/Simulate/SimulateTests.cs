using System.Text.Json;

namespace SolarEdge.Cli.Tests;

[TestClass]
public class SimulateTests
{
    [TestMethod]
    public void WithNoArgumentsItShowsWhatASubscriberReceivedOfADayAtEvora()
    {
        ToolRun run = ToolRun.Of("simulate");
        Assert.AreEqual((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("evora: 38.57° N, 7.91° W", run.Out);
        Assert.HasCount(24, run.Out.Split('\n').Where(line => line.Contains(":00-", StringComparison.Ordinal)));
        Assert.Contains("█", run.Out);
        Assert.Contains("complete 100 %", run.Out);
        Assert.Contains("A subscriber received 1440 minutes, 24 hours, 1 day and", run.Out);
        Assert.DoesNotContain("\e", run.Out);
    }

    [TestMethod]
    [DataRow("esp32-ads1115")]
    [DataRow("esp32-amplified")]
    [DataRow("esp32-modbus")]
    [DataRow("esp32s3-ads122c04")]
    public void EveryBoardLogsEveryMinuteOfTheStationsDay(string board)
    {
        List<CsvRow> minutes = Table("minute", "--board", board, "--start", "2031-03-05", "--lat", "-33.9", "--lon", "151.2");
        Assert.HasCount(1440, minutes);
        Assert.AreEqual(("2031-03-04T14:01:00Z", "2031-03-05T14:00:00Z"), (minutes[0]["time_utc"], minutes[^1]["time_utc"]));
        Assert.IsTrue(minutes.All(minute => minute.Number("ghi_count") >= 59));
        Assert.IsInRange(200, 1200, minutes.Max(minute => minute.Number("ghi")));
    }

    [TestMethod]
    public void SettingsThatCalibrateOnlyGhiDescribeALonePyranometer()
    {
        using TempFolder folder = new();
        string settings = folder.Write("station.conf", "latitude = 60\nlongitude = 10\nghi_sensitivity = 7.5\n");
        CsvRow day = Assert.ContainsSingle(Table("day", "--settings", settings));
        Assert.AreEqual(("", ""), (day["dhi"], day["dni"]));
        Assert.IsInRange(0, day.Number("ghi_wh"), day.Number("dhi_model_wh"));
    }

    [TestMethod]
    public void ABoardCanBeAFile()
    {
        using TempFolder folder = new();
        string board = folder.Write("board.conf", "ghi_input = eko\nghi_address = 7\nrs485_rx = 32\nrs485_tx = 33\nrs485_enable = 25\n");
        Assert.AreEqual(1, Assert.ContainsSingle(Table("day", "--board", board)).Number("completeness"));
    }

    [TestMethod]
    public void ZeroOffsetOffLeavesTheNightNegative()
    {
        Assert.IsLessThan(-0.5, Table("hour", "--zero-offset", "off")[^1].Number("ghi"));

        // The offset was taken in the hour after dusk, and the sky has changed since.
        Assert.AreEqual(0, Table("hour")[^3].Number("ghi"), 0.15);
    }

    [TestMethod]
    public void FaultsEndInAVerdictAndTheirTablesHaveNoRepeats()
    {
        ToolRun run = ToolRun.Of("simulate", "--faults", "all", "--seed", "5", "--days", "2");
        Assert.AreEqual(0, run.ExitCode, run.Out);
        Assert.StartsWith("PASS", run.Out.TrimEnd().Split('\n')[^1]);

        List<string> times = [.. Table("minute", "--faults", "power,acks", "--seed", "5").Select(minute => minute["time_utc"])];
        Assert.IsInRange(1000, 1439, times.Count);
        CollectionAssert.AreEqual(times.Distinct().Order(StringComparer.Ordinal).ToList(), times);
    }

    [TestMethod]
    public void EventsArePrintedWithTheirDetails()
    {
        using JsonDocument events = JsonDocument.Parse(ToolRun.Of("simulate", "--broker", "memory", "--table", "event", "--format", "json").Out);
        JsonElement started = events.RootElement.EnumerateArray().Single(e => e.GetProperty("event").GetString() == "started");
        Assert.Contains("cause=power", started.GetProperty("details").GetString()!);
    }

    [TestMethod]
    [DataRow("latitude = 138.57", "line 1", "latitude")]
    [DataRow("# a station\nghi_sensitivity = 0", "line 2", "ghi_sensitivity")]
    [DataRow("lattitude = 38", "unknown setting", "did you mean latitude?")]
    [DataRow("latitude = 38", "longitude", "--lon")]
    public void WrongSettingsGetOneLineAndStartNothing(string settings, string place, string cause)
    {
        using TempFolder folder = new();
        ToolRun run = ToolRun.Of("simulate", "--settings", folder.Write("station.conf", settings));
        run.AssertRefused(place, cause);
        Assert.ContainsSingle(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.ContainsSingle(Directory.GetFileSystemEntries(folder.Root));
    }

    [TestMethod]
    [DataRow("--lat 91 --lon 0", "--lat")]
    [DataRow("--settings absent.conf", "absent.conf: no such")]
    [DataRow("--sky absent.csv", "absent.csv")]
    [DataRow("--board esp99", "esp32-modbus")]
    [DataRow("--faults power,gremlins", "gremlins")]
    [DataRow("--days 0", "--days")]
    [DataRow("--start 1970-01-02", "1980")]
    [DataRow("--zone +02:00", "--sky")]
    [DataRow("--console --table hour", "--table")]
    [DataRow("--broker http://127.0.0.1", "mqtt://")]
    [DataRow("--port no-such-port", "no-such-port")]
    public void WrongOptionsAreRefused(string options, string named) => ToolRun.Of(["simulate", .. options.Split(' ')]).AssertRefused(named);

    internal static List<CsvRow> Table(string table, params string[] options) =>
        ToolRun.Of(["simulate", "--broker", "memory", "--table", table, "--format", "csv", .. options]).Rows();
}
