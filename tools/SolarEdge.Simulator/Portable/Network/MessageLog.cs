using System.Collections;

namespace SolarEdge.Simulator;

/// <summary>A subscriber that keeps every message, for tests to look through.</summary>
public sealed class MessageLog : IMessageSink
{
    private readonly ArrayList _messages = new();

    /// <inheritdoc/>
    public void Receive(string topic, byte[] payload, int count, bool acknowledged, bool retained)
    {
        _messages.Add(new Message(topic, Bytes.Resize(payload, count), acknowledged, retained));
    }

    /// <summary>Forgets everything.</summary>
    public void Clear() => _messages.Clear();

    /// <summary>The messages whose topic ends in this level, such as <c>minute</c>, oldest first and with repeats; all for an empty text.</summary>
    public Message[] On(string level) => Select(level, null);

    /// <summary>The events of one kind, such as <c>started</c>, with repeats.</summary>
    public Message[] Events(string name) => Select("event", name);

    /// <summary>The newest message on a topic, or null.</summary>
    public Message? Last(string level)
    {
        Message[] messages = On(level);
        return messages.Length == 0 ? null : messages[messages.Length - 1];
    }

    private Message[] Select(string level, string? eventName)
    {
        var found = new ArrayList();
        foreach (Message message in _messages)
        {
            if ((level.Length == 0 || message.Level == level) && (eventName == null || message.Word("event") == eventName))
            {
                found.Add(message);
            }
        }

        var messages = new Message[found.Count];
        for (int i = 0; i < messages.Length; i++)
        {
            messages[i] = (Message)found[i]!;
        }

        return messages;
    }
}

/// <summary>One published message.</summary>
public sealed class Message
{
    /// <summary>The whole topic.</summary>
    public readonly string Topic;

    /// <summary>The topic's last level.</summary>
    public readonly string Level;

    /// <summary>The payload.</summary>
    public readonly byte[] Payload;

    /// <summary>Whether it was sent at QoS 1.</summary>
    public readonly bool Acknowledged;

    /// <summary>Whether the broker was asked to retain it.</summary>
    public readonly bool Retained;

    internal Message(string topic, byte[] payload, bool acknowledged, bool retained)
    {
        Topic = topic;

        // The interpreter's LastIndexOf fails on text that is not ASCII.
        string[] levels = topic.Split('/');
        Level = levels[levels.Length - 1];
        Payload = payload;
        Acknowledged = acknowledged;
        Retained = retained;
    }

    /// <summary>The payload as text.</summary>
    public string Text => Bytes.ToText(Payload, 0, Payload.Length);

    /// <summary>Whether the flat JSON object has this field.</summary>
    public bool Has(string field) => ValueAt(field) >= 0;

    /// <summary>A field's number, or NaN if the field is left out.</summary>
    public double Number(string field)
    {
        int start = ValueAt(field);
        if (start < 0)
        {
            return double.NaN;
        }

        long digits = 0;
        long scale = 0;
        for (int i = start; i < Payload.Length && Payload[i] != ',' && Payload[i] != '}'; i++)
        {
            scale = Payload[i] == '.' ? 1 : scale * 10;
            digits = Payload[i] >= '0' ? digits * 10 + Payload[i] - '0' : digits;
        }

        return (Payload[start] == '-' ? -digits : digits) / (scale == 0 ? 1.0 : scale);
    }

    /// <summary>A field's whole number, or -1 if the field is left out.</summary>
    public long Whole(string field) => Has(field) ? (long)Number(field) : -1;

    /// <summary>A field's text as it stands between its quotes, or an empty text if the field is left out.</summary>
    public string Word(string field)
    {
        int start = ValueAt(field) + 1;
        int end = start;
        while (start > 0 && end < Payload.Length - 1 && Payload[end] != '"')
        {
            end += Payload[end] == '\\' ? 2 : 1;
        }

        return Bytes.ToText(Payload, start, end - start);
    }

    private int ValueAt(string field)
    {
        byte[] key = Bytes.Of("\"" + field + "\":");
        for (int i = 0; i + key.Length < Payload.Length; i++)
        {
            int same = 0;
            while (same < key.Length && Payload[i + same] == key[same])
            {
                same++;
            }

            if (same == key.Length)
            {
                return i + same;
            }
        }

        return -1;
    }
}
