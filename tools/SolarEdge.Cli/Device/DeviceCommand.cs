using System.CommandLine;
using SolarEdge.Cli.Flash;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Device;
using SolarEdge.Logger;

namespace SolarEdge.Cli.Device;

/// <summary>The technician's commands, over a serial port or through a broker.</summary>
internal static class DeviceCommand
{
    public static ToolCommand Create(Terminal terminal) =>
        new("device", "Flash a board, or talk to a logger on a serial port or through a broker.", "solaredge device check --port /dev/ttyUSB0")
        {
            FlashCommand.Create(terminal),
            OpenConsole(terminal),
            Check(terminal),
            Configure(terminal),
            Download(terminal),
        };

    private static ToolCommand OpenConsole(Terminal terminal)
    {
        ToolCommand command = new(
            "console",
            "Type at the logger's console; Ctrl-] leaves. Commands from a pipe are run one by one.",
            "solaredge device console --port /dev/ttyUSB0",
            "solaredge device console --broker mqtts://broker.example --user operator --station evora");
        LineOptions lines = new(command);
        command.SetAction((parsed, cancel) =>
        {
            using OpenLine line = lines.Open(parsed, cancel);
            return Task.FromResult(terminal.InputIsTerminal ? ConsoleSession.Converse(line.Line, terminal, cancel) : ConsoleSession.RunScript(line.Link, terminal, cancel));
        });
        return command;
    }

    private static ToolCommand Check(Terminal terminal)
    {
        ToolCommand command = new(
            "check",
            "Run the logger's self-test and compare its clock with this computer's. The exit code is 1 if anything fails.",
            "solaredge device check --port /dev/ttyUSB0");
        LineOptions lines = new(command);
        command.SetAction((parsed, cancel) =>
        {
            using OpenLine line = lines.Open(parsed, cancel);
            ConsoleLink link = line.Link;
            StationCheck check = StationCheck.Run(link, TimeProvider.System, cancel);
            WriteLines(terminal, check.Lines);
            WarnOfNoise(terminal, link);
            terminal.Note(check.Failures == 0 ? "Nothing failed." : $"{check.Failures} of {check.Lines.Count} checks failed.");
            return Task.FromResult(check.Failures == 0 ? 0 : 1);
        });
        return command;
    }

    private static ToolCommand Configure(Terminal terminal)
    {
        Argument<string?> file = new("file") { Description = "A settings file. What it does not name stays as it is.", Arity = ArgumentArity.ZeroOrOne };
        Option<bool> setTime = new("--set-time") { Description = "Set the logger's clock from this computer's." };
        Option<bool> force = new("--force") { Description = "Let --set-time step the clock by more than ten minutes." };
        ToolCommand command = new(
            "configure",
            "Send a settings file to the logger and save it. If any of it is refused, nothing changes.",
            "solaredge device configure station.conf --port /dev/ttyUSB0 --set-time") { file, setTime, force };
        LineOptions lines = new(command);
        command.SetAction((parsed, cancel) =>
        {
            string? path = parsed.GetValue(file);
            StationSettings? settings = path is not null ? SettingsOption.LoadSome(path)
                : parsed.GetValue(setTime) ? null
                : throw new InputException("Nothing to do. Name a settings file, or add --set-time.");
            if (parsed.GetValue(setTime) && lines.IsRemote(parsed))
            {
                throw new InputException("The clock can be set only at the serial console. Leave out --set-time.");
            }

            using OpenLine line = lines.Open(parsed, cancel);
            ConsoleLink link = line.Link;
            StationSetup setup = new(link, TimeProvider.System);
            if (parsed.GetValue(setTime) && !parsed.GetValue(force))
            {
                setup.RefuseLargeClockStep(cancel);
            }

            if (settings is not null)
            {
                WriteLines(terminal, setup.Apply(settings, path!, cancel));
            }

            if (parsed.GetValue(setTime))
            {
                setup.SetClock(cancel);
                WriteLines(terminal, ["the clock is set"]);
            }

            WarnOfNoise(terminal, link);
            return Task.FromResult(0);
        });
        return command;
    }

    private static ToolCommand Download(Terminal terminal)
    {
        Argument<string> file = new("file") { Description = "The CSV file. An earlier download is continued." };
        Option<Table?> table = Options.Choice<Table>("--table", "Which records. Default: minute.");
        Option<long?> from = Options.Time("--from", "Pass over the records before this time.");
        ToolCommand command = new(
            "download",
            "Copy the logger's records into a CSV file, checking every line.",
            "solaredge device download minutes.csv --port /dev/ttyUSB0",
            "solaredge device download hours.csv --port COM4 --table hour --from 2024-06-01") { file, table, from };
        LineOptions lines = new(command);
        command.SetAction((parsed, cancel) =>
        {
            string path = parsed.GetRequiredValue(file);
            using OpenLine line = lines.Open(parsed, cancel);
            using ProgressLine progress = new(terminal, "Downloading");
            ConsoleLink link = line.Link;
            long added = new RecordDownload(link, terminal.Warn, progress.Report).Run(parsed.GetValue(table) ?? Table.Minute, path, parsed.GetValue(from), cancel);
            WarnOfNoise(terminal, link);
            terminal.Note(added == 0 ? $"{path} is up to date." : $"Added {added} {(added == 1 ? "record" : "records")} to {path}.");
            return Task.FromResult(0);
        });
        return command;
    }

    private static void WriteLines(Terminal terminal, IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            terminal.Out.WriteLine(Terminal.OneLine(line));
        }

        terminal.Out.Flush();
    }

    private static void WarnOfNoise(Terminal terminal, ConsoleLink link)
    {
        if (link.Repeats > 0)
        {
            terminal.Warn($"the line has errors; requests repeated: {link.Repeats}.");
        }
    }
}
