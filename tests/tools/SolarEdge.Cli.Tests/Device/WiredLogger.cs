using SolarEdge.Data.Device;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Tests.Device;

/// <summary>The real station on a simulated board, in real time, with its console on a pseudo-terminal. It has logged for two hours.</summary>
internal sealed class WiredLogger : IDisposable
{
    private readonly PseudoTerminals _cable = new();
    private readonly SimulatedLine _line;
    private readonly Thread _pump;
    private readonly Lock _lock = new();
    private volatile bool _unplugged;

    public WiredLogger(string more = Rigs.Rtc, double errorRate = 0)
    {
        long now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        _line = new SimulatedLine(Simulation.Create(Rigs.Evora + Rigs.Ads1115 + more, new SyntheticSky(38.57, -7.91, 293, 1), now - 7200)) { ErrorRate = errorRate };
        _line.Simulation.RunUntil(now);
        _pump = new Thread(Pump);
        _pump.Start();
    }

    public string Port => _cable.FarEnd;

    /// <summary>Asks the console directly, not through the cable.</summary>
    public string Ask(string command)
    {
        lock (_lock)
        {
            return _line.Simulation.Ask(command);
        }
    }

    public void Dispose()
    {
        _unplugged = true;
        _pump.Join();
        _cable.Dispose();
    }

    private void Pump()
    {
        for (; !_unplugged; Thread.Sleep(2))
        {
            byte[] bytes = new byte[_cable.NearEnd.BytesToRead];
            lock (_lock)
            {
                if (bytes.Length > 0)
                {
                    _line.Write(bytes[.._cable.NearEnd.Read(bytes, 0, bytes.Length)]);
                }

                _line.Simulation.RunUntilMs(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
                bytes = _line.Disturb(_line.Simulation.Board.Console.TakeBytes());
            }

            _cable.NearEnd.Write(bytes, 0, bytes.Length);
        }
    }
}
