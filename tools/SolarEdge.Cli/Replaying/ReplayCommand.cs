using System.CommandLine;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Cli.Replaying;

internal static class ReplayCommand
{
    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "replay",
            "Put station files through the logger's pipeline, and print the records that a station would have published.",
            "solaredge replay slv16001.dat --table hour",
            "solaredge replay station.csv --lat 38.57 --lon -7.91 --zone Europe/Lisbon --table day --format csv");
        Option<Table?> table = Options.Choice<Table>("--table", "Which records to print. Default: hour.");
        Option<OutputFormat?> format = Options.Format();
        command.Options.Add(table);
        command.Options.Add(format);
        SettingsOption settings = new(command);
        StationFileOptions files = new(command);
        command.SetAction((parsed, cancel) =>
        {
            using FileReplay replay = new(parsed.GetRequiredValue(files.Files), files.ReadOptions(parsed), settings.Read(parsed, files.ZeroOffset(parsed)), terminal.Report, cancel);
            RecordPrinter printer = new(terminal, parsed.GetValue(format), parsed.GetValue(table) ?? Table.Hour, replay.Info.HasDhi, replay.Info.HasDni);
            using ProgressLine progress = new(terminal, "Replaying");
            replay.Run(printer.Add, progress.Report);
            printer.Finish();
            return Task.CompletedTask;
        });
        return command;
    }
}
