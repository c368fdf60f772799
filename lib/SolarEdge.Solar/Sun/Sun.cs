namespace SolarEdge.Solar;

/// <summary>
/// The sun as seen from a site: at an instant (<see cref="SunPosition"/>) or over an interval (<see cref="SunInterval"/>).
/// Make one and refill it. Angles are in degrees, within 0.003° of NREL's SPA from 2000 to 2099.
/// </summary>
public abstract class Sun
{
    /// <summary>The irradiance at 1 AU, in W/m².</summary>
    public const double SolarConstant = 1366.1;

    /// <summary>Where the sun is seen from.</summary>
    public readonly Site Site;

    /// <summary>The angle from the vertical, without refraction.</summary>
    public double Zenith;

    /// <summary>The cosine of <see cref="Zenith"/>; negative at night.</summary>
    public double CosZenith;

    /// <summary>Clockwise from north, 0 to 360.</summary>
    public double Azimuth;

    /// <summary>North of the celestial equator.</summary>
    public double Declination;

    /// <summary>Apparent solar time in hours, 0 to 24.</summary>
    public double SolarTime;

    /// <summary>Extraterrestrial irradiance on a plane that faces the sun, in W/m².</summary>
    public double DniExtra;

    /// <summary>1 on 1 January. The date is that of local mean time, so it turns at night.</summary>
    public int DayOfYear;

    // cos(zenith) = Steady + Swing * cos(hour angle), seen from the Earth's centre.
    internal double Steady;
    internal double Swing;

    private const double Parallax = 4.26e-5;

    private int _day = int.MinValue;

    private protected Sun(Site site) => Site = site;

    /// <summary>The zenith angle with refraction (Sæmundsson's formula, as in SPA), which applies until the sun has set.</summary>
    /// <param name="pressure">Air pressure in hPa, such as <see cref="Site.Pressure"/>.</param>
    /// <param name="temperature">Air temperature in °C.</param>
    public double ApparentZenith(double pressure, double temperature = 12)
    {
        double h = 90 - Zenith;
        if (h < -0.8334)
        {
            return Zenith;
        }

        Real.SinCos((h + 10.3 / (h + 5.11)) * Real.RadiansPerDegree, out double sin, out double cos);
        return Zenith - pressure / 1010 * (283 / (273 + temperature)) * 1.02 * cos / (60 * sin);
    }

    /// <summary>Turns the slow terms into the direction seen from the site, and returns the cosine of the hour angle.</summary>
    private protected double Aim(double time, double sinDeclination, double cosDeclination, double equationOfTime)
    {
        Site site = Site;
        double localDays = (time + site.Longitude * 240) / 86400;
        int day = (int)localDays;
        if (day > localDays)
        {
            day--;
        }

        if (day != _day)
        {
            _day = day;
            DayOfYear = DayOfYearOf(day);
        }

        double turn = localDays - day + equationOfTime / (2 * Real.Pi);
        turn = turn < 0 ? turn + 1 : turn >= 1 ? turn - 1 : turn;
        SolarTime = 24 * turn;
        Real.SinCos(2 * Real.Pi * (turn - 0.5), out double sinHour, out double cosHour);

        double sinLatitude = site.SinLatitude;
        double cosLatitude = site.CosLatitude;
        double up = (Steady = sinLatitude * sinDeclination) + (Swing = cosLatitude * cosDeclination) * cosHour;
        double east = -cosDeclination * sinHour;
        double north = cosLatitude * sinDeclination - sinLatitude * cosDeclination * cosHour;
        double level = Real.Sqrt(east * east + north * north);
        Zenith = (Real.Atan2(level, up) + Parallax * level) * Real.DegreesPerRadian;
        CosZenith = up - Parallax * level * level;
        double azimuth = Real.Atan2(east, north) * Real.DegreesPerRadian;
        Azimuth = azimuth < 0 ? azimuth + 360 : azimuth;
        return cosHour;
    }

    /// <summary>Half the day's length as an hour angle in radians: 0 in polar night and π in polar day.</summary>
    internal double SunsetHourAngle() => Steady <= -Swing ? 0 : Steady >= Swing ? Real.Pi : Real.Acos(-Steady / Swing);

    // The calendar's cycles of 400, 100 and 4 years all start on 1 January 1601, and each ends with its longest part.
    private static int DayOfYearOf(int unixDay)
    {
        int day = (unixDay + 134774) % 146097;
        day = day < 0 ? day + 146097 : day;
        day = (day == 146096 ? 36524 : day % 36524) % 1461;
        return day == 1460 ? 366 : day % 365 + 1;
    }
}
