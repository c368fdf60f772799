using System.Collections.Concurrent;
using System.Text;
using SolarEdge.Cli.Shell;
using SolarEdge.Data.Device;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary>
/// Joins the simulated console to a person, a pipe or a serial port. The station keeps real time while it waits for a command,
/// and runs at full speed while it answers one.
/// </summary>
internal sealed class SimulatedConsole(Simulation simulation, Action<byte[]> write, CancellationToken cancel)
{
    private const int IdleMs = 20;
    private const int EndOfTransmission = 4;

    // Long enough for the minute that ends at noon to be logged and delivered.
    private const int SettleSeconds = 10;

    public static void Serve(StationRun run, string? portName, Terminal terminal, CancellationToken cancel)
    {
        using SerialLine? port = portName is null ? null : SerialLine.Open(portName, 115200);
        run.Log();
        run.Simulation.Run(SettleSeconds);
        run.KeepRealTime();
        if (port is not null || terminal.InputIsTerminal)
        {
            terminal.Note(port is null ? "A simulated station. Type help; Ctrl-D or Ctrl-C ends it." : $"The console is on {portName}. Ctrl-C ends it.");
        }

        if (port is not null)
        {
            new SimulatedConsole(run.Simulation, port.Write, cancel).Talk(() => Read(port, cancel));
            return;
        }

        new SimulatedConsole(run.Simulation, Print, cancel).Talk(terminal.InputIsTerminal ? ReadKey : () => Read(terminal.Input));
        terminal.Out.WriteLine();

        void Print(byte[] bytes)
        {
            terminal.Output.Write(bytes);
            terminal.Output.Flush();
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

    private static byte[] Read(SerialLine port, CancellationToken cancel)
    {
        byte[] buffer = new byte[1024];
        int count = 0;
        while (count == 0 && !cancel.IsCancellationRequested)
        {
            count = port.Read(buffer);
        }

        return buffer[..count];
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
            write(simulation.Board.Console.TakeBytes());
        }
    }
}
