namespace SolarEdge.Firmware;

/// <summary>A few messages, in a ring with one writer, the MQTT client's event thread, and one reader. Those that do not fit are dropped.</summary>
internal sealed class Inbox
{
    private const int Capacity = 4;

    // One slot stays empty.
    private readonly byte[]?[] _messages = new byte[Capacity + 1][];
    private int _nextIn;
    private int _nextOut;

    public void Add(byte[] message)
    {
        int next = (_nextIn + 1) % _messages.Length;
        if (next != _nextOut)
        {
            _messages[_nextIn] = message;
            _nextIn = next;
        }
    }

    public byte[]? Take()
    {
        if (_nextOut == _nextIn)
        {
            return null;
        }

        byte[]? message = _messages[_nextOut];
        _messages[_nextOut] = null;
        _nextOut = (_nextOut + 1) % _messages.Length;
        return message;
    }
}
