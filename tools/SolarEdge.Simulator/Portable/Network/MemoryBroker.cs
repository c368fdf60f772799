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
public sealed class MemoryBroker : INetwork, IConsoleFeed
{
    /// <summary>The subscriber, or null if nobody listens.</summary>
    public IMessageSink? Sink;

    private const int MaxCommands = 4;

    private readonly ArrayList _commands = new();
    private readonly ArrayList _consoleMessages = new();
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

    /// <summary>Publishes on the remote console's topic. False if the station has not subscribed to it, or holds too many messages already.</summary>
    public bool SendToConsole(byte[] message)
    {
        bool held = _session != null && _session.ConsoleTopic.Length > 0 && _consoleMessages.Count < MaxCommands;
        if (held)
        {
            _consoleMessages.Add(message);
        }

        return held;
    }

    /// <inheritdoc/>
    public byte[]? TakeConsoleMessage()
    {
        if (_consoleMessages.Count == 0)
        {
            return null;
        }

        byte[] message = (byte[])_consoleMessages[0]!;
        _consoleMessages.RemoveAt(0);
        return message;
    }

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
        _consoleMessages.Clear();
    }
}
