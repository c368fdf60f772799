namespace SolarEdge.Solar;

/// <summary>
/// The closure GHI = DNI cos Z + DHI, solved for each of its parts. Irradiances are in W/m², and a missing one (NaN) gives
/// NaN. For an interval, pass <see cref="SunInterval.MeanCosZenith"/>.
/// </summary>
public static class Components
{
    /// <summary>GHI from the other two.</summary>
    public static double Ghi(double dhi, double dni, double cosZenith) => dhi + dni * (cosZenith > 0 ? cosZenith : 0);

    /// <summary>DHI from the other two.</summary>
    public static double Dhi(double ghi, double dni, double cosZenith) => ghi - dni * (cosZenith > 0 ? cosZenith : 0);

    /// <summary>DNI from the other two: 0 at night, and NaN within 3° of the horizon, where the division would magnify errors twentyfold.</summary>
    public static double Dni(double ghi, double dhi, double cosZenith)
    {
        if (cosZenith >= Clearness.LowSunCosZenith)
        {
            return (ghi - dhi) / cosZenith;
        }

        return cosZenith > 0 || double.IsNaN(ghi - dhi) ? double.NaN : 0;
    }

    /// <summary>DHI from a modelled diffuse fraction. With the sun below 3°, all of GHI is diffuse whatever <paramref name="kd"/> is.</summary>
    public static double ModelledDhi(double ghi, double kd, double cosZenith) => cosZenith < Clearness.LowSunCosZenith ? ghi : kd * ghi;

    /// <summary>DNI from a modelled diffuse fraction; never negative, and 0 with the sun below 3°.</summary>
    public static double ModelledDni(double ghi, double kd, double cosZenith)
    {
        if (double.IsNaN(ghi))
        {
            return ghi;
        }

        return cosZenith < Clearness.LowSunCosZenith || ghi <= 0 ? 0 : ghi * (1 - kd) / cosZenith;
    }
}
