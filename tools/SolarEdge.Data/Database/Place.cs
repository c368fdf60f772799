using SolarEdge.Solar;

namespace SolarEdge.Data.Database;

/// <summary>What a health message or a <c>site</c> event says of where a station is.</summary>
internal sealed record Place(Site? Site, double? UtcOffset)
{
    /// <summary>About a kilometre, which moves the sun by under three seconds. A smaller change is a better figure for the same site.</summary>
    private const double SameDegrees = 0.01;

    public static Place Unknown { get; } = new(null, null);

    public static Place Of(Func<string, object?> field) => new(
        field("latitude") is double latitude and >= -90 and <= 90 && field("longitude") is double longitude and >= -180 and <= 180
            ? new Site(latitude, longitude, field("elevation") is double elevation and >= -500 and <= 9000 ? elevation : 0)
            : null,
        field("utc_offset") is double offset and >= -12 and <= 14 ? offset : null);

    public static string NameOf(Site? site) => site is null ? "an unknown site" : FormattableString.Invariant($"{site.Latitude}, {site.Longitude}");

    public bool IsAt(Site? other) => Site is null || other is null
        ? Site == other
        : Math.Abs(Site.Latitude - other.Latitude) < SameDegrees && Math.Abs(Site.Longitude - other.Longitude) < SameDegrees;

    public bool IsLike(Place other) => IsAt(other.Site) && UtcOffset == other.UtcOffset;
}
