using System.CommandLine;
using SolarEdge.Analysis;
using SolarEdge.Cli.Shell;
using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Cli.Analysis;

/// <summary>The options of a command that analyses what the logger's pipeline makes of some files.</summary>
internal sealed class HistoryOptions(Command command, Terminal terminal)
{
    private readonly SettingsOption _settings = new(command);
    private readonly CorrectionsOption _corrections = new(command);
    private readonly StationFileOptions _files = new(command);

    public Argument<string[]> Files => _files.Files;

    public bool Qc(ParseResult parsed) => _files.Qc(parsed);

    public StationHistory Read(string[] paths, ParseResult parsed, CancellationToken cancel)
    {
        // The row learned-online is the pipeline's own estimate.
        StationSettings settings = _settings.Read(parsed, _files.ZeroOffset(parsed));
        settings.Set("learn", "on");
        using FileReplay replay = new(paths, _files.ReadOptions(parsed), settings, _corrections.Read(parsed), terminal.Report, cancel);
        using ProgressLine progress = new(terminal, "Reading");
        return StationHistory.Read(replay, progress.Report);
    }
}
