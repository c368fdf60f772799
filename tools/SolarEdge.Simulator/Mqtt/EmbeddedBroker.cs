using System.Buffers;
using System.Net;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace SolarEdge.Simulator;

/// <summary>An MQTT broker on a free loopback port, with one subscriber that is connected to it over TCP like any other.</summary>
public sealed class EmbeddedBroker : IDisposable
{
    private const string MarkerTopic = "simulator/marker";

    private readonly MqttServerOptions _options = new MqttServerOptionsBuilder()
        .WithDefaultEndpoint()
        .WithDefaultEndpointPort(0)
        .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
        .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
        .WithMaxPendingMessagesPerClient(int.MaxValue)
        .Build();

    private readonly MqttServer _server;
    private readonly IMqttClient _subscriber = new MqttClientFactory().CreateMqttClient();
    private readonly TaskCompletionSource _caughtUp = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private EmbeddedBroker()
    {
        _server = new MqttServerFactory().CreateMqttServer(_options);
    }

    /// <summary>The broker's address, as the <c>broker</c> setting takes it.</summary>
    public string Url => FormattableString.Invariant($"mqtt://127.0.0.1:{_options.DefaultEndpointOptions.Port}");

    /// <summary>Starts a broker whose subscriber hands every station's messages to <paramref name="sink"/>, on another thread.</summary>
    public static async Task<EmbeddedBroker> StartAsync(IMessageSink? sink, CancellationToken cancel)
    {
        var broker = new EmbeddedBroker();
        try
        {
            await broker._server.StartAsync();
            broker._subscriber.ApplicationMessageReceivedAsync += received => broker.Pass(received.ApplicationMessage, sink);
            await broker._subscriber.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", broker._options.DefaultEndpointOptions.Port).Build(), cancel);
            await broker._subscriber.SubscribeAsync("#", MqttQualityOfServiceLevel.AtLeastOnce, cancel);
            return broker;
        }
        catch
        {
            broker.Dispose();
            throw;
        }
    }

    /// <summary>Waits until the subscriber has had every message that the broker has acknowledged. It throws what the sink threw.</summary>
    public async Task CatchUpAsync(CancellationToken cancel)
    {
        await _server.InjectApplicationMessage(new InjectedMqttApplicationMessage(new MqttApplicationMessage { Topic = MarkerTopic }), cancel);
        await _caughtUp.Task.WaitAsync(TimeSpan.FromMinutes(5), cancel);
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        _caughtUp.TrySetCanceled();
        _subscriber.Dispose();
        _server.Dispose();
    }

    private Task Pass(MqttApplicationMessage message, IMessageSink? sink)
    {
        try
        {
            if (message.Topic == MarkerTopic)
            {
                _caughtUp.TrySetResult();
            }
            else if (!_caughtUp.Task.IsCompleted)
            {
                byte[] payload = message.Payload.ToArray();
                sink?.Receive(message.Topic, payload, payload.Length, message.QualityOfServiceLevel > MqttQualityOfServiceLevel.AtMostOnce, message.Retain);
            }
        }
        catch (Exception e)
        {
            // The client library would only log it.
            _caughtUp.TrySetException(e);
        }

        return Task.CompletedTask;
    }
}
