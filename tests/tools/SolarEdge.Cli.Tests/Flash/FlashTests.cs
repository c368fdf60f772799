using System.Text;
using SolarEdge.Simulator;
using StandInNanoff;

namespace SolarEdge.Cli.Tests.Flash;

[TestClass]
public sealed class FlashTests
{
    public static IEnumerable<string> BoardNames => Boards.Names;

    [TestMethod]
    [DynamicData(nameof(BoardNames))]
    public void ABareBoardBecomesAStationThatPassesItsSelfTest(string board)
    {
        string page = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "boards", board, "README.md"));
        using Workbench bench = new(page.Split("```ini")[1].Split("```")[0]);
        bool s3 = board.Contains("s3", StringComparison.Ordinal);
        bench.Change(module => (module.Chip, module.FlashMegabytes, module.PsramMegabytes) = s3 ? ("ESP32-S3", 16, 8) : ("ESP32", 4, 0));

        ToolRun run = bench.FlashWell("--board", board);

        Assert.AreEqual($"Flashed the station evora. It is starting on {(s3 ? "ESP32_S3_OCTAL" : "ESP32_PSRAM_REV0")} {Workbench.Fitting}.\n", run.Out);
        Assert.DoesNotContain("warning", run.Error);
        Assert.DoesNotContain("Removed", run.Error);
        CollectionAssert.AreEqual(TestImage.Whole(), bench.Board.Application);
        Assert.AreEqual("board.conf station.conf", Names(bench));
        Simulation station = bench.Start();
        Assert.EndsWith("\n0 failed, 0 warnings\n", station.Ask("test"));
        Assert.Contains($"board = {board}", station.Ask("get board"));
    }

    [TestMethod]
    public void ASecondRunUpgradesKeepsTheRecordsAndOverridesWhatTheConsoleSaved()
    {
        using Workbench bench = new();
        bench.FlashWell();
        Simulation first = bench.Start();
        foreach (string line in (string[])["set ghi_sensitivity 5", "save", "set station stale", "save"])
        {
            Assert.DoesNotContain("error", first.Ask(line));
        }

        string minutes = first.Ask("export minute from 1 to 2");
        Assert.Contains("ok: 2 records", minutes);
        bench.TakeBack(first);
        bench.Folder.Write("app.bin", TestImage.Whole("Newer"));
        bench.Folder.Write("station.conf", Workbench.Station.Replace("9.87", "10.5", StringComparison.Ordinal));

        ToolRun run = bench.FlashWell("--fwversion", "latest");

        Assert.Contains("Removed the settings saved at the console.\n", run.Error);
        Assert.ContainsSingle(call => call.Contains("--update", StringComparison.Ordinal), bench.Board.Calls);
        CollectionAssert.AreEqual(TestImage.Whole("Newer"), bench.Board.Application);
        Simulation second = bench.Start(Rigs.Midsummer + 40000);
        Assert.AreEqual(minutes, second.Ask("export minute from 1 to 2"));
        Assert.Contains("ghi_sensitivity = 10.5", second.Ask("get ghi_sensitivity"));
        Assert.Contains("station = evora", second.Ask("get station"));
        Assert.EndsWith("\n0 failed, 0 warnings\n", second.Ask("test"));
    }

    [TestMethod]
    public void KeepSettingsLeavesWhatTheConsoleSavedAndTheCertificates()
    {
        using Workbench bench = new();
        using TestCertificates certificates = new();
        bench.FlashWell("--ca", certificates.Authority);
        Simulation first = bench.Start();
        first.Ask("set ghi_serial AB12");
        first.Ask("save");
        bench.TakeBack(first);

        bench.FlashWell("--settings", null, "--keep-settings");

        Assert.Contains("ca.pem", bench.Board.Drive.Keys);
        Assert.Contains("ghi_serial = AB12", bench.Start(Rigs.Midsummer + 40000).Ask("get ghi_serial"));
    }

    [TestMethod]
    public void AnInterpreterThatFitsIsNotGivenUpForANewerOneThatDoesNot()
    {
        using Workbench bench = new();
        bench.Change(module =>
        {
            (module.Target, module.Version) = ("ESP32_PSRAM_REV0", Workbench.Fitting);
            module.Releases["1.18.0.1"] = Workbench.Natives(0x12345678);
        });

        Assert.Contains(Workbench.Fitting, bench.FlashWell().Out);

        bench.Flash("--fwversion", "latest").AssertRefused("1.18.0.1 does not fit", $"had ESP32_PSRAM_REV0 {Workbench.Fitting} before");
        Assert.Contains(Workbench.Fitting, bench.FlashWell("--fwversion", Workbench.Fitting).Out);
    }

    [TestMethod]
    [DataRow("ESP32_PSRAM_REV0", Workbench.Old)]
    [DataRow("ESP32_REV0", Workbench.Fitting)]
    public void AnInterpreterThatIsTooOldOrLacksPsramIsReplaced(string target, string version)
    {
        using Workbench bench = new();
        bench.Change(module => (module.Target, module.Version) = (target, version));
        bench.FlashWell();
        Assert.AreEqual(("ESP32_PSRAM_REV0", Workbench.Fitting), (bench.Board.Target, bench.Board.Version));
    }

    [TestMethod]
    public void AnInterpreterThatIsSlowToStartIsAskedAgain()
    {
        using Workbench bench = new();
        bench.Change(module => module.Fault = Fault.SlowStart);
        bench.FlashWell();
        Assert.IsNotEmpty(bench.Board.Application);
    }

    [TestMethod]
    public void CertificatesAreFoundBesideTheSettingsAndStaleOnesAreRemoved()
    {
        using Workbench bench = new(Workbench.Site + Workbench.Wifi + "broker = mqtts://localhost\n");
        using TestCertificates certificates = new();
        bench.Folder.Write("ca.pem", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(File.ReadAllText(certificates.Authority).ReplaceLineEndings("\r\n"))]);

        Assert.DoesNotContain("ca.pem beside", bench.FlashWell("--cert", certificates.Client, "--key", certificates.ClientKey).Error);

        Assert.AreEqual("board.conf ca.pem client.key client.pem station.conf", Names(bench));
        CollectionAssert.AreEqual(File.ReadAllBytes(bench.Folder.PathOf("ca.pem")), bench.Board.Drive["ca.pem"]);
        CollectionAssert.AreEqual(File.ReadAllBytes(certificates.Client), bench.Board.Drive["client.pem"]);
        CollectionAssert.AreEqual(File.ReadAllBytes(certificates.ClientKey), bench.Board.Drive["client.key"]);
        Assert.Contains("Removed client.pem, client.key.\n", bench.FlashWell().Error);
        Assert.AreEqual("board.conf ca.pem station.conf", Names(bench));
    }

    [TestMethod]
    public void ABoardFileOfOnesOwnGoesOnWithItsTargetAndSpeed()
    {
        using Workbench bench = new();
        string own = bench.Folder.Write("my bóard.conf", "board = shed\n" + Rigs.LoneAds1115);

        bench.FlashWell("--board", own, "--target", "ESP32_PSRAM_REV3", "--baud", "115200");

        Assert.AreEqual("ESP32_PSRAM_REV3", bench.Board.Target);
        Assert.Contains("--baud 115200", bench.Board.Calls.Single(call => call.Contains("--update", StringComparison.Ordinal)));
        CollectionAssert.AreEqual(File.ReadAllBytes(own), bench.Board.Drive["board.conf"]);
    }

    [TestMethod]
    public void SettingsSavedByWindowsReachTheStation()
    {
        using Workbench bench = new();
        bench.Folder.Write("station.conf", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Workbench.Station.Replace("station = evora", "station = Évora", StringComparison.Ordinal).ReplaceLineEndings("\r\n"))]);
        bench.FlashWell();
        Assert.Contains("station = Évora", bench.Start().Ask("get station"));
    }

    [TestMethod]
    public void ADryRunPrintsTheStepsAndNeedsNeitherNanoffNorABoard()
    {
        using Workbench bench = new();
        ToolRun run = bench.FlashWell("--dry-run", "--nanoff", bench.Folder.PathOf("absent"), "--port", "COM99");
        Assert.MatchesRegex(
            @"(?s)evora.*1\. .*COM99.*ESP32_PSRAM_REV0.*2\. .*System.Net 0x8EFB9944.*3\. .*board\.conf.*4\. .*station\.conf.*5\. Remove .*settings\.1, ca\.pem.*6\. Deploy .*app\.bin",
            run.Out);
        Assert.AreEqual("", run.Error);
    }

    [TestMethod]
    [DataRow("ghi_sensitivity = 9\n" + Workbench.Wifi + "broker = mqtt://localhost", "latitude")]
    [DataRow("latitude = 1\nlongitude = 2\n" + Workbench.Wifi + "broker = mqtt://localhost", "every channel is off")]
    [DataRow(Workbench.Site, "only stored")]
    [DataRow(Workbench.Site + "broker = mqtt://localhost", "wifi_ssid")]
    [DataRow(Workbench.Site + Workbench.Wifi + "watchdog_pin = 13\nbroker = mqtts://localhost", "--ca")]
    [DataRow(Workbench.Site + Workbench.Wifi + "broker_verify = off\nbroker = mqtts://localhost", "watchdog")]
    public void SettingsThatLeaveAStationUselessGetAWarning(string settings, string expected)
    {
        using Workbench bench = new(settings);
        string board = bench.Folder.Write("board.conf", "board = esp32-shed\n" + Rigs.I2c + "ghi_input = ads1115\nghi_address = 0x48\n");
        Assert.MatchesRegex($@"\Awarning: .*{expected}.*\n\z", bench.FlashWell("--dry-run", "--board", board).Error);
    }

    [TestMethod]
    [DataRow(31, true)]
    [DataRow(27, false)]
    public void AClientCertificateThatWouldFillTheSmallestDriveGetsAWarning(int minuteSegments, bool warned)
    {
        using Workbench bench = new($"{Workbench.Station}minute_segments = {minuteSegments}");
        using TestCertificates files = new();
        Assert.AreEqual(warned, bench.FlashWell("--dry-run", "--cert", files.Client, "--key", files.ClientKey).Error.Contains("minute_segments = 27", StringComparison.Ordinal));
    }

    private static string Names(Workbench bench) => string.Join(' ', bench.Board.DriveAtStart.Keys.Order(StringComparer.Ordinal));
}
