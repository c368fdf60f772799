using System.CommandLine;
using System.Globalization;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Files;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary>The station that a command line describes: its files, its sky and its period. Making one checks all of it and starts nothing.</summary>
internal sealed class StationPlan
{
    private const long Year1980 = 315532800;
    private const long Year2100 = 4102444800;

    private static readonly string[] Channels = ["ghi", "dhi", "dni"];
    private static readonly string[] ThermopileSensitivities = ["10.2", "9.7", "8.4"];

    private readonly StationSettings _board;
    private readonly StationSettings _station;

    public StationPlan(SimulateOptions options, ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        Seed = parsed.GetValue(options.Seed) ?? 1;
        Unconfigured = parsed.GetValue(options.Unconfigured);
        string board = parsed.GetValue(options.Board) ?? SimulateOptions.DefaultBoard;
        _board = BoardOption.Load(board).Settings;
        string? settingsPath = parsed.GetValue(options.Settings);
        _station = settingsPath is null ? new StationSettings() : SettingsOption.Load(settingsPath);
        ReadOptions read = options.Files.ReadOptions(parsed);
        if (parsed.GetValue(options.Sky) is { } sky)
        {
            Measured = new MeasuredFile(sky, WithSiteOfSettings(read), terminal, cancel);
        }
        else if (read with { Latitude = null, Longitude = null, Elevation = null, Station = null } != new ReadOptions())
        {
            throw new InputException("The options that describe a file need that file. Give it with --sky.");
        }

        ChooseSite(read);
        ChooseChannels(terminal);
        if (options.Files.ZeroOffset(parsed) is { } zeroOffset)
        {
            Set("zero_offset", zeroOffset ? "on" : "off");
        }

        if (Station.Check(Settings) is [string problem, ..])
        {
            throw new InputException($"{settingsPath ?? board}: {problem}.");
        }

        ChoosePeriod(options, parsed);
    }

    public int Seed { get; }

    /// <summary>Whether the station's settings only describe the world, and are kept from the logger.</summary>
    public bool Unconfigured { get; }

    /// <summary>What a technician would read off a map and the calibration certificates.</summary>
    public IEnumerable<string> SiteAndCalibration =>
        from name in Settings.Names
        where name is "latitude" or "longitude" or "elevation" || (Channels.Any(channel => name == channel + "_sensitivity" || name == channel + "_offset") && Get(name) != "0")
        select $"{name} = {Get(name)}";

    /// <summary>The file that gives the sky, or null for a synthetic one.</summary>
    public MeasuredFile? Measured { get; }

    public long Start { get; private set; }

    public long End { get; private set; }

    public long UtcOffsetSeconds => StationDay.UtcOffsetSeconds(Settings);

    /// <summary>The board's settings and the station's, together.</summary>
    public StationSettings Settings
    {
        get
        {
            StationSettings all = new();
            all.Apply(_board);
            all.Apply(_station);
            return all;
        }
    }

    public bool Has(Quantity channel)
    {
        string name = Channels[(int)channel];
        return Get(name + "_input") != "none" && (!IsAnalogue(name) || Get(name + "_sensitivity") != "");
    }

    /// <summary>Changes a station's setting, for the option of the same name unless another is given.</summary>
    public void Set(string name, string value, string? option = null)
    {
        if (_station.Set(name, value) is { } problem)
        {
            throw new InputException($"{option ?? "--" + name}: {problem}.");
        }
    }

    public ISky NewSky()
    {
        StationSettings all = Settings;
        return Measured?.NewSky() ?? (ISky)new SyntheticSky(all.GetNumber("latitude"), all.GetNumber("longitude"), all.GetNumber("elevation"), Seed);
    }

    public Simulation NewSimulation(ISky sky)
    {
        SimulatedBoard board = new(Settings, sky, Start, Seed);
        board.Flash.Put(FileKind.BoardConf, 0, SettingsFile.Write(_board));
        if (Unconfigured)
        {
            board.Rtc?.LoseTime();
        }
        else
        {
            board.Flash.Put(FileKind.StationConf, 0, SettingsFile.Write(_station));
        }

        return new Simulation(board);
    }

    private string Get(string name) => Settings.Get(name);

    private bool IsAnalogue(string channel) => Get(channel + "_input") is "ads1115" or "ads122c04" or "adc";

    // The settings' site stands in only for a file that has none.
    private Func<SourceInfo?, ReadOptions> WithSiteOfSettings(ReadOptions read) => info =>
        info is { Site: null } && Get("latitude") != "" && Get("longitude") != ""
            ? read with { Latitude = Settings.GetNumber("latitude"), Longitude = Settings.GetNumber("longitude"), Elevation = read.Elevation ?? Settings.GetNumber("elevation") }
            : read;

    private void ChooseSite(ReadOptions read)
    {
        Solar.Site? site = Measured?.Info.RequireSite();
        SetNumber("latitude", site?.Latitude ?? read.Latitude);
        SetNumber("longitude", site?.Longitude ?? read.Longitude);
        SetNumber("elevation", site?.Elevation ?? read.Elevation);
        bool atEvora = Get("latitude") == "" && Get("longitude") == "";
        if (atEvora)
        {
            SetNumber("latitude", 38.57);
            SetNumber("longitude", -7.91);
            SetNumber("elevation", Settings.Names.Contains("elevation") ? null : 293);
        }
        else if (Get("latitude") == "" || Get("longitude") == "")
        {
            throw new InputException("A site needs both a latitude and a longitude. Give --lat and --lon, or both in the settings.");
        }

        Set("station", read.Station ?? (Settings.Names.Contains("station") ? Get("station") : atEvora ? "evora" : "simulated"));
    }

    private void SetNumber(string name, double? value)
    {
        if (value is { } number)
        {
            Set(name, number.ToString("0.######", CultureInfo.InvariantCulture));
        }
    }

    private void ChooseChannels(Terminal terminal)
    {
        // Settings that calibrate some radiometers describe a station that has only those.
        bool calibrated = Measured is null && Channels.Any(channel => Get(channel + "_sensitivity") != "");
        bool[] inFile = Measured is { Info: var info } ? [info.HasGhi, info.HasDhi, info.HasDni] : [true, true, true];
        for (int i = 0; i < Channels.Length; i++)
        {
            string channel = Channels[i];
            string input = Get(channel + "_input");
            if (!inFile[i])
            {
                Set(channel + "_input", "none");
            }
            else if (input == "none" && Measured is not null)
            {
                terminal.Warn($"The board has no input for {channel}, so that column is left out.");
            }
            else if (!calibrated && IsAnalogue(channel) && Get(channel + "_sensitivity") == "")
            {
                // The amplified sensor gives 4 to 20 mA for 0 to 1600 W/m², into 100 Ω.
                Set(channel + "_sensitivity", input == "adc" ? "1000" : ThermopileSensitivities[i]);
                Set(channel + "_offset", input == "adc" && Get(channel + "_offset") == "0" ? "400000" : Get(channel + "_offset"));
            }
        }

        if (Measured is { HasAir: false })
        {
            Set("ambient_input", "none");
        }
    }

    private void ChoosePeriod(SimulateOptions options, ParseResult parsed)
    {
        bool isDate = parsed.GetResult(options.Start) is not { Tokens: [{ Value.Length: > 10 }] };
        long? start = parsed.GetValue(options.Start) - (isDate ? UtcOffsetSeconds : 0);
        long? length = parsed.GetValue(options.Days) * (long)StationDay.Seconds;
        Start = Math.Max(start ?? Measured?.Start ?? Rigs.Midsummer - UtcOffsetSeconds, Measured?.Start ?? long.MinValue);
        Start -= Start % 60;
        if (options.WantsConsole(parsed))
        {
            // The console opens at noon, unless the user has named the time. A station's noon can be hours from the sun's.
            long solarOffset = (long)(Settings.GetNumber("longitude") * 4) * 60;
            long from = Start + (length ?? 0);
            End = isDate ? StationDay.EndOf(from, solarOffset - StationDay.Seconds / 2) : from;
            Start = Unconfigured && length is null ? End : Start;
        }
        else
        {
            End = Math.Min(Start + length ?? Measured?.End ?? Start + StationDay.Seconds, Measured?.End ?? long.MaxValue);
        }

        if (Measured is not null && Start >= Measured.End)
        {
            throw new InputException($"--start is after the end of {Measured.Info.Name}. Give an earlier one, or none.");
        }

        if (Start < Year1980 || End >= Year2100)
        {
            throw new InputException("The logger keeps time from 1980 to 2099. Give a --start and --days within those years.");
        }
    }
}
