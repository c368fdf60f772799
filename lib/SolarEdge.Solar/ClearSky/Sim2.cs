namespace SolarEdge.Solar;

/// <summary>
/// SIM v2 (Calinoiu et al. 2018): broadband transmittances from ozone and NO2 (atm cm), water (cm), Ångström's beta, the
/// aerosol's single-scattering albedo and its asymmetry factor.
/// </summary>
internal sealed class Sim2 : ClearSkyModel
{
    private const int Orders = 10;

    // Chebyshev coefficients of ozone's transmittance for diffuse light: rows by air mass, columns by ozone path.
    // The sign of -3.158e-3 is inferred against the source: only so does the transmittance fall with air mass.
    private readonly double[] _ozoneSeries =
    {
        0.907, -0.031, 1.026e-3, -1.106e-4, 1.703e-5, -4.738e-6, 4.409e-6, 1.145e-6, -1.49e-6, 1.748e-8,
        -0.044, -0.014, 8.96e-4, -8.85e-5, 5.172e-6, -3.739e-6, -7.45e-7, -3.646e-6, 1.707e-6,
        0.023, 7.475e-3, -3.653e-4, 3.38e-5, -1.041e-6, -4.724e-6, -8.628e-7, 2.768e-7,
        -0.012, -4.014e-3, 1.514e-4, -1.806e-5, 2.288e-6, -2.995e-6, -3.292e-6,
        6.22e-3, 2.046e-3, -5.799e-5, 8.207e-6, -1.759e-6, -1.807e-6,
        -3.158e-3, -9.618e-4, 2.104e-5, -4.049e-6, 3.605e-6,
        1.576e-3, 4.2e-4, -1.083e-5, 7.229e-6,
        -8.093e-4, -1.768e-4, 6.057e-6,
        4.428e-4, 6.802e-5,
        -2.212e-4,
    };

    private readonly double[] _massTerms = new double[Orders];
    private readonly double[] _pathTerms = new double[Orders];
    private readonly double[] _inputs;
    private readonly double _logAlbedo;
    private readonly double _forward1;
    private readonly double _forward2;

    public Sim2(string name, double[] inputs)
        : base(name, true)
    {
        _inputs = inputs;
        _logAlbedo = Real.Log(inputs[4]);
        double q = Real.Log(1 - inputs[5]);
        _forward1 = q * (1.459 + q * (0.1595 + q * 0.4129));

        // The source adds 0.5874; Bird and Riordan's formula subtracts it. The two inferred signs lower DHI by up to 6 %.
        _forward2 = q * (0.0783 + q * (-0.3824 - q * 0.5874));
    }

    protected override void Formula(Sun sun, double mu, double pressure)
    {
        double z = sun.Zenith;
        double logZ = z > 0 ? Real.Log(z) : 0;
        double ozoneMass = Mass(mu, z, logZ, 268.45, 0.5, 115.42, 3.2922);
        double waterMass = Mass(mu, z, logZ, 0.031141, 0.1, 92.471, 1.3814);

        double ozonePath = ozoneMass * _inputs[0];
        double x = ozonePath;
        double ozone = (1 + x * (8.5951 + x * 0.2179)) / (1 + x * (8.75308 + x * (0.45 - x * 0.0004)));
        double no2 = 0.742 + 0.258 * Real.Exp(-Mass(mu, z, logZ, 602.3, 0.5, 117.96, 3.4536) * _inputs[1] / 0.09);

        // The fits for water and aerosol pass through 0 on the longest paths, where two negatives must not make light.
        x = waterMass * _inputs[2];
        double root = Real.Sqrt(x);
        double water = Real.Max(0, (1 + 1.4 * root + 0.053 * x) * (1 - 0.013 * x) / (1 + 1.626414 * root + 0.10816267 * x));

        x = Mass(mu, z, logZ, 0.45665, 0.07, 96.4836, 1.6970);
        root = Real.Sqrt(x);
        double gases = (1 + 0.19558 * root) / (1 + 0.215582 * root + 0.0005 * x);
        double rayleigh = (1 + x * (0.1564 + x * 0.0001)) / (1 + x * (0.26038 + x * 0.00697));

        x = waterMass * _inputs[3];
        double l = _logAlbedo;
        double aerosol = Real.Max(0, (1 - 0.046 * x) / (1 + x * (1.73849 + x * 0.79081)));
        double scattering = (0.96865 - 1.57909 * l - 0.07119 * x + 2.78513 * l * l + 0.00157 * x * x + 0.07939 * x * l)
            / (1 - 1.22067 * l + 1.83599 * x + 3.20558 * l * l + 0.55453 * x * x - 1.73402 * x * l);
        double absorption = scattering > 0 ? aerosol / scattering * (0.14578 + 0.69109 / _inputs[4]) : 0;
        double downward = 0.92 * (1 - 0.5 * Real.Exp(mu * (_forward1 + mu * _forward2)));

        double common = sun.DniExtra * no2 * water * gases;
        double scattered = 0.5 * (1 - rayleigh) + downward * rayleigh * (1 - scattering);
        double dhi = common * mu * DiffuseOzone(ozoneMass, ozonePath) * absorption * scattered;

        // Just before the scattering fit reaches 0 the ratio above has a pole.
        double dni = common * ozone * rayleigh * aerosol;
        SetComponents(dni, Real.Min(dhi, (sun.DniExtra - dni) * mu), mu);
    }

    private static double Mass(double mu, double z, double logZ, double a, double b, double c, double d) =>
        z > 0 ? 1 / (mu + a * Real.Exp(b * logZ - d * Real.Log(c - z))) : 1;

    private static void FillChebyshev(double[] terms, double x)
    {
        double before = terms[0] = 1;
        double term = terms[1] = x;
        for (int i = 2; i < Orders; i++)
        {
            double next = 2 * x * term - before;
            before = term;
            term = terms[i] = next;
        }
    }

    private double DiffuseOzone(double mass, double path)
    {
        double[] c = _ozoneSeries;
        double[] pathTerms = _pathTerms;
        FillChebyshev(_massTerms, -1 + 2 * (Real.Min(mass, 17) - 0.01) / 17);
        FillChebyshev(pathTerms, -1 + 2 * (Real.Clamp(path, 0.15, 0.45) - 0.15) / 0.3);
        double sum = 0;
        for (int i = 0, first = 0; i < Orders; first += Orders - i, i++)
        {
            double row = c[first];
            for (int j = Orders - i - 1; j > 0; j--)
            {
                row += c[first + j] * pathTerms[j];
            }

            sum += row * _massTerms[i];
        }

        return sum;
    }
}
