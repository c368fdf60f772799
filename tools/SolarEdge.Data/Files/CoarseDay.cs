namespace SolarEdge.Data.Files;

/// <summary>
/// One day of hourly or half-hourly GHI. At such steps a wrong clock seldom puts a whole interval of light into the night,
/// but it does put more light into the first or last interval than reaches the top of the atmosphere.
/// </summary>
internal sealed class CoarseDay
{
    public const int LeastStep = 1800;

    private const int Day = TimeText.SecondsPerDay;

    // W/m²: a tenth above the sun at its nearest, and twilight.
    private const double MostNormal = 1550;
    private const double Twilight = 15;

    // Cutting the values off here leaves dawn and dusk, which clouds hardly move.
    private const double Daylight = 100;

    private readonly List<(double Middle, int Step, double Ghi)> _intervals = [];

    public bool IsWhole => _intervals.Count > 0 && _intervals.Sum(interval => interval.Step) >= Day;

    /// <summary>Adds an interval by its middle, in seconds of the day.</summary>
    public void Add(double middle, int step, double ghi) => _intervals.Add((middle, step, ghi));

    public void Clear() => _intervals.Clear();

    /// <summary>Whether an interval with a low sun is brighter than the sun allows, where cos Z = sines + cosines × cos(hour angle).</summary>
    public bool IsTooBright(double noon, double sines, double cosines) => _intervals.Exists(interval =>
    {
        const int Parts = 6;
        double height = Enumerable.Range(0, Parts)
            .Average(i => Math.Max(0, sines + (cosines * Math.Cos(Angle(interval.Middle + (interval.Step * (((i + 0.5) / Parts) - 0.5)) - noon)))));
        return height < 0.25 && interval.Ghi > Twilight + (MostNormal * height);
    });

    /// <summary>The seconds by which the middle of the light comes after noon.</summary>
    public double Lateness(double noon)
    {
        double Sum(Func<double, double> wave) => _intervals.Sum(interval => Math.Clamp(interval.Ghi, 0, Daylight) * wave(Angle(interval.Middle - noon)));
        return Math.Atan2(Sum(Math.Sin), Sum(Math.Cos)) / Math.Tau * Day;
    }

    private static double Angle(double seconds) => seconds / Day * Math.Tau;
}
