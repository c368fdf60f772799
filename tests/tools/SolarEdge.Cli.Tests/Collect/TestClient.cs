using System.Collections.Concurrent;
using MQTTnet;
using MQTTnet.Protocol;

namespace SolarEdge.Cli.Tests.Collect;

/// <summary>An MQTT client that stands in for stations and for onlookers.</summary>
internal sealed class TestClient : IDisposable
{
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly BlockingCollection<string> _received = [];

    public TestClient(int port, string? user = null, string? password = null, TestCertificates? tls = null, string? clientId = null)
    {
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).WithClientId(clientId ?? Guid.NewGuid().ToString("N"));
        if (user is not null)
        {
            options.WithCredentials(user, password);
        }

        if (tls is not null)
        {
            MqttClientTlsOptions trust = new() { UseTls = true, IgnoreCertificateRevocationErrors = true, TrustChain = [] };
            trust.TrustChain.ImportFromPemFile(tls.Authority);
            options.WithTlsOptions(trust);
        }

        _client.ApplicationMessageReceivedAsync += delivery =>
        {
            _received.Add($"{delivery.ApplicationMessage.Topic} {delivery.ApplicationMessage.ConvertPayloadToString()}");
            return Task.CompletedTask;
        };
        Accepted = _client.ConnectAsync(options.Build()).Result.ResultCode == MqttClientConnectResultCode.Success;
    }

    public bool Accepted { get; }

    /// <summary>Publishes at QoS 1, and tells whether the broker allowed it.</summary>
    public bool Publish(string topic, string payload, bool retain = false) =>
        _client.PublishStringAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, retain).Result.ReasonCode != MqttClientPublishReasonCode.NotAuthorized;

    /// <summary>Publishes minutes whose GHI is their number.</summary>
    public void PublishMinutes(string station, int first, int count)
    {
        foreach (int seq in Enumerable.Range(first, count))
        {
            Assert.IsTrue(Publish(
                $"solaredge/{station}/minute",
                FormattableString.Invariant($$"""{"station":"{{station}}","store":7,"seq":{{seq}},"time":{{1718928000 + (60 * seq)}},"ghi":{{seq}}}""")));
        }
    }

    public void Subscribe(string filter) => _client.SubscribeAsync(filter).Wait();

    /// <summary>The next message's topic and payload, with a space between them.</summary>
    public string Next() => _received.TryTake(out string? message, TimeSpan.FromSeconds(60)) ? message : throw new TimeoutException("No message came.");

    public void Dispose() => _client.Dispose();
}
