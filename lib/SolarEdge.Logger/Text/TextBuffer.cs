namespace SolarEdge.Logger;

/// <summary>UTF-8 text built in a fixed array. Only the members that take a whole string or give one allocate.</summary>
internal sealed class TextBuffer
{
    public readonly byte[] Bytes;

    private int _length;

    public TextBuffer(int capacity) => Bytes = new byte[capacity];

    public int Length => _length;

    /// <summary>A number with a fixed count of decimals, as <see cref="AddNumber"/> writes it.</summary>
    public static string Format(double value, int decimals)
    {
        for (int i = 0; i < decimals; i++)
        {
            value *= 10;
        }

        return FormatScaled((long)(value < 0 ? value - 0.5 : value + 0.5), decimals);
    }

    /// <summary>A number with up to six decimals, and no trailing zeros.</summary>
    public static string Shortest(double value) => Format(value, 6).TrimEnd('0').TrimEnd('.');

    public static string FormatScaled(long scaled, int decimals)
    {
        var text = new TextBuffer(24);
        text.AddNumber(scaled, decimals);
        return text.ToString();
    }

    /// <summary>Cuts the text down to this many bytes.</summary>
    public void Cut(int length) => _length = length;

    public void Add(char ascii) => Bytes[_length++] = (byte)ascii;

    public void Add(byte[] source) => Add(source, 0, source.Length);

    public void Add(byte[] source, int start, int count)
    {
        // The interpreter refuses an empty range at the end of an array.
        if (count > 0)
        {
            System.Array.Copy(source, start, Bytes, _length, count);
        }

        _length += count;
    }

    [NotInlined] public void Add(string text) => Add(Utf8.Encode(text));

    /// <summary>Writes part of an ASCII text, and allocates nothing.</summary>
    public void Add(string ascii, int start, int end)
    {
        for (; start < end; start++)
        {
            Bytes[_length++] = (byte)ascii[start];
        }
    }

    /// <summary>Writes a comma, the name in quotes, and a colon.</summary>
    public void AddJsonName(byte[] source, int start, int count)
    {
        byte[] bytes = Bytes;
        int position = _length;
        bytes[position] = (byte)',';
        bytes[position + 1] = (byte)'"';
        System.Array.Copy(source, start, bytes, position + 2, count);
        bytes[position + count + 2] = (byte)'"';
        bytes[position + count + 3] = (byte)':';
        _length = position + count + 4;
    }

    /// <summary>Writes <paramref name="scaled"/> divided by ten to the power of <paramref name="decimals"/>.</summary>
    public void AddNumber(long scaled, int decimals)
    {
        if (scaled < 0)
        {
            Add('-');
            scaled = -scaled;
        }

        int digits = scaled < 100 ? (scaled < 10 ? 1 : 2) : scaled < 1000 ? 3 : 4;
        for (long limit = 10_000; scaled >= limit && digits < 18; limit *= 10)
        {
            digits++;
        }

        AddDigits(scaled, digits > decimals ? digits : decimals + 1, decimals);
    }

    /// <summary>Writes exactly <paramref name="digits"/> digits, the last <paramref name="decimals"/> of them after a point.</summary>
    public void AddDigits(long value, int digits, int decimals)
    {
        byte[] bytes = Bytes;
        int position = _length + digits + (decimals > 0 ? 1 : 0);
        _length = position;
        for (int i = 1; i <= digits; i++)
        {
            bytes[--position] = (byte)('0' + (int)(value % 10));
            value /= 10;
            if (i == decimals)
            {
                bytes[--position] = (byte)'.';
            }
        }
    }

    public void AddHex(int value, int digits)
    {
        for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4)
        {
            int digit = (value >> shift) & 15;
            Add((char)(digit < 10 ? '0' + digit : 'A' - 10 + digit));
        }
    }

    [NotInlined] public override string ToString() => Utf8.Decode(Bytes, 0, _length) ?? "";
}
