using System.Text;

namespace SolarEdge.Data.Files;

/// <summary>The clock that a file's stamps were read from: a fixed offset, or a zone with its summer time.</summary>
internal sealed class Zone
{
    private const int QuarterHour = 900;

    private static readonly (string Name, int Hours)[] Abbreviations =
    [
        ("z", 0), ("utc", 0), ("gmt", 0), ("ut", 0), ("wet", 0), ("west", 1), ("bst", 1), ("cet", 1), ("mez", 1), ("cest", 2), ("mesz", 2),
        ("eet", 2), ("eest", 3), ("sast", 2), ("jst", 9), ("aest", 10), ("aedt", 11), ("nzst", 12), ("nzdt", 13), ("est", -5), ("edt", -4),
        ("cst", -6), ("cdt", -5), ("mst", -7), ("mdt", -6), ("pst", -8), ("pdt", -7), ("akst", -9), ("hst", -10),
    ];

    private readonly TimeZoneInfo? _rules;
    private long _quarter = long.MinValue;
    private int _offset;
    private int _otherOffset;
    private bool _skipped;

    public Zone(int offset) => _offset = offset;

    private Zone(TimeZoneInfo rules) => _rules = rules;

    public static Zone Utc { get; } = new(0);

    /// <summary>The seconds ahead of UTC, unless they vary.</summary>
    public int? FixedOffset => _rules is null ? _offset : null;

    /// <summary>Reads the value of <c>--zone</c>.</summary>
    public static Zone Parse(string text) =>
        TryParse(text) ?? throw new InputException($"--zone: '{text}' is not a known zone. Give an offset such as -07:00, or an IANA name such as Europe/Madrid.");

    public static Zone? TryParse(string text)
    {
        string trimmed = text.Trim().Replace('−', '-');
        if (ParseOffset(Encoding.UTF8.GetBytes(trimmed is [>= '0' and <= '9', ..] ? "+" + trimmed : trimmed)) is { } offset)
        {
            return new Zone(offset);
        }

        return trimmed.Length > 0 && trimmed.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '_' or '-' or '+' or ' ') && Find(trimmed) is { } rules ? new Zone(rules) : null;
    }

    /// <summary>Seconds ahead of UTC from <c>Z</c>, <c>MST</c>, <c>+01:00</c>, <c>+0100</c>, <c>UTC-7</c> or <c>+5.5</c>; otherwise null.</summary>
    public static int? ParseOffset(ReadOnlySpan<byte> text)
    {
        int sign = text.IndexOfAny((byte)'+', (byte)'-');
        ReadOnlySpan<byte> name = (sign < 0 ? text : text[..sign]).Trim((byte)' ');
        int? named = null;
        for (int i = 0; i < Abbreviations.Length && named is null && !name.IsEmpty; i++)
        {
            named = Ascii.EqualsIgnoreCase(name, Abbreviations[i].Name) ? Abbreviations[i].Hours * 3600 : null;
        }

        if (sign < 0 || !(name.IsEmpty || named == 0))
        {
            return sign < 0 ? named : null;
        }

        ReadOnlySpan<byte> number = text[(sign + 1)..].Trim((byte)' ');
        int colon = number.IndexOf((byte)':');
        bool compact = number.Length is 3 or 4 && number.IndexOfAnyExceptInRange((byte)'0', (byte)'9') < 0;
        double hours = NumberReader.Plain(colon >= 0 ? number[..colon] : compact ? number[..^2] : number);
        double minutes = colon >= 0 ? NumberReader.Plain(number[(colon + 1)..]) : compact ? NumberReader.Plain(number[^2..]) : 0;
        double seconds = (hours * 3600) + (minutes * 60);
        return hours >= 0 && minutes is >= 0 and < 60 && seconds <= 14 * 3600 && seconds % QuarterHour == 0 ? (int)(text[sign] == '-' ? -seconds : seconds) : null;
    }

    /// <summary>
    /// Unix seconds for a time on this clock, or null if summer time skips it. Of the two meanings of a time in the repeated hour,
    /// it takes the first that carries on from <paramref name="previous"/>, the row before, in the direction the file runs.
    /// </summary>
    public long? ToUtc(long local, long? previous, bool newestFirst)
    {
        if (_rules is null)
        {
            return local - _offset;
        }

        if (local / QuarterHour != _quarter)
        {
            Look(_rules, local / QuarterHour);
        }

        (long early, long late) = (local - _offset, local - _otherOffset);
        return _skipped ? null
            : newestFirst ? (late >= previous ? early : late)
            : early <= previous ? late : early;
    }

    public override string ToString() => _rules?.Id
        ?? (_offset == 0 ? "UTC" : $"UTC{(_offset < 0 ? '-' : '+')}{Math.Abs(_offset) / 3600:00}:{Math.Abs(_offset) / 60 % 60:00}");

    private static TimeZoneInfo? Find(string name) => TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? rules)
        ? rules
        : TimeZoneInfo.GetSystemTimeZones(skipSorting: true).FirstOrDefault(zone => zone.Id.Equals(name.Replace(' ', '_'), StringComparison.OrdinalIgnoreCase));

    // Clocks change on a quarter hour, so one look serves all its rows.
    private void Look(TimeZoneInfo rules, long quarter)
    {
        int OffsetAt(long utc) => (int)rules.GetUtcOffset(DateTimeOffset.FromUnixTimeSeconds(utc)).TotalSeconds;
        long local = quarter * QuarterHour;
        (int before, int after) = (OffsetAt(local - TimeText.SecondsPerDay), OffsetAt(local + TimeText.SecondsPerDay));
        (bool beforeFits, bool afterFits) = (OffsetAt(local - before) == before, OffsetAt(local - after) == after);
        (_quarter, _skipped) = (quarter, !beforeFits && !afterFits);
        (_offset, _otherOffset) = (beforeFits ? before : after, afterFits ? after : before);
    }
}
