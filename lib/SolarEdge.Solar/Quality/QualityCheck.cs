namespace SolarEdge.Solar;

/// <summary>Runs the <see cref="QualityTests"/> on one interval. Each ends as passed, failed or not tested.</summary>
public sealed class QualityCheck
{
    /// <summary>The tests that applied. A test outside its domain, or short of a component, is not a pass.</summary>
    public QualityTests Tested;

    /// <summary>Those of <see cref="Tested"/> that failed.</summary>
    public QualityTests Failed;

    /// <summary>GHI / (DNI cos Z + DHI), or NaN when closure was not tested.</summary>
    public double ClosureRatio = double.NaN;

    // Below this, in W/m², offsets swamp any ratio.
    private const double Dim = 50;

    /// <summary>Tests an interval's means, in W/m². Pass NaN for a component that is missing.</summary>
    public void Run(SunInterval sun, double ghi, double dhi, double dni)
    {
        Tested = Failed = QualityTests.None;
        ClosureRatio = double.NaN;
        bool hasGhi = !double.IsNaN(ghi);
        bool hasDhi = !double.IsNaN(dhi);
        bool hasDni = !double.IsNaN(dni);
        double mu = sun.MeanCosZenith;
        double e0n = sun.DniExtra;
        double beamScale = mu > 0 ? e0n * Real.Pow(mu, 0.2) : 0;
        double globalScale = beamScale * mu;
        if (hasGhi)
        {
            Limits(QualityTests.GhiPossible, QualityTests.GhiRare, ghi, 1.5 * globalScale + 100, 1.2 * globalScale + 50);
        }

        if (hasDhi)
        {
            Limits(QualityTests.DhiPossible, QualityTests.DhiRare, dhi, 0.95 * globalScale + 50, 0.75 * globalScale + 30);
        }

        if (hasDni)
        {
            Limits(QualityTests.DniPossible, QualityTests.DniRare, dni, e0n, 0.95 * beamScale + 10);
        }

        double zenith = sun.Zenith;
        if (!hasGhi || zenith >= 93)
        {
            return;
        }

        if (hasDhi && hasDni)
        {
            Closure(ghi, dni * mu + dhi, zenith < 75 ? 0.08 : 0.15);
        }

        double ghiExtra = e0n * mu;
        if (hasDni && zenith < 85)
        {
            // The paper's two ratios, (Gc - GHI) / (Gc + GHI) < 0.2 and (Bc - DNI) / (Bc + DNI) > 0.95, multiplied out.
            double clearGhi = 0.8 * ghiExtra;
            double clearDni = 0.8 * (1 - 0.165) * e0n;
            Judge(QualityTests.TrackerOff, !(1.2 * ghi > 0.8 * clearGhi && 1.95 * dni < 0.05 * clearDni));
        }

        if (ghi <= Dim)
        {
            return;
        }

        if (hasDhi)
        {
            Judge(QualityTests.DiffuseRatio, dhi < ghi * (zenith < 75 ? 1.05 : 1.10));
            if (dhi > 0 && ghi > 150 && zenith < 85 && ghi > 0.6 * ghiExtra)
            {
                Judge(QualityTests.BrightDiffuse, dhi < 0.96 * ghi);
            }
        }

        bool hasBeam = hasDni && dni > 0;
        if (hasBeam)
        {
            Judge(QualityTests.DniCeiling, dni < 1100 + 0.03 * sun.Site.Elevation);
        }

        if (mu > 0)
        {
            Judge(QualityTests.KtCeiling, ghi < 1.35 * ghiExtra);
            if (hasBeam)
            {
                Judge(QualityTests.BeamBelowGlobal, dni * mu < ghi);
            }
        }
    }

    private void Limits(QualityTests possible, QualityTests rare, double value, double possibleMax, double rareMax)
    {
        Tested |= possible | rare;
        if (value < -4 || value > possibleMax)
        {
            Failed |= possible;
        }

        if (value < -2 || value > rareMax)
        {
            Failed |= rare;
        }
    }

    private void Closure(double ghi, double sum, double tolerance)
    {
        if (sum > Dim && Real.IsFinite(sum))
        {
            double ratio = ClosureRatio = ghi / sum;
            Judge(QualityTests.Closure, ratio >= 1 - tolerance && ratio <= 1 + tolerance);
        }
    }

    private void Judge(QualityTests test, bool passed)
    {
        Tested |= test;
        if (!passed)
        {
            Failed |= test;
        }
    }
}
