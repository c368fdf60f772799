namespace SolarEdge.Solar;

/// <summary>The errors of computed against measured values, in fixed memory. A figure that is not defined yet is NaN.</summary>
public sealed class ErrorStatistics
{
    private double _errorSum;
    private double _measuredSum;

    /// <summary>The number of pairs.</summary>
    public int Count { get; private set; }

    /// <summary>The sum of the squared errors.</summary>
    public double Lse { get; private set; }

    /// <summary>The mean bias error: positive if the computed values are too high.</summary>
    public double Mbe => Ratio(_errorSum, Count);

    /// <summary>The root mean square error.</summary>
    public double Rmse => Real.Sqrt(Ratio(Lse, Count));

    /// <summary>The MBE as a fraction of the mean measured value.</summary>
    public double NormalisedMbe => Ratio(_errorSum, _measuredSum);

    /// <summary>The RMSE as a fraction of the mean measured value.</summary>
    public double NormalisedRmse => Ratio(Rmse * Count, _measuredSum);

    /// <summary>Stone's t-statistic (1993): the bias in standard errors. Not defined when all errors are equal.</summary>
    public double TStatistic
    {
        get
        {
            double bias = _errorSum * _errorSum;
            double scatter = Count * Lse - bias;

            // With equal errors the difference is rounding alone.
            return scatter <= 1e-12 * bias ? double.NaN : Real.Sqrt(Ratio((Count - 1) * bias, scatter));
        }
    }

    /// <summary>
    /// Whether an interval's measured diffuse fraction is fit for a score or a fit: the sun above 5°, GHI above
    /// 20 W/m², and the fraction above 0 and at most 1.1. Missing values are not.
    /// </summary>
    public static bool IsScorable(double zenith, double ghi, double diffuseFraction) =>
        Real.IsFinite(zenith + ghi + diffuseFraction) && zenith < 85 && ghi > 20 && diffuseFraction > 0 && diffuseFraction <= 1.1;

    /// <summary>The Bayesian information criterion for Gaussian errors. Smaller is better, on the same points only.</summary>
    /// <param name="coefficients">How many coefficients the model has.</param>
    public double Bic(int coefficients) => Lse > 0 ? Count * Real.Log(Lse / Count) + coefficients * Real.Log(Count) : double.NaN;

    /// <summary>Adds a pair, unless either value is missing or infinite.</summary>
    public void Add(double computed, double measured)
    {
        double error = computed - measured;
        if (Real.IsFinite(error * error))
        {
            Count++;
            Lse += error * error;
            _errorSum += error;
            _measuredSum += measured;
        }
    }

    // Dividing by zero throws on the device.
    private static double Ratio(double dividend, double divisor) => divisor == 0 ? double.NaN : dividend / divisor;
}
