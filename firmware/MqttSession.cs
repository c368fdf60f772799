using System;
using System.Threading;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Messages;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

/// <summary>
/// One connection to the broker. A client keeps its first address and its unanswered messages, so it is never used for a
/// second connection; and a late event from its threads can then reach only its own session.
/// </summary>
internal sealed class MqttSession : IDisposable
{
    public readonly Inbox Commands = new();

    private const int MaxQueued = 16;
    private const int MaxConsoleBytes = 1024;
    private const int SubscribePollMs = 50;
    private const int SubscribePolls = 100;

    private readonly MqttClient _client;

    private string? _consoleTopic;
    private MqttReasonCode _answer;
    private bool _subscribed;
    private bool _givenUp;

    // Message identifiers start at 1.
    private int _awaitedId;
    private int _acknowledgedId;

    public MqttSession(MqttClient client)
    {
        _client = client;
        client.ConnectionOpened += OnAnswered;
        client.MqttMsgSubscribed += OnSubscribed;
        client.MqttMsgPublished += OnPublished;
        client.MqttMsgPublishReceived += OnMessage;
    }

    /// <summary>Null while the remote console is off.</summary>
    public Inbox? ConsoleMessages { get; private set; }

    public LinkState State => _givenUp || !_client.IsConnected ? LinkState.Broken : _awaitedId == _acknowledgedId ? LinkState.Idle : LinkState.Waiting;

    /// <summary>Logs in and subscribes. It throws if the socket or the handshake fails.</summary>
    public LinkResult Open(LinkOptions options)
    {
        _client.Settings.ValidateServerCertificate = options.VerifyCertificate;
        _client.Settings.InflightQueueSize = MaxQueued;
        string? user = options.User.Length > 0 ? options.User : null;
        string? password = user != null && options.Password.Length > 0 ? options.Password : null;
        try
        {
            _client.Connect(
                options.ClientId, user, password, willRetain: true, MqttQoSLevel.AtLeastOnce, willFlag: true,
                options.WillTopic, options.WillMessage, cleanSession: true, (ushort)options.KeepAliveSeconds);
        }
        catch (Exception failure)
        {
            if (_answer == MqttReasonCode.Success)
            {
                throw;
            }

            // A broker hangs up right after refusing, and the client then reports only the hang-up.
            Faults.PassOn(failure);
        }

        if (_answer != MqttReasonCode.Success)
        {
            bool login = _answer is MqttReasonCode.ConnectionRefusedBadUserNameOrPassword or MqttReasonCode.ConnectionRefusedNotAuthorized;
            return login ? LinkResult.LoginRefused : LinkResult.Refused;
        }

        _consoleTopic = options.ConsoleTopic;
        ConsoleMessages = _consoleTopic.Length == 0 ? null : new Inbox();
        string[] topics = ConsoleMessages == null ? new[] { options.CommandTopic } : new[] { options.CommandTopic, _consoleTopic };

        // The client can lose an acknowledgement while it awaits two, so nothing is published before this one. Each level is 0: at most once.
        _client.Subscribe(topics, new MqttQoSLevel[topics.Length]);
        for (int poll = 0; poll < SubscribePolls && !_subscribed && _client.IsConnected; poll++)
        {
            Thread.Sleep(SubscribePollMs);
        }

        return _subscribed ? LinkResult.Ok : LinkResult.Unreachable;
    }

    /// <summary>Queues a message. It throws if the client's queue is full.</summary>
    public void Publish(string topic, byte[] payload, int count, bool acknowledged, bool retained)
    {
        // The client sends the whole array, and later. The uplink leaves the array of a QoS 1 message alone until it is acknowledged.
        byte[] message = payload;
        if (!acknowledged || count < payload.Length)
        {
            message = new byte[count];
            Array.Copy(payload, message, count);
        }

        int id = _client.Publish(topic, message, null, null, acknowledged ? MqttQoSLevel.AtLeastOnce : MqttQoSLevel.AtMostOnce, retained);

        // The acknowledgement may have come already, which is why two identifiers are compared and no flag is cleared.
        if (acknowledged)
        {
            _awaitedId = id;
        }
    }

    // This ends the client's threads and closes its socket without a DISCONNECT, also after a refused login.
    [NotInlined]
    public void Dispose()
    {
        _client.Dispose();
    }

    private void OnAnswered(object sender, ConnectionOpenedEventArgs e)
    {
        _answer = e.Message.ReturnCode;
    }

    private void OnSubscribed(object sender, MqttMsgSubscribedEventArgs e)
    {
        _subscribed = true;
    }

    private void OnPublished(object sender, MqttMsgPublishedEventArgs e)
    {
        if (e.IsPublished)
        {
            _acknowledgedId = e.MessageId;
        }
        else
        {
            _givenUp = true;
        }
    }

    private void OnMessage(object sender, MqttMsgPublishEventArgs e)
    {
        if (e.Topic != _consoleTopic)
        {
            Commands.Add(e.Message ?? new byte[0]);
        }
        else if (!e.Retain && e.Message != null && e.Message.Length <= MaxConsoleBytes)
        {
            ConsoleMessages?.Add(e.Message);
        }
    }
}
