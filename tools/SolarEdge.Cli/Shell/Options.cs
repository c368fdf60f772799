using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using SolarEdge.Data.Files;

namespace SolarEdge.Cli.Shell;

/// <summary>The value of an on|off option. The parser takes a <see cref="bool"/> option for a flag, which refuses these words.</summary>
internal enum OnOff
{
    On,
    Off,
}

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>Makes options that check their value and say what they take. An option that was not given has the value null.</summary>
internal static class Options
{
    public static Option<double?> Number(string name, string description, double min, double max, string helpName = "number") =>
        Parsed<double>(name, description, helpName, FormattableString.Invariant($"a number from {min} to {max}"), text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= min && value <= max ? value : null);

    public static Option<int?> WholeNumber(string name, string description, int min, int max) =>
        Parsed<int>(name, description, "n", FormattableString.Invariant($"a whole number from {min} to {max}"), text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max ? value : null);

    /// <summary>One of an enumeration's names, in any letter case.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] names = Array.ConvertAll(Enum.GetNames<T>(), n => n.ToLowerInvariant());
        return Parsed<T>(name, description, string.Join('|', names), $"{string.Join(", ", names[..^1])} or {names[^1]}", text =>
            Array.IndexOf(names, text.ToLowerInvariant()) >= 0 ? Enum.Parse<T>(text, ignoreCase: true) : null);
    }

    /// <summary>An ISO 8601 date or time, in UTC unless it carries an offset, as Unix seconds.</summary>
    /// <param name="name">The option's name.</param>
    /// <param name="description">Its help.</param>
    /// <param name="endOfDay">Whether a date alone stands for the midnight that ends it.</param>
    public static Option<long?> Time(string name, string description, bool endOfDay = false) =>
        Parsed<long>(name, description, "time", "a date or time from 1900 to 2199, such as 2024-06-21 or 2024-06-21T12:00:00Z", text =>
            Instant(text, "yyyy-MM-dd") + (endOfDay ? 86400 : 0)
            ?? Instant(text, "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ssK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd HH:mm:ssK"));

    public static Option<string> Text(string name, string helpName, string description) => new(name) { Description = description, HelpName = helpName };

    public static Option<OutputFormat?> Format() => Choice<OutputFormat>("--format", "How to print the result. Default: table.");

    public static Option<double?> Latitude() => Number("--lat", "Latitude, north positive.", -90, 90, "degrees");

    public static Option<double?> Longitude() => Number("--lon", "Longitude, east positive.", -180, 180, "degrees");

    public static Option<double?> Elevation() => Number("--elevation", "Height above sea level.", -500, 9000, "metres");

    public static Option<string> Zone() =>
        new("--zone") { Description = "Zone of stamps that carry none: an offset (-07:00) or an IANA name (Europe/Madrid).", HelpName = "zone" };

    public static Option<DateOrder?> DateOrder() => Choice<DateOrder>("--date-order", "Order of day, month and year, where the dates do not show it.");

    private static long? Instant(string text, params string[] formats) =>
        DateTimeOffset.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time) && time.Year is >= 1900 and < 2200
            ? time.ToUnixTimeSeconds()
            : null;

    private static Option<T?> Parsed<T>(string name, string description, string helpName, string expected, Func<string, T?> parse)
        where T : struct
    {
        return new Option<T?>(name) { Description = description, HelpName = helpName, Arity = ArgumentArity.ExactlyOne, CustomParser = Parse };

        T? Parse(ArgumentResult result)
        {
            string text = result.Tokens[0].Value;
            T? value = parse(text);
            if (value is null)
            {
                result.AddError($"{name} takes {expected}, not '{text}'");
            }

            return value;
        }
    }
}
