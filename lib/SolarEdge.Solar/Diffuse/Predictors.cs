namespace SolarEdge.Solar;

/// <summary>What a diffuse model may know about one interval. Irradiances are means in W/m²; NaN is a missing value.</summary>
public sealed class Predictors
{
    /// <summary>The interval's start, in Unix seconds.</summary>
    public long Start;

    /// <summary>The interval's length.</summary>
    public int Seconds;

    /// <summary>The clearness index. Most models need nothing else.</summary>
    public double Kt;

    /// <summary>Measured global irradiance.</summary>
    public double Ghi;

    /// <summary>Extraterrestrial irradiance on the horizontal.</summary>
    public double GhiExtra;

    /// <summary>Extraterrestrial irradiance facing the sun.</summary>
    public double DniExtra = Sun.SolarConstant;

    /// <summary>Clear-sky GHI by Threlkeld and Jordan. Engerer2 and Yang were fitted with that model, so put no other here.</summary>
    public double GhiClear;

    /// <summary>The clearness index of <see cref="GhiClear"/>.</summary>
    public double KtClear;

    /// <summary>The zenith angle at mid-interval, in degrees.</summary>
    public double Zenith;

    /// <summary>The cosine of <see cref="Zenith"/>.</summary>
    public double CosZenith = 1;

    /// <summary>Apparent solar time at mid-interval, in hours.</summary>
    public double SolarTime = 12;

    /// <summary>Air pressure in hPa.</summary>
    public double Pressure = Site.SeaLevelPressure;

    /// <summary>Air temperature in °C. The caller sets it.</summary>
    public double Temperature = double.NaN;

    /// <summary>Relative humidity in percent. The caller sets it.</summary>
    public double Humidity = double.NaN;

    /// <summary>The whole day's Kt, from a <see cref="DayBuffer"/>.</summary>
    public double DailyKt = double.NaN;

    /// <summary>The mean Kt of the neighbouring intervals, from a <see cref="DayBuffer"/>.</summary>
    public double Persistence = double.NaN;

    /// <summary>Engerer2's diffuse fraction for the whole clock hour, from an <see cref="HourBuffer"/>.</summary>
    public double HourlyKd = double.NaN;

    private readonly ThrelkeldJordan _clearSky = new();

    /// <summary>The share of GHI that exceeds the clear sky's, which Engerer calls kde.</summary>
    public double Enhancement => Ghi > GhiClear && Ghi > 0 ? 1 - GhiClear / Ghi : 0;

    /// <summary>
    /// Fills all that follows from the sun and the interval's mean GHI, with the site's standard pressure. What only a
    /// buffer knows becomes missing; temperature and humidity stay.
    /// </summary>
    public void Set(SunInterval sun, double ghi) => Set(sun, ghi, sun.GhiExtra);

    /// <summary>The same for an interval with gaps, where <paramref name="ghiExtra"/> is the mean over the samples that exist.</summary>
    public void Set(SunInterval sun, double ghi, double ghiExtra)
    {
        double mu = CosZenith = sun.CosZenith;
        double dniExtra = DniExtra = sun.DniExtra;
        Start = sun.Start;
        Seconds = sun.Seconds;
        Zenith = sun.Zenith;
        SolarTime = sun.SolarTime;
        Pressure = sun.Site.Pressure;
        Ghi = ghi;
        GhiExtra = ghiExtra;
        Kt = Clearness.Kt(ghi, ghiExtra, dniExtra);
        DailyKt = Persistence = HourlyKd = double.NaN;
        if (mu > 0)
        {
            double clear = GhiClear = _clearSky.Global(sun.DayOfYear, mu);
            KtClear = Clearness.Kt(clear, sun.GhiExtra, dniExtra);
        }
        else
        {
            GhiClear = KtClear = 0;
        }
    }
}
