using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli;

/// <summary>The commands, one a line, in the order of the help page.</summary>
internal static class Commands
{
    public static readonly Func<Terminal, ToolCommand>[] All =
    [
        Simulate.SimulateCommand.Create,
        Collect.CollectCommand.Create,
        Collect.StatusCommand.Create,
        Collect.NoteCommand.Create,
        SunTables.SunCommand.Create,
        Replaying.ReplayCommand.Create,
        Reporting.ReportCommand.Create,
        Exporting.ExportCommand.Create,
        Device.DeviceCommand.Create,
        Analysis.CompareCommand.Create,
        Analysis.FitCommand.Create,
        Analysis.DniCommand.Create,
        Analysis.CalibrateCommand.Create,
    ];
}
