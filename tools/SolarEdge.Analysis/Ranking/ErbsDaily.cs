using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>The daily correlation of Erbs, Klein and Duffie (1982), which has one curve for short days and one for the rest.</summary>
internal static class ErbsDaily
{
    // Five and four polynomial terms, and an edge and a constant for each.
    public const int Coefficients = 13;

    private const double MaxShortDayDegrees = 81.4;

    public static bool IsShortDay(Sun sun) =>
        -Math.Tan(sun.Site.Latitude * Real.RadiansPerDegree) * Math.Tan(sun.Declination * Real.RadiansPerDegree) >= Math.Cos(MaxShortDayDegrees * Real.RadiansPerDegree);

    public static double DiffuseFraction(double kt, bool shortDay) => Math.Min(1, shortDay
        ? (kt < 0.715 ? 1 + (kt * (-0.2727 + (kt * (2.4495 + (kt * (-11.9514 + (kt * 9.3879))))))) : 0.143)
        : (kt < 0.722 ? 1 + (kt * (0.2832 + (kt * (-2.5557 + (kt * 0.8448))))) : 0.175));
}
