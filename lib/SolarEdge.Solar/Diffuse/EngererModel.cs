namespace SolarEdge.Solar;

/// <summary>
/// Engerer2 (Engerer 2015; Bright and Engerer 2019), with coefficients C and b0 to b5, and Yang's cascade (Yang 2021;
/// Yang et al. 2024), which adds b6 for the hour's diffuse fraction.
/// </summary>
internal sealed class EngererModel : DiffuseModel
{
    private const int EngererTerms = 7;

    public EngererModel(string name, int stepSeconds, double[] c)
        : base(name, stepSeconds, c.Length > EngererTerms ? DiffuseNeeds.Hour : DiffuseNeeds.Nothing, DiffuseModels.MaxMinuteKt, c)
    {
    }

    /// <summary>The global fit of 2019 whose step is nearest, by ratio, to the one given.</summary>
    public static EngererModel ForStep(int stepSeconds)
    {
        const string Name = "engerer2";
        return stepSeconds switch
        {
            < 134 => new(Name, 60, Coefficients.Of("0.10562 -4.1332 8.2578 0.010087 0.00088801 -4.9302 0.44378")),
            < 424 => new(Name, 300, Coefficients.Of("0.093936 -4.5771 8.4641 0.010012 0.003975 -4.3921 0.39331")),
            < 735 => new(Name, 600, Coefficients.Of("0.079965 -4.8539 8.4764 0.018849 0.0051497 -4.1457 0.37466")),
            < 1273 => new(Name, 900, Coefficients.Of("0.065972 -4.7211 8.3294 0.0095444 0.0053493 -4.169 0.39526")),
            < 2546 => new(Name, 1800, Coefficients.Of("0.032675 -4.8681 8.1867 0.015829 0.0059922 -4.0304 0.47371")),
            < 17636 => new(Name, 3600, Coefficients.Of("-0.0097539 -5.3169 8.5084 0.013241 0.0074356 -3.0329 0.56403")),
            _ => new(Name, 86400, Coefficients.Of("0.32726 -9.4391 17.113 0.13752 -0.024099 6.6257 0.31419")),
        };
    }

    protected override double Formula(double kt, Predictors p, double[] c)
    {
        double sum = c[1] + c[2] * kt + c[3] * p.SolarTime + c[4] * p.Zenith + c[5] * (p.KtClear - kt);
        if (c.Length > EngererTerms)
        {
            sum += c[7] * p.HourlyKd;
        }

        return c[0] + (1 - c[0]) / (1 + Real.Exp(sum)) + c[6] * p.Enhancement;
    }
}
