using System.Globalization;

namespace SolarEdge.Analysis;

/// <summary>One line of a corrections file.</summary>
/// <param name="Line">Its number.</param>
/// <param name="From">The start of its period, in Unix seconds by the station's uncorrected clock.</param>
/// <param name="To">The period's end.</param>
/// <param name="Channels">A bit each for GHI, DHI and DNI.</param>
/// <param name="Reason">Why it was made.</param>
internal sealed record Correction(int Line, long From, long To, int Channels, string Reason)
{
    public const int AllChannels = 7;

    private const int Day = 86400;

    // Readings wait in memory for as long as they are moved.
    private const int LargestShift = 31 * Day;
    private const double LargestFactor = 1e4;

    private static readonly string[] ChannelNames = ["ghi", "dhi", "dni"];
    private static readonly string[] TimeFormats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ssK"];

    /// <summary>The true sensitivity over the one that was used, at the period's start and end. NaN discards the values.</summary>
    public (double Start, double End) Gain { get; private init; } = (1, 1);

    /// <summary>The seconds that are added to the stamps.</summary>
    public long Shift { get; private init; }

    /// <summary>Reads a line that is not blank or a comment.</summary>
    /// <exception cref="FormatException">It is wrong; the message says how.</exception>
    public static Correction Parse(int line, string text)
    {
        string[] parts = text.Split('#', 2, StringSplitOptions.TrimEntries);
        if (parts[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not [string from, string to, string channels, string action, .. string[] values])
        {
            throw new FormatException("it is not FROM TO SENSORS ACTION # REASON. Write it like this: 2024-05-01 2024-05-31 ghi factor 1.1 # wrong sensitivity");
        }

        // As with --to, a date alone includes that day.
        Correction plain = new(line, TimeOf(from), TimeOf(to) + (to.Contains('T', StringComparison.Ordinal) ? 0 : Day), ChannelsOf(channels), parts is [_, string reason] ? reason : "");
        if (plain.To <= plain.From)
        {
            throw new FormatException("the period does not end after it begins. Give its start first");
        }

        Correction correction = (action.ToLowerInvariant(), values) switch
        {
            ("factor", [string factor]) => plain with { Gain = (1 / NumberOf(factor), 1 / NumberOf(factor)) },
            ("sensitivity", [string used, string right]) => plain with { Gain = (NumberOf(right) / NumberOf(used), NumberOf(right) / NumberOf(used)) },
            ("drift", [string used, string found]) => plain with { Gain = (1, NumberOf(found) / NumberOf(used)) },
            ("discard", []) => plain with { Gain = (double.NaN, double.NaN) },
            ("shift", [string shift]) => plain.Channels == AllChannels ? plain with { Shift = ShiftOf(shift) } : throw new FormatException("the sensors share one clock. Write 'all' before 'shift'"),
            _ => throw new FormatException($"'{string.Join(' ', [action, .. values])}' is not an action. Write factor F, sensitivity USED RIGHT, drift USED FOUND, shift TIME or discard, then # and the reason"),
        };
        return correction.Gain.End is < 1 / LargestFactor or > LargestFactor ? throw new FormatException("it would change the values more than 10,000 times. Give both sensitivities in one unit")
            : correction.Reason == "" ? throw new FormatException("it gives no reason. Add one after a #")
            : correction;
    }

    public bool Covers(double time) => time >= From && time < To;

    /// <summary>What a value at that time is multiplied by.</summary>
    public double FactorAt(double time) => 1 / (Gain.Start + ((Gain.End - Gain.Start) * (time - From) / (To - From)));

    private static long TimeOf(string text) =>
        DateTimeOffset.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? time.ToUnixTimeSeconds()
            : throw new FormatException($"'{text}' is not a date or time. Write 2024-06-21, 2024-06-21T12:00Z or 2024-06-21T12:00+01:00");

    private static int ChannelsOf(string text) => text.ToLowerInvariant().Split(',').Aggregate(0, (bits, name) =>
        name == "all" ? AllChannels
        : Array.IndexOf(ChannelNames, name) is >= 0 and int channel ? bits | (1 << channel)
        : throw new FormatException($"'{text}' does not name sensors. Write ghi, dhi, dni, a list such as dhi,dni, or all"));

    private static double NumberOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsNormal(value) && value > 0
            ? value
            : throw new FormatException($"'{text}' is not a number above 0. Write it with a decimal point and no unit");

    private static long ShiftOf(string text) =>
        Durations.Parse(text) is { } seconds and not 0 and >= -LargestShift and <= LargestShift
            ? seconds
            : throw new FormatException($"'{text}' is not a shift of up to 31 days. Write what to add to the stamps, such as -1h, +7min or +30s");
}
