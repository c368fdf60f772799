using System.CommandLine;
using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Flash;

/// <summary><c>solaredge device flash</c>: from a bare board to a configured station, through the board's own USB socket.</summary>
internal static class FlashCommand
{
    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "flash",
            "Put the interpreter, the application and the settings on a board, with nanoff. Its records are kept.",
            "solaredge device flash --board esp32-ads1115 --settings station.conf --image artifacts/firmware/SolarEdge.bin --port /dev/ttyUSB0",
            "solaredge device flash --board esp32-ads1115 --keep-settings --image artifacts/firmware/SolarEdge.bin --port COM3");
        FlashOptions options = new(command);
        command.SetAction((parsed, cancel) => RunAsync(options, parsed, terminal, cancel));
        return command;
    }

    private static async Task<int> RunAsync(FlashOptions options, ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        FlashPlan plan = new(options, parsed);
        NanoffProgram? program = parsed.GetValue(options.DryRun) ? null : await NanoffProgram.FindAsync(parsed.GetValue(options.Nanoff), cancel);
        foreach (string warning in plan.ReplacesSettings ? SettingsReview.Warnings(plan.Settings, plan.Files.Keys) : [])
        {
            terminal.Warn(warning);
        }

        string station = plan.ReplacesSettings ? $"the station {plan.Settings.Get("station")}" : "the station, with the settings that it had";
        if (program is null)
        {
            Print($"The files are sound. To flash {station}:");
            foreach ((int index, string step) in Flasher.Steps(plan).Index())
            {
                Print($"{index + 1}. {step}");
            }
        }
        else
        {
            Interpreter interpreter = await new Flasher(plan, new Nanoff(program, plan.Port, parsed.GetValue(options.Baud), cancel), terminal.Note).RunAsync(cancel);
            Print($"Flashed {station}. It is starting on {interpreter}.");
        }

        return 0;

        void Print(string line) => terminal.Out.WriteLine(Terminal.OneLine(line));
    }
}
