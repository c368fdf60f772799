namespace SolarEdge.Solar;

/// <summary>
/// The sun over an interval of up to an hour: its position at the middle and its mean extraterrestrial irradiance.
/// Cheap enough for every minute, because the slow terms are interpolated between fixed instants three hours apart.
/// The result depends on the interval alone, never on earlier calls.
/// </summary>
public sealed class SunInterval : Sun
{
    /// <summary>The start, in Unix seconds.</summary>
    public long Start;

    /// <summary>The length.</summary>
    public int Seconds;

    /// <summary>The mean of the zenith angle's cosine over the interval, with night counted as 0.</summary>
    public double MeanCosZenith;

    /// <summary>The mean extraterrestrial irradiance on the horizontal, in W/m²; right also across sunrise and sunset.</summary>
    public double GhiExtra;

    // Interpolating the declination over three hours is out by 0.00002° at most.
    private const int SpanSeconds = 3 * 3600;
    private const int Terms = 5;

    // Declination, its sine and cosine, equation of time and irradiance: at the span's start, then at its end.
    private readonly double[] _nodes = new double[2 * Terms];
    private long _span = long.MinValue;

    /// <summary>Makes the object; <see cref="Set"/> fills it.</summary>
    public SunInterval(Site site)
        : base(site)
    {
    }

    /// <summary>Fills every field.</summary>
    /// <param name="start">The interval's start, in Unix seconds.</param>
    /// <param name="seconds">Its length, 0 to 3600. <see cref="ExtraterrestrialWh"/> takes longer ones.</param>
    public void Set(long start, int seconds)
    {
        Start = start;
        Seconds = seconds;
        double middle = start + 0.5 * seconds;
        double spans = middle / SpanSeconds;
        long span = (long)spans;
        if (span > spans)
        {
            span--;
        }

        if (span != _span)
        {
            Load(span);
        }

        double[] n = _nodes;
        double b = spans - span;
        double a = 1 - b;
        Declination = a * n[0] + b * n[5];
        double cosHour = Aim(middle, a * n[1] + b * n[6], a * n[2] + b * n[7], a * n[3] + b * n[8]);
        double dniExtra = DniExtra = a * n[4] + b * n[9];

        // The sun moves no further than d in half the interval, which settles most intervals without the horizon.
        double d = seconds * (Real.Pi / 86400);
        double up = Steady + Swing * cosHour;
        double mean = 0;
        if (up > d)
        {
            double z = d * d;
            double sinOverD = 1 - z * (1.0 / 6 - z * (1.0 / 120 - z / 5040));
            mean = Steady + Swing * cosHour * sinOverD;
        }
        else if (up > -d)
        {
            mean = MeanAcrossHorizon(d);
        }

        MeanCosZenith = mean;
        GhiExtra = dniExtra * mean;
    }

    /// <summary>
    /// Extraterrestrial irradiation on the horizontal between any two times in Unix seconds, in Wh/m²; 0 unless
    /// <paramref name="end"/> is the later. It is summed hour by hour, which leaves this object set to the last piece.
    /// </summary>
    public double ExtraterrestrialWh(long start, long end)
    {
        double joules = 0;
        while (start < end)
        {
            int seconds = end - start < 3600 ? (int)(end - start) : 3600;
            Set(start, seconds);
            joules += GhiExtra * seconds;
            start += seconds;
        }

        return joules / 3600;
    }

    private double MeanAcrossHorizon(double d)
    {
        double sunset = SunsetHourAngle();
        double hourAngle = (SolarTime - 12) * (Real.Pi / 12);
        double integral = 0;

        // Near midnight the interval can reach into yesterday's or tomorrow's daylight.
        for (int day = -1; day <= 1; day++)
        {
            double from = Real.Max(hourAngle - d, 2 * Real.Pi * day - sunset);
            double to = Real.Min(hourAngle + d, 2 * Real.Pi * day + sunset);
            if (to > from)
            {
                integral += Steady * (to - from) + Swing * (Real.Sin(to) - Real.Sin(from));
            }
        }

        return integral > 0 ? integral / (2 * d) : 0;
    }

    private void Load(long span)
    {
        if (span == _span + 1)
        {
            for (int i = 0; i < Terms; i++)
            {
                _nodes[i] = _nodes[Terms + i];
            }
        }
        else
        {
            FillNode(0, span);
        }

        FillNode(Terms, span + 1);
        _span = span;
    }

    private void FillNode(int first, long span)
    {
        Ephemeris.At(span * SpanSeconds, out double declination, out double equationOfTime, out double distance);
        Real.SinCos(declination, out double sin, out double cos);
        double[] n = _nodes;
        n[first] = declination * Real.DegreesPerRadian;
        n[first + 1] = sin;
        n[first + 2] = cos;
        n[first + 3] = equationOfTime;
        n[first + 4] = SolarConstant / (distance * distance);
    }
}
