using System.Globalization;

namespace SolarEdge.Analysis;

/// <summary>Lengths of time as a user writes them, such as <c>90min</c>.</summary>
public static class Durations
{
    private static readonly (string Name, int Seconds)[] Units = [("s", 1), ("min", 60), ("m", 60), ("h", 3600), ("d", 86400)];

    /// <summary>The seconds in a number with <c>s</c>, <c>min</c>, <c>h</c> or <c>d</c> after it; otherwise null.</summary>
    public static long? Parse(string text)
    {
        foreach ((string name, int seconds) in Units)
        {
            if (text.EndsWith(name, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(text[..^name.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e9)
            {
                return (long)Math.Round(number * seconds);
            }
        }

        return text == "0" ? 0 : null;
    }

    /// <summary>Minutes or hours, rounded up, in a form that <see cref="Parse"/> reads.</summary>
    public static string Format(long seconds) => seconds % 3600 != 0 && seconds < 4 * 3600 || seconds == 0
        ? FormattableString.Invariant($"{(seconds + 59) / 60}min")
        : FormattableString.Invariant($"{(seconds + 3599) / 3600}h");
}
