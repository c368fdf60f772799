using System.Globalization;

namespace SolarEdge.Report;

/// <summary>The station's fixed offset from UTC, in which the page gives every date and time.</summary>
internal readonly record struct StationClock(int OffsetSeconds)
{
    public const int Hour = 3600;
    public const int Day = 86400;

    // A damaged event can carry any number.
    private const long Year9999 = 253370764800;

    public string Zone => OffsetSeconds == 0 ? "UTC"
        : (OffsetSeconds < 0 ? "UTC−" : "UTC+") + TimeSpan.FromSeconds(Math.Abs(OffsetSeconds)).ToString(OffsetSeconds % Hour == 0 ? "%h" : @"h\:mm", CultureInfo.InvariantCulture);

    /// <summary>A length of time in its two largest units at most, such as <c>3 h 20 min</c>.</summary>
    public static string Duration(long seconds) => seconds switch
    {
        < 60 => FormattableString.Invariant($"{seconds} s"),
        < Hour => FormattableString.Invariant($"{seconds / 60} min"),
        < 2 * Day when seconds % Hour >= 60 => FormattableString.Invariant($"{seconds / Hour} h {seconds % Hour / 60} min"),
        < 2 * Day => FormattableString.Invariant($"{seconds / Hour} h"),
        _ => FormattableString.Invariant($"{(double)seconds / Day:0.#} days"),
    };

    public DateTime Local(long time) => DateTime.UnixEpoch.AddSeconds(Math.Clamp(time + OffsetSeconds, 0, Year9999));

    public long Unix(DateTime local) => (long)(local - DateTime.UnixEpoch).TotalSeconds - OffsetSeconds;

    public long Midnight(long time) => Unix(Local(time).Date);

    public string Date(long time) => Local(time).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public string Time(long time) => Local(time).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    /// <summary>Two times, without the second's date if it is the first's.</summary>
    public string Times(long start, long end) =>
        Time(start) == Time(end) ? Time(start) : $"{Time(start)} to {(Date(start) == Date(end) ? Time(end)[^5..] : Time(end))}";

    /// <summary>The dates that an interval touches.</summary>
    public string Dates(long start, long end) => Date(start) == Date(Math.Max(start, end - 1)) ? Date(start) : $"{Date(start)} to {Date(end - 1)}";
}
