using System;

namespace SolarEdge.Logger;

/// <summary>What a user of a record should know about it.</summary>
[Flags]
#pragma warning disable CA1711 // The published field is called "flags".
public enum RecordFlags
#pragma warning restore CA1711
{
    /// <summary>Nothing to note.</summary>
    None = 0,

    /// <summary>A channel has less than 90 % of its samples, or the period less than 90 % of its minutes.</summary>
    Incomplete = 1,

    /// <summary>The sun is up, but too low for Kt and the models.</summary>
    LowSun = 2,

    /// <summary>Kt lay outside the model's valid range, and the model was held at the range's edge.</summary>
    ModelRange = 4,

    /// <summary>The modelled fields come from the station's learned model.</summary>
    Learned = 8,

    /// <summary>GHI samples are missing because of a sensor fault.</summary>
    GhiFault = 16,

    /// <summary>DHI samples are missing because of a sensor fault.</summary>
    DhiFault = 32,

    /// <summary>DNI samples are missing because of a sensor fault.</summary>
    DniFault = 64,

    /// <summary>The domes were being cleaned.</summary>
    Cleaning = 128,

    /// <summary>Measured before the clock was set, and dated afterwards. Such a minute can end at any second.</summary>
    LateTime = 256,

    /// <summary>The clock was stepped by more than two seconds.</summary>
    ClockStep = 512,

    /// <summary>A quality test failed, and not for a zero offset. An hour or a day has it when that happened often, or to enough light to matter.</summary>
    QcFailed = 1024,

    /// <summary>The ten minutes that end with this one were clear.</summary>
    Clear = 2048,

    /// <summary>An alert was standing.</summary>
    Alert = 4096,

    /// <summary>The minute counts as sunshine.</summary>
    Sunshine = 8192,

    /// <summary>A sensor repeated one value for longer than a sound one does. It may be stuck.</summary>
    Steady = 16384,

    /// <summary>The values look like a fault, whether or not it has lasted long enough to be raised.</summary>
    Suspect = 32768,
}
