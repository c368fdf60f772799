extern alias device;

using System.Reflection;
using System.Text;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware.Tests;

/// <summary>The firmware on one of the boards, set up as that board's page says, with a broker and a terminal.</summary>
internal sealed class Bench : IDisposable
{
    public const string Ads1115 = "esp32-ads1115";
    public const string Amplified = "esp32-amplified";
    public const string Modbus = "esp32-modbus";
    public const string S3 = "esp32s3-ads122c04";

    /// <summary>2024-06-21T10:00:00Z.</summary>
    public const long Morning = Rigs.Midsummer + 36000;

    /// <summary>The sky unless another is given. It roughly closes at Évora on that morning.</summary>
    public const double Ghi = 800, Dhi = 100, Dni = 850;

    private static readonly Action Main =
        typeof(device::SolarEdge.Firmware.Program).GetMethod("Main", BindingFlags.NonPublic | BindingFlags.Static)!.CreateDelegate<Action>();

    /// <param name="board">A folder of <c>boards/</c>.</param>
    /// <param name="settings">Lines that add to those of the page's example, or replace them. They move the wires too.</param>
    /// <param name="seed">Decides the schedule and the noise.</param>
    /// <param name="sky">What the radiometers see.</param>
    /// <param name="start">When the power comes, in Unix seconds.</param>
    public Bench(string board = Ads1115, string settings = "", int seed = 1, ISky? sky = null, long start = Morning)
    {
        string folder = Path.Combine(Needs.RepositoryRoot, "boards", board);
        string example = File.ReadAllText(Path.Combine(folder, "README.md")).Split("```ini")[1].Split("```")[0];
        IEnumerable<string> lines = $"{example}\n{settings}".Split('\n').GroupBy(line => line.Split('=')[0].Trim(), (_, same) => same.Last());
        byte[] boardConf = File.ReadAllBytes(Path.Combine(folder, "board.conf"));
        byte[] stationConf = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        Assert.IsEmpty(SettingsFile.Read(boardConf, Settings));
        Assert.IsEmpty(SettingsFile.Read(stationConf, Settings));

        Board = new SimulatedBoard(Settings, sky ?? new ConstantSky(Ghi, Dhi, Dni), start, seed);
        Board.Flash.Put(FileKind.BoardConf, 0, boardConf);
        Board.Flash.Put(FileKind.StationConf, 0, stationConf);
        Board.System.FreeMemory = 3_700_000;

        // The images that leave the fewest pins free.
        Chip = new Esp32(Board, board.Contains("s3", StringComparison.Ordinal) ? "ESP32_S3_OCTAL" : "ESP32_PSRAM_REV0", Main, seed);
        Chip.Radio.AccessPoint = (Settings.Get("wifi_ssid"), Settings.Get("wifi_password"));
    }

    public static IEnumerable<string> Boards => Simulator.Boards.Names;

    public StationSettings Settings { get; } = new();

    public SimulatedBoard Board { get; }

    public Esp32 Chip { get; }

    public Broker Broker => Chip.Broker;

    public MessageLog Messages => Broker.Messages;

    /// <summary>A table's records that have arrived, without repeats.</summary>
    public Message[] Records(string table) => [.. Messages.On(table).DistinctBy(record => (record.Whole("store"), record.Whole("seq")))];

    public Message[] Events(string name) => [.. Records("event").Where(record => record.Word("event") == name)];

    public Bench Run(double seconds)
    {
        Chip.Run(seconds);
        return this;
    }

    public void RunUntil(Func<bool> condition, int limitSeconds, string what, double stepSeconds = 1)
    {
        for (double waited = 0; !condition(); waited += stepSeconds)
        {
            Assert.IsLessThan(limitSeconds, waited, $"Waited in vain for {what}. Last printed: {Chip.Printed.LastOrDefault()}");
            Run(stepSeconds);
        }
    }

    /// <summary>Types a line, and gives the answer without the echo and the prompt, with a line feed after each line.</summary>
    public string Ask(string line)
    {
        Board.Console.TakeBytes();
        Board.Console.Type(line + "\r");
        RunUntil(() => Board.Console.AtPrompt, 300, $"an answer to {line}", 0.1);
        string text = Board.Console.TakeText().Replace("\r", "", StringComparison.Ordinal);
        return text[(text.IndexOf('\n', StringComparison.Ordinal) + 1)..^2];
    }

    /// <summary>What <c>status</c> says about the network.</summary>
    public string LinkStatus() => Ask("status").Split('\n').Single(row => row.StartsWith("network", StringComparison.Ordinal));

    /// <summary>Runs until a health message newer than this call has arrived.</summary>
    public Message NextHealth()
    {
        int before = Messages.On("health").Length;
        RunUntil(() => Messages.On("health").Length > before, 700, "a health message", 10);
        return Messages.Last("health")!;
    }

    /// <summary>Runs until the minute that is now open has been delivered, and then checks what must always hold.</summary>
    public void CatchUp()
    {
        long now = Board.Clock.TrueSeconds;
        RunUntil(() => Messages.Last("minute")?.Whole("time") > now, 900, "the backlog to drain", 10);
        Run(10);
        Promises.Check(this);
    }

    /// <summary>Every minute from the first on has arrived.</summary>
    public void AssertNoMinuteIsMissing()
    {
        long[] times = [.. Records("minute").Select(minute => minute.Whole("time"))];
        Assert.HasCount((int)((times[^1] - times[0]) / 60) + 1, times, "minutes");
    }

    /// <summary>Has the next call of this kind never return, while the other threads go on.</summary>
    public void HangOnce(Operation operation) => Chip.Before = called =>
    {
        if (called == operation)
        {
            Chip.Before = null;
            Chip.Scheduler.Sleep(Scheduler.Forever);
        }
    };

    /// <summary>Has the next calls of this kind throw.</summary>
    public void Throw(Operation operation, Exception failure, int times = 1) => Chip.Before = called =>
    {
        if (called == operation && times-- > 0)
        {
            throw failure;
        }
    };

    public void Dispose() => Chip.Dispose();
}
