namespace SolarEdge.Solar.Tests;

/// <summary>A sun put by hand, for reference rows that give an angle and no time.</summary>
internal static class PlacedSun
{
    public static SunInterval At(double zenith, double dniExtra = 1366.1, int dayOfYear = 172, double elevation = 0)
    {
        SunInterval sun = new(new Site(45, 0, elevation)) { Zenith = zenith, DniExtra = dniExtra, DayOfYear = dayOfYear, SolarTime = 12, Seconds = 60 };
        sun.CosZenith = Real.Cos(zenith * Real.RadiansPerDegree);
        sun.MeanCosZenith = Real.Max(0, sun.CosZenith);
        sun.GhiExtra = dniExtra * sun.MeanCosZenith;
        return sun;
    }

    /// <summary>Extraterrestrial irradiance by Spencer (1971), which the reference tables were made with.</summary>
    public static double SpencerIrradiance(int dayOfYear)
    {
        double g = 2 * Real.Pi * (dayOfYear - 1) / 365;
        return 1366.1 * (1.000110 + 0.034221 * Real.Cos(g) + 0.001280 * Real.Sin(g) + 0.000719 * Real.Cos(2 * g) + 0.000077 * Real.Sin(2 * g));
    }
}
