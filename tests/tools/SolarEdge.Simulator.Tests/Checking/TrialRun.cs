using System.Text;
using SolarEdge.Logger;

namespace SolarEdge.Simulator.Tests;

/// <summary>A station at Évora on one of the project's boards, with a checker. A test can get at both before it runs.</summary>
internal sealed class TrialRun
{
    private const string Thermopiles = "ghi_sensitivity = 10\ndhi_sensitivity = 9\ndni_sensitivity = 8\n";

    private readonly long _end;

    public TrialRun(FaultKinds faults, int days, int seed = 1, string board = "esp32-ads1115", string more = "")
    {
        string sensors = board switch
        {
            "esp32-modbus" => "",
            "esp32-amplified" => "ghi_sensitivity = 1000\nghi_offset = 400000\n",
            _ => Thermopiles,
        };
        Settings = Boards.Find(board)!;
        Settings.Apply(Bench.Settings(Rigs.Evora + Rigs.Broker + sensors + more));
        var sky = new SyntheticSky(38.57, -7.91, 293, seed);
        _end = Rigs.Midsummer + days * 86400L;
        Simulation = Simulation.Create(Encoding.UTF8.GetString(SettingsFile.Write(Settings)), sky, Rigs.Midsummer, seed);
        Trial = new Trial(Simulation, Settings, (sky, new SyntheticSky(38.57, -7.91, 293, seed)), faults, seed, _end);
        Simulation.Board.Network.Broker.Sink = Trial.Subscriber;
    }

    public StationSettings Settings { get; }

    public Simulation Simulation { get; }

    public Trial Trial { get; }

    /// <summary>Lets a function replace each message's text on its way to the checker; it is given the topic's last level too.</summary>
    public TrialRun Tamper(Func<string, string, IEnumerable<string>> change)
    {
        Simulation.Board.Network.Broker.Sink = new Tamperer(Trial.Subscriber, change);
        return this;
    }

    public Verdict Finish()
    {
        Trial.RunUntil(_end + 4);
        Assert.IsTrue(Simulation.Drain(3600), Simulation.Station.LinkStatus);
        return Trial.Finish();
    }

    private sealed class Tamperer(IMessageSink checker, Func<string, string, IEnumerable<string>> change) : IMessageSink
    {
        public void Receive(string topic, byte[] payload, int count, bool acknowledged, bool retained)
        {
            foreach (byte[] bytes in change(topic.Split('/')[^1], Encoding.UTF8.GetString(payload, 0, count)).Select(Encoding.UTF8.GetBytes))
            {
                checker.Receive(topic, bytes, bytes.Length, acknowledged, retained);
            }
        }
    }
}
