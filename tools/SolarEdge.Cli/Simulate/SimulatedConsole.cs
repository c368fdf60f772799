using System.Collections.Concurrent;
using System.IO.Ports;
using System.Text;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary>
/// Joins the simulated console to a person, a pipe or a serial port. The station keeps real time while it waits for a command,
/// and runs at full speed while it answers one.
/// </summary>
internal sealed class SimulatedConsole(Simulation simulation, Stream output, CancellationToken cancel)
{
    private const int IdleMs = 20;
    private const int EndOfTransmission = 4;

    // Long enough for the minute that ends at noon to be logged and delivered.
    private const int SettleSeconds = 10;

    public static void Serve(StationRun run, string? portName, Terminal terminal, CancellationToken cancel)
    {
        using SerialPort? port = portName is null ? null : Open(portName);
        run.Log();
        run.Simulation.Run(SettleSeconds);
        run.KeepRealTime();
        if (port is not null || terminal.InputIsTerminal)
        {
            terminal.Note(port is null ? "A simulated station. Type help; Ctrl-D or Ctrl-C ends it." : $"The console is on {portName}. Ctrl-C ends it.");
        }

        Stream input = port?.BaseStream ?? terminal.Input;
        SimulatedConsole session = new(run.Simulation, port?.BaseStream ?? terminal.Output, cancel);
        session.Talk(port is null && terminal.InputIsTerminal ? ReadKey : () => Read(input));
        terminal.Out.Write(port is null ? "\n" : "");
    }

    private static SerialPort Open(string name)
    {
        SerialPort? port = null;
        try
        {
            port = new SerialPort(name, 115200);
            port.Open();
            return port;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            port?.Dispose();
            throw new InputException($"{name} cannot be opened as a serial port. Check its name, and that no other program has it.", e);
        }
    }

    private static byte[] ReadKey()
    {
        char key;
        while ((key = Console.ReadKey(intercept: true).KeyChar) == '\0')
        {
            // Arrows and function keys have no character.
        }

        return key == EndOfTransmission ? [] : Encoding.UTF8.GetBytes([key]);
    }

    private static byte[] Read(Stream input)
    {
        byte[] buffer = new byte[1024];
        return buffer[..input.Read(buffer)];
    }

    /// <param name="read">Waits for some input, and returns none at its end.</param>
    private void Talk(Func<byte[]> read)
    {
        // Not disposed: the reader cannot be interrupted, and may still be waiting when the session ends.
        BlockingCollection<byte[]> typed = new(boundedCapacity: 64);
        Task reader = Task.Factory.StartNew(() => Pump(read, typed), cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        bool midLine = false;
        SimulatedClock clock = simulation.Board.Clock;
        long leadMs = clock.TrueMs - Environment.TickCount64;
        Show();
        while (!typed.IsCompleted && !cancel.IsCancellationRequested)
        {
            if (typed.TryTake(out byte[]? bytes, IdleMs))
            {
                Type(bytes);
                midLine = bytes[^1] is not ((byte)'\r' or (byte)'\n');

                // A sample can run the clock ahead by a second, which real time catches up with. A long answer's lead is kept.
                leadMs = Math.Max(leadMs, clock.TrueMs - Environment.TickCount64 - 1000);
            }
            else
            {
                simulation.RunUntilMs(Environment.TickCount64 + leadMs);
                Show();
            }
        }

        if (typed.IsCompleted && !cancel.IsCancellationRequested)
        {
            reader.GetAwaiter().GetResult();
            Type(midLine ? [(byte)'\r'] : []);
        }
    }

    private void Pump(Func<byte[]> read, BlockingCollection<byte[]> typed)
    {
        try
        {
            while (read() is { Length: > 0 } bytes)
            {
                typed.Add(bytes, cancel);
            }
        }
        finally
        {
            typed.CompleteAdding();
        }
    }

    // A line at a time, so that none is typed into a station that the line before has restarted.
    private void Type(ReadOnlySpan<byte> bytes)
    {
        ConsolePort port = simulation.Board.Console;
        while (!bytes.IsEmpty)
        {
            int lineLength = bytes.IndexOfAny((byte)'\r', (byte)'\n') + 1;
            int length = lineLength > 0 ? lineLength : bytes.Length;
            port.Type(bytes[..length].ToArray());
            bytes = bytes[length..];
            while (port.HasInput && !cancel.IsCancellationRequested)
            {
                simulation.RunUntilMs(simulation.Board.Clock.TrueMs + 1);
            }

            if (lineLength > 0 && port.HasOutput)
            {
                simulation.RunToPrompt();
            }

            Show();
        }
    }

    private void Show()
    {
        if (simulation.Board.Console.HasOutput)
        {
            output.Write(simulation.Board.Console.TakeBytes());
            output.Flush();
        }
    }
}
