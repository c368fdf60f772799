namespace SolarEdge.Solar;

/// <summary>The correction for the sky that a shadow band hides from a diffuse pyranometer.</summary>
public static class ShadowBand
{
    /// <summary>Drummond's (1956) factor for the measured DHI. It assumes an even sky, and changes only from day to day.</summary>
    /// <param name="sun">The sun at any time of that day.</param>
    /// <param name="widthOverRadius">The band's width over its radius, 0 to 0.5; 0 gives a factor of 1.</param>
    public static double Correction(Sun sun, double widthOverRadius)
    {
        double sunset = sun.SunsetHourAngle();
        double cos = Real.Cos(sun.Declination * Real.RadiansPerDegree);
        double hidden = 2 / Real.Pi * widthOverRadius * cos * cos * cos * (sun.Steady * sunset + sun.Swing * Real.Sin(sunset));
        return 1 / (1 - hidden);
    }
}
