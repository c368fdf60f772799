using System.Collections.Concurrent;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace SolarEdge.Firmware.Tests;

/// <summary>Passes the firmware's login and messages on to a broker on this machine. Virtual time stands still until that has answered.</summary>
internal sealed class RealBroker : Broker
{
    private readonly ConcurrentQueue<(string Topic, string Text, bool Retained)> _arrived = new();
    private IMqttClient? _client;

    /// <summary>Hands the firmware what the broker has sent for its subscriptions.</summary>
    public void Deliver()
    {
        while (_arrived.TryDequeue(out (string Topic, string Text, bool Retained) message))
        {
            Send(message.Topic, message.Text, message.Retained);
        }
    }

    protected override int Begin(ConnectPacket login)
    {
        Assert.AreEqual("127.0.0.1", AskedFor.Host);
        PublishPacket will = login.Will!;
        MqttClientOptions options = new MqttClientOptionsBuilder()
            .WithTcpServer(AskedFor.Host, AskedFor.Port)
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId(login.ClientId)
            .WithCredentials(login.User, login.Password)
            .WithCleanSession(login.CleanSession)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(login.KeepAliveSeconds))
            .WithWillTopic(will.Topic)
            .WithWillPayload(will.Payload)
            .WithWillQualityOfServiceLevel(QualityOf(will))
            .WithWillRetain(will.Retain)
            .Build();
        _client = new MqttClientFactory().CreateMqttClient();
        _client.ApplicationMessageReceivedAsync += received =>
        {
            _arrived.Enqueue((received.ApplicationMessage.Topic, received.ApplicationMessage.ConvertPayloadToString() ?? "", received.ApplicationMessage.Retain));
            return Task.CompletedTask;
        };
        return _client.ConnectAsync(options).GetAwaiter().GetResult().ResultCode == MqttClientConnectResultCode.Success ? 0 : 5;
    }

    protected override void Subscribe(IReadOnlyList<string> topics)
    {
        foreach (string topic in topics)
        {
            _client!.SubscribeAsync(topic).GetAwaiter().GetResult();
        }
    }

    protected override void Publish(PublishPacket message) =>
        _client!.PublishBinaryAsync(message.Topic, message.Payload, QualityOf(message), message.Retain).GetAwaiter().GetResult();

    protected override void Finish(ConnectPacket login) => _client?.Dispose();

    private static MqttQualityOfServiceLevel QualityOf(PublishPacket message) =>
        message.Id == 0 ? MqttQualityOfServiceLevel.AtMostOnce : MqttQualityOfServiceLevel.AtLeastOnce;
}
