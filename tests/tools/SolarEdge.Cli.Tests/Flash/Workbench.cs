using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;
using StandInNanoff;

namespace SolarEdge.Cli.Tests.Flash;

/// <summary>A settings file, an image, the stand-in nanoff and a bare board on its port.</summary>
internal sealed class Workbench : IDisposable
{
    public const string Password = "correct-horse";
    public const string Old = "1.16.0.5";
    public const string Fitting = "1.17.0.20";

    public const string Site = "station = evora\nlatitude = 38.57\nlongitude = -7.91\nghi_sensitivity = 9.87\n";
    public const string Wifi = $"wifi_ssid = field\nwifi_password = {Password}\n";
    public const string Station = Site + Wifi + $"broker = mqtt://localhost\nbroker_user = evora\nbroker_password = {Password}\n";

    public Workbench(string settings = Station)
    {
        Folder.Write("station.conf", settings);
        Folder.Write("app.bin", TestImage.Whole());
        new Board { Releases = { [Old] = Natives(0x6DFA71D6), [Fitting] = Natives(TestImage.Net) } }.Save(Port);
    }

    public static string Nanoff { get; } = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff");

    public TempFolder Folder { get; } = new();

    public string Port => Folder.PathOf("port");

    public Board Board => Board.Load(Port);

    public static Dictionary<string, uint> Natives(uint net) => new() { ["mscorlib"] = TestImage.Core, ["System.Net"] = net, ["System.Math"] = 0x9F9E2A7E };

    public void Change(Action<Board> change)
    {
        Board module = Board;
        change(module);
        module.Save(Port);
    }

    /// <summary>A whole command line. An option that is given replaces the usual one, and the value null leaves it out.</summary>
    public string[] Arguments(params string?[] given)
    {
        string[] usual = ["--board", "esp32-ads1115", "--settings", Folder.PathOf("station.conf"), "--image", Folder.PathOf("app.bin"), "--port", Port, "--nanoff", Nanoff];
        IEnumerable<string> kept = given.Where((word, i) => word is not null && (i + 1 == given.Length || given[i + 1] is not null))!;
        return ["device", "flash", .. usual.Chunk(2).Where(pair => !given.Contains(pair[0])).SelectMany(pair => pair), .. kept];
    }

    public ToolRun Flash(params string?[] given)
    {
        ToolRun run = ToolRun.Of(Arguments(given));
        Assert.DoesNotContain(Password, run.Out + run.Error);
        return run;
    }

    public ToolRun FlashWell(params string?[] given)
    {
        ToolRun run = Flash(given);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        return run;
    }

    /// <summary>Starts a simulated station, wired as the flashed files say, on the drive as it was at the board's restart.</summary>
    public Simulation Start(long at = Rigs.Midsummer + 36000, Action<SimulatedBoard>? before = null)
    {
        Dictionary<string, byte[]> drive = Board.DriveAtStart;
        StationSettings wiring = new();
        Assert.IsEmpty(SettingsFile.Read(drive["board.conf"], wiring));
        Assert.IsEmpty(SettingsFile.Read(drive["station.conf"], wiring));
        Simulation simulation = new(new SimulatedBoard(wiring, new SyntheticSky(38.57, -7.91, 293, 1), at, 1));
        foreach ((string name, byte[] content) in drive)
        {
            FileKind kind = Enum.GetValues<FileKind>().Single(kind => FileNames.Of(kind, 0) == name || FileNames.NumberOf(kind, name) >= 0);
            simulation.Board.Flash.Put(kind, Math.Max(0, FileNames.NumberOf(kind, name)), content);
        }

        before?.Invoke(simulation.Board);
        simulation.Run(180);
        return simulation;
    }

    /// <summary>Puts the board back on the bench, with all that the station has written.</summary>
    public void TakeBack(Simulation simulation) => Change(module =>
    {
        foreach (FileKind kind in Enum.GetValues<FileKind>())
        {
            foreach (int number in simulation.Board.Flash.List(kind)!)
            {
                module.Drive[FileNames.Of(kind, number)] = simulation.Board.Flash.Get(kind, number)!;
            }
        }

        module.Calls.Clear();
    });

    /// <summary>Asserts one line, exit code 2, and that nanoff was never pointed at the board.</summary>
    public void AssertRefusedUntouched(ToolRun run, params string[] words)
    {
        run.AssertRefused(words);
        Assert.AreEqual(1, run.Error.Count(c => c == '\n'), run.Error);
        Assert.IsEmpty(Board.Calls);
    }

    public void Dispose() => Folder.Dispose();
}
