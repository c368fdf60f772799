using System.IO.Ports;

namespace SolarEdge.Cli.Tests;

[TestClass]
public class SimulatedConsoleTests
{
    [TestMethod]
    public async Task PipedCommandsAreAllAnsweredInDaylightWithHoursLogged()
    {
        ToolRun run = await ToolRun.OfAsync(["simulate", "--console"], "time\r\nexport hour csv\nget latitude");
        Assert.AreEqual((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("2024-06-21T12:3", run.Out);
        Assert.Contains("ok: 11 records, 0 damaged", run.Out);
        Assert.Contains("latitude = 38.57", run.Out);
    }

    [TestMethod]
    public async Task ASavedSettingOutlivesARestart()
    {
        ToolRun run = await ToolRun.OfAsync(["simulate", "--console"], "set ghi_serial AB12\nsave\nrestart\nget ghi_serial\nrecords event 20\n");
        Assert.Contains("ghi_serial = AB12", run.Out[run.Out.IndexOf("get ghi_serial", StringComparison.Ordinal)..]);
        Assert.Contains("cause=console", run.Out);
    }

    [TestMethod]
    public async Task AFirstSetUpCanBeRehearsedOnAnUnconfiguredBoard()
    {
        const string SetUp = "set latitude 38.57\nset longitude -7.91\nset ghi_sensitivity 10.2\nset broker mqtt://192.168.1.10\nsave\ntime 2024-06-21T12:31:20Z\n";
        ToolRun run = await ToolRun.OfAsync(["simulate", "--console", "--unconfigured"], $"test\njournal\n{SetUp}test\n");

        Assert.AreEqual(0, run.ExitCode, run.Error);
        Assert.Contains("latitude = 38.57, longitude = -7.91, elevation = 293, ghi_sensitivity = 10.2", run.Error);
        string[] halves = run.Out.Split("> save");
        Assert.MatchesRegex("(?s)FAIL +settings +no site.*FAIL +clock +not set.*FAIL +sensors +every channel is off.*warn +network.*minute 1 0", halves[0]);
        Assert.MatchesRegex("(?s)saved.*ok +settings.*ok +clock", halves[1]);
        Assert.DoesNotContain("every channel is off", halves[1]);
    }

    [TestMethod]
    [DataRow("--days", "1")]
    [DataRow("--console", "--broker=embedded")]
    [DataRow("--console", "--faults=all")]
    public void UnconfiguredIsOnlyForTheConsole(string first, string second) => ToolRun.Of("simulate", "--unconfigured", first, second).AssertRefused("--unconfigured");

    [TestMethod]
    public async Task TheConsoleAnswersOnAPseudoTerminalUntilItIsStopped()
    {
        using TempFolder folder = new();
        (string station, string laptop) = (folder.PathOf("station"), folder.PathOf("laptop"));
        using ServerProcess socat = new(Needs.Program("socat"), "-d", "-d", $"pty,raw,echo=0,link={station}", $"pty,raw,echo=0,link={laptop}");
        socat.WaitForOutput("starting data transfer loop");
        using SerialPort port = new(laptop) { ReadTimeout = 60_000 };
        port.Open();
        using CancellationTokenSource stop = new();
        Task<ToolRun> run = Task.Run(() => ToolRun.OfAsync(["simulate", "--port", station], cancel: stop.Token));
        try
        {
            port.ReadTo("> ");
            port.Write("get longitude\r");
            Assert.Contains("longitude = -7.91", port.ReadTo("> "));
        }
        finally
        {
            await stop.CancelAsync();
        }

        Assert.AreEqual(0, (await run).ExitCode);
    }
}
