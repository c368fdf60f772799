using System;

namespace SolarEdge.Solar;

/// <summary>The BSRN tests (Long and Dutton) and those of Forstinger et al. (2021), one bit each. The values are stored in records.</summary>
[Flags]
public enum QualityTests
{
    /// <summary>No test.</summary>
    None = 0,

    /// <summary>GHI is physically possible.</summary>
    GhiPossible = 1 << 0,

    /// <summary>GHI is not extremely rare.</summary>
    GhiRare = 1 << 1,

    /// <summary>DHI is physically possible.</summary>
    DhiPossible = 1 << 2,

    /// <summary>DHI is not extremely rare.</summary>
    DhiRare = 1 << 3,

    /// <summary>DNI is physically possible.</summary>
    DniPossible = 1 << 4,

    /// <summary>DNI is not extremely rare.</summary>
    DniRare = 1 << 5,

    /// <summary>GHI is within 8 % of DNI cos Z + DHI, or 15 % from a zenith angle of 75°.</summary>
    Closure = 1 << 6,

    /// <summary>DHI / GHI is below 1.05, or 1.10 from a zenith angle of 75°.</summary>
    DiffuseRatio = 1 << 7,

    /// <summary>The beam transmittance Kn is below Kt.</summary>
    BeamBelowGlobal = 1 << 8,

    /// <summary>DNI is below 1100 W/m² plus 0.03 for each metre of elevation.</summary>
    DniCeiling = 1 << 9,

    /// <summary>Kt is below 1.35.</summary>
    KtCeiling = 1 << 10,

    /// <summary>DHI / GHI is below 0.96 when Kt is above 0.6.</summary>
    BrightDiffuse = 1 << 11,

    /// <summary>DNI is not near zero while GHI is near its clear-sky value.</summary>
    TrackerOff = 1 << 12,
}
