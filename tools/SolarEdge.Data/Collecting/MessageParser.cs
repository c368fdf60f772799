using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using SolarEdge.Data.Database;

namespace SolarEdge.Data.Collecting;

/// <summary>Turns messages into rows. It lets through only what both databases are sure to take, so no message can fail a batch.</summary>
internal sealed class MessageParser
{
    private const int MaxPayloadBytes = 16 * 1024;

    private static readonly Dictionary<string, TableLayout> Layouts = TableLayout.All.ToDictionary(layout => layout.Topic);
    private readonly char[] _name = new char[MaxPayloadBytes];

    /// <summary>Adds the message to the batch as a record, a health, a status or a rejection.</summary>
    public void Add(Message message, Batch batch)
    {
        if (message.Payload.Length > MaxPayloadBytes)
        {
            batch.Rejected.Add(new Rejection(
                message with { Payload = message.Payload[..MaxPayloadBytes] },
                FormattableString.Invariant($"is {message.Payload.Length} bytes long; only the first {MaxPayloadBytes} are kept")));
        }
        else if (TryAdd(message, batch) is { } problem)
        {
            batch.Rejected.Add(new Rejection(message, problem));
        }
    }

    private static string? AddStatus(string station, byte[] payload, Batch batch)
    {
        string status = Encoding.UTF8.GetString(payload);
        if (status is "online" or "offline")
        {
            batch.Status[station] = status;
            return null;
        }

        // An empty message is how an operator clears a retained status.
        return status.Length == 0 ? null : "is neither online nor offline";
    }

    private static object? ReadValue(ref Utf8JsonReader json, ColumnType type) => (type, json.TokenType) switch
    {
        (ColumnType.Text, JsonTokenType.String) when json.GetString() is { } text && !text.Contains('\0') => text,
        (ColumnType.Real, JsonTokenType.Number) when json.TryGetDouble(out double real) && double.IsFinite(real) => real,
        (ColumnType.Integer, JsonTokenType.Number) when json.TryGetInt64(out long integer) => integer,
        (ColumnType.Integer, JsonTokenType.Number) when json.TryGetDouble(out double real) && double.IsInteger(real) && Math.Abs(real) < 1e15 => (long)real,
        _ => null,
    };

    private static string? CheckIdentity(TableLayout layout, object?[] values, string station)
    {
        bool isRecord = layout != TableLayout.Health;
        bool isEvent = layout == TableLayout.Events;
        return values[TableLayout.Station] is string named && named != station ? "names another station than its topic does"
            : isRecord && values[TableLayout.Sequence] is not (long and >= 0L and <= (long)int.MaxValue) ? "has no seq from 0 to 2147483647"
            : values[TableLayout.Time] is long and (< 0L or > TableLayout.MaxTime) ? "has a time that is not in Unix seconds"
            : isRecord && !isEvent && values[TableLayout.Time] is null ? "has no time"
            : isEvent && values[layout.IndexOf("event")] is null ? "has no event"
            : null;
    }

    /// <summary>Returns the reason if the message cannot be stored.</summary>
    private string? TryAdd(Message message, Batch batch)
    {
        if (message.Topic.Split('/') is not [Topics.Root, string level, string topic] || !(topic == Topics.Status || Layouts.ContainsKey(topic)))
        {
            return "is not on a topic that stations publish to";
        }

        if (Topics.StationOf(level) is not { Length: > 0 and <= TableLayout.MaxNameLength } station || station.Contains('\0'))
        {
            return "has no valid station name in its topic";
        }

        if (topic == Topics.Status)
        {
            return AddStatus(station, message.Payload, batch);
        }

        TableLayout layout = Layouts[topic];
        object?[] values = new object?[layout.Columns.Length];
        if ((ReadObject(message.Payload, layout, values) ?? CheckIdentity(layout, values, station)) is { } problem)
        {
            return problem;
        }

        values[TableLayout.Station] = station;
        values[TableLayout.Store] ??= 0L;
        values[layout.Digest] = Digests.Of(message.Payload);
        batch.Rows.Add(new Row(layout, values, message));
        return null;
    }

    private string? ReadObject(ReadOnlySpan<byte> payload, TableLayout layout, object?[] values)
    {
        if (!Utf8.IsValid(payload))
        {
            return "is not UTF-8";
        }

        try
        {
            Utf8JsonReader json = new(payload);
            if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
            {
                return "is not a JSON object";
            }

            List<string>? extra = null;
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                int start = (int)json.TokenStartIndex;
                int column = layout.IndexOf(_name.AsSpan(0, json.CopyString(_name)));
                json.Skip();
                if (column < 0)
                {
                    (extra ??= []).Add(Encoding.UTF8.GetString(payload[start..(int)json.BytesConsumed]));
                }
                else if (values[column] is not null)
                {
                    return $"has {layout.Columns[column].Name} twice";
                }
                else if (json.TokenType != JsonTokenType.Null && (values[column] = ReadValue(ref json, layout.Columns[column].Type)) is null)
                {
                    return $"has a value for {layout.Columns[column].Name} that is not " + layout.Columns[column].Type switch
                    {
                        ColumnType.Integer => "a whole number",
                        ColumnType.Real => "a finite number",
                        _ => "text",
                    };
                }
            }

            // This throws if anything follows the object.
            json.Read();
            values[layout.Extra] = extra is null ? null : $"{{{string.Join(',', extra)}}}";
            return null;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            // The second is the reader's answer to half of a surrogate pair.
            return "is not valid JSON";
        }
    }
}
