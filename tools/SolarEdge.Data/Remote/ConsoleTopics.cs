using System.Buffers;
using System.Collections.Concurrent;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;
using SolarEdge.Data.Collecting;

namespace SolarEdge.Data.Remote;

/// <summary>Messages to and from one station's remote console.</summary>
public interface IConsoleTopics
{
    void Send(byte[] message);

    /// <summary>Returns the next message as soon as it has come, or null after a tenth of a second.</summary>
    byte[]? Receive();
}

/// <summary>A station's two console topics on a broker.</summary>
public sealed class ConsoleTopics : IConsoleTopics, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly BlockingCollection<byte[]> _replies = new(boundedCapacity: 4096);
    private readonly string _broker;
    private readonly string _root;

    private ConsoleTopics(string broker, string station)
    {
        _broker = broker;
        _root = Topics.Of(station, "console/");
        _client.ApplicationMessageReceivedAsync += received =>
        {
            _replies.TryAdd(received.ApplicationMessage.Payload.ToArray());
            return Task.CompletedTask;
        };
    }

    /// <summary>Logs in at the broker that <paramref name="login"/> names; its other options are not used.</summary>
    /// <exception cref="InputException">The address, a certificate or the login is refused.</exception>
    public static ConsoleTopics Open(CollectorOptions login, string station)
    {
        BrokerEndpoint endpoint = new(login);
        MqttClientOptions session = endpoint.ClientOptions("", ushort.MaxValue);
        (session.ClientId, session.CleanSession, session.SessionExpiryInterval) = ($"desk-{Guid.NewGuid():N}", true, 0);
        ConsoleTopics topics = new(endpoint.Name, station);
        try
        {
            MqttClientConnectResultCode code = topics.Await(cancel => topics._client.ConnectAsync(session, cancel)).ResultCode;
            if (code != MqttClientConnectResultCode.Success)
            {
                throw new InputException(code is MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized
                    ? $"{endpoint.Name} refused the login. Check --user and the password."
                    : $"{endpoint.Name} refused the connection: {code}. It must speak MQTT 5.");
            }

            MqttClientSubscribeResult result = topics.Await(cancel => topics._client.SubscribeAsync(topics._root + "out", MqttQualityOfServiceLevel.AtLeastOnce, cancel));
            return result.Items.All(item => item.ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2) ? topics : throw topics.NoRight("read", "out");
        }
        catch
        {
            topics.Dispose();
            throw;
        }
    }

    public void Send(byte[] message)
    {
        if (!Await(cancel => _client.PublishBinaryAsync(_root + "in", message, MqttQualityOfServiceLevel.AtLeastOnce, false, cancel)).IsSuccess)
        {
            throw NoRight("write", "in");
        }
    }

    public byte[]? Receive() => _replies.TryTake(out byte[]? message, 100) ? message
        : _client.IsConnected ? null
        : throw new IOException($"{_broker} has closed the connection. Only one desk at a time can use a login.");

    public void Dispose()
    {
        _client.Dispose();
        _replies.Dispose();
    }

    private InputException NoRight(string verb, string topic) =>
        new($"{_broker} does not let this login {verb} {_root}{topic}. Give --user a login that may use the console, such as operator in the shipped access rules.");

    private T Await<T>(Func<CancellationToken, Task<T>> call)
    {
        using CancellationTokenSource limit = new(Patience);
        try
        {
            return call(limit.Token).GetAwaiter().GetResult();
        }
        catch (Exception e) when (e is MqttCommunicationException or MqttProtocolViolationException or OperationCanceledException)
        {
            string cause = limit.IsCancellationRequested ? "no answer" : e.GetBaseException().Message.TrimEnd('.');
            throw new IOException($"{_broker} cannot be reached: {cause}. Check the address, any certificates, and that the broker runs.", e);
        }
    }
}
