namespace SolarEdge.Solar;

/// <summary>The slow part of the sun's motion, the same for every site: Grena (2012), algorithm no. 5.</summary>
internal static class Ephemeris
{
    // Terrestrial minus universal time. Fixing it costs nothing measurable between 2000 and 2099.
    private const double DeltaTSeconds = 69;
    private const double Year2060 = 2840140800;

    /// <summary>The declination and the equation of time in radians, and the distance in AU (Michalsky 1988).</summary>
    public static void At(double time, out double declination, out double equationOfTime, out double distance)
    {
        double t = (time - Year2060) / 86400;
        double te = t + DeltaTSeconds / 86400;
        Real.SinCos(0.0172019715 * te, out double s1, out double c1);
        double s2 = 2 * s1 * c1;
        double c2 = (c1 + s1) * (c1 - s1);
        double s3 = s2 * c1 + c2 * s1;
        double c3 = c2 * c1 - s2 * s1;
        double earthLongitude = 1.7527901 + 1.7202792159e-2 * te
            + 3.33024e-2 * s1 - 2.0582e-3 * c1 + 3.512e-4 * s2 - 4.07e-5 * c2 + 5.2e-6 * s3 - 9e-7 * c3
            - 8.23e-5 * s1 * Real.Sin(2.92e-5 * te)
            + 1.27e-5 * Real.Sin(1.49e-3 * te - 2.337)
            + 1.21e-5 * Real.Sin(4.31e-3 * te + 3.065)
            + 2.33e-5 * Real.Sin(1.076e-2 * te - 1.533)
            + 3.49e-5 * Real.Sin(1.575e-2 * te - 2.358)
            + 2.67e-5 * Real.Sin(2.152e-2 * te + 0.074)
            + 1.28e-5 * Real.Sin(3.152e-2 * te + 1.547)
            + 3.14e-5 * Real.Sin(0.21277 * te - 0.488);

        Real.SinCos(9.282e-4 * te - 0.8, out double sinNu, out double cosNu);
        double nutation = 8.34e-5 * sinNu;
        Real.SinCos(earthLongitude + Real.Pi + nutation, out double sinLambda, out double cosLambda);
        Real.SinCos(0.4089567 - 6.19e-9 * te + 4.46e-5 * cosNu, out double sinObliquity, out double cosObliquity);
        double rightAscension = Real.Atan2(sinLambda * cosObliquity, cosLambda);
        declination = Real.Asin(sinLambda * sinObliquity);

        // Grena's hour angle at Greenwich, less the mean sun's, which is 2πt - π.
        double ahead = 1.7528311 + (6.300388099 - 2 * Real.Pi) * t - rightAscension + 0.92 * nutation + Real.Pi;
        equationOfTime = ahead - 2 * Real.Pi * Real.Floor(ahead / (2 * Real.Pi) + 0.5);

        double cosAnomaly = Real.Cos(6.240060 + 0.01720197 * (time / 86400 - 10957.5));
        distance = 1.00014 - 0.01671 * cosAnomaly - 0.00014 * (2 * cosAnomaly * cosAnomaly - 1);
    }
}
