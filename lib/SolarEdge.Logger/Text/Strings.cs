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

    public static string[] ToArray(ArrayList strings)
    {
        string[] array = new string[strings.Count];
        for (int i = 0; i < array.Length; i++)
        {
            array[i] = (string)strings[i]!;
        }

        return array;
    }

    public static string Join(string[] parts, string separator)
    {
        string text = "";
        for (int i = 0; i < parts.Length; i++)
        {
            text += i == 0 ? parts[i] : separator + parts[i];
        }

        return text;
    }

    public static int IndexOf(string[] list, string word)
    {
        int index = list.Length - 1;
        while (index >= 0 && list[index] != word)
        {
            index--;
        }

        return index;
    }

    public static string Pad(string text, int width)
    {
        return text.Length >= width ? text + " " : text + new string(' ', width - text.Length);
    }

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
