namespace SolarEdge.Solar;

/// <summary>
/// Irradiance on a fixed plane, in W/m², with the sky of Perez, Ineichen, Seals, Michalsky and Stewart (1990) and its
/// coefficients for all sites. Make one, and refill it with <see cref="Compute"/>.
/// </summary>
public sealed class TiltedPlane
{
    /// <summary>The beam.</summary>
    public double Direct;

    /// <summary>The light of the sky; 0 while the sun is down, where the model has no air mass.</summary>
    public double SkyDiffuse;

    /// <summary>The light that an even ground reflects.</summary>
    public double GroundDiffuse;

    private const double Cos85 = 0.08715574274765817;

    private readonly double _sinTilt;
    private readonly double _cosTilt;
    private readonly double _azimuth;
    private readonly double _albedo;

    /// <summary>Makes a plane.</summary>
    /// <param name="tilt">Degrees from the horizontal.</param>
    /// <param name="azimuth">Where it faces, in degrees clockwise from north, in both hemispheres.</param>
    /// <param name="albedo">The share of GHI that the ground reflects.</param>
    public TiltedPlane(double tilt, double azimuth, double albedo)
    {
        Real.SinCos(tilt * Real.RadiansPerDegree, out double sin, out double cos);
        _sinTilt = sin;
        _cosTilt = cos;
        _azimuth = azimuth;
        _albedo = albedo;
    }

    /// <summary>The sum of the three parts.</summary>
    public double Global => Direct + SkyDiffuse + GroundDiffuse;

    /// <summary>Fills the three parts. A negative irradiance counts as 0, and a missing one (NaN) makes all parts missing.</summary>
    public void Compute(Sun sun, double ghi, double dhi, double dni)
    {
        if (double.IsNaN(ghi + dhi + dni))
        {
            Direct = SkyDiffuse = GroundDiffuse = double.NaN;
            return;
        }

        dni = Real.Max(dni, 0);
        double z = sun.Zenith * Real.RadiansPerDegree;
        Real.SinCos(z, out double sinZ, out double mu);
        double incidence = Real.Max(0, mu * _cosTilt + sinZ * _sinTilt * Real.Cos((sun.Azimuth - _azimuth) * Real.RadiansPerDegree));
        Direct = dni * incidence;
        GroundDiffuse = Real.Max(ghi, 0) * _albedo * (1 - _cosTilt) / 2;
        SkyDiffuse = 0;
        if (dhi <= 0 || sun.Zenith > 90)
        {
            return;
        }

        // The paper's clearness and brightness, with Kasten and Young's air mass, and from them the shares of the aureole and of the horizon's band.
        double kappa = 1.041 * z * z * z;
        double epsilon = ((dhi + dni) / dhi + kappa) / (1 + kappa);
        double airMass = 1 / (mu + 0.50572 * Real.Pow(96.07995 - sun.Zenith, -1.6364));
        double delta = dhi * airMass / sun.DniExtra;
        double f1 = epsilon < 1.065 ? -0.008 + 0.588 * delta - 0.062 * z
            : epsilon < 1.23 ? 0.130 + 0.683 * delta - 0.151 * z
            : epsilon < 1.5 ? 0.330 + 0.487 * delta - 0.221 * z
            : epsilon < 1.95 ? 0.568 + 0.187 * delta - 0.295 * z
            : epsilon < 2.8 ? 0.873 - 0.392 * delta - 0.362 * z
            : epsilon < 4.5 ? 1.132 - 1.237 * delta - 0.412 * z
            : epsilon < 6.2 ? 1.060 - 1.600 * delta - 0.359 * z
            : 0.678 - 0.327 * delta - 0.250 * z;
        double f2 = epsilon < 1.065 ? -0.060 + 0.072 * delta - 0.022 * z
            : epsilon < 1.23 ? -0.019 + 0.066 * delta - 0.029 * z
            : epsilon < 1.5 ? 0.055 - 0.064 * delta - 0.026 * z
            : epsilon < 1.95 ? 0.109 - 0.152 * delta - 0.014 * z
            : epsilon < 2.8 ? 0.226 - 0.462 * delta + 0.001 * z
            : epsilon < 4.5 ? 0.288 - 0.823 * delta + 0.056 * z
            : epsilon < 6.2 ? 0.264 - 1.127 * delta + 0.131 * z
            : 0.156 - 1.377 * delta + 0.251 * z;
        f1 = Real.Max(f1, 0);
        SkyDiffuse = Real.Max(0, dhi * ((1 - f1) * (1 + _cosTilt) / 2 + f1 * incidence / Real.Max(mu, Cos85) + f2 * _sinTilt));
    }
}
