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

    /// <summary>A quality test failed. An hour or a day has it when more than a tenth of its daylight minutes did.</summary>
    QcFailed = 1024,

    /// <summary>The ten minutes that end with this one were clear.</summary>
    Clear = 2048,

    /// <summary>An alert about the tracker, the shade or closure was standing.</summary>
    Alert = 4096,

    /// <summary>The minute counts as sunshine.</summary>
    Sunshine = 8192,

    /// <summary>A Modbus or amplified sensor gave one value all minute in daylight. It may be stuck, which takes half an hour to tell.</summary>
    Steady = 16384,
}
