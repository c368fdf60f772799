using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>Mean irradiances over ten minutes or more, in W/m². NaN is missing.</summary>
internal readonly record struct Block(long End, int Seconds, float Ghi, float Dhi, float Dni)
{
    public long Start => End - Seconds;
}

/// <summary>A block with its sun: the parts of the direction towards it, and its extraterrestrial irradiance.</summary>
internal readonly record struct Sight(Block Block, double East, double North, double Up, double DniExtra);

/// <summary>The blocks from one mean solar midnight to the next.</summary>
internal sealed class SkyDay(long noon)
{
    public const int Seconds = 86400;

    /// <summary>How fast the Earth turns, in degrees a minute.</summary>
    public const double Turn = 0.25;

    public long Noon => noon;

    public List<Block> Blocks { get; } = [];

    public static long NoonOf(long time, Site site)
    {
        long ahead = (long)(240 * site.Longitude);
        return ((long)Math.Floor((double)(time + ahead) / Seconds) * Seconds) + (Seconds / 2) - ahead;
    }

    /// <summary>Adds to each block the sun that it had, if the clock was that many minutes ahead.</summary>
    public Sight[] Sights(SunInterval sun, double clock) => [.. Blocks.Select(block =>
    {
        sun.Set(block.Start - (long)Math.Round(60 * clock), block.Seconds);

        // The sun turns about the pole, so an interval's mean direction lies a little nearer to that axis than its middle.
        double half = block.Seconds * Math.PI / Seconds;
        double shrink = 1 - (half * half / 6);
        (double sinSite, double cosSite) = Math.SinCos(double.DegreesToRadians(sun.Site.Latitude));
        (double sinSun, double cosSun) = Math.SinCos(double.DegreesToRadians(sun.Declination));
        (double sinHour, double cosHour) = Math.SinCos((sun.SolarTime - 12) * Math.PI / 12);
        double radius = shrink * cosSun;
        return new Sight(block, -radius * sinHour, (cosSite * sinSun) - (sinSite * radius * cosHour), (sinSite * sinSun) + (cosSite * radius * cosHour), sun.DniExtra);
    })];
}
