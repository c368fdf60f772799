namespace SolarEdge.Logger;

/// <summary>Numbers as maps, clocks and calibration certificates give them.</summary>
internal static class TypedNumber
{
    // Above this, a bare number could be millivolts as well as volts.
    private const double MostVolts = 0.0005;

    /// <summary>The plain form of a lower-case value, such as -7.91 for <c>7.91w</c>. Any other value is returned as it is.</summary>
    public static string Plain(Key key, string value)
    {
        if (key is not (Key.Latitude or Key.Longitude or Key.Elevation or Key.UtcOffset or Key.Sensitivity) || value.Length == 0)
        {
            return value;
        }

        string text = value[0] == '\u2212' ? "-" + value.Substring(1) : value;
        double number = NumberParser.TryParse(text, out double bare) ? (key == Key.Sensitivity && bare > 0 && bare < MostVolts ? 1e6 * bare : double.NaN) : key switch
        {
            Key.Latitude => Angle(text, 'n', 's'),
            Key.Longitude => Angle(text, 'e', 'w'),
            Key.Elevation => Times(1, text.TrimEnd('m')),
            Key.UtcOffset => Sexagesimal(text.Length > 3 && text.Substring(0, 3) is "utc" or "gmt" ? text.Substring(3).Trim() : text),
            _ => Microvolts(text),
        };
        return double.IsNaN(number) || number > 1e9 || number < -1e9 ? text : TextBuffer.Shortest(number);
    }

    /// <summary>Whether hours end in .15, .30 or .45, which is no time zone's offset but is how people write three of them.</summary>
    public static bool LooksLikeMinutes(double hours) => (long)(1e6 * (hours < 0 ? -hours : hours) + 0.5) % 1_000_000 is 150_000 or 300_000 or 450_000;

    private static double Angle(string text, char positive, char negative)
    {
        string digits = text.Trim(positive, negative);
        bool named = digits.Length < text.Length;
        double sign = text[0] == negative || text[text.Length - 1] == negative ? -1 : 1;

        // With a sign and a side, or two sides, one may be meant to undo the other.
        return digits.Length < text.Length - 1 || (named && digits.IndexOf('-') >= 0) ? double.NaN : sign * Sexagesimal(digits.Trim());
    }

    // Degrees or hours, with any minutes and seconds. Spaces alone do not make 38 57 an angle, since it may be a mistyped 38.57.
    private static double Sexagesimal(string text)
    {
        string[] parts = text.TrimEnd('°', 'º', '\'', '′', '’', '"', '″', '”').Split(':', '°', 'º', '\'', '′', '’');
        double size = 0;
        for (int i = 0, unit = 1; i < parts.Length; i++, unit *= 60)
        {
            bool read = NumberParser.TryParse(parts[i].Trim(), out double part);
            if (!read || i > 2 || (i > 0 && (part < 0 || part >= 60)) || (i < parts.Length - 1 && part != (int)part))
            {
                return double.NaN;
            }

            size += (part < 0 ? -part : part) / unit;
        }

        return text[0] == '-' ? -size : size;
    }

    // The unit is V, mV or µV, followed by nothing or by "per W/m²" in any spelling.
    private static double Microvolts(string text)
    {
        int volts = text.IndexOf('v');
        string per = volts < 1 ? "?" : Strings.Join(text.Substring(volts + 1).Split(' ', '(', ')', '/', '^', '-', '.', '·', '²', '2', '1', '⁻', '¹'), "");
        if (per is not ("" or "wm" or "perwm"))
        {
            return double.NaN;
        }

        char prefix = text[volts - 1];
        return prefix is 'u' or 'µ' or 'μ' or 'm' ? Times(prefix == 'm' ? 1000 : 1, text.Substring(0, volts - 1)) : Times(1e6, text.Substring(0, volts));
    }

    private static double Times(double factor, string text) => NumberParser.TryParse(text.Trim(), out double number) ? factor * number : double.NaN;
}
