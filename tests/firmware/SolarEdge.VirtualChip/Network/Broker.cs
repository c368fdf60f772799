using System.Text;
using SolarEdge.Simulator;

namespace SolarEdge.VirtualChip;

public enum BrokerState
{
    Up,

    /// <summary>It accepts connections, and then reads and answers nothing.</summary>
    Mute,

    /// <summary>Its host refuses connections, and has reset those that it had.</summary>
    Dead,

    /// <summary>Nothing comes back from its address.</summary>
    Unplugged,
}

/// <summary>A broker in memory, with a subscriber to everything. A subclass can pass the packets on to a real one.</summary>
public class Broker : IDisposable
{
    private readonly List<Connection> _connections = [];

    /// <summary>The only name that the name server knows. Any address leads to the broker.</summary>
    public static string Name => "broker.example";

    /// <summary>The host and the port that the firmware last named.</summary>
    public (string Host, int Port) AskedFor { get; internal set; }

    public MessageLog Messages { get; } = new();

    public BrokerState State
    {
        get;
        set
        {
            field = value;
            if (value == BrokerState.Dead)
            {
                DropAll();
            }
        }
    }

    public int RoundTripMs { get; set; } = 30;

    /// <summary>The return code of its CONNACK.</summary>
    public int Answer { get; set; }

    public bool AnswersSubscriptions { get; set; } = true;

    public TlsServer Tls { get; } = new();

    /// <summary>The last login that reached it.</summary>
    public ConnectPacket? Login { get; private set; }

    /// <summary>The sockets that the firmware has not closed.</summary>
    public int OpenSockets { get; internal set; }

    /// <summary>Publishes to the station, if it has subscribed to this topic.</summary>
    public void Send(string topic, string text, bool retained = false)
    {
        foreach (Connection connection in _connections.Where(connection => connection.Subscriptions.Contains(topic)))
        {
            connection.Reply(new PublishPacket(0, topic, Encoding.UTF8.GetBytes(text), retained));
        }
    }

    public void Dispose()
    {
        Dispose(true);
        GC.SuppressFinalize(this);
    }

    internal void Accept(Connection connection) => _connections.Add(connection);

    internal void DropAll()
    {
        while (_connections is [Connection connection, ..])
        {
            Drop(connection);
        }
    }

    internal void Drop(Connection connection)
    {
        if (_connections.Remove(connection))
        {
            connection.Reply(null);
            if (connection.Login is { } login)
            {
                Finish(login);
            }
        }
    }

    internal void Receive(Connection connection, Packet packet)
    {
        if (State != BrokerState.Up || !_connections.Contains(connection))
        {
            return;
        }

        switch (packet)
        {
            case ConnectPacket login:
                _connections.FindAll(other => other.Login?.ClientId == login.ClientId).ForEach(Drop);
                int code = Begin(Login = login);
                connection.Login = code == 0 ? login : null;
                connection.Reply(new ConnectAck(code));
                if (code != 0)
                {
                    Drop(connection);
                }

                break;
            case SubscribePacket subscription when AnswersSubscriptions:
                connection.Subscriptions = subscription.Topics;
                Subscribe(subscription.Topics);
                connection.Reply(new Ack(subscription.Id));
                break;
            case PublishPacket message:
                Publish(message);
                if (message.Id != 0)
                {
                    connection.Reply(new Ack(message.Id));
                }

                break;
            case Ping:
                connection.Reply(packet);
                break;
        }
    }

    /// <summary>Begins a session, and gives the return code.</summary>
    protected virtual int Begin(ConnectPacket login) => Answer;

    protected virtual void Subscribe(IReadOnlyList<string> topics)
    {
    }

    protected virtual void Publish(PublishPacket message) => Messages.Receive(message.Topic, message.Payload, message.Payload.Length, message.Id != 0, message.Retain);

    /// <summary>Ends a session that did not say goodbye.</summary>
    protected virtual void Finish(ConnectPacket login)
    {
        if (login.Will is { } will)
        {
            Publish(will);
        }
    }

    protected virtual void Dispose(bool disposing)
    {
    }
}
