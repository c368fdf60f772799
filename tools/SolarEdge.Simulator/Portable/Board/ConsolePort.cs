using System;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>The serial console, with a technician's terminal at its far end.</summary>
public sealed class ConsolePort : ISerialPort
{
    /// <summary>The crystal's count when a byte last moved either way.</summary>
    internal long ActiveAt;

    private readonly SimulatedClock _clock;
    private byte[] _input = new byte[0];
    private int _taken;
    private byte[] _output = new byte[1024];
    private int _written;

    internal ConsolePort(SimulatedClock clock)
    {
        _clock = clock;
    }

    /// <summary>Whether typed bytes are still waiting for the logger.</summary>
    public bool HasInput => _taken < _input.Length;

    /// <summary>Whether there is output that has not been taken.</summary>
    public bool HasOutput => _written > 0;

    /// <summary>Whether the logger has read everything, and the output that has not been taken ends in a prompt.</summary>
    public bool AtPrompt => !HasInput && _written >= 2 && _output[_written - 2] == '>' && _output[_written - 1] == ' '
        && (_written == 2 || _output[_written - 3] == '\n');

    /// <summary>Sends bytes to the logger.</summary>
    public void Type(byte[] bytes)
    {
        byte[] input = new byte[_input.Length - _taken + bytes.Length];
        for (int i = 0; i < input.Length; i++)
        {
            input[i] = _taken + i < _input.Length ? _input[_taken + i] : bytes[_taken + i - _input.Length];
        }

        _input = input;
        _taken = 0;
        ActiveAt = _clock.Ticks;
    }

    /// <summary>Sends text to the logger. No line ending is added.</summary>
    public void Type(string text) => Type(Bytes.Of(text));

    /// <summary>What the logger has written since the last call.</summary>
    public byte[] TakeBytes()
    {
        byte[] bytes = Bytes.Resize(_output, _written);
        _written = 0;
        return bytes;
    }

    /// <summary>The same as text.</summary>
    public string TakeText()
    {
        byte[] bytes = TakeBytes();
        return Bytes.ToText(bytes, 0, bytes.Length);
    }

    /// <inheritdoc/>
    public int Read(byte[] buffer, int offset, int count)
    {
        int copied = 0;
        while (copied < count && _taken < _input.Length)
        {
            buffer[offset + copied++] = _input[_taken++];
            ActiveAt = _clock.Ticks;
        }

        return copied;
    }

    /// <inheritdoc/>
    public void Write(byte[] buffer, int count)
    {
        if (_written + count > _output.Length)
        {
            _output = Bytes.Resize(_output, 2 * (_written + count));
        }

        Array.Copy(buffer, 0, _output, _written, count);
        _written += count;
        ActiveAt = count > 0 ? _clock.Ticks : ActiveAt;
    }
}
