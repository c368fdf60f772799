using SolarEdge.Simulator;

namespace SolarEdge.Cli.Tests.Collect;

/// <summary>The logger's own code on a simulated board at Évora, connected to a real broker. Disposing cuts its power.</summary>
internal sealed class LiveStation : IDisposable
{
    private readonly Simulation _simulation;
    private readonly MqttLink _link;

    public LiveStation(string name, Mosquitto broker, int seed = 1)
    {
        _simulation = Simulation.Create(
            Rigs.Evora.Replace("evora", name) + Rigs.Ads1115 + Rigs.Rtc + Rigs.Pins + $"broker = {broker.Url}\n",
            new SyntheticSky(38.57, -7.91, 293, seed), Rigs.Midsummer + (10 * 3600), seed);
        _simulation.Board.Network.Link = _link = new MqttLink(_simulation.Board.Flash);
    }

    public void Run(int seconds) => _simulation.Run(seconds);

    public void SwitchWifi(bool on) => _simulation.Board.Network.WifiUp = on;

    public void Type(params string[] lines) => Array.ForEach(lines, line => Assert.DoesNotContain("error", _simulation.Ask(line)));

    public void Dispose() => _link.Dispose();
}
