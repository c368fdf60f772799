using System.Diagnostics;

namespace SolarEdge.Cli.Tests.Device;

[TestClass]
public sealed class DeviceCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void CheckFailsUntilConfigureHasSetTheClock()
    {
        using WiredLogger logger = new("");
        string file = _folder.Write("station.conf", "\uFEFFelevation = 310 # roof\r\nwifi_password = hunter22\r\n");

        ToolRun before = ToolRun.Of("device", "check", "--port", logger.Port);
        ToolRun configure = ToolRun.Of("device", "configure", file, "--set-time", "--port", logger.Port);
        ToolRun after = ToolRun.Of("device", "check", "--port", logger.Port);

        Assert.AreEqual(1, before.ExitCode, before.Error);
        Assert.Contains("FAIL  clock", before.Out);
        Assert.AreEqual(0, configure.ExitCode, configure.Error);
        Assert.DoesNotContain("hunter22", configure.Out + configure.Error);
        Assert.AreEqual(0, after.ExitCode, after.Out + after.Error);
        Assert.AreEqual("elevation = 310\n", logger.Ask("get elevation"));
    }

    [TestMethod]
    public void DownloadOverANoisyCableGivesTheStoredRecords()
    {
        using WiredLogger logger = new(errorRate: 0.0003);
        string file = _folder.PathOf("minutes.csv");

        ToolRun run = ToolRun.Of("device", "download", file, "--port", logger.Port);

        Assert.AreEqual(0, run.ExitCode, run.Error);
        Assert.Contains("the line has errors", run.Error);
        string[] lines = File.ReadAllLines(file);
        Assert.IsGreaterThan(118, lines.Length);
        CollectionAssert.AreEqual(logger.Ask("export minute csv").Split('\n')[1..lines.Length].Select(line => line + ",evora,38.57,-7.91,293,0").ToList(), lines[1..]);
    }

    [TestMethod]
    public async Task PipedCommandsPrintOnlyRepliesAndStopAtARefusal()
    {
        using WiredLogger logger = new();

        ToolRun run = await ToolRun.OfAsync(["device", "console", "--port", logger.Port], "GET latitude\r\n\r\nset wifi_password hunter22\nset latitude 91\nsave\n");

        Assert.AreEqual(2, run.ExitCode, run.Error);
        Assert.StartsWith("latitude = 38.57\n# wifi_password is set", run.Out);
        Assert.Contains("line 4 was refused", run.Error);
        Assert.DoesNotContain("hunter22", run.Out + run.Error);
        Assert.Contains("not saved", logger.Ask("get wifi_password"));
    }

    [TestMethod]
    public void AtATerminalKeysReachTheLoggerUntilCtrlBracket()
    {
        using WiredLogger logger = new();
        using PseudoTerminals keyboard = new();
        string tool = Path.Combine(AppContext.BaseDirectory, "solaredge.dll");
        using ServerProcess shell = new("/bin/sh", "-c", "exec dotnet \"$0\" device console --port \"$1\" < \"$2\"", tool, logger.Port, keyboard.FarEnd);
        shell.WaitForOutput("Connected");

        keyboard.NearEnd.Write("get latitude\r");
        shell.WaitForOutput("latitude = 38.57");
        keyboard.NearEnd.Write("\x1D");

        Assert.AreEqual(0, shell.WaitForExit(), shell.Output);
    }

    [TestMethod]
    public void PicocomCanTypeCorrectAndRead()
    {
        string picocom = Needs.Program("picocom");
        using WiredLogger logger = new();
        string[] arguments = ["--baud", "115200", "--quiet", "--initstring", "GET latitudx\x7F" + "e\r", logger.Port];
        using ServerProcess terminal = new(new ProcessStartInfo(picocom, arguments) { RedirectStandardInput = true });

        terminal.WaitForOutput("latitude = 38.57");

        Assert.Contains("GET latitudx\b \be", terminal.Output);
    }

    [TestMethod]
    public void AWrongFileIsRefusedByLineBeforeThePortIsOpened() =>
        ToolRun.Of("device", "configure", _folder.Write("a.conf", "station = x\nlatitude = 138\n"), "--port", _folder.PathOf("none")).AssertRefused("a.conf", "line 2", "latitude");

    [TestMethod]
    public void ConfigureWithNothingToDoIsRefused() => ToolRun.Of("device", "configure", "--port", _folder.PathOf("none")).AssertRefused("--set-time");

    [TestMethod]
    public void AMissingPortIsNamedAndNoFileIsMade()
    {
        ToolRun.Of("device", "download", _folder.PathOf("a.csv"), "--port", _folder.PathOf("ttyUSB9")).AssertRefused("ttyUSB9", "no such port");

        Assert.IsFalse(File.Exists(_folder.PathOf("a.csv")));
    }
}
