using SolarEdge.Simulator;

namespace SolarEdge.Data.Device;

/// <summary>A serial line to the real station on a simulated board, whose time passes while the caller waits.</summary>
internal sealed class SimulatedLine(Simulation simulation, int seed = 1) : TimeProvider, ISerialLine
{
    private readonly Random _noise = new(seed);
    private readonly Queue<byte> _arrived = new();

    public Simulation Simulation => simulation;

    /// <summary>The chance that a byte, either way, is changed, lost or doubled.</summary>
    public double ErrorRate { get; set; }

    /// <summary>How far the computer's clock is ahead of the truth.</summary>
    public int ComputerAheadSeconds { get; set; }

    /// <summary>A station at Évora with three channels and a battery-backed clock, two minutes after it started at 10:00 UTC.</summary>
    public static SimulatedLine Evora(string more = Rigs.Rtc, int seed = 1)
    {
        Simulation simulation = Simulation.Create(Rigs.Evora + Rigs.Ads1115 + more, new SyntheticSky(38.57, -7.91, 293, 1), Rigs.Midsummer + 36000, seed);
        simulation.Run(125);
        return new SimulatedLine(simulation, seed);
    }

    public int Read(byte[] buffer)
    {
        for (int waitedMs = 0; waitedMs < 100 && _arrived.Count == 0; waitedMs += 10)
        {
            simulation.RunUntilMs(simulation.Board.Clock.TrueMs + 10);
            Array.ForEach(Disturb(simulation.Board.Console.TakeBytes()), _arrived.Enqueue);
        }

        int count = Math.Min(buffer.Length, _arrived.Count);
        for (int i = 0; i < count; i++)
        {
            buffer[i] = _arrived.Dequeue();
        }

        return count;
    }

    public void Write(byte[] bytes) => simulation.Board.Console.Type(Disturb(bytes));

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.FromUnixTimeMilliseconds(simulation.Board.Clock.TrueMs).AddSeconds(ComputerAheadSeconds);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        simulation.RunUntilMs(simulation.Board.Clock.TrueMs + (long)dueTime.TotalMilliseconds);
        return System.CreateTimer(callback, state, TimeSpan.Zero, period);
    }

    public byte[] Disturb(byte[] bytes) =>
        [.. bytes.SelectMany(value => _noise.NextDouble() >= ErrorRate ? [value] : _noise.Next(4) switch
        {
            0 => [],
            1 => [value, (byte)_noise.Next(256)],
            _ => new[] { (byte)(value ^ (1 << _noise.Next(8))) },
        })];

    /// <summary>What a download of a table must hold, if the station has never moved.</summary>
    public string[] Downloaded(string table) =>
        [.. Export(table).Select((line, row) => line + (row == 0 ? ",station,latitude,longitude,elevation,utc_offset" : ",evora,38.57,-7.91,293,0"))];

    /// <summary>A table as the console exports it on a clean line, without the closing count.</summary>
    public string[] Export(string table) => simulation.Ask($"export {table} csv").Split('\n')[..^2];
}
