using System;

namespace SolarEdge.Solar;

/// <summary>Faults that an operator can mend.</summary>
[Flags]
public enum StationFaults
{
    /// <summary>No fault.</summary>
    None = 0,

    /// <summary>The pyrheliometer does not see the sun. Do not trust DNI.</summary>
    TrackerOff = 1,

    /// <summary>The sun shines on the diffuse sensor. Do not trust DHI. A stopped tracker causes this too.</summary>
    DiffuseUnshaded = 2,

    /// <summary>GHI and the sum of its components have disagreed for hours: dirt, frost, levelling or calibration.</summary>
    ClosureDrift = 4,
}

/// <summary>
/// Watches a station's intervals for <see cref="StationFaults"/>. Twelve minutes of evidence with none to the contrary
/// raise a fault of the tracker or the shade, and as many clear it. Cloud and night are evidence of neither.
/// </summary>
public sealed class FaultWatch
{
    /// <summary>The faults that hold now.</summary>
    public StationFaults Active;

    /// <summary>The faults that the last interval raised.</summary>
    public StationFaults Raised;

    /// <summary>The faults that the last interval cleared.</summary>
    public StationFaults Cleared;

    private const int EvidenceSeconds = 12 * 60;
    private const double ClosureMemorySeconds = 4 * 3600;
    private const int ClosureClearSeconds = 8 * 3600;

    private readonly int _stepSeconds;
    private int _trackerSeconds;
    private int _shadeSeconds;
    private int _closedSeconds;
    private double _lastIndex;

    /// <summary>Makes a watch for means over <paramref name="stepSeconds"/>, up to 3600.</summary>
    public FaultWatch(int stepSeconds = 60) => _stepSeconds = stepSeconds;

    /// <summary>GHI / (DNI cos Z + DHI), averaged over about the last four bright hours; 1 at first.</summary>
    public double ClosureRatio { get; private set; } = 1;

    /// <summary>Forgets all evidence, and drops any fault without clearing it.</summary>
    public void Reset()
    {
        Active = Raised = Cleared = StationFaults.None;
        _trackerSeconds = _shadeSeconds = _closedSeconds = 0;
        _lastIndex = 0;
        ClosureRatio = 1;
    }

    /// <summary>Adds the next interval's measured means, in W/m². Pass NaN for a component that is missing.</summary>
    public void Add(SunInterval sun, double ghi, double dhi, double dni)
    {
        Raised = Cleared = StationFaults.None;
        double mu = sun.MeanCosZenith;
        if (mu < 0.087)
        {
            // Below 5°. Odd minutes of many days must not add up to an alarm.
            _trackerSeconds = _shadeSeconds = 0;
            _lastIndex = 0;
            return;
        }

        bool hasDhi = !double.IsNaN(dhi);
        bool hasDni = !double.IsNaN(dni);
        if (!(hasDhi || hasDni) || double.IsNaN(ghi))
        {
            return;
        }

        bool noBeam = false;
        bool noShade = false;
        double index = 0;

        // A dim sky, or a strong beam and a shaded sensor, cannot be evidence, so most minutes need no clear sky.
        if (ghi > 0.24 * sun.GhiExtra && ((hasDni && dni < 150) || (hasDhi && dhi > 0.75 * ghi)))
        {
            // Haurwitz's clear sky has no settings, so a wrong turbidity cannot silence the watch.
            index = ghi / (1098 / Sun.SolarConstant * sun.GhiExtra * Real.Exp(-0.059 / mu));
            bool sunny = LooksSunny(index, mu, hasDni);

            // Where the third sensor bears witness to a beam, GHI need only be bright enough to rule out snow on its own dome.
            bool witnessed = hasDhi && hasDni && index > 0.6;
            double beamByShade = (ghi - dhi) / mu;
            noBeam = hasDni && ((sunny && dni < 15) || (witnessed && beamByShade > 250 && dni < 0.1 * beamByShade));
            noShade = hasDhi && ((sunny && dhi > 0.9 * ghi && (noBeam || !hasDni))
                || (witnessed && dni > 200 && dhi > 0.75 * ghi && beamByShade < 0.3 * dni));
        }

        _lastIndex = index;
        Weigh(StationFaults.TrackerOff, ref _trackerSeconds, noBeam, hasDni && dni > 60);
        Weigh(StationFaults.DiffuseUnshaded, ref _shadeSeconds, noShade, hasDhi && ghi > 100 && dhi < 0.8 * ghi);

        // The other two faults break closure as well, and already say what to do.
        if (hasDhi && hasDni && !noBeam && !noShade && (Active & ~StationFaults.ClosureDrift) == 0 && sun.Zenith < 75)
        {
            WatchClosure(ghi, dni * mu + dhi);
        }
    }

    // With the sun low, thin cloud over snow is as bright as a clear sky, but it is not as steady. Such cloud
    // mostly lets a little beam through, so less care is needed where a pyrheliometer must read nothing as well.
    private bool LooksSunny(double index, double mu, bool hasDni)
    {
        double change = index - _lastIndex;
        double steady = _stepSeconds > 60 ? 0.03 : 0.01;
        if (mu > (hasDni ? 0.4 : 0.5))
        {
            return index > 0.8;
        }

        return mu > 0.174 && index > (hasDni ? 0.83 : 0.9) && change < steady && change > -steady;
    }

    private void Weigh(StationFaults fault, ref int seconds, bool faulty, bool sound)
    {
        if (!faulty && !sound)
        {
            return;
        }

        seconds = faulty == ((Active & fault) != 0) ? 0 : seconds + _stepSeconds;
        if (seconds >= EvidenceSeconds)
        {
            seconds = 0;
            Toggle(fault);
        }
    }

    private void WatchClosure(double ghi, double sum)
    {
        if (sum < 200 || !Real.IsFinite(sum))
        {
            return;
        }

        // The limits keep a bird or a cleaning from outweighing an hour of sound minutes.
        double ratio = ClosureRatio;
        ClosureRatio = ratio += (Real.Clamp(ghi / sum, 0.8, 1.2) - ratio) * _stepSeconds / (ClosureMemorySeconds + _stepSeconds);
        double error = ratio < 1 ? 1 - ratio : ratio - 1;

        // A tilted sensor is right for part of every day, so it takes most of a day's agreement to clear.
        _closedSeconds = error > 0.04 ? 0 : _closedSeconds < ClosureClearSeconds ? _closedSeconds + _stepSeconds : _closedSeconds;
        if ((Active & StationFaults.ClosureDrift) == 0 ? error > 0.05 : _closedSeconds >= ClosureClearSeconds)
        {
            Toggle(StationFaults.ClosureDrift);
        }
    }

    private void Toggle(StationFaults fault)
    {
        Active ^= fault;
        Raised |= fault & Active;
        Cleared |= fault & ~Active;
    }
}
