using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>
/// The method of SIM v1 (Calinoiu et al. 2013), but not that model: each of Bird and Riordan's spectral transmittances is
/// averaged with the extraterrestrial spectrum as its weight, and the averages are combined as in SIM v2.
/// </summary>
internal sealed class SpectralAverage : ClearSkyModel
{
    private const double AngstromExponent = 1.3;
    private const double OzoneHeight = 22.0 / 6370;

    private readonly (Spectrum.Line Line, double Weight, double Rayleigh, double Aerosol)[] _bands;
    private readonly double _ozone;
    private readonly double _water;
    private readonly double _albedo;
    private readonly double _logBackward;

    /// <summary>Takes the six inputs of <c>sim2</c>. The spectrum has no NO2, so that one is not used.</summary>
    public SpectralAverage(double[] atmosphere)
        : base("spectral-average", true)
    {
        (_ozone, _water, _albedo, _logBackward) = (atmosphere[0], atmosphere[2], atmosphere[4], Math.Log(1 - atmosphere[5]));
        Spectrum.Line[] lines = Spectrum.Lines;
        double[] trapezoids = [.. lines.Select((line, i) => line.Irradiance * (lines[Math.Min(i + 1, lines.Length - 1)].Nanometres - lines[Math.Max(i - 1, 0)].Nanometres))];
        double total = trapezoids.Sum();
        _bands = [.. lines.Select((line, i) =>
        {
            double um = line.Nanometres / 1000;
            return (line, trapezoids[i] / total, 1 / (Math.Pow(um, 4) * (115.6406 - (1.3366 / (um * um)))), atmosphere[3] * Math.Pow(um, -AngstromExponent));
        })];
    }

    protected override void Formula(Sun sun, double mu, double pressure)
    {
        double mass = AirMass(sun);
        double pressureMass = mass * pressure / 1013;
        double ozonePath = _ozone * (1 + OzoneHeight) / Math.Sqrt((mu * mu) + (2 * OzoneHeight));
        double rayleigh = 0, aerosol = 0, scattering = 0, absorption = 0, water = 0, gases = 0, ozone = 0;
        foreach ((Spectrum.Line line, double weight, double rayleighDepth, double aerosolDepth) in _bands)
        {
            double scattered = Math.Exp(-_albedo * aerosolDepth * mass);
            double absorbed = Math.Exp((_albedo - 1) * aerosolDepth * mass);
            rayleigh += weight * Math.Exp(-rayleighDepth * pressureMass);
            aerosol += weight * scattered * absorbed;
            scattering += weight * scattered;
            absorption += weight * absorbed;
            water += weight * Band(line.Water * _water * mass, 0.2385, 20.07);
            gases += weight * Band(line.MixedGases * pressureMass, 1.41, 118.3);
            ozone += weight * Math.Exp(-line.Ozone * ozonePath);
        }

        double common = sun.DniExtra * ozone * water * gases;
        double skyward = (0.5 * (1 - rayleigh)) + (DownwardFraction(mu) * rayleigh * (1 - scattering));
        SetComponents(common * rayleigh * aerosol, common * mu * absorption * skyward, mu);
    }

    private static double Band(double path, double strength, double saturation) =>
        path == 0 ? 1 : Math.Exp(-strength * path / Math.Pow(1 + (saturation * path), 0.45));

    private double DownwardFraction(double mu)
    {
        double q = _logBackward;
        double f1 = q * (1.459 + (q * (0.1595 + (q * 0.4129))));
        double f2 = q * (0.0783 - (q * (0.3824 + (q * 0.5874))));
        return 0.92 * (1 - (0.5 * Math.Exp(mu * (f1 + (mu * f2)))));
    }
}
