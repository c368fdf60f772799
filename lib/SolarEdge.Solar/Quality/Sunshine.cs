namespace SolarEdge.Solar;

/// <summary>Whether a minute counts towards the duration of sunshine. A missing value (NaN) never does.</summary>
public static class Sunshine
{
    /// <summary>The WMO's definition: DNI above 120 W/m².</summary>
    public static bool FromDni(double dni) => dni > 120 && !double.IsNaN(dni);

    /// <summary>The Carpentras method, for a station with GHI alone.</summary>
    /// <param name="sun">The sun at that minute.</param>
    /// <param name="ghi">Its mean GHI in W/m².</param>
    /// <param name="mean">The site's yearly mean share of a clear sky's GHI at which the sun just shines.</param>
    /// <param name="seasonal">The amplitude of that share, highest at the turn of the year.</param>
    public static bool FromGhi(Sun sun, double ghi, double mean = 0.73, double seasonal = 0.06) =>
        sun.Zenith < 87 && !double.IsNaN(ghi)
        && ghi > (mean + seasonal * Real.Cos(2 * Real.Pi * sun.DayOfYear / 365)) * 1080 * Real.Pow(sun.CosZenith, 1.25);
}
