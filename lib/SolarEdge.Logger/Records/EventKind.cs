namespace SolarEdge.Logger;

/// <summary>What an event reports. The numbers are stored, so new kinds go at the end.</summary>
internal enum EventKind
{
    /// <summary>The logger started: <c>cause</c>, <c>restarts</c>.</summary>
    Started,

    /// <summary>The journal was empty or wiped, and its sequence numbers start again under a new store number.</summary>
    StoreCreated,

    /// <summary>Records were overwritten before delivery: <c>table</c>, <c>first</c>, <c>last</c>.</summary>
    RecordsOverwritten,

    /// <summary>Records could not be read and were skipped: <c>table</c>, <c>first</c>, <c>last</c>.</summary>
    RecordsDamaged,

    /// <summary>Measured minutes could not become records: <c>reason</c>, <c>count</c>.</summary>
    MinutesLost,

    /// <summary>The clock was set for the first time since start-up: <c>source</c>.</summary>
    ClockSet,

    /// <summary>The clock was stepped: <c>source</c>, <c>seconds</c>.</summary>
    ClockStepped,

    /// <summary>A time source gave an answer that was not believed: <c>source</c>.</summary>
    ClockRefused,

    /// <summary>A channel began to lose samples: <c>channel</c>, <c>fault</c>, and <c>since</c> if it took time to tell.</summary>
    SensorFault,

    /// <summary>A channel gave a whole minute again: <c>channel</c>.</summary>
    SensorRecovered,

    /// <summary>A technician began to clean the domes: <c>minutes</c> that are flagged.</summary>
    Cleaning,

    /// <summary>A channel's sensitivity, offset or serial number changed: <c>channel</c>, <c>sensitivity</c>, <c>offset</c>.</summary>
    Calibration,

    /// <summary>Settings were saved from the console.</summary>
    SettingsSaved,

    /// <summary>The supervisor restarted a stalled task: <c>task</c>.</summary>
    TaskRestarted,

    /// <summary>The journal could not be written for a time, and works again: <c>failures</c>.</summary>
    StorageRecovered,

    /// <summary>The measurements show a problem that needs a visit: <c>problem</c>, <c>action</c>, <c>since</c>.</summary>
    Alert,

    /// <summary>That problem has gone: <c>problem</c>, <c>since</c>.</summary>
    AlertCleared,

    /// <summary>Events came faster than they could be stored: <c>count</c>.</summary>
    EventsLost,

    /// <summary>The name or the site is new, or the store is. This kind and the next three have their fields in a text.</summary>
    Site,

    /// <summary>Someone's remark: <c>text</c>.</summary>
    Note,

    /// <summary>A console line that changed something came over the network: <c>text</c>.</summary>
    RemoteCommand,

    /// <summary>Is published as <see cref="Calibration"/>, with <c>serial</c>.</summary>
    CalibrationWithSerial,
}
