using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SolarEdge.Firmware;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>Holds each board to what its page says.</summary>
[TestClass]
public sealed class BoardPageTests
{
    private static readonly string Folder = Path.Combine(Needs.RepositoryRoot, "boards");

    public static IEnumerable<string> Names => Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path));

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void ThePagesExamplePassesTheSelfTest(string board)
    {
        Simulation simulation = new(new SimulatedBoard(Settings(board), new SyntheticSky(38.57, -7.91, 293, 1), Rigs.Midsummer + 36000, 1));
        simulation.Board.Flash.Put(FileKind.BoardConf, 0, BoardConf(board));
        simulation.Board.Flash.Put(FileKind.StationConf, 0, Example(board));

        simulation.Run(180);

        Assert.EndsWith("\n0 failed, 0 warnings\n", simulation.Ask("test"));
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void TheFirmwareAcceptsEveryPin(string board)
    {
        // The images that leave the fewest pins free.
        ChipPins chip = new(board.Contains("s3", StringComparison.Ordinal) ? "ESP32_S3_OCTAL" : "ESP32_PSRAM_REV0");
        StationSettings settings = Settings(board);
        foreach (Setting setting in SettingCatalog.Group(SettingCatalog.GroupCount - 1).Where(setting => settings.Get(setting.Name) != "" && setting.Accepts.EndsWith("0 to 48", StringComparison.Ordinal)))
        {
            int pin = (int)settings.GetNumber(setting.Name);
            Assert.AreEqual(pin, setting.Name == "supply_pin" ? chip.Input(pin) : chip.Output(pin));
        }

        Assert.AreEqual((chip.ConsoleRx, chip.ConsoleTx), ((int)settings.GetNumber("console_rx"), (int)settings.GetNumber("console_tx")));
        Assert.IsInRange(0, 9, chip.AnalogChannel((int)settings.GetNumber(settings.Get("ghi_input") == "adc" ? "ghi_address" : "supply_pin")));
    }

    // Espressif's data sheets give the channels.
    [TestMethod]
    [DataRow("ESP32_REV0", 36, 0)]
    [DataRow("ESP32_REV0", 39, 3)]
    [DataRow("ESP32_REV0", 32, 4)]
    [DataRow("ESP32_REV0", 35, 7)]
    [DataRow("ESP32_S3_QUAD", 1, 0)]
    [DataRow("ESP32_S3_QUAD", 10, 9)]
    public void AnAnaloguePinHasItsChannel(string image, int pin, int channel) => Assert.AreEqual(channel, new ChipPins(image).AnalogChannel(pin));

    [TestMethod]
    public void PinsThatWouldCrashOrNotWorkAreRefused()
    {
        Assert.Contains("flash", Assert.Throws<ArgumentException>(() => new ChipPins("ESP32_REV0").Input(6)).Message);
        Assert.Contains("PSRAM", Assert.Throws<ArgumentException>(() => new ChipPins("ESP32_S3_OCTAL").Input(35)).Message);
        Assert.Contains("input only", Assert.Throws<ArgumentException>(() => new ChipPins("ESP32_REV0").Output(34)).Message);
        Assert.Contains("ADC1", Assert.Throws<ArgumentException>(() => new ChipPins("ESP32_REV0").AnalogChannel(25)).Message);
    }

    [TestMethod]
    [DataRow("esp32-ads1115")]
    [DataRow("esp32s3-ads122c04")]
    [DataRow("esp32-modbus")]
    public void TheRetentionTableFollowsFromTheBudgetAndTheJournal(string board)
    {
        StationSettings settings = Settings(board);
        MatchCollection rows = Regex.Matches(Page(board), @"^\| (Minute|Hour|Day|Event)s \| (\d+) \| (\d+) × ([\d,]*\d) = ([\d,]*\d)", RegexOptions.Multiline);
        Assert.IsGreaterThanOrEqualTo(3, rows.Count);
        foreach (Match row in rows)
        {
            FileKind kind = Enum.Parse<FileKind>(row.Groups[1].Value);
            int[] numbers = row.Groups.Values.Skip(2).Select(group => int.Parse(group.Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)).ToArray();
            int segments = (int)settings.GetNumber(kind.ToString().ToLowerInvariant() + "_segments");
            int each = new SegmentLog(new MemoryStorage(0), kind, 1024 * (int)settings.GetNumber("segment_kib"), segments).RecordsPerSegment;
            Assert.AreEqual($"{segments}: {segments - 1} x {each} = {(segments - 1) * each}", $"{numbers[0]}: {numbers[1]} x {numbers[2]} = {numbers[3]}", kind.ToString());
        }
    }

    private static string Page(string board) => File.ReadAllText(Path.Combine(Folder, board, "README.md"));

    private static byte[] BoardConf(string board) => File.ReadAllBytes(Path.Combine(Folder, board, "board.conf"));

    private static byte[] Example(string board) => Encoding.UTF8.GetBytes(Page(board).Split("```ini")[1].Split("```")[0]);

    private static StationSettings Settings(string board)
    {
        StationSettings settings = new();
        Assert.IsEmpty(SettingsFile.Read(BoardConf(board), settings));
        Assert.IsEmpty(SettingsFile.Read(Example(board), settings));
        return settings;
    }
}
