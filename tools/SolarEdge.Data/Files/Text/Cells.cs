using System.Text;
using System.Text.Unicode;

namespace SolarEdge.Data.Files;

/// <summary>
/// The cells of one row, trimmed and without their quotes, as places in the line's own buffer. A quote never reaches past its line,
/// so a row that was cut inside one costs that row alone, and not the rest of the file as it would in a general CSV reader.
/// </summary>
internal sealed class Cells
{
    public const int MaxColumns = 4096;

    /// <summary>As a separator: any run of spaces and tabs.</summary>
    public const byte Blanks = (byte)' ';

    private byte[] _bytes = [];
    private int[] _bounds = new int[32];
    private bool _wasPlain = true;

    /// <summary>The number of cells. Splitting stops at one more than <see cref="MaxColumns"/>.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int FilledCount
    {
        get
        {
            int count = Count;
            while (count > 0 && this[count - 1].IsEmpty)
            {
                count--;
            }

            return count;
        }
    }

    /// <summary>A cell; one that the row lacks is empty.</summary>
    public ReadOnlySpan<byte> this[int index] =>
        (uint)index < (uint)Count ? new ReadOnlySpan<byte>(_bytes, _bounds[2 * index], _bounds[(2 * index) + 1] - _bounds[2 * index]) : default;

    /// <summary>Text from UTF-8, or else from Latin-1, which spells µ, ² and ° as the western code pages do.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    public string Text(int index) => Decode(this[index]).Replace("\"\"", "\"", StringComparison.Ordinal).Trim();

    public string[] Texts()
    {
        string[] texts = new string[Count];
        for (int i = 0; i < Count; i++)
        {
            texts[i] = Text(i);
        }

        return texts;
    }

    /// <summary>Makes a row of empty cells, for <see cref="Put"/> to fill from <paramref name="bytes"/>.</summary>
    public void Reset(byte[] bytes, int count)
    {
        (_bytes, Count) = (bytes, 0);
        while (Count < count)
        {
            Add(0, 0);
        }
    }

    public void Put(int index, int start, int end) => (_bounds[2 * index], _bounds[(2 * index) + 1]) = (start, end);

    public Cells Split(ArraySegment<byte> line, byte separator)
    {
        byte[] bytes = _bytes = line.Array!;
        int end = line.Offset + line.Count;
        Count = 0;
        if (separator != Blanks && _wasPlain && (_wasPlain = SplitPlain(line, separator)))
        {
            return this;
        }

        Count = 0;
        for (int at = line.Offset; at <= end && Count <= MaxColumns; at++)
        {
            while (at < end && bytes[at] <= ' ' && (bytes[at] != separator || separator == Blanks))
            {
                at++;
            }

            if (at == end && separator == Blanks)
            {
                break;
            }

            int start = at;
            if (at < end && bytes[at] == '"')
            {
                at = AfterQuotes(bytes, at, end);
            }

            while (at < end && bytes[at] != separator && (bytes[at] != '\t' || separator != Blanks))
            {
                at++;
            }

            AddTrimmed(start, at);
        }

        return this;
    }

    /// <summary>A copy that outlives the line's buffer.</summary>
    public Cells Copy()
    {
        int size = 0;
        for (int i = 0; i < Count; i++)
        {
            size += this[i].Length;
        }

        Cells copy = new() { _bytes = new byte[size] };
        for (int i = 0, at = 0; i < Count; at += this[i++].Length)
        {
            this[i].CopyTo(copy._bytes.AsSpan(at));
            copy.Add(at, at + this[i].Length);
        }

        return copy;
    }

    private static int AfterQuotes(byte[] bytes, int at, int end)
    {
        while (at < end && bytes[at] == '"')
        {
            int length = bytes.AsSpan(at + 1, end - at - 1).IndexOf((byte)'"');
            at = length < 0 ? end : at + length + 2;
        }

        return at;
    }

    /// <summary>Splits a line that has no quotes or blanks to remove, as most have, in one pass. Gives false for any other.</summary>
    private bool SplitPlain(ArraySegment<byte> line, byte separator)
    {
        ReadOnlySpan<byte> bytes = line;
        int start = 0;
        for (int at = 0; at < bytes.Length; at++)
        {
            if (bytes[at] == separator && Count < MaxColumns)
            {
                Add(line.Offset + start, line.Offset + at);
                start = at + 1;
            }
            else if (bytes[at] <= '"')
            {
                return false;
            }
        }

        Add(line.Offset + start, line.Offset + bytes.Length);
        return true;
    }

    private void AddTrimmed(int start, int end)
    {
        while (end > start && _bytes[end - 1] <= ' ')
        {
            end--;
        }

        if (end - start >= 2 && _bytes[start] == '"' && _bytes[end - 1] == '"')
        {
            ReadOnlySpan<byte> inner = _bytes.AsSpan(start + 1, end - start - 2);
            start = end - 1 - inner.TrimStart((byte)' ').Length;
            end = start + inner.Trim((byte)' ').Length;
        }

        Add(start, end);
    }

    private void Add(int start, int end)
    {
        if (2 * Count == _bounds.Length)
        {
            Array.Resize(ref _bounds, 4 * Count);
        }

        Put(Count++, start, end);
    }
}
