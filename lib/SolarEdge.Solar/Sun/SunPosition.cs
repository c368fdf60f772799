namespace SolarEdge.Solar;

/// <summary>The sun at an instant, by Grena (2012), algorithm no. 5, with every term computed afresh.</summary>
public sealed class SunPosition : Sun
{
    /// <summary>Apparent minus mean solar time, in minutes.</summary>
    public double EquationOfTime;

    /// <summary>From the Earth to the sun, in AU.</summary>
    public double Distance;

    /// <summary>Makes the object; <see cref="Set"/> fills it.</summary>
    public SunPosition(Site site)
        : base(site)
    {
    }

    /// <summary>Fills every field for <paramref name="time"/>, in Unix seconds.</summary>
    public void Set(double time)
    {
        Ephemeris.At(time, out double declination, out double equationOfTime, out double distance);
        Declination = declination * Real.DegreesPerRadian;
        EquationOfTime = equationOfTime * (720 / Real.Pi);
        Distance = distance;
        DniExtra = SolarConstant / (distance * distance);
        Real.SinCos(declination, out double sin, out double cos);
        Aim(time, sin, cos, equationOfTime);
    }
}
