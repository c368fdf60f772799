using System;
using System.Collections;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>A subscriber to everything that a station publishes.</summary>
public interface IMessageSink
{
    /// <summary>Takes a message. The array is the station's own, and changes after the call.</summary>
    void Receive(string topic, byte[] payload, int count, bool acknowledged, bool retained);
}

/// <summary>A broker that never fails, and hands each message straight to one subscriber.</summary>
public sealed class MemoryBroker : INetwork
{
    /// <summary>The subscriber, or null if nobody listens.</summary>
    public IMessageSink? Sink;

    private const int MaxCommands = 4;

    private readonly ArrayList _commands = new();
    private LinkOptions? _session;

    /// <summary>Publishes on the station's command topic. False if it is not connected, or holds too many commands already.</summary>
    public bool SendCommand(byte[] command)
    {
        bool held = _session != null && _commands.Count < MaxCommands;
        if (held)
        {
            _commands.Add(command);
        }

        return held;
    }

    /// <summary>The same for text.</summary>
    public bool SendCommand(string command) => SendCommand(Bytes.Of(command));

    /// <inheritdoc/>
    public LinkResult Join(LinkOptions options) => LinkResult.Ok;

    /// <inheritdoc/>
    public LinkResult Connect(LinkOptions options)
    {
        _session = options;
        return LinkResult.Ok;
    }

    /// <inheritdoc/>
    public bool Publish(string topic, byte[] payload, int count, bool acknowledged, bool retained)
    {
        Sink?.Receive(topic, payload, count, acknowledged, retained);
        return true;
    }

    /// <inheritdoc/>
    public LinkState Poll() => LinkState.Idle;

    /// <inheritdoc/>
    public int ReceiveCommand(byte[] buffer)
    {
        if (_commands.Count == 0)
        {
            return -1;
        }

        byte[] command = (byte[])_commands[0]!;
        _commands.RemoveAt(0);
        if (command.Length > 0 && command.Length <= buffer.Length)
        {
            Array.Copy(command, buffer, command.Length);
        }

        return command.Length;
    }

    /// <inheritdoc/>
    public void Disconnect()
    {
        if (_session != null)
        {
            byte[] will = Bytes.Of(_session.WillMessage);
            Publish(_session.WillTopic, will, will.Length, true, true);
        }

        _session = null;
        _commands.Clear();
    }
}
