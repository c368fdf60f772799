using System.CommandLine;
using SolarEdge.Cli.Shell;
using SolarEdge.Report;

namespace SolarEdge.Cli.Reporting;

/// <summary><c>solaredge report</c>: one HTML page on a station or a network.</summary>
internal static class ReportCommand
{
    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "report",
            "Write one self-contained HTML page on a station's files or a collector's database: completeness, faults, totals and charts.",
            "solaredge report slv16001.dat",
            "solaredge report station.csv --lat 38.57 --lon -7.91 --title Évora --output evora.html",
            "solaredge report solaredge.db --output network.html");
        Option<string> output = new("--output", "-o") { Description = "Where the page goes; - for standard output. Default: report.html.", HelpName = "file" };
        Option<string> title = new("--title") { Description = "The page's heading. Default: the station's name, or else the file's.", HelpName = "text" };
        command.Options.Add(output);
        command.Options.Add(title);
        SettingsOption settings = new(command);
        CorrectionsOption corrections = new(command);
        StationFileOptions files = new(command);
        command.SetAction((parsed, cancel) =>
        {
            PageFile page = new(parsed.GetValue(output) ?? "report.html", terminal);
            using ProgressLine progress = new(terminal, "Reading");
            SourceReport report = new(parsed.GetRequiredValue(files.Files), files.ReadOptions(parsed), settings.Read(parsed, files.ZeroOffset(parsed)))
            {
                Title = parsed.GetValue(title),
                Corrections = corrections.Read(parsed),
                Qc = files.Qc(parsed),
                Found = terminal.Report,
                Progress = progress.Report,
            };
            page.Write(report.ToHtml(cancel));
            return Task.CompletedTask;
        });
        return command;
    }
}
