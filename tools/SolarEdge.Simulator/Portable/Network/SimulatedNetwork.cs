using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>The Wi-Fi and everything that can go wrong between the station and its broker, whether that is in memory or real.</summary>
public sealed class SimulatedNetwork : INetwork, IConsoleFeed
{
    /// <summary>The broker in memory.</summary>
    public readonly MemoryBroker Broker = new();

    /// <summary>What lies beyond the Wi-Fi: <see cref="Broker"/>, or a client of a real one.</summary>
    public INetwork Link;

    /// <summary>What an attempt to connect is told. Anything but <see cref="LinkResult.Ok"/> also breaks the connection.</summary>
    public LinkResult BrokerAnswer = LinkResult.Ok;

    /// <summary>How many of the next QoS 1 messages arrive, but are never acknowledged.</summary>
    public int LostAcknowledgements;

    /// <summary>How many of the next QoS 1 messages never arrive.</summary>
    public int LostMessages;

    /// <summary>How many of the next attempts to connect never return.</summary>
    public int Hangs;

    /// <summary>How long an acknowledgement takes.</summary>
    public int AcknowledgementMs;

    /// <summary>How long an attempt to connect blocks the uplink, while the other tasks run.</summary>
    public int ConnectMs;

    /// <summary>How long an attempt to connect freezes every task, as a TLS handshake does.</summary>
    public int HandshakeMs;

    /// <summary>How often the logger has tried to connect.</summary>
    public int Attempts;

    internal ITaskRunner? Runner;

    private readonly SimulatedClock _clock;
    private bool _connected;
    private long _acknowledgedAt;

    internal SimulatedNetwork(SimulatedClock clock)
    {
        _clock = clock;
        Link = Broker;
        WifiUp = true;
    }

    /// <summary>Whether the access point works. Without it there is neither SNTP nor a broker.</summary>
    public bool WifiUp
    {
        get => _clock.Online;
        set => _clock.Online = value;
    }

    /// <summary>The options of the last attempt to connect.</summary>
    public LinkOptions? Options { get; private set; }

    /// <inheritdoc/>
    public LinkResult Join(LinkOptions options)
    {
        if (!WifiUp)
        {
            return LinkResult.NoWifi;
        }

        _clock.StartSntp();
        return LinkResult.Ok;
    }

    /// <inheritdoc/>
    public LinkResult Connect(LinkOptions options)
    {
        Disconnect();
        Attempts++;
        Options = options;
        if (Hangs > 0)
        {
            Hangs--;
            throw new TaskAbandonedException();
        }

        _clock.Freeze(HandshakeMs);
        if (ConnectMs > 0)
        {
            Runner?.RunOthers(ConnectMs);
        }

        LinkResult result = !WifiUp ? LinkResult.Unreachable : BrokerAnswer == LinkResult.Ok ? Link.Connect(options) : BrokerAnswer;
        _connected = result == LinkResult.Ok;
        _acknowledgedAt = 0;
        return result;
    }

    /// <inheritdoc/>
    public bool Publish(string topic, byte[] payload, int count, bool acknowledged, bool retained)
    {
        if (!IsUp())
        {
            return false;
        }

        if (acknowledged && LostMessages > 0)
        {
            LostMessages--;
            _acknowledgedAt = long.MaxValue;
            return true;
        }

        if (acknowledged)
        {
            _acknowledgedAt = LostAcknowledgements > 0 ? long.MaxValue : _clock.Ticks + AcknowledgementMs;
            LostAcknowledgements -= LostAcknowledgements > 0 ? 1 : 0;
        }

        return Link.Publish(topic, payload, count, acknowledged, retained);
    }

    /// <inheritdoc/>
    public LinkState Poll() => !IsUp() ? LinkState.Broken : _clock.Ticks < _acknowledgedAt ? LinkState.Waiting : Link.Poll();

    /// <inheritdoc/>
    public int ReceiveCommand(byte[] buffer) => IsUp() ? Link.ReceiveCommand(buffer) : -1;

    /// <inheritdoc/>
    public byte[]? TakeConsoleMessage() => IsUp() && Link is IConsoleFeed feed ? feed.TakeConsoleMessage() : null;

    /// <inheritdoc/>
    public void Disconnect()
    {
        if (_connected)
        {
            _connected = false;
            Link.Disconnect();
        }
    }

    private bool IsUp()
    {
        if (!_clock.Online || BrokerAnswer != LinkResult.Ok)
        {
            Disconnect();
        }

        return _connected;
    }
}
