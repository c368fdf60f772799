namespace SolarEdge.Solar;

// The clear skies that depend on the sun alone. ClearSkyModels holds their coefficients.

/// <summary>Biga and Rosa (1979), from Lisbon: each component is a power of cos Z.</summary>
internal sealed class BigaRosa : ClearSkyModel
{
    private readonly double[] _c;

    public BigaRosa(string name, double[] c)
        : base(name, true) => _c = c;

    protected override void Formula(Sun sun, double mu, double pressure)
    {
        double[] c = _c;
        double logMu = Real.Log(mu);
        SetComponents(c[0] * Real.Exp(c[1] * logMu), c[2] * Real.Exp(c[3] * logMu), mu);
    }
}

/// <summary>Adnot et al. (1979): GHI is a power of cos Z.</summary>
internal sealed class Adnot : ClearSkyModel
{
    private readonly double[] _c;

    public Adnot(string name, double[] c)
        : base(name, false) => _c = c;

    protected override void Formula(Sun sun, double mu, double pressure) => Ghi = _c[0] * Real.Pow(mu, _c[1]);
}

/// <summary>Haurwitz (1945), with two coefficients, and EIM (Paulescu and Schlett 2004), which has two more for one further factor.</summary>
internal sealed class Haurwitz : ClearSkyModel
{
    private readonly double[] _c;

    public Haurwitz(string name, double[] c)
        : base(name, false) => _c = c;

    protected override void Formula(Sun sun, double mu, double pressure)
    {
        double[] c = _c;
        double ghi = c[0] * mu * Real.Exp(-c[1] / mu);
        Ghi = c.Length == 2 ? ghi : ghi * (1 - c[2] * Real.Exp(-c[3] * mu));
    }
}

/// <summary>Threlkeld and Jordan (1957), with the seasonal terms that Engerer2 was fitted with.</summary>
internal sealed class ThrelkeldJordan : ClearSkyModel
{
    private int _dayOfYear = -1;
    private double _apparentFlux;
    private double _opticalDepth;
    private double _diffuseFactor;

    public ThrelkeldJordan()
        : base("threlkeld-jordan", true)
    {
    }

    /// <summary>GHI alone on day <paramref name="n"/>, for a sun above the horizon.</summary>
    public double Global(int n, double mu)
    {
        if (n != _dayOfYear)
        {
            _dayOfYear = n;
            double season = Real.Sin(2 * Real.Pi * (n - 100) / 365);
            _apparentFlux = 1160 + 75 * Real.Sin(2 * Real.Pi * (n - 275) / 365);
            _opticalDepth = 0.174 + 0.035 * season;
            _diffuseFactor = 0.095 + 0.04 * season;
        }

        return _apparentFlux * Real.Exp(-_opticalDepth / mu) * (mu + _diffuseFactor);
    }

    protected override void Formula(Sun sun, double mu, double pressure)
    {
        double dni = Global(sun.DayOfYear, mu) / (mu + _diffuseFactor);
        SetComponents(dni, _diffuseFactor * dni, mu);
    }
}
