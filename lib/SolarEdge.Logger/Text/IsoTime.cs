namespace SolarEdge.Logger;

/// <summary>UTC times as <c>2024-02-17T18:00:00Z</c>.</summary>
internal static class IsoTime
{
    public static string Format(long unixSeconds) => Format(unixSeconds, 'T') + "Z";

    /// <summary>The date, <paramref name="separator"/> and the time of day, with no zone.</summary>
    public static string Format(long unixSeconds, char separator)
    {
        int date = Calendar.DateOf(unixSeconds);
        int second = (int)(unixSeconds % Calendar.SecondsPerDay);
        var text = new TextBuffer(19);
        text.AddDigits(date / 10000, 4, 0);
        AddPart(text, '-', date / 100 % 100);
        AddPart(text, '-', date % 100);
        AddPart(text, separator, second / 3600);
        AddPart(text, ':', second / 60 % 60);
        AddPart(text, ':', second % 60);
        return text.ToString();
    }

    /// <summary>A length of time for people, such as <c>5 min</c>.</summary>
    public static string Duration(long seconds) => seconds < 120 ? seconds.ToString() + " s"
        : seconds < 7200 ? (seconds / 60).ToString() + " min"
        : seconds < 2 * Calendar.SecondsPerDay ? (seconds / 3600).ToString() + " h"
        : (seconds / Calendar.SecondsPerDay).ToString() + " days";

    /// <summary>Reads a date with an optional time of day, seconds and Z. Returns Unix seconds, or -1.</summary>
    public static long Parse(string text)
    {
        text = Strings.Lower(text);
        int length = text.Length > 10 && text[text.Length - 1] == 'z' ? text.Length - 1 : text.Length;
        if (length != 10 && length != 16 && length != 19)
        {
            return -1;
        }

        return Calendar.ToUnixSeconds(
            (int)NumberParser.Digits(text, 0, 4),
            Part(text, 4, '-'),
            Part(text, 7, '-'),
            length > 10 ? Part(text, 10, text[10] == ' ' ? ' ' : 't') : 0,
            length > 10 ? Part(text, 13, ':') : 0,
            length > 16 ? Part(text, 16, ':') : 0);
    }

    private static int Part(string text, int position, char separator) => text[position] == separator ? (int)NumberParser.Digits(text, position + 1, 2) : -1;

    private static void AddPart(TextBuffer text, char separator, int value)
    {
        text.Add(separator);
        text.AddDigits(value, 2, 0);
    }
}
