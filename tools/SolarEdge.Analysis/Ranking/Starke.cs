using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>Starke et al. (2021): a logistic curve for minutes, with one set of coefficients for cloud enhancement and one for the rest, in each Köppen zone.</summary>
internal static class Starke
{
    public const int Coefficients = 16;

    public const string Zones = "abcde";

    // The terms: 1, Kt, solar time, elevation, the day's Kt, persistence, clear-sky GHI, the hour's Kt.
    private static readonly double[][] Enhanced =
    [
        [0.29566, -3.64571, -0.00353, -0.01721, 1.7119, 0.79448, 0.00271, 1.38097],
        [-1.7463, -2.20055, 0.01182, -0.03489, 2.46116, 0.70287, 0.00329, 2.30316],
        [-0.083, -3.14711, 0.00176, -0.03354, 1.40264, 0.81353, 0.00343, 1.95109],
        [0.67867, -3.79515, -0.00176, -0.03487, 1.33611, 0.76322, 0.00353, 1.82346],
        [0.51643, -5.32887, -0.00196, -0.07346, 1.6064, 0.74681, 0.00543, 3.53205],
    ];

    private static readonly double[][] Other =
    [
        [-7.00586, 6.35348, -0.00087, 0.00308, 2.89595, 1.13655, -0.0013, 2.75815],
        [-6.53133, 6.63995, 0.01318, -0.01043, 1.73562, 0.85521, -0.0003, 2.63141],
        [-7.28853, 7.15225, 0.00384, 0.02535, 2.35926, 0.83439, -0.00327, 3.19723],
        [-7.90856, 7.63779, 0.00145, 0.10784, 2.00908, 1.12723, -0.00889, 3.72947],
        [-11.70755, 10.8476, 0.00759, 0.53397, 1.76082, 0.41495, -0.03513, 6.04835],
    ];

    public static double DiffuseFraction(char zone, Predictors p, double ghiClear, double hourlyKt)
    {
        double[] c = (p.Ghi >= 1.05 * ghiClear && p.Kt > 0.75 ? Enhanced : Other)[zone - Zones[0]];
        return 1 / (1 + Math.Exp(
            c[0] + (c[1] * p.Kt) + (c[2] * p.SolarTime) + (c[3] * (90 - p.Zenith)) + (c[4] * p.DailyKt) + (c[5] * p.Persistence) + (c[6] * ghiClear) + (c[7] * hourlyKt)));
    }
}
