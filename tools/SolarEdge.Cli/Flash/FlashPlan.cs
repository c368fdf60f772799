using System.CommandLine;
using System.Text.RegularExpressions;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Cli.Flash;

/// <summary>What a command line asks to have on a board. Making one checks all of it and touches nothing.</summary>
internal sealed partial class FlashPlan
{
    public const string Latest = "latest";

    public FlashPlan(FlashOptions options, ParseResult parsed)
    {
        string? settingsPath = parsed.GetValue(options.Settings);
        if (parsed.GetValue(options.KeepSettings) == settingsPath is not null)
        {
            throw new InputException("Give either --settings with the station's file, or --keep-settings to leave it with those that it has.");
        }

        Port = parsed.GetRequiredValue(options.Port) is { Length: > 0 } port ? port : throw new InputException("--port is empty. Name the board's own USB socket.");
        BoardName = parsed.GetRequiredValue(options.Board);
        (Board, string? boardPath) = BoardOption.Load(BoardName);
        Settings.Apply(Board);
        if (boardPath is not null)
        {
            Files[FileKind.BoardConf] = SourceFile.Locate(boardPath, "board file");
        }

        if (settingsPath is not null)
        {
            Files[FileKind.StationConf] = SourceFile.Locate(settingsPath, "settings file");
            Settings.Apply(SettingsOption.LoadSome(settingsPath));
        }

        Target = ChooseTarget(parsed.GetValue(options.Target));
        Version = parsed.GetValue(options.Version)?.ToLowerInvariant();
        if (Version is not (null or Latest) && !FourNumbers().IsMatch(Version))
        {
            throw new InputException($"--fwversion takes four numbers with dots between them, or {Latest}, not '{Version}'.");
        }

        if (SettingsReview.Problems(Settings, Target) is [_, ..] problems)
        {
            throw new InputException($"{(settingsPath is null ? BoardName : $"{settingsPath} on {BoardName}")}: {string.Join("; ", problems)}.");
        }

        Func<FileKind, string?> named = kind => parsed.GetValue(kind == FileKind.CaCertificate ? options.Authority : kind == FileKind.ClientKey ? options.Key : options.Certificate);
        foreach ((FileKind kind, string path) in Certificates.Find(named, Path.GetDirectoryName(settingsPath)))
        {
            Files[kind] = path;
        }

        Image = ApplicationImage.Load(parsed.GetRequiredValue(options.Image));
    }

    public string Port { get; }

    public string BoardName { get; }

    public StationSettings Board { get; }

    /// <summary>The board's settings and the station's, together.</summary>
    public StationSettings Settings { get; } = new();

    /// <summary>The user's files, by what they become on the board. A board that the tool carries has none.</summary>
    public SortedDictionary<FileKind, string> Files { get; } = [];

    public string Target { get; }

    /// <summary>The interpreter's version, <see cref="Latest"/>, or null for any that fits.</summary>
    public string? Version { get; }

    public ApplicationImage Image { get; }

    public bool ReplacesSettings => Files.ContainsKey(FileKind.StationConf);

    /// <summary>The files on the board that would override the new settings, or be used with them.</summary>
    public string[] Stale => ReplacesSettings
        ? [FileNames.Of(FileKind.Settings, 0), FileNames.Of(FileKind.Settings, 1), .. Certificates.Kinds.Except(Files.Keys).Select(kind => FileNames.Of(kind, 0))]
        : [];

    [GeneratedRegex(@"\A[0-9]+(\.[0-9]+){3}\z")]
    private static partial Regex FourNumbers();

    [GeneratedRegex(@"\A[A-Za-z][\w.]*\z")]
    private static partial Regex TargetName();

    private string ChooseTarget(string? asked)
    {
        if (asked is not null)
        {
            return TargetName().IsMatch(asked) ? asked : throw new InputException($"--target takes a name such as ESP32_PSRAM_REV3, not '{asked}'.");
        }

        // Both also start on a module without PSRAM, and the first on every revision of the chip.
        return Board.Get("board").ToLowerInvariant().Split('-') switch
        {
            ["esp32s3", ..] or ["esp32", "s3", ..] => "ESP32_S3_OCTAL",
            ["esp32", ..] => "ESP32_PSRAM_REV0",
            _ => throw new InputException($"{BoardName}: the setting 'board' does not tell the chip. Begin it with esp32- or esp32s3-, or give --target."),
        };
    }
}
