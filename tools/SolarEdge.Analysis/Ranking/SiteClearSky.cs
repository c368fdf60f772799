using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>
/// A clear sky fitted to a station's own clear minutes, for the published models that do best with one. The logarithm of its Kt is
/// a line in the length of the sun's path, fitted for each day to the 30 days on either side.
/// </summary>
internal sealed class SiteClearSky
{
    private const int WindowDays = 30;

    // An ordinary clear sky, which counts as a few minutes at each end of the day, so that a site without clear ones gets it.
    private const double UsualLogKt = -0.15;
    private const double UsualSlope = -0.095;
    private const double UsualSeconds = 600;

    // A clear minute is as bright as the one before, has the sun above 5°, and is mostly beam.
    private const double MaxChange = 0.005;
    private const double MinCosZenith = 0.087;

    private readonly Dictionary<long, double[]> _sums = [];
    private long _day = long.MinValue;
    private double _intercept;
    private double _slope;

    public SiteClearSky(StationHistory history)
    {
        SunInterval sun = new(history.Site);
        double before = double.NaN;
        foreach (Interval minute in history.Minutes.Read())
        {
            sun.Set(minute.Start, minute.Seconds);
            double path = PathOf(sun.CosZenith);
            double logKt = sun.CosZenith > MinCosZenith ? Math.Log(minute.Ghi / minute.GhiExtra) : double.NaN;
            double excess = logKt - UsualLogKt - (UsualSlope * path);
            if (!minute.Failed && Math.Abs(excess - before) < MaxChange && history.KdOf(minute) < 0.2 + (0.04 * path))
            {
                long day = minute.Start / 86400;
                Add(_sums.TryGetValue(day, out double[]? sums) ? sums : _sums[day] = new double[5], path, logKt, minute.Seconds);
            }

            before = excess;
        }
    }

    /// <summary>Replaces the clear sky in predictors that have been set.</summary>
    public void Apply(Predictors p)
    {
        if (p.Start / 86400 != _day)
        {
            Fit(_day = p.Start / 86400);
        }

        p.GhiClear = p.GhiExtra * Math.Exp(_intercept + (_slope * PathOf(p.CosZenith)));
        p.KtClear = Clearness.Kt(p.GhiClear, p.GhiExtra, p.DniExtra);
    }

    private static double PathOf(double cosZenith) => Math.Pow(Math.Max(cosZenith, 0) + 0.02, -0.8);

    private static void Add(double[] sums, double x, double y, double weight)
    {
        sums[0] += weight;
        sums[1] += weight * x;
        sums[2] += weight * y;
        sums[3] += weight * x * x;
        sums[4] += weight * x * y;
    }

    private void Fit(long day)
    {
        double[] s = new double[5];
        Array.ForEach([1, 6], path => Add(s, path, UsualLogKt + (UsualSlope * path), UsualSeconds));
        for (int apart = -WindowDays; apart <= WindowDays; apart++)
        {
            for (int i = 0; i < s.Length && _sums.TryGetValue(day + apart, out double[]? sums); i++)
            {
                s[i] += sums[i] * (1 - (Math.Abs(apart) / (WindowDays + 1.0)));
            }
        }

        _slope = ((s[0] * s[4]) - (s[1] * s[2])) / ((s[0] * s[3]) - (s[1] * s[1]));
        _intercept = (s[2] - (_slope * s[1])) / s[0];
    }
}
