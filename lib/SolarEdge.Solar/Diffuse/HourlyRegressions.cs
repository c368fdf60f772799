namespace SolarEdge.Solar;

// The hourly models with predictors besides Kt. DiffuseModels holds their coefficients and sources.

/// <summary>Reindl, Beckman and Duffie (1990). Each of three Kt ranges has 1, kt and cos Z, and in the full model T and RH.</summary>
internal sealed class ReindlModel : DiffuseModel
{
    public ReindlModel(string name, DiffuseNeeds needs, double[] c)
        : base(name, DiffuseModels.Hour, needs, 1, c)
    {
    }

    protected override double Formula(double kt, Predictors p, double[] c)
    {
        int range = kt <= 0.3 ? 0 : kt < 0.78 ? 1 : 2;
        int i = range * (c.Length / 3);
        double kd = c[i] + c[i + 1] * kt + c[i + 2] * p.CosZenith;
        if (Needs == DiffuseNeeds.Weather)
        {
            kd += c[i + 3] * p.Temperature + c[i + 4] * (p.Humidity / 100);
        }

        return range == 0 || double.IsNaN(kd) ? kd : Real.Clamp(kd, 0.1, range == 1 ? 0.97 : 1);
    }
}

/// <summary>Boland's logistic curves: b0 and b1 (2008), or a floor, b0, b1 and a term in solar time (2001).</summary>
internal sealed class BolandModel : DiffuseModel
{
    public BolandModel(string name, double[] c)
        : base(name, DiffuseModels.Hour, DiffuseNeeds.Nothing, 1, c)
    {
    }

    protected override double Formula(double kt, Predictors p, double[] c) => c.Length == 2
        ? 1 / (1 + Real.Exp(c[0] + c[1] * kt))
        : c[0] + (1 - c[0]) / (1 + Real.Exp(c[1] + c[2] * kt + c[3] * p.SolarTime));
}

/// <summary>
/// The forms on Ridley, Boland and Lauret's predictors: 1, kt, solar time, elevation in degrees, the day's Kt and
/// persistence. Six coefficients make a logistic curve; three edges and four sets of six make Kuo's piecewise form.
/// </summary>
internal sealed class RidleyModel : DiffuseModel
{
    public const int Terms = 6;
    public const int Edges = 3;

    public RidleyModel(string name, int stepSeconds, double[] c)
        : base(name, stepSeconds, DiffuseNeeds.Day, 1, c)
    {
    }

    [NotInlined]
    internal override string? Problem() =>
        Values.Length == Terms || (Values[0] < Values[1] && Values[1] < Values[2]) ? null : "the first three coefficients of " + Name + " are Kt edges and must rise";

    protected override double Formula(double kt, Predictors p, double[] c)
    {
        bool logistic = c.Length == Terms;
        int i = logistic ? 0 : Edges + Terms * (kt < c[0] ? 0 : kt < c[1] ? 1 : kt < c[2] ? 2 : 3);
        double sum = c[i] + c[i + 1] * kt + c[i + 2] * p.SolarTime + c[i + 3] * (90 - p.Zenith) + c[i + 4] * p.DailyKt + c[i + 5] * p.Persistence;
        return logistic ? 1 / (1 + Real.Exp(sum)) : sum;
    }
}

/// <summary>DISC (Maxwell 1987) gives the beam transmittance Kn. Its coefficients are the five of the clear-sky Kn in air mass.</summary>
internal sealed class DiscModel : DiffuseModel
{
    private const double MaxwellSolarConstant = 1370;

    public DiscModel(string name, double[] c)
        : base(name, DiffuseModels.Hour, DiffuseNeeds.Nothing, 1, c)
    {
    }

    protected override double Formula(double kt, Predictors p, double[] c)
    {
        if (kt <= 0 || p.Zenith > Clearness.LowSunZenith)
        {
            return 1;
        }

        double mu = Real.Max(p.CosZenith, Clearness.LowSunCosZenith);
        double clearness = kt * (Sun.SolarConstant / MaxwellSolarConstant);
        double k = Real.Min(clearness, 1);
        double kasten = 1 / (mu + 0.15 * Real.Pow(93.885 - p.Zenith, -1.253));
        double m = kasten * p.Pressure / Site.SeaLevelPressure;
        if (double.IsNaN(m))
        {
            return m;
        }

        m = Real.Clamp(m, 0, 12);
        double deficit = k <= 0.6
            ? 0.512 + k * (-1.56 + k * (2.286 - k * 2.222))
                + (0.37 + k * 0.962) * Real.Exp(m * (-0.28 + k * (0.932 - k * 2.048)))
            : -5.743 + k * (21.77 + k * (-27.49 + k * 11.56))
                + (41.4 + k * (-118.5 + k * (66.05 + k * 31.9))) * Real.Exp(m * (-47.01 + k * (184.2 + k * (-222.0 + k * 73.81))));
        double kn = Coefficients.Polynomial(c, 0, c.Length, m) - deficit;
        return 1 - kn / clearness * mu / Real.Max(mu, Clearness.MinCosZenith);
    }
}
