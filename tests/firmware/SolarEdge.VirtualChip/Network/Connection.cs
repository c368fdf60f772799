namespace SolarEdge.VirtualChip;

/// <summary>A TCP connection to the broker. One that has lost a packet for lack of Wi-Fi stays silent, and tells nobody.</summary>
public sealed class Connection
{
    private const int GiveUpMs = 20_000;

    private readonly Esp32 _esp32;
    private readonly Queue<(long AtUs, Packet? Packet)> _inbox = new();
    private readonly Signal _changed;
    private bool _cutOff;
    private bool _closed;

    public Connection(Esp32 esp32)
    {
        _esp32 = esp32;
        _changed = new Signal(esp32.Scheduler);
        esp32.Broker.OpenSockets++;
    }

    internal ConnectPacket? Login { get; set; }

    internal IReadOnlyList<string> Subscriptions { get; set; } = [];

    /// <summary>Blocks the calling thread. Gives 0, or the socket's error code.</summary>
    public int Open()
    {
        bool heard = _esp32.Radio.HasAddress && _esp32.Broker.State != BrokerState.Unplugged;
        _esp32.Scheduler.Sleep(heard ? _esp32.Broker.RoundTripMs : GiveUpMs);
        if (!heard || _esp32.Broker.State == BrokerState.Dead)
        {
            return heard ? 10054 : 10060;
        }

        _esp32.Broker.Accept(this);
        return 0;
    }

    /// <summary>False if the socket has been closed.</summary>
    public bool Send(Packet packet)
    {
        if (!_closed && IsHeard())
        {
            _esp32.Broker.Receive(this, packet);
        }

        return !_closed;
    }

    /// <summary>Waits for the next packet. Null means that either end has closed the connection.</summary>
    public Packet? Receive()
    {
        _esp32.Scheduler.Point();
        while (!_closed)
        {
            long dueUs = _inbox.TryPeek(out (long AtUs, Packet? Packet) next) ? next.AtUs : long.MaxValue;
            if (dueUs <= _esp32.Scheduler.NowUs)
            {
                return next.Packet is null ? null : _inbox.Dequeue().Packet;
            }

            _changed.WaitUntil(dueUs);
        }

        return null;
    }

    public void Close()
    {
        _esp32.Broker.OpenSockets -= _closed ? 0 : 1;
        _closed = true;
        _changed.Set();
        if (IsHeard())
        {
            _esp32.Broker.Drop(this);
        }
    }

    /// <summary>Sends a packet to the station, or hangs up for null.</summary>
    internal void Reply(Packet? packet)
    {
        if (IsHeard())
        {
            _inbox.Enqueue((_esp32.Scheduler.NowUs + _esp32.Broker.RoundTripMs * 1000L, packet));
            _changed.Set();
        }
    }

    private bool IsHeard() => !(_cutOff |= !_esp32.Radio.HasAddress);
}
