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

    /// <summary>DHI and DNI are in each other's place.</summary>
    Swapped = 8,

    /// <summary>GHI shows darkness by day.</summary>
    GhiDead = 16,

    /// <summary>DHI shows darkness by day.</summary>
    DhiDead = 32,

    /// <summary>GHI leaps again and again to values that the sky did not have.</summary>
    GhiSpiking = 64,

    /// <summary>DHI does so.</summary>
    DhiSpiking = 128,

    /// <summary>DNI does so.</summary>
    DniSpiking = 256,
}
