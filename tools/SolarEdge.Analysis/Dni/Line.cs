namespace SolarEdge.Analysis;

/// <summary>A straight line by least squares.</summary>
/// <param name="Slope">Its slope.</param>
/// <param name="Intercept">Its value at 0.</param>
/// <param name="RSquared">The share of the variance that it explains; NaN if that is not known.</param>
/// <param name="Points">How many points it rests on; 0 if that is not known.</param>
public sealed record Line(double Slope, double Intercept, double RSquared = double.NaN, int Points = 0)
{
    /// <summary>The line's value.</summary>
    public double At(double x) => (Slope * x) + Intercept;

    /// <summary>The line through the points, or null if they are too few or share one x.</summary>
    internal static Line? Fit(IEnumerable<(double X, double Y)> points, int minPoints)
    {
        int n = 0;
        double meanX = 0, meanY = 0, xx = 0, xy = 0, yy = 0;
        foreach ((double x, double y) in points)
        {
            n++;
            (double dx, double dy) = (x - meanX, y - meanY);
            meanX += dx / n;
            meanY += dy / n;
            xx += dx * (x - meanX);
            xy += dx * (y - meanY);
            yy += dy * (y - meanY);
        }

        return n >= minPoints && xx > 1e-9 * n ? new Line(xy / xx, meanY - (xy / xx * meanX), xy * xy / (xx * yy), n) : null;
    }
}
