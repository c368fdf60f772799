namespace SolarEdge.Logger;

/// <summary>UTF-8 text built in a fixed array. Only the members that take or give a string allocate.</summary>
internal sealed class TextBuffer
{
    public readonly byte[] Bytes;
    public int Length;

    public TextBuffer(int capacity)
    {
        Bytes = new byte[capacity];
    }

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
    public static string Shortest(double value)
    {
        return Format(value, 6).TrimEnd('0').TrimEnd('.');
    }

    public static string FormatScaled(long scaled, int decimals)
    {
        var text = new TextBuffer(24);
        text.AddNumber(scaled, decimals);
        return text.ToString();
    }

    public void Add(char ascii)
    {
        Bytes[Length++] = (byte)ascii;
    }

    public void Add(byte[] source)
    {
        Add(source, 0, source.Length);
    }

    public void Add(byte[] source, int start, int count)
    {
        System.Array.Copy(source, start, Bytes, Length, count);
        Length += count;
    }

    public void Add(string text)
    {
        Add(Utf8.Encode(text));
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
        int position = Length + digits + (decimals > 0 ? 1 : 0);
        Length = position;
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

    public override string ToString()
    {
        return Utf8.Decode(Bytes, 0, Length) ?? "";
    }
}
