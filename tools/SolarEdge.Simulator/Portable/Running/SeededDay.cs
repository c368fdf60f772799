namespace SolarEdge.Simulator;

/// <summary>Takes lines of text.</summary>
public interface ILineSink
{
    /// <summary>Takes one line, without its ending.</summary>
    void WriteLine(string line);
}

/// <summary>One seeded day at Évora, whose messages must be the same bytes on every runtime.</summary>
public static class SeededDay
{
    /// <summary>The station: three thermopiles on ADS1115s, with a clock, an ambient sensor and a broker.</summary>
    public const string Settings = Rigs.Evora + Rigs.Ads1115 + Rigs.Rtc + Rigs.Ambient + Rigs.Pins + Rigs.Broker;

    /// <summary>The station at the start of the day, not yet switched on.</summary>
    public static Simulation Create()
    {
        return Simulation.Create(Settings, new SyntheticSky(38.57, -7.91, 293, 1), Rigs.Midsummer);
    }

    /// <summary>Runs for some minutes, 1440 for the whole day, and writes each message as its topic, a space and its payload.</summary>
    public static void Run(ILineSink lines, int minutes)
    {
        Simulation simulation = Create();
        simulation.Board.Network.Broker.Sink = new Printer(lines);
        simulation.Run(minutes * 60 + 50);
    }

    private sealed class Printer : IMessageSink
    {
        private readonly ILineSink _lines;

        public Printer(ILineSink lines)
        {
            _lines = lines;
        }

        public void Receive(string topic, byte[] payload, int count, bool acknowledged, bool retained)
        {
            _lines.WriteLine(topic + " " + Bytes.ToText(payload, 0, count));
        }
    }
}
