namespace SolarEdge.Logger;

/// <summary>The numbers that a record can hold. The three channels have the same fields in the same order.</summary>
public enum Field
{
    /// <summary>Mean global horizontal irradiance, W/m².</summary>
    Ghi,

    /// <summary>The lowest GHI sample, W/m².</summary>
    GhiMin,

    /// <summary>The highest GHI sample, W/m².</summary>
    GhiMax,

    /// <summary>Standard deviation of the GHI samples, W/m².</summary>
    GhiStd,

    /// <summary>GHI samples in a minute; minutes with GHI in an hour or a day.</summary>
    GhiCount,

    /// <summary>GHI energy over the minutes that exist, Wh/m².</summary>
    GhiWh,

    /// <summary>The night-time offset that was subtracted from GHI, W/m².</summary>
    GhiZeroOffset,

    /// <summary>GHI from the other two components, where it was not measured, W/m².</summary>
    GhiDerived,

    /// <summary>The energy of the derived GHI, Wh/m².</summary>
    GhiDerivedWh,

    /// <summary>Mean diffuse horizontal irradiance, W/m².</summary>
    Dhi,

    /// <summary>The lowest DHI sample, W/m².</summary>
    DhiMin,

    /// <summary>The highest DHI sample, W/m².</summary>
    DhiMax,

    /// <summary>Standard deviation of the DHI samples, W/m².</summary>
    DhiStd,

    /// <summary>DHI samples in a minute; minutes with DHI in an hour or a day.</summary>
    DhiCount,

    /// <summary>DHI energy over the minutes that exist, Wh/m².</summary>
    DhiWh,

    /// <summary>The night-time offset that was subtracted from DHI, W/m².</summary>
    DhiZeroOffset,

    /// <summary>DHI from the other two components, where it was not measured, W/m².</summary>
    DhiDerived,

    /// <summary>The energy of the derived DHI, Wh/m².</summary>
    DhiDerivedWh,

    /// <summary>Mean direct normal irradiance, W/m².</summary>
    Dni,

    /// <summary>The lowest DNI sample, W/m².</summary>
    DniMin,

    /// <summary>The highest DNI sample, W/m².</summary>
    DniMax,

    /// <summary>Standard deviation of the DNI samples, W/m².</summary>
    DniStd,

    /// <summary>DNI samples in a minute; minutes with DNI in an hour or a day.</summary>
    DniCount,

    /// <summary>DNI energy over the minutes that exist, Wh/m².</summary>
    DniWh,

    /// <summary>The night-time offset that was subtracted from DNI, W/m².</summary>
    DniZeroOffset,

    /// <summary>DNI from the other two components, where it was not measured, W/m².</summary>
    DniDerived,

    /// <summary>The energy of the derived DNI, Wh/m².</summary>
    DniDerivedWh,

    /// <summary>Mean extraterrestrial irradiance on the horizontal while GHI was sampled, W/m².</summary>
    GhiExtra,

    /// <summary>Its energy, Wh/m².</summary>
    GhiExtraWh,

    /// <summary>Mean clear-sky GHI while GHI was sampled, W/m².</summary>
    GhiClear,

    /// <summary>Its energy, Wh/m².</summary>
    GhiClearWh,

    /// <summary>Zenith angle at the middle of the interval, without refraction, degrees.</summary>
    SolarZenith,

    /// <summary>Azimuth at the middle of the interval, clockwise from north, degrees.</summary>
    SolarAzimuth,

    /// <summary>The clearness index: GHI over the extraterrestrial value.</summary>
    Kt,

    /// <summary>GHI over the clear-sky value.</summary>
    ClearSkyIndex,

    /// <summary>Measured DHI over measured GHI.</summary>
    DiffuseFraction,

    /// <summary>The modelled diffuse fraction.</summary>
    DiffuseFractionModel,

    /// <summary>Modelled DHI, W/m².</summary>
    DhiModel,

    /// <summary>Its energy, Wh/m².</summary>
    DhiModelWh,

    /// <summary>Modelled DNI, W/m².</summary>
    DniModel,

    /// <summary>Its energy, Wh/m².</summary>
    DniModelWh,

    /// <summary>The shadow-band factor. An hour's or a day's DHI includes it; a minute's does not.</summary>
    DhiCorrection,

    /// <summary>GHI over DNI cos Z + DHI, where that sum is above 50 W/m².</summary>
    Closure,

    /// <summary>Air temperature, °C.</summary>
    TempAir,

    /// <summary>Relative humidity, %.</summary>
    RelativeHumidity,

    /// <summary>Sunshine duration.</summary>
    SunshineMinutes,

    /// <summary>Minutes that end a clear ten-minute window.</summary>
    ClearMinutes,

    /// <summary>The share of the period in which every channel had a value.</summary>
    Completeness,

    /// <summary>The quality tests that applied, as a bit mask.</summary>
    QcTested,

    /// <summary>The quality tests that failed, as a bit mask.</summary>
    QcFailed,

    /// <summary>Daylight minutes that failed a quality test.</summary>
    QcFailedMinutes,

    /// <summary>The published minute model's recent error in the diffuse fraction.</summary>
    RmsePublished,

    /// <summary>The learned model's error over the same minutes.</summary>
    RmseLearned,

    /// <summary>The intercept of the hourly Évora model, refitted for the site.</summary>
    EvoraA,

    /// <summary>Its slope.</summary>
    EvoraB,

    /// <summary>Its sharpness N.</summary>
    EvoraN,

    /// <summary>The sum of the record's <see cref="RecordFlags"/>.</summary>
    Flags,

    /// <summary>The published Évora curve's diffuse fraction for an hour's or a day's Kt.</summary>
    DiffuseFractionEvora,
}
