using MQTTnet;
using MQTTnet.Protocol;
using SolarEdge.Simulator;

namespace SolarEdge.Benchmarks.Collect;

/// <summary>The records that a network of simulated stations has logged, as their loggers encoded them.</summary>
internal sealed class Backlog
{
    private const int Publishers = 8;
    private readonly Message[][] _stations;

    public Backlog(int stations, int hours) => _stations = [.. Enumerable.Range(0, stations).AsParallel().AsOrdered().Select(index => Log(index, hours))];

    public IEnumerable<Message> Records => _stations.SelectMany(records => records);

    public static string NameOf(int index) => FormattableString.Invariant($"station-{index:0000}");

    /// <summary>Publishes the stations' records in turn, as after a common outage. Any one batch then touches every station.</summary>
    public Task PublishAsync(int port) => Task.WhenAll(_stations.Chunk((_stations.Length / Publishers) + 1).Select(async stations =>
    {
        using IMqttClient client = new MqttClientFactory().CreateMqttClient();
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).WithoutPacketFragmentation().Build());
        foreach ((_, Message record) in stations.SelectMany(records => records.Index()).OrderBy(record => record.Index))
        {
            await client.PublishBinaryAsync(record.Topic, record.Payload, MqttQualityOfServiceLevel.AtLeastOnce);
        }
    }));

    /// <summary>Three channels and the air, from mid-morning, when a record has every field.</summary>
    private static Message[] Log(int index, int hours)
    {
        string settings = Rigs.Evora.Replace("evora", NameOf(index)) + Rigs.Ads1115 + Rigs.Ambient + Rigs.Rtc + Rigs.Broker;
        Simulation station = Simulation.Create(settings, new SyntheticSky(38.57, -7.91, 293, index), Rigs.Midsummer + (10 * 3600), index);
        station.Run(hours * 3600);
        station.Drain();
        return [.. station.Messages.On("").Where(message => message.Level is "minute" or "hour" or "day" or "event").DistinctBy(message => (message.Level, message.Whole("seq")))];
    }
}
