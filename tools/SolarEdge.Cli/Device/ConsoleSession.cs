using System.Text;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Device;
using SolarEdge.Logger;

namespace SolarEdge.Cli.Device;

/// <summary>Joins the user's terminal, or a pipe of commands, to a logger's console.</summary>
internal static class ConsoleSession
{
    private const char Leave = '\x1D';
    private const char EndOfInput = '\x04';

    /// <summary>Passes keys one way and bytes the other. The logger does the echoing and the editing.</summary>
    public static int Converse(ISerialLine line, Terminal terminal, CancellationToken cancel)
    {
        terminal.Note("Connected. Type help for the commands; Ctrl-] or Ctrl-D leaves.");

        // Only Console can take single keys, and Ctrl-C must reach the logger.
        Console.TreatControlCAsInput = true;
        try
        {
            line.Write("\x03"u8.ToArray());
            byte[] buffer = new byte[4096];
            while (!cancel.IsCancellationRequested && SendKeys(line))
            {
                terminal.Output.Write(buffer, 0, line.Read(buffer));
                terminal.Output.Flush();
            }

            terminal.Out.WriteLine();
            return 0;
        }
        finally
        {
            Console.TreatControlCAsInput = false;
        }
    }

    /// <summary>Prints each command's reply without the echo, and stops at the first that is refused.</summary>
    public static int RunScript(ConsoleLink link, Terminal terminal, CancellationToken cancel)
    {
        using StreamReader input = new(terminal.Input, leaveOpen: true);
        for (int number = 1; input.ReadLine()?.Replace('\t', ' ').Trim() is string command; number++)
        {
            if (command is "" or ['#', ..])
            {
                continue;
            }

            if (command.Any(char.IsControl) || Encoding.UTF8.GetByteCount(command) > SettingsFile.MaxLineBytes)
            {
                throw new InputException($"Standard input, line {number}: a command is plain text of at most {SettingsFile.MaxLineBytes} bytes.");
            }

            bool refused = false;
            bool ended = link.Run(command, Print, cancel);
            terminal.Out.Flush();
            if (refused || !ended)
            {
                terminal.Note($"solaredge: line {number} {(refused ? "was refused" : "got no whole reply")}; the lines after it were not sent.");
                return refused ? 2 : 1;
            }

            void Print(string reply)
            {
                refused |= ConsoleLink.RefusalIn(reply) is not null;
                terminal.Out.WriteLine(Terminal.OneLine(reply));
            }
        }

        return 0;
    }

    private static bool SendKeys(ISerialLine line)
    {
        string typed = "";
        while (Console.KeyAvailable)
        {
            // On Unix, .NET reports Ctrl-] as Ctrl-5, which sends the same byte.
            ConsoleKeyInfo key = Console.ReadKey(intercept: true);
            if (key is { KeyChar: Leave or EndOfInput } or { Key: ConsoleKey.D5, Modifiers: ConsoleModifiers.Control })
            {
                return false;
            }

            // Arrows and function keys have no character.
            typed += key.KeyChar == '\0' ? "" : key.KeyChar;
        }

        line.Write(Encoding.UTF8.GetBytes(typed));
        return true;
    }
}
