namespace SolarEdge.Simulator;

/// <summary>UTF-8, which CoreLibrary lacks. The simulator has its own, so that a fault in the logger's cannot cancel out.</summary>
public static class Bytes
{
    /// <summary>The text as UTF-8.</summary>
    public static byte[] Of(string text)
    {
        char[] characters = text.ToCharArray();
        byte[] bytes = new byte[3 * characters.Length];
        int length = 0;
        for (int i = 0; i < characters.Length; i++)
        {
            int point = characters[i];
            if (point >> 10 == 0x36 && i + 1 < characters.Length)
            {
                point = 0x10000 + ((point & 0x3FF) << 10) + (characters[++i] & 0x3FF);
            }

            int tail = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
            bytes[length++] = (byte)(tail == 0 ? point : ((0xFF80 >> tail) & 0xFF) | (point >> (6 * tail)));
            while (tail-- > 0)
            {
                bytes[length++] = (byte)(0x80 | ((point >> (6 * tail)) & 0x3F));
            }
        }

        return Resize(bytes, length);
    }

    /// <summary>The text in a part of an array.</summary>
    public static string ToText(byte[] bytes, int start, int count)
    {
        char[] characters = new char[count + 1];
        int length = 0;
        for (int i = start, end = start + count; i < end;)
        {
            int point = bytes[i++];
            int tail = point < 0xC0 ? 0 : point < 0xE0 ? 1 : point < 0xF0 ? 2 : 3;
            point &= tail == 0 ? 0xFF : 0x3F >> tail;
            while (tail-- > 0 && i < end)
            {
                point = (point << 6) | (bytes[i++] & 0x3F);
            }

            if (point >= 0x10000)
            {
                characters[length++] = (char)(0xD7C0 + (point >> 10));
                point = 0xDC00 | (point & 0x3FF);
            }

            characters[length++] = (char)point;
        }

        return length == 0 ? "" : new string(characters, 0, length);
    }

    /// <summary>A copy, cut or padded to a length.</summary>
    internal static byte[] Resize(byte[] bytes, int length)
    {
        byte[] copy = new byte[length];
        System.Array.Copy(bytes, copy, length < bytes.Length ? length : bytes.Length);
        return copy;
    }
}
