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

/// <summary>Watches a station's intervals for <see cref="StationFaults"/>. A fault stays active, overnight too, until sunshine disproves it.</summary>
public sealed class FaultWatch
{
    /// <summary>The faults that hold now.</summary>
    public StationFaults Active;

    /// <summary>The faults that the last interval raised.</summary>
    public StationFaults Raised;

    /// <summary>The faults that the last interval cleared.</summary>
    public StationFaults Cleared;

    private readonly int _stepSeconds;

    /// <summary>Makes a watch for means over <paramref name="stepSeconds"/>.</summary>
    public FaultWatch(int stepSeconds = 60) => _stepSeconds = stepSeconds;

    /// <summary>The recent mean of GHI / (DNI cos Z + DHI).</summary>
    public double ClosureRatio { get; private set; } = 1;

    /// <summary>Adds the next interval's means, in W/m². Pass NaN for a component that is missing.</summary>
    public void Add(SunInterval sun, double ghi, double dhi, double dni)
    {
        Raised = Cleared = StationFaults.None;
        if (sun.Zenith > 80 || double.IsNaN(ghi))
        {
            return;
        }

        bool bright = ghi > 0.65 * sun.GhiExtra;
        if (!double.IsNaN(dni))
        {
            Weigh(StationFaults.TrackerOff, ref _tracker, bright && dni < 20, dni > 120);
        }

        if (!double.IsNaN(dhi))
        {
            Weigh(StationFaults.DiffuseUnshaded, ref _shade, bright && dhi > 0.9 * ghi, dhi < 0.7 * ghi);
        }
    }

    private int _tracker;
    private int _shade;

    private void Weigh(StationFaults fault, ref int seconds, bool faulty, bool sound)
    {
        bool active = (Active & fault) != 0;
        seconds = (active ? sound : faulty) ? seconds + _stepSeconds : (active ? faulty : sound) ? 0 : seconds;
        if (seconds >= 840)
        {
            seconds = 0;
            Active ^= fault;
            Raised |= fault & Active;
            Cleared |= fault & ~Active;
        }
    }
}
