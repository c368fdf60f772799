using System.Collections;

namespace SolarEdge.Logger;

/// <summary>What the console writes for a desk, cut into numbered messages that wait for the uplink.</summary>
internal sealed class RemoteTerminal : Terminal
{
    private const int MessageBytes = 512;

    private readonly ArrayList _messages = new();
    private TextBuffer? _open;
    private Access _access;
    private int _tag;
    private int _parts;

    public override Access Access => _access;

    public bool IsEmpty { [NotInlined] get => _messages.Count == 0; }

    /// <summary>Adds a message of its own, apart from what is being written.</summary>
    public void Add(int tag, int part, string text) => _messages.Add(Utf8.Encode(Opening(tag, part) + text));

    /// <summary>Has what is written from now on answer that request.</summary>
    public void Begin(int tag, Access access)
    {
        _open = null;
        _access = access;
        _tag = tag;
        _parts = 0;
    }

    /// <summary>Ends the message that is being written.</summary>
    [NotInlined]
    public void Flush()
    {
        if (_open != null)
        {
            byte[] message = new byte[_open.Length];
            System.Array.Copy(_open.Bytes, message, message.Length);
            _messages.Add(message);
            _open = null;
        }
    }

    /// <summary>Posts the oldest message, unless the one before is still there. Returns whether it did.</summary>
    public bool Post(Mailbox mailbox)
    {
        if (IsEmpty || mailbox.Letter != null)
        {
            return false;
        }

        mailbox.Post(_messages[0]!);
        _messages.RemoveAt(0);
        return true;
    }

    protected override void Send(byte[] bytes)
    {
        for (int done = 0; done < bytes.Length;)
        {
            if (_open == null)
            {
                _open = new TextBuffer(MessageBytes);
                _open.Add(Opening(_tag, ++_parts));
            }

            int length = bytes.Length - done < MessageBytes - _open.Length ? bytes.Length - done : MessageBytes - _open.Length;
            _open.Add(bytes, done, length);
            done += length;
            if (_open.Length == MessageBytes)
            {
                Flush();
            }
        }
    }

    private static string Opening(int tag, int part) => "1 " + tag.ToString() + " " + part.ToString() + " ";
}
