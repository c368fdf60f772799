namespace SolarEdge.Solar;

/// <summary>The clearness index Kt and the clear-sky index, with the guards that keep them finite at low sun.</summary>
public static class Clearness
{
    /// <summary>Beyond this zenith angle, in degrees, neither Kt nor a DNI worked out from GHI means anything.</summary>
    public const double LowSunZenith = 87;

    internal const double LowSunCosZenith = 0.052335956242943835;
    internal const double MinCosZenith = 0.065;
    internal const double MaxKt = 2;

    /// <summary>
    /// Kt of an interval of up to an hour, from its means in W/m². As in pvlib, the sun counts as no lower than
    /// cos Z = 0.065, and the result is held between 0 and 2. NaN if <paramref name="ghi"/> is missing.
    /// </summary>
    public static double Kt(double ghi, double ghiExtra, double dniExtra)
    {
        double floor = MinCosZenith * dniExtra;
        return Index(ghi, ghiExtra > floor ? ghiExtra : floor);
    }

    /// <summary>
    /// A measured value over a reference for the same samples, held between 0 and 2: a day's Kt from its two totals, or
    /// the clear-sky index from GHI and clear-sky GHI. NaN if either is missing or the reference is not positive.
    /// </summary>
    public static double Index(double measured, double reference)
    {
        if (reference <= 0)
        {
            return double.NaN;
        }

        double ratio = measured / reference;
        return double.IsNaN(ratio) ? ratio : ratio < 0 ? 0 : ratio > MaxKt ? MaxKt : ratio;
    }
}
