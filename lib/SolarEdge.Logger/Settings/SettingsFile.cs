using System.Collections;

namespace SolarEdge.Logger;

/// <summary>Reads and writes settings as lines of <c>name = value</c>.</summary>
public static class SettingsFile
{
    /// <summary>The largest file that is read.</summary>
    public const int MaxBytes = SlotFile.MaxBytes;

    /// <summary>The longest line, here and on the console.</summary>
    public const int MaxLineBytes = 512;

    private const int MaxProblems = 8;

    /// <summary>
    /// Takes every sound line of a UTF-8 or UTF-16 file into <paramref name="settings"/>, and returns a message for each of the
    /// others, up to eight, that names the line. A comment begins with # or ; and may follow a value after a space.
    /// </summary>
    public static string[] Read(byte[] file, StationSettings settings)
    {
        if (file.Length > MaxBytes)
        {
            return new[] { "the file is longer than " + MaxBytes.ToString() + " bytes" };
        }

        file = FromUtf16(file);
        var problems = new ArrayList();
        var inFile = new StationSettings();
        int start = file.Length >= 3 && file[0] == 0xEF && file[1] == 0xBB && file[2] == 0xBF ? 3 : 0;
        for (int line = 1; start < file.Length; line++)
        {
            int end = start;
            while (end < file.Length && file[end] != '\n' && file[end] != '\r')
            {
                end++;
            }

            string? problem = ReadLine(file, start, end, inFile);
            if (problem != null && problems.Count < MaxProblems)
            {
                problems.Add("line " + line.ToString() + ": " + problem);
            }

            start = end + (end + 1 < file.Length && file[end] == '\r' && file[end + 1] == '\n' ? 2 : 1);
        }

        settings.Apply(inFile);
        return Strings.ToArray(problems);
    }

    /// <summary>The values that are set, passwords included, as a UTF-8 file that <see cref="Read"/> takes back unchanged.</summary>
    public static byte[] Write(StationSettings settings)
    {
        string text = "";
        foreach (string name in settings.Names)
        {
            text += name + " = " + Quote(settings.Get(name)) + "\n";
        }

        return Utf8.Encode(text);
    }

    /// <summary>A value as it is written in a file or after the console's <c>set</c>: in quotes where it would otherwise be cut or trimmed.</summary>
    public static string Quote(string value)
    {
        bool plain = value.Length > 0 && value.Trim().Trim('\u00A0') == value && value[0] != '=';

        // The interpreter's IndexOf(char) gives up at a surrogate pair, such as an emoji in a network's name.
        foreach (char character in value.ToCharArray())
        {
            plain &= character is not ('"' or '#' or ';');
        }

        return plain ? value : Strings.Quote(value, '"');
    }

    /// <summary>Sets a value as typed: quotes are removed, and so is a comment.</summary>
    internal static string? Assign(StationSettings settings, Setting setting, string typed, bool fromFile)
    {
        byte[] bytes = Utf8.Encode(typed.Trim());
        var value = new TextBuffer(bytes.Length);
        if (bytes.Length > 0 && bytes[0] == '"')
        {
            return Unquote(bytes, value) ? settings.Set(setting, value.ToString(), fromFile)
                : "the value of " + setting.Name + " must end at its closing quote; write a quote inside it twice";
        }

        for (int i = 0; i < bytes.Length; i++)
        {
            bool comment = (bytes[i] == '#' || bytes[i] == ';') && (i == 0 || bytes[i - 1] <= ' ' || (i > 1 && bytes[i - 2] == 0xC2 && bytes[i - 1] == 0xA0));
            if (comment && (setting.IsSecret || (setting.IsText && i + 1 < bytes.Length && bytes[i + 1] > ' ')))
            {
                return "put the value of " + setting.Name + " in double quotes, since what follows # or ; could be a comment";
            }

            if (comment)
            {
                break;
            }

            value.Add((char)bytes[i]);
        }

        return settings.Set(setting, value.ToString().Trim(' ', '\t', '\u00A0'), fromFile);
    }

    private static bool Unquote(byte[] bytes, TextBuffer value)
    {
        int i = 1;
        while (i < bytes.Length && (bytes[i] != '"' || (i + 1 < bytes.Length && bytes[i + 1] == '"')))
        {
            value.Add((char)bytes[i]);
            i += bytes[i] == '"' ? 2 : 1;
        }

        int after = i + 1;
        while (after < bytes.Length && bytes[after] <= ' ')
        {
            after++;
        }

        return i < bytes.Length && (after == bytes.Length || bytes[after] == '#' || bytes[after] == ';');
    }

    private static string? ReadLine(byte[] file, int start, int end, StationSettings settings)
    {
        while (start < end && (file[start] == ' ' || file[start] == '\t'))
        {
            start++;
        }

        // A comment may be in any encoding.
        if (start == end || file[start] == '#' || file[start] == ';')
        {
            return null;
        }

        if (end - start > MaxLineBytes)
        {
            return "longer than " + MaxLineBytes.ToString() + " bytes";
        }

        string? line = Utf8.Decode(file, start, end - start);
        if (line == null)
        {
            return "not UTF-8 text; save the file as UTF-8";
        }

        // The line is not repeated in the message, since it may hold a password.
        int equals = line.IndexOf('=');
        string[] name = Strings.Split(equals < 0 ? "" : Strings.Lower(line.Substring(0, equals)));
        if (name.Length != 1 || name[0].IndexOf(':') >= 0)
        {
            return "expected name = value";
        }

        Setting? setting = SettingCatalog.Find(name[0]);
        return setting == null ? Spelling.Unknown(name[0])
            : settings.IndexOf(setting.Key) >= 0 ? name[0] + " is set twice; remove one"
            : Assign(settings, setting, line.Substring(equals + 1), true);
    }

    // Windows PowerShell and Notepad's "Unicode" write UTF-16 with a byte-order mark.
    private static byte[] FromUtf16(byte[] file)
    {
        if (file.Length < 4 || file[0] + file[1] != 0xFF + 0xFE)
        {
            return file;
        }

        int low = file[0] == 0xFF ? 0 : 1;
        char[] characters = new char[file.Length / 2 - 1];
        for (int i = 0; i < characters.Length; i++)
        {
            characters[i] = (char)(file[2 * i + 2 + low] | (file[2 * i + 3 - low] << 8));
        }

        return Utf8.Encode(characters);
    }
}
