using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using SolarEdge.Cli.Flash;
using SolarEdge.Cli.Shell;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Tests.Flash;

/// <summary>Holds the pages that a builder follows to what they say.</summary>
[TestClass]
public sealed class ManualTests
{
    public static IEnumerable<string> BoardNames => Boards.Names;

    public static IEnumerable<string> Pages => Boards.Names.Select(board => $"boards/{board}/README.md").Concat(["docs/start.md", "docs/firmware.md"]);

    [TestMethod]
    public void TheStartPageLeadsToAValueInHomeAssistantInEightSteps()
    {
        string page = Read("docs/start.md");
        Assert.IsInRange(1, 8, Regex.Count(page, @"^## \d+\.", RegexOptions.Multiline));
        using Workbench bench = new(page.Split("```ini")[1].Split("```")[0]);
        Dictionary<string, string> here = new()
        {
            ["station.conf"] = bench.Folder.PathOf("station.conf"),
            ["artifacts/firmware/SolarEdge.bin"] = bench.Folder.PathOf("app.bin"),
            ["/dev/ttyUSB0"] = bench.Port,
        };
        string[] flash = CommandsOf(page, "solaredge ").Single(line => line.Contains("flash", StringComparison.Ordinal)).Split(' ');

        ToolRun run = ToolRun.Of([.. flash[1..].Select(word => here.GetValueOrDefault(word, word)), "--nanoff", Workbench.Nanoff]);
        Simulation station = bench.Start(before: board => board.Rtc!.LoseTime());

        Assert.StartsWith("Flashed", run.Out, run.Error);
        Assert.DoesNotContain("warning", run.Error);
        Message discovery = station.Messages.Last("config")!;
        Assert.AreEqual("homeassistant/device/solaredge_roof/config", discovery.Topic);
        Assert.Contains("\"name\":\"GHI\"", discovery.Text);
        Assert.DoesNotContain("supply_v", discovery.Text, "The page wires no divider, so the pin floats.");
        Assert.IsInRange(50, 1300, station.Messages.Last("state")!.Number("ghi"));
        Assert.EndsWith("\n0 failed, 0 warnings\n", station.Ask("test"));
    }

    [TestMethod]
    [DynamicData(nameof(Pages))]
    public void ThePagesCommandsAreAccepted(string path)
    {
        string page = Read(path);
        ToolCommand tool = Tool.CreateRoot(new Terminal(Stream.Null, Stream.Null, TextWriter.Null), Commands.All);
        Assert.IsNotEmpty(CommandsOf(page, "solaredge "));
        foreach (string line in CommandsOf(page, "solaredge "))
        {
            ParseResult parsed = tool.Parse(line.Split(' ')[1..]);
            Assert.IsEmpty(parsed.Errors, line);
            Assert.IsTrue(parsed.CommandResult.Command.Name != "flash" || Boards.Names.Contains(parsed.GetValue<string>("--board")), line);
        }

        foreach (string line in CommandsOf(page, "dotnet tool ").Concat(CommandsOf(page, "dotnet pack ")))
        {
            Assert.IsTrue(line == NanoffProgram.InstallCommand || Read("docs/install.md").Contains(line, StringComparison.Ordinal), line);
        }
    }

    [TestMethod]
    [DynamicData(nameof(BoardNames))]
    public void EveryBoardHasPsramAndAWatchdogOnThePinThatIsDrawn(string board)
    {
        string page = Read($"boards/{board}/README.md");
        Assert.MatchesRegex(@"\| 1 \| ESP32.*PSRAM", page);
        Assert.MatchesRegex(@"\| 1 \| TPL5010.*required for `mqtts://`", page);
        Assert.Contains($"--board {board} ", page);
        Match drawn = Regex.Match(Read("docs/firmware.md"), @"GPIO (\d+) \(S3: GPIO (\d+)\) ─+ DONE");
        Assert.AreEqual(drawn.Groups[board.Contains("s3", StringComparison.Ordinal) ? 2 : 1].Value, Boards.Find(board)!.Get("watchdog_pin"));
    }

    // The converter is not the one that board.conf describes. The S3's is the line through two published readings, 552 counts
    // at 468 mV and 1079 at 895 mV. The ESP32's is ESP-IDF's line for a reference of 1100 mV.
    [TestMethod]
    [DynamicData(nameof(BoardNames))]
    public void TwelveVoltsOfSupplyReadAsTwelve(string board)
    {
        StationSettings real = Boards.Find(board)!;
        bool s3 = board.Contains("s3", StringComparison.Ordinal);
        Assert.IsNull(real.Set("adc_step_mv", s3 ? "0.8102" : "0.8057") ?? real.Set("adc_zero_mv", s3 ? "20.7" : "142"));
        Simulation station = new(new SimulatedBoard(real, new ConstantSky(500, 100, 800), Rigs.Midsummer, 1));
        station.Board.SupplyPin.Millivolts = 12_000.0 * 15 / (100 + 15);
        station.Board.Flash.Put(FileKind.BoardConf, 0, SettingsFile.Write(Boards.Find(board)!));
        station.Board.Flash.Put(FileKind.StationConf, 0, System.Text.Encoding.UTF8.GetBytes(Workbench.Station));

        station.Run(700);

        Assert.AreEqual(12, station.Messages.Last("health")!.Number("supply_v"), 0.24);
    }

    // TIA-485 defines a level only beyond 200 mV. The two terminators are in parallel.
    [TestMethod]
    public void TheIdleModbusLineHasADefinedLevel()
    {
        string page = Read("boards/esp32-modbus/README.md");
        double bias = double.Parse(Regex.Match(page, @"(\d+) Ω for the bias").Groups[1].Value, CultureInfo.InvariantCulture);
        double millivolts = 3300 * 60 / (60 + 2 * bias);
        Assert.IsGreaterThan(200, millivolts);
        Assert.Contains(FormattableString.Invariant($"The {bias} Ω resistors hold the idle bus at {millivolts:0} mV"), page);
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Needs.RepositoryRoot, path)).ReplaceLineEndings("\n");

    private static IEnumerable<string> CommandsOf(string page, string start) => page.Split('\n').Where(line => line.StartsWith("    " + start, StringComparison.Ordinal)).Select(line => line.Trim());
}
