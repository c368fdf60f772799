namespace SolarEdge.Logger;

/// <summary>
/// A list of ASCII texts kept in one array. On the device a string literal allocates each time it is used, and
/// an array of strings costs several times their length.
/// </summary>
internal sealed class Words
{
    private readonly byte[] _bytes;
    private readonly short[] _starts;

    /// <summary>Takes the texts with a bar between them.</summary>
    public Words(string list)
    {
        _bytes = Utf8.Encode(list + "|");
        foreach (byte character in _bytes)
        {
            Count += character == '|' ? 1 : 0;
        }

        _starts = new short[Count + 1];
        for (int i = 0, word = 1; i < _bytes.Length; i++)
        {
            if (_bytes[i] == '|')
            {
                _starts[word++] = (short)(i + 1);
            }
        }
    }

    public int Count { get; }

    public void Write(int index, TextBuffer text)
    {
        text.Add(_bytes, _starts[index], LengthOf(index));
    }

    /// <summary>Writes a comma, the text in quotes, and a colon. Most of a message is this, so it makes a single call.</summary>
    public void WriteAsJsonName(int index, TextBuffer text)
    {
        byte[] bytes = text.Bytes;
        int start = _starts[index];
        int length = _starts[index + 1] - start - 1;
        int position = text.Length;
        bytes[position] = (byte)',';
        bytes[position + 1] = (byte)'"';
        System.Array.Copy(_bytes, start, bytes, position + 2, length);
        position += length;
        bytes[position + 2] = (byte)'"';
        bytes[position + 3] = (byte)':';
        text.Length = position + 4;
    }

    public string TextOf(int index)
    {
        return Utf8.Decode(_bytes, _starts[index], LengthOf(index)) ?? "";
    }

    /// <summary>The position of a text in the list, or -1.</summary>
    public int IndexOf(byte[] source, int start, int length)
    {
        for (int word = 0; word < Count; word++)
        {
            int same = 0;
            bool candidate = LengthOf(word) == length;
            while (candidate && same < length && _bytes[_starts[word] + same] == source[start + same])
            {
                same++;
            }

            if (candidate && same == length)
            {
                return word;
            }
        }

        return -1;
    }

    public int IndexOf(string text)
    {
        byte[] bytes = Utf8.Encode(text);
        return IndexOf(bytes, 0, bytes.Length);
    }

    private int LengthOf(int index)
    {
        return _starts[index + 1] - _starts[index] - 1;
    }
}
