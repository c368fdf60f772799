using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>The length of a finished series' rows.</summary>
public enum Resolution
{
    /// <summary>The record's own step.</summary>
    Minute,

    /// <summary>An hour.</summary>
    Hour,

    /// <summary>A day.</summary>
    Day,

    /// <summary>A calendar month.</summary>
    Month,
}

/// <summary>What is wanted of a <see cref="Finisher"/>.</summary>
/// <param name="Resolution">The length of the rows.</param>
public sealed record FinishOptions(Resolution Resolution)
{
    /// <summary>A gap with more daylight than this stays open.</summary>
    public long LongestGapSeconds { get; init; } = Finisher.ShortGapSeconds;

    /// <summary>Whether the series begins and ends at the midnights nearest to the record's ends.</summary>
    public bool WholeDays { get; init; }

    /// <summary>A plane whose irradiance is added.</summary>
    public TiltedPlane? Plane { get; init; }
}
