using System.Collections;

namespace SolarEdge.Logger;

/// <summary>String operations that CoreLibrary lacks, or that depend on the locale on the desktop. They allocate.</summary>
internal static class Strings
{
    public static string Lower(string text)
    {
        char[] characters = text.ToCharArray();
        for (int i = 0; i < characters.Length; i++)
        {
            if (characters[i] >= 'A' && characters[i] <= 'Z')
            {
                characters[i] = (char)(characters[i] + 32);
            }
        }

        return characters.Length == 0 ? "" : new string(characters);
    }

    /// <summary>The non-empty parts between white space or <paramref name="separator"/>.</summary>
    public static string[] Split(string text, char separator = ' ')
    {
        var parts = new ArrayList();
        char[] characters = text.ToCharArray();
        for (int i = 0, start = 0; i <= characters.Length; i++)
        {
            if (i == characters.Length || characters[i] <= ' ' || characters[i] == separator)
            {
                if (i > start)
                {
                    parts.Add(new string(characters, start, i - start));
                }

                start = i + 1;
            }
        }

        return ToArray(parts);
    }

    public static string[] ToArray(ArrayList strings) => (string[])strings.ToArray(typeof(string));

    public static string Join(string[] parts, string separator)
    {
        string text = "";
        for (int i = 0; i < parts.Length; i++)
        {
            text += i == 0 ? parts[i] : separator + parts[i];
        }

        return text;
    }

    /// <summary>The parts as one text, each with the prefix before it.</summary>
    public static string Prefix(string prefix, string[] parts) => parts.Length == 0 ? "" : prefix + Join(parts, prefix);

    /// <summary>The lines of a text that has a line feed before each.</summary>
    public static string[] Lines(string text) => text.Length == 0 ? new string[0] : text.Substring(1).Split('\n');

    public static int IndexOf(string[] list, string word)
    {
        int index = list.Length - 1;
        while (index >= 0 && list[index] != word)
        {
            index--;
        }

        return index;
    }

    public static string Pad(string text, int width) => text.Length >= width ? text + " " : text + new string(' ', width - text.Length);

    /// <summary>The text in double quotes, for JSON (<paramref name="escape"/> is a backslash) or CSV (a quote). It must hold no control character.</summary>
    public static string Quote(string text, char escape)
    {
        byte[] bytes = Utf8.Encode(text);
        var quoted = new TextBuffer(2 * bytes.Length + 2);
        quoted.Add('"');
        foreach (byte character in bytes)
        {
            if (character == '"' || character == escape)
            {
                quoted.Add(escape);
            }

            quoted.Add((char)character);
        }

        quoted.Add('"');
        return quoted.ToString();
    }
}
