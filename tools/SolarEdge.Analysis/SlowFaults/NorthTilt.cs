namespace SolarEdge.Analysis;

/// <summary>
/// The tilt to the north, from closure. Within one day it looks like a wrong sensitivity and a cosine error. But at one height
/// the sun stands further north in June than in December, so the seasons set it apart.
/// </summary>
internal static class NorthTilt
{
    private const int LeastDays = 20;

    // Of the northward part of the sun's direction.
    private const double LeastSpan = 0.35;

    // A tilt counts for most under a low sun, and a change of sensitivity under a high one.
    private const double LowUp = 0.45;
    private const double HighUp = 0.8;

    // Offsets and cosine errors that change with the season look like this many degrees.
    private const double Allowance = 0.2;
    private const double MostDoubt = 2;

    /// <summary>The degrees by which the pyranometer leans to the north, or null if the days span too little of the year or close too badly.</summary>
    /// <param name="days">The days against the components.</param>
    /// <param name="east">The degrees by which it leans to the east.</param>
    public static Estimate? Of(ClearDay[] days, double east)
    {
        // Dirt or drift that goes with the season would look twice as large under the higher sun; a tilt looks the same.
        Estimate? low = Slope(days, east, 0, LowUp);
        Estimate? tilt = low?.Widened(Slope(days, east, LowUp, HighUp)?.Value - low.Value.Value ?? 0);
        return tilt?.Doubt < MostDoubt ? tilt : null;
    }

    // Theil and Sen's line through the days' misclosures, as angles, against how far north the sun was.
    private static Estimate? Slope(ClearDay[] days, double east, double fromUp, double toUp)
    {
        (double North, double Degrees)[] points = [.. days.Select(day => day.Blocks.Where(block => block.Sight.Up >= fromUp && block.Sight.Up < toUp).ToArray())
            .Where(blocks => blocks.Sum(block => block.Sight.Block.Seconds) >= 1800)
            .Select(blocks => (blocks.Average(block => block.Sight.North), blocks.Select(block => double.RadiansToDegrees((block.Ghi - block.Expected) / block.Beam) - (east * block.Sight.East)).Median()))];
        double span = points.Length < LeastDays ? 0 : points.Select(point => point.North).Quantile(0.95) - points.Select(point => point.North).Quantile(0.05);
        if (span < LeastSpan)
        {
            return null;
        }

        double slope = points.SelectMany(one => points.Where(other => other.North - one.North > span / 2).Select(other => (other.Degrees - one.Degrees) / (other.North - one.North))).Median();

        // What scatters the days lasts for weeks, so more of them do not average it out.
        double scatter = Array.ConvertAll(points, point => point.Degrees - (slope * point.North)).Spread();
        return new Estimate(slope, double.Hypot(Allowance, 2 * scatter) / Math.Min(1, span));
    }
}
