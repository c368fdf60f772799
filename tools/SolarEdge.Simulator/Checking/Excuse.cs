namespace SolarEdge.Simulator;

/// <summary>Each thing that the checker lets pass because of a fault. The verdict counts them all.</summary>
public enum Excuse
{
    /// <summary>A minute is missing while the logger was off, frozen or hung.</summary>
    MinuteStopped,

    /// <summary>A minute is missing because the clock stepped over it.</summary>
    MinuteStepped,

    /// <summary>A minute was not yet delivered when the store was wiped.</summary>
    MinuteWiped,

    /// <summary>A minute was reported as overwritten or damaged.</summary>
    MinuteReported,

    /// <summary>A minute was measured in a start that never had a source of time.</summary>
    MinuteUndated,

    /// <summary>A minute could not be kept while the flash's writes failed, or in days without a time.</summary>
    MinuteUnstored,

    /// <summary>A minute has too few samples, for a cut, a freeze or a wrong clock.</summary>
    SamplesFew,

    /// <summary>A mean of fewer than 60 samples was held only against the sky's range.</summary>
    MeanPartial,

    /// <summary>A mean is wrong while a stuck Modbus or amplified sensor could not be told yet.</summary>
    MeanStuck,

    /// <summary>A mean is wrong because the tracker or the shade had failed.</summary>
    MeanMisaligned,

    /// <summary>A mean is that of another time, since every source of time was wrong.</summary>
    MeanMisdated,

    /// <summary>An hour or a day is wrong for a broken sensor.</summary>
    PeriodBroken,

    /// <summary>An hour or a day is wrong because the tracker or the shade had failed.</summary>
    PeriodMisaligned,

    /// <summary>An hour or a day is wrong since every source of time was.</summary>
    PeriodMisdated,

    /// <summary>An hour or a day is wrong because a minute that a cut or a freeze left few samples counts as a whole one.</summary>
    PeriodCut,

    /// <summary>An hour or a day could not be held against the sky, since it has other minutes than those that arrived.</summary>
    PeriodUnknown,

    /// <summary>An hour or a day was not added up: records were lost, or minutes overlap.</summary>
    PeriodUnsummed,

    /// <summary>A day's zero offset was not checked: it has no dawn and dusk, or minutes are missing.</summary>
    OffsetUnknown,

    /// <summary>The station's clock was out since every source of time was.</summary>
    ClockMisled,

    /// <summary>A minute is missing among overwritten ones, where a misled clock may have stepped over it.</summary>
    MinuteSteppedUnseen,

    /// <summary>A minute is missing next to a cut, by no more than the error of the clock that dated the minutes after it.</summary>
    MinuteMisdated,

    /// <summary>A bit was flipped in the file in which a minute waited.</summary>
    MinuteFlipped,

    /// <summary>A minute's highest or lowest sample on the ESP32's converter is 6 to 7.5 deviations out.</summary>
    ExtremeRare,
}
