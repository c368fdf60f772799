using System.Globalization;

namespace SolarEdge.Data.Database;

internal static class Stamps
{
    /// <summary>A station's time that is further ahead of the collector's than this many seconds is wrong.</summary>
    public const int Leeway = 3600;

    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    /// <summary>Unix seconds as <c>--from</c> and <c>--to</c> take them.</summary>
    public static string Text(long time) => DateTimeOffset.FromUnixTimeSeconds(time).ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
}
