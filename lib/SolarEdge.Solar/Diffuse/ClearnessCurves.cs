namespace SolarEdge.Solar;

// The models in which Kd depends on Kt alone. DiffuseModels holds their coefficients and sources.

/// <summary>
/// Abreu, Canhoto and Costa: a smooth minimum of 1 (overcast) and f (clear). With coefficients a, b, N, f is the Évora
/// line a - b kt; in the climate-zone model of 2019, with A, B, N, it is a parabola.
/// </summary>
internal sealed class AbreuModel : DiffuseModel
{
    private readonly bool _parabola;

    public AbreuModel(string name, int stepSeconds, double maxKt, bool parabola, double[] c)
        : base(name, stepSeconds, DiffuseNeeds.Nothing, maxKt, c) => _parabola = parabola;

    [NotInlined] internal override string? Problem() => Values[2] > 0 ? null : "the third coefficient of " + Name + ", N, must be above 0";

    protected override double Formula(double kt, Predictors p, double[] c) =>
        Curve(_parabola ? 1 + (kt - 0.5) * (c[1] + (kt - 0.5) * c[0]) : c[0] - c[1] * kt, c[2]);

    internal static double Curve(double f, double n)
    {
        if (f <= 0)
        {
            return 0;
        }

        // Both equal (1 + f^-N)^(-1/N), but neither power can overflow.
        return f > 1 ? Real.Pow(1 + Real.Pow(f, -n), -1 / n) : f * Real.Pow(1 + Real.Pow(f, n), -1 / n);
    }
}

/// <summary>One polynomial in Kt, from the constant up.</summary>
internal sealed class PolynomialModel : DiffuseModel
{
    public PolynomialModel(string name, double maxKt, double[] c)
        : base(name, DiffuseModels.Day, DiffuseNeeds.Nothing, maxKt, c)
    {
    }

    protected override double Formula(double kt, Predictors p, double[] c) => Coefficients.Polynomial(c, 0, c.Length, kt);
}

/// <summary>
/// Liu and Jordan's shape: a polynomial for overcast skies, another for broken ones and a constant for clear ones.
/// The coefficients run in the order of Kt: overcast terms, edge, broken terms, edge, constant.
/// </summary>
internal sealed class ThreeSkiesModel : DiffuseModel
{
    // Papers differ in the side that an edge belongs to, which matters where the pieces do not meet.
    public const int EdgesBelow = 0;
    public const int FirstEdgeAbove = 1;
    public const int SecondEdgeAbove = 2;

    private readonly int _overcastTerms;
    private readonly int _edges;

    public ThreeSkiesModel(string name, int overcastTerms, int edges, double[] c)
        : base(name, DiffuseModels.Hour, DiffuseNeeds.Nothing, 1, c)
    {
        _overcastTerms = overcastTerms;
        _edges = edges;
    }

    [NotInlined]
    internal override string? Problem() =>
        _overcastTerms == 0 || Values[_overcastTerms] < Values[Values.Length - 2] ? null : "the Kt edges of " + Name + " must rise";

    protected override double Formula(double kt, Predictors p, double[] c)
    {
        int first = _overcastTerms;
        int second = c.Length - 2;
        if (first > 0 && ((_edges & FirstEdgeAbove) == 0 ? kt <= c[first] : kt < c[first]))
        {
            return Coefficients.Polynomial(c, 0, first, kt);
        }

        bool broken = (_edges & SecondEdgeAbove) == 0 ? kt <= c[second] : kt < c[second];
        return broken ? Coefficients.Polynomial(c, first > 0 ? first + 1 : 0, second, kt) : c[second + 1];
    }
}

/// <summary>Bugler (1977): a constant up to an edge, then a ratio of two lines, which is undefined above Kt = 1.</summary>
internal sealed class BuglerModel : DiffuseModel
{
    public BuglerModel(string name, double[] c)
        : base(name, DiffuseModels.Hour, DiffuseNeeds.Nothing, 1, c)
    {
    }

    [NotInlined] internal override string? Problem() => Values[4] < 1 ? null : "the last coefficient of " + Name + " must be below 1";

    protected override double Formula(double kt, Predictors p, double[] c)
    {
        double k = Real.Min(kt, 1);
        return k <= c[1] ? c[0] : (c[2] - c[3] * k) / (1 - c[4] * k);
    }
}

/// <summary>Ruiz-Arias et al. (2010): a Gompertz curve.</summary>
internal sealed class RuizAriasModel : DiffuseModel
{
    public RuizAriasModel(string name, double[] c)
        : base(name, DiffuseModels.Hour, DiffuseNeeds.Nothing, 1, c)
    {
    }

    protected override double Formula(double kt, Predictors p, double[] c) => c[0] - c[1] * Real.Exp(-Real.Exp(c[2] - c[3] * kt));
}
