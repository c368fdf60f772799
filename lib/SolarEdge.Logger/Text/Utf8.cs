namespace SolarEdge.Logger;

/// <summary>UTF-8, which CoreLibrary alone does not offer.</summary>
internal static class Utf8
{
    public static byte[] Encode(string text) => Encode(text.ToCharArray());

    public static byte[] Encode(char[] characters)
    {
        byte[] bytes = new byte[characters.Length];
        int ascii = 0;
        for (; ascii < characters.Length && characters[ascii] < 0x80; ascii++)
        {
            bytes[ascii] = (byte)characters[ascii];
        }

        if (ascii == characters.Length)
        {
            return bytes;
        }

        bytes = new byte[Encode(characters, null)];
        Encode(characters, bytes);
        return bytes;
    }

    /// <summary>The text, or null if the bytes are not valid UTF-8 or hold a NUL, which would end a string on the device.</summary>
    public static string? Decode(byte[] bytes, int start, int count)
    {
        char[] characters = new char[count];
        int length = 0;
        for (int i = start, end = start + count; i < end;)
        {
            int code = bytes[i++];
            int following = code < 0x80 ? 0 : code < 0xE0 ? 1 : code < 0xF0 ? 2 : 3;
            if (code == 0 || (code >= 0x80 && code < 0xC2) || code > 0xF4 || i + following > end)
            {
                return null;
            }

            code &= following == 0 ? 0x7F : 0x3F >> following;
            for (int k = 0; k < following; k++)
            {
                if ((bytes[i] & 0xC0) != 0x80)
                {
                    return null;
                }

                code = (code << 6) | (bytes[i++] & 0x3F);
            }

            if (FollowingBytes(code) != following || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
            {
                return null;
            }

            if (code >= 0x10000)
            {
                characters[length++] = (char)(0xD7C0 + (code >> 10));
                code = 0xDC00 | (code & 0x3FF);
            }

            characters[length++] = (char)code;
        }

        return length == 0 ? "" : new string(characters, 0, length);
    }

    private static int FollowingBytes(int code) => code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;

    private static int Encode(char[] characters, byte[]? bytes)
    {
        int length = 0;
        for (int i = 0; i < characters.Length; i++)
        {
            int code = characters[i];
            if (code >= 0xD800 && code < 0xE000)
            {
                bool paired = code < 0xDC00 && i + 1 < characters.Length && (characters[i + 1] & 0xFC00) == 0xDC00;
                code = paired ? ((code - 0xD7C0) << 10) | (characters[++i] & 0x3FF) : 0xFFFD;
            }

            int following = FollowingBytes(code);
            if (bytes != null)
            {
                bytes[length] = (byte)(following == 0 ? code : (0xFF80 >> following) | (code >> (6 * following)));
                for (int k = 1; k <= following; k++)
                {
                    bytes[length + k] = (byte)(0x80 | ((code >> (6 * (following - k))) & 0x3F));
                }
            }

            length += following + 1;
        }

        return length;
    }
}
