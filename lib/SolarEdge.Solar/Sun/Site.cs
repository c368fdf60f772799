using System;

namespace SolarEdge.Solar;

/// <summary>A place on Earth.</summary>
public sealed class Site
{
    /// <summary>Degrees north.</summary>
    public readonly double Latitude;

    /// <summary>Degrees east.</summary>
    public readonly double Longitude;

    /// <summary>Metres above sea level.</summary>
    public readonly double Elevation;

    /// <summary>The standard atmosphere's pressure at this elevation, in hPa.</summary>
    public readonly double Pressure;

    internal const double SeaLevelPressure = 1013.25;

    internal readonly double SinLatitude;
    internal readonly double CosLatitude;

    /// <summary>Makes a site.</summary>
    /// <param name="latitude">Degrees north, -90 to 90.</param>
    /// <param name="longitude">Degrees east, -180 to 180.</param>
    /// <param name="elevation">Metres above sea level, -500 to 9000.</param>
    /// <exception cref="ArgumentException">A value is outside its range.</exception>
    public Site(double latitude, double longitude, double elevation = 0)
    {
        Latitude = Within(latitude, -90, 90, "latitude");
        Longitude = Within(longitude, -180, 180, "longitude");
        Elevation = Within(elevation, -500, 9000, "elevation");
        Pressure = SeaLevelPressure * Real.Pow(1 - 2.25577e-5 * elevation, 5.25588);
        Real.SinCos(latitude * Real.RadiansPerDegree, out double sin, out double cos);
        SinLatitude = sin;
        CosLatitude = Real.Max(cos, 0);
    }

    private static double Within(double value, int min, int max, string what)
    {
        if (double.IsNaN(value) || value < min || value > max)
        {
            throw new ArgumentException(what + " must be between " + min.ToString() + " and " + max.ToString());
        }

        return value;
    }
}
