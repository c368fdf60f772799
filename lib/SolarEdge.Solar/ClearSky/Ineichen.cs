namespace SolarEdge.Solar;

/// <summary>Ineichen and Perez (2002), from the Linke turbidity and the site's elevation.</summary>
internal sealed class Ineichen : ClearSkyModel
{
    private readonly double _globalScale;
    private readonly double _globalDepth;
    private readonly double _beamScale;
    private readonly double _beamDepth;
    private readonly double _maxBeamShare;

    public Ineichen(string name, double elevation, double linke)
        : base(name, true)
    {
        double f1 = Real.Exp(-elevation / 8000);
        double f2 = Real.Exp(-elevation / 1250);
        _globalScale = 0.868 + 5.09e-5 * elevation;
        _globalDepth = (0.0387 + 3.92e-5 * elevation) * (f1 + f2 * (linke - 1));
        _beamScale = 0.664 + 0.163 / f1;
        _beamDepth = 0.09 * (linke - 1);
        _maxBeamShare = 1 - (0.1 - 0.2 * Real.Exp(-linke)) / (0.1 + 0.882 / f1);
    }

    protected override void Formula(Sun sun, double mu, double pressure)
    {
        double m = AirMass(sun) * pressure / Site.SeaLevelPressure;
        double kt = _globalScale * Real.Exp(-_globalDepth * m);
        double kn = _beamScale * Real.Exp(-_beamDepth * m);

        // On high mountains the fit would give more than reaches the top of the atmosphere.
        kt = kt < 1 ? kt : 1;
        double maxKn = kt * _maxBeamShare;
        double e0n = sun.DniExtra;
        double ghi = Ghi = kt * e0n * mu;
        double dni = Dni = (kn < maxKn ? kn : maxKn) * e0n;
        Dhi = ghi - dni * mu;
    }
}
