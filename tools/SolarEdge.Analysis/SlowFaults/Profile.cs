namespace SolarEdge.Analysis;

/// <summary>By how many percent GHI lay above a yardstick through one clear day.</summary>
/// <param name="Level">The day as a whole.</param>
/// <param name="Points">Each clear block, by the seconds from noon to its middle.</param>
internal sealed record Profile(DayValue Level, (int Seconds, float Percent)[] Points)
{
    // A dome is in the hand for a while around the time that is logged.
    private const int NearSeconds = 600;
    private const int FarSeconds = 6000;
    private const int LeastPoints = 3;

    /// <summary>The step at that many seconds from noon: the distance between two parallel lines, fitted before and after it.</summary>
    public double? StepAt(long seconds)
    {
        (int Seconds, float Percent)[] Side(int sign) => Array.FindAll(Points, point => sign * (point.Seconds - seconds) is > NearSeconds and < FarSeconds);
        (int Seconds, float Percent)[][] sides = [Side(-1), Side(1)];
        if (sides.Any(side => side.Length < LeastPoints))
        {
            return null;
        }

        (double Seconds, double Percent)[] means = [.. sides.Select(side => (side.Average(point => point.Seconds), side.Average(point => (double)point.Percent)))];
        (double X, double Y)[] centred = [.. sides.SelectMany((side, i) => side.Select(point => (point.Seconds - means[i].Seconds, point.Percent - means[i].Percent)))];
        double slope = centred.Sum(point => point.X * point.Y) / centred.Sum(point => point.X * point.X);
        return means[1].Percent - means[0].Percent - (slope * (means[1].Seconds - means[0].Seconds));
    }
}
