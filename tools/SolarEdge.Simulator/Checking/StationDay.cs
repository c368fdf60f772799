using SolarEdge.Logger;

namespace SolarEdge.Simulator;

/// <summary>When a station's days begin, as its settings promise.</summary>
public static class StationDay
{
    /// <summary>The length of a day.</summary>
    public const int Seconds = 86400;

    /// <summary>The <c>utc_offset</c> setting, or else the longitude over 15, rounded.</summary>
    public static long UtcOffsetSeconds(StationSettings settings) =>
        (long)Math.Round(3600 * settings.GetNumber("utc_offset", Math.Round(settings.GetNumber("longitude") / 15, MidpointRounding.AwayFromZero)));

    /// <summary>The station's midnight at or after a time.</summary>
    public static long EndOf(long unixSeconds, long utcOffsetSeconds) => EndOf(unixSeconds, utcOffsetSeconds, Seconds);

    internal static long EndOf(long unixSeconds, long utcOffsetSeconds, int length) => (unixSeconds + utcOffsetSeconds + length - 1) / length * length - utcOffsetSeconds;
}
