using System;

namespace SolarEdge.Solar;

/// <summary>The catalogue of diffuse models. Only the model that is asked for takes memory.</summary>
public static class DiffuseModels
{
    internal const int Minute = 60;
    internal const int Hour = 3600;
    internal const int Day = 86400;

    // Cloud enhancement lifts a minute's Kt above 1; beyond this, quality control rejects it.
    internal const double MaxMinuteKt = 1.35;

    // The Évora curve's a, b and N.
    private const double HourlyA = 1.502, HourlyB = 1.820, HourlyN = 48.589;
    private const double DailyA = 1.661, DailyB = 2.078, DailyN = 5.929;
    private const double EvoraMaxKt = 0.8;

    /// <summary>What the published <c>evora</c> estimates for an hour's or a day's Kt, for a caller that keeps no model.</summary>
    public static double Evora(double kt, bool daily)
    {
        kt = Real.Clamp(kt, 0, EvoraMaxKt);
        return daily ? AbreuModel.Curve(DailyA - DailyB * kt, DailyN) : AbreuModel.Curve(HourlyA - HourlyB * kt, HourlyN);
    }

    /// <summary>The names of the models that come with their coefficients.</summary>
    public static string[] PublishedNames() => (
        "evora gopinathan barbaro bortolini bortolini-abreu ruiz-arias abreu-arid abreu-high-albedo abreu-temperate abreu-tropical "
        + "orgill-hollands erbs bugler hawlader de-miguel karatasou chandrasekaran soares jacovides zhou reindl reindl-elevation "
        + "boland2001 boland2008 brl engerer2 engerer2-2015 yang4 yang5-1 yang5-2 yang5-3 yang5-4 yang5-5 disc flicker").Split(' ');

    /// <summary>Every name: the published models, then <c>logistic</c> and <c>piecewise</c>, which need coefficients.</summary>
    public static string[] Names()
    {
        string[] published = PublishedNames();
        string[] names = new string[published.Length + 2];
        Array.Copy(published, names, published.Length);
        names[published.Length] = "logistic";
        names[published.Length + 1] = "piecewise";
        return names;
    }

    /// <summary>Makes a model; see <see cref="TryCreate"/>.</summary>
    /// <exception cref="ArgumentException">The name or the coefficients are refused.</exception>
    public static DiffuseModel Create(string name, int stepSeconds, double[]? coefficients = null) =>
        TryCreate(name, stepSeconds, coefficients, out string? problem) ?? throw new ArgumentException(problem);

    /// <summary>Makes a model, or returns null and says why not.</summary>
    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <param name="stepSeconds">The length of the intervals it will be given; <c>evora</c> and <c>engerer2</c> choose their coefficients by it. <c>flicker</c> is for 60 s; at another step you get <c>engerer2</c>.</param>
    /// <param name="coefficients">The user's own, in the order of <see cref="DiffuseModel.CopyCoefficients"/>; null or empty for the published ones.</param>
    /// <param name="problem">One line for the user, or null.</param>
    public static DiffuseModel? TryCreate(string name, int stepSeconds, double[]? coefficients, out string? problem)
    {
        DiffuseModel? published = Published(name, stepSeconds);
        DiffuseModel? model = published ?? name switch
        {
            "logistic" => new RidleyModel(name, stepSeconds, new double[RidleyModel.Terms]),
            "piecewise" => new RidleyModel(name, stepSeconds, new double[RidleyModel.Edges + (RidleyModel.Edges + 1) * RidleyModel.Terms]),
            _ => null,
        };
        if (model == null)
        {
            problem = Coefficients.Unknown(name, Names());
        }
        else if (coefficients != null && coefficients.Length > 0)
        {
            problem = Coefficients.Replace(name, model.Values, coefficients) ?? model.Problem();
        }
        else
        {
            problem = published != null ? null : name + " has no published coefficients; give the " + model.CoefficientCount.ToString() + " of a fit";
        }

        return problem == null ? model : null;
    }

    private static DiffuseModel? Published(string name, int stepSeconds) => name switch
    {
        // Abreu, Canhoto and Costa, from a year at Évora, and the four models that they compare with.
        // Misprints corrected: evora's inner exponent is -N, or it is no minimum of 1 and the line. Kd must fall with Kt, so
        // gopinathan's 1.0680 and barbaro's 1.4797 are negative. Bortolini's "+3.7003 Kt² + 1.5729 Kt³" is as in public code;
        // bortolini-abreu keeps the 1.5729, which alone gives the paper's errors and ranking.
        "evora" => stepSeconds < Day / 2
            ? new AbreuModel(name, Hour, EvoraMaxKt, false, new[] { HourlyA, HourlyB, HourlyN })
            : new AbreuModel(name, Day, EvoraMaxKt, false, new[] { DailyA, DailyB, DailyN }),
        "gopinathan" => new PolynomialModel(name, 0.92, new[] { 0.9851, -1.0680 }),
        "barbaro" => new PolynomialModel(name, 0.8, Coefficients.Of("1.0896 -1.4797 0.1471")),
        "bortolini" => new PolynomialModel(name, 0.92, Coefficients.Of("0.9888 0.3950 -3.7003 2.2905")),
        "bortolini-abreu" => new PolynomialModel(name, 0.69, Coefficients.Of("0.9888 0.3950 -3.7003 1.5729")),
        "ruiz-arias" => new RuizAriasModel(name, Coefficients.Of("0.952 1.041 2.300 4.702")),

        // Abreu, Canhoto and Costa (2019).
        "abreu-arid" => new AbreuModel(name, Minute, MaxMinuteKt, true, Coefficients.Of("11.39 -6.25 1.86")),
        "abreu-high-albedo" => new AbreuModel(name, Minute, MaxMinuteKt, true, Coefficients.Of("7.83 -4.59 3.25")),
        "abreu-temperate" => new AbreuModel(name, Minute, MaxMinuteKt, true, Coefficients.Of("10.79 -5.87 2.24")),
        "abreu-tropical" => new AbreuModel(name, Minute, MaxMinuteKt, true, Coefficients.Of("11.59 -6.14 1.87")),

        // The fifteen that Kuo, Chang and Chang (2014) review.
        // Misprints corrected: erbs's 12.336 is printed as 2.336, which gives Kd = -3.93 at 0.8. Zhou's Kt = 0.75 is in no range, and
        // goes to the last (worth 0.002). From public code come Reindl's limits (0.1 to 0.97 in the middle range, at least 0.1 in
        // the last), and that brl's 1.31 multiplies the persistence and not the time.
        "orgill-hollands" => new ThreeSkiesModel(name, 2, ThreeSkiesModel.FirstEdgeAbove, Coefficients.Of("1 -0.249 0.35 1.557 -1.84 0.75 0.177")),
        "erbs" => new ThreeSkiesModel(name, 2, ThreeSkiesModel.EdgesBelow, Coefficients.Of("1 -0.09 0.22 0.9511 -0.1604 4.388 -16.638 12.336 0.8 0.165")),
        "bugler" => new BuglerModel(name, Coefficients.Of("0.94 0.4 1.29 1.19 0.334")),
        "hawlader" => new ThreeSkiesModel(name, 1, ThreeSkiesModel.SecondEdgeAbove, Coefficients.Of("0.915 0.225 1.135 -0.9422 -0.3878 0.775 0.215")),
        "de-miguel" => new ThreeSkiesModel(name, 2, ThreeSkiesModel.EdgesBelow, Coefficients.Of("0.995 -0.081 0.21 0.724 2.738 -8.32 4.967 0.76 0.18")),
        "karatasou" => new ThreeSkiesModel(name, 0, ThreeSkiesModel.EdgesBelow, Coefficients.Of("0.9995 -0.05 -2.4156 1.4926 0.78 0.2")),
        "chandrasekaran" => new ThreeSkiesModel(name, 2, ThreeSkiesModel.EdgesBelow, Coefficients.Of("1.0086 -0.178 0.24 0.9686 0.1325 1.4183 -10.1862 8.3733 0.8 0.197")),
        "soares" => new ThreeSkiesModel(name, 1, ThreeSkiesModel.EdgesBelow, Coefficients.Of("1 0.17 0.9 1.1 -4.5 0.01 3.14 0.75 0.17")),
        "jacovides" => new ThreeSkiesModel(name, 1, ThreeSkiesModel.EdgesBelow, Coefficients.Of("0.987 0.1 0.94 0.937 -5.01 3.32 0.8 0.177")),
        "zhou" => new ThreeSkiesModel(name, 1, ThreeSkiesModel.FirstEdgeAbove | ThreeSkiesModel.SecondEdgeAbove, Coefficients.Of("0.987 0.2 1.292 -1.447 0.75 0.209")),
        "reindl" => new ReindlModel(name, DiffuseNeeds.Weather, Coefficients.Of(
            "1.000 -0.232 0.0239 -0.000682 0.0195 1.329 -1.716 0.267 -0.00357 0.106 0 0.426 -0.256 0.00349 0.0734")),
        "reindl-elevation" => new ReindlModel(name, DiffuseNeeds.Nothing, Coefficients.Of("1.020 -0.254 0.0123 1.400 -1.749 0.177 0 0.486 -0.182")),
        "boland2001" => new BolandModel(name, Coefficients.Of("-0.039 -8.769 7.325 0.377")),
        "boland2008" => new BolandModel(name, new[] { -5.00, 8.60 }),
        "brl" => new RidleyModel(name, Hour, Coefficients.Of("-5.38 6.63 0.006 -0.007 1.75 1.31")),

        "engerer2" => EngererModel.ForStep(stepSeconds),
        "engerer2-2015" => new EngererModel(name, Minute, Coefficients.Of("0.042336 -3.7912 7.5479 -0.010036 0.003148 -5.3146 1.7073")),
        "yang4" => new EngererModel(name, Minute, Coefficients.Of("0.0361 -0.5744 4.3184 -0.0011 0.0004 -4.7952 1.4414 -2.8396")),
        "yang5-1" => new EngererModel(name, Minute, Coefficients.Of("0.1310474 -4.267396 7.680511 0.005399573 0.01748448 0.9159027 0.5217612 -1.688185")),
        "yang5-2" => new EngererModel(name, Minute, Coefficients.Of("-0.01614172 -3.330375 5.723074 0.01295824 0.01230061 -0.9648279 0.9420366 -1.683325")),
        "yang5-3" => new EngererModel(name, Minute, Coefficients.Of("-0.2747523 0.3608535 0.3986924 0.00478962 0.0003871555 -10.20264 2.124752 -1.784547")),
        "yang5-4" => new EngererModel(name, Minute, Coefficients.Of("-0.01094896 -0.9212878 3.650149 0.007674206 0.004936045 -3.764652 1.364819 -2.118672")),
        "yang5-5" => new EngererModel(name, Minute, Coefficients.Of("0.04297197 -1.644373 4.718078 0.01462382 0.007453108 -3.352233 1.251922 -2.364772")),
        "disc" => new DiscModel(name, Coefficients.Of("0.866 -0.122 0.0121 -0.000653 0.000014")),

        // Its inputs measure change from one minute to the next, so they mean nothing at another step.
        "flicker" => stepSeconds == Minute ? new FlickerModel() : EngererModel.ForStep(stepSeconds),
        _ => null,
    };
}
