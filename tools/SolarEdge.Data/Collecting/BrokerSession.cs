using System.Buffers;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.PacketInspection;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;
using SolarEdge.Data.Database;

namespace SolarEdge.Data.Collecting;

/// <summary>One connection to a lasting session at the broker. What is not acknowledged on it comes again on the next.</summary>
internal sealed class BrokerSession : IAsyncDisposable
{
    private const int BatchMessages = 4096;

    /// <summary>The next batch arrives while one is being written.</summary>
    private const ushort Window = 2 * BatchMessages;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly BrokerEndpoint _broker;
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly Channel<MqttApplicationMessageReceivedEventArgs> _inbox = Channel.CreateUnbounded<MqttApplicationMessageReceivedEventArgs>();
    private readonly List<MqttApplicationMessageReceivedEventArgs> _taken = [];
    private volatile bool _isCollecting;

    public BrokerSession(BrokerEndpoint broker)
    {
        _broker = broker;
        _client.ApplicationMessageReceivedAsync += delivery =>
        {
            delivery.AutoAcknowledge = false;
            _inbox.Writer.TryWrite(delivery);
            return Task.CompletedTask;
        };

        // Mosquitto 2.0.11 overruns the window with its whole backlog. This is the one event for which MQTTnet stops reading.
        _client.InspectPacketAsync += async packet =>
        {
            while (packet.Direction == MqttPacketFlowDirection.Inbound && _isCollecting && _inbox.Reader.Count > Window)
            {
                await Task.Delay(5);
            }
        };
        _client.DisconnectedAsync += _ =>
        {
            _inbox.Writer.TryComplete();
            return Task.CompletedTask;
        };
    }

    public async Task ConnectAsync(string databaseId, CancellationToken cancel)
    {
        using CancellationTokenSource timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(Patience);
        try
        {
            Check((await _client.ConnectAsync(_broker.ClientOptions(databaseId, Window), timeout.Token)).ResultCode);
            await SubscribeAsync(timeout.Token);
            _isCollecting = true;
        }
        catch (Exception e) when (e is MqttCommunicationException or MqttProtocolViolationException or OperationCanceledException)
        {
            cancel.ThrowIfCancellationRequested();
            throw Explain(e, timeout.IsCancellationRequested);
        }
    }

    /// <summary>Gives the messages that have arrived, waiting for the first at most for <paramref name="wait"/> or until cancelled.</summary>
    public async Task<List<Message>> ReceiveAsync(TimeSpan wait, CancellationToken cancel)
    {
        using CancellationTokenSource timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(wait);
        try
        {
            if (!await _inbox.Reader.WaitToReadAsync(timeout.Token))
            {
                throw Lost(null);
            }
        }
        catch (OperationCanceledException)
        {
            return [];
        }

        while (_taken.Count < BatchMessages && _inbox.Reader.TryRead(out MqttApplicationMessageReceivedEventArgs? delivery))
        {
            _taken.Add(delivery);
        }

        return _taken.ConvertAll(delivery => new Message(delivery.ApplicationMessage.Topic, delivery.ApplicationMessage.Payload.ToArray()));
    }

    /// <summary>Lets the broker forget the messages last received.</summary>
    public Task AcknowledgeAsync() => SendAsync(async timeout =>
    {
        foreach (MqttApplicationMessageReceivedEventArgs delivery in _taken)
        {
            await delivery.AcknowledgeAsync(timeout);
        }

        _taken.Clear();
    });

    /// <summary>Publishes at QoS 0: the broker's answer would wait behind a backlog, and a lost request is repeated anyway.</summary>
    public Task PublishAsync(string topic, string payload, bool retain = false) =>
        SendAsync(timeout => _client.PublishStringAsync(topic, payload, retain: retain, cancellationToken: timeout));

    public async ValueTask DisposeAsync()
    {
        _isCollecting = false;
        try
        {
            await SendAsync(timeout => _client.DisconnectAsync(new MqttClientDisconnectOptions { SessionExpiryInterval = BrokerEndpoint.SessionSeconds }, timeout));
        }
        catch (IOException)
        {
            // The session outlives a broken connection just as well.
        }

        _client.Dispose();
    }

    private static bool CausedBy<T>(Exception? e) => e is not null && (e is T || CausedBy<T>(e.InnerException));

    private async Task SubscribeAsync(CancellationToken cancel)
    {
        string[] records = [.. TableLayout.Records.Select(layout => $"{Topics.Root}/+/{layout.Topic}")];
        if (_broker.ShareGroup is { } group)
        {
            // The session may date from before the subscription was shared.
            await _client.UnsubscribeAsync(new MqttClientUnsubscribeOptions { TopicFilters = [.. records] }, cancel);
            records = Array.ConvertAll(records, filter => $"$share/{group}/{filter}");
        }

        // These two are never shared: a shared subscription gets no retained status, and could put an older message last.
        MqttClientSubscribeOptionsBuilder subscription = new();
        foreach (string filter in (string[])[.. records, $"{Topics.Root}/+/{TableLayout.Health.Topic}", $"{Topics.Root}/+/{Topics.Status}"])
        {
            subscription.WithTopicFilter(filter, MqttQualityOfServiceLevel.AtLeastOnce);
        }

        MqttClientSubscribeResult result = await _client.SubscribeAsync(subscription.Build(), cancel);
        if (result.Items.FirstOrDefault(item => item.ResultCode != MqttClientSubscribeResultCode.GrantedQoS1) is { } refused)
        {
            throw new InputException($"{_broker.Name} did not grant {refused.TopicFilter.Topic} at QoS 1 ({refused.ResultCode}). Check the broker's access rules.");
        }
    }

    private void Check(MqttClientConnectResultCode code)
    {
        if (code != MqttClientConnectResultCode.Success)
        {
            throw code is MqttClientConnectResultCode.NotAuthorized or MqttClientConnectResultCode.BadUserNameOrPassword
                ? new InputException($"{_broker.Name} refused the login. Check --user, and SOLAREDGE_BROKER_PASSWORD or --password-file.")
                : new IOException($"{_broker.Name} refused the connection ({code}).");
        }
    }

    private Exception Explain(Exception e, bool timedOut)
    {
        string cause = e.GetBaseException().Message.TrimEnd('.');
        return timedOut ? new IOException($"{_broker.Name} does not answer.", e)
            : CausedBy<AuthenticationException>(e) ? new InputException($"{_broker.Name}: TLS failed: {cause}. Check --ca and the host's name.", e)
            : e is not MqttConnectingFailedException && e.InnerException is SocketException { SocketErrorCode: not (SocketError.ConnectionReset or SocketError.NotConnected) }
                ? new IOException($"{_broker.Name} cannot be reached: {cause}.", e)
            : new IOException($"{_broker.Name} closed the connection: {cause}. Check whether it wants TLS or a client certificate, and speaks MQTT 5.", e);
    }

    // Mosquitto gives no reason when it hands the session to another client.
    private IOException Lost(Exception? cause) =>
        new($"The connection to {_broker.Name} was lost. If that repeats, check that no other collector has the same login or --client-id.", cause);

    private async Task SendAsync(Func<CancellationToken, Task> send)
    {
        using CancellationTokenSource timeout = new(Patience);
        try
        {
            await send(timeout.Token);
        }
        catch (Exception e) when (e is MqttCommunicationException or OperationCanceledException or ObjectDisposedException or NullReferenceException)
        {
            // MQTTnet drops its adapter when the connection ends, and a late acknowledgement then meets null.
            throw Lost(e);
        }
    }
}
