using System.Text.Json;

namespace SolarEdge.Simulator;

/// <summary>A flat JSON message, read without any of the logger's code. One instance is refilled for each message.</summary>
public sealed class ReceivedRecord
{
    private readonly Dictionary<string, int> _slots = [];
    private readonly List<Slot> _fields = [];
    private long _message;

    /// <summary>A field's number, or NaN if it is absent.</summary>
    public double this[string field] => Find(field)?.Number ?? double.NaN;

    /// <summary>The <c>store</c> field.</summary>
    public long Store => (long)this["store"];

    /// <summary>The <c>seq</c> field.</summary>
    public int Sequence => (int)this["seq"];

    /// <summary>The <c>time</c> field.</summary>
    public long Time => (long)this["time"];

    /// <summary>A field's text, or null if it is absent or a number.</summary>
    public string? Text(string field) => Find(field)?.Text;

    /// <summary>Reads a message.</summary>
    /// <exception cref="JsonException">It is not one object of numbers and texts under distinct names.</exception>
    public void Read(ReadOnlySpan<byte> payload)
    {
        _message++;
        Span<char> name = stackalloc char[64];
        Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> slots = _slots.GetAlternateLookup<ReadOnlySpan<char>>();
        var json = new Utf8JsonReader(payload);
        Expect(json.Read() && json.TokenType == JsonTokenType.StartObject);
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            Expect(json.ValueSpan.Length <= name.Length);
            ReadOnlySpan<char> key = name[..json.CopyString(name)];
            if (!slots.TryGetValue(key, out int index))
            {
                slots[key] = index = _fields.Count;
                _fields.Add(new Slot());
            }

            Slot slot = _fields[index];
            Expect(slot.Message != _message && json.Read() && json.TokenType is JsonTokenType.Number or JsonTokenType.String);
            slot.Message = _message;
            slot.Text = json.TokenType == JsonTokenType.String ? json.GetString() : null;
            slot.Number = slot.Text is null ? json.GetDouble() : double.NaN;
        }

        Expect(!json.Read());
    }

    private static void Expect(bool condition)
    {
        if (!condition)
        {
            throw new JsonException("Expected one flat object of numbers and texts.");
        }
    }

    private Slot? Find(string field) => _slots.TryGetValue(field, out int index) && _fields[index].Message == _message ? _fields[index] : null;

    private sealed class Slot
    {
        public long Message { get; set; }

        public double Number { get; set; }

        public string? Text { get; set; }
    }
}
