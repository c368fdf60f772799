namespace SolarEdge.Simulator;

/// <summary>What can be made to go wrong. The names, in lower case, are those of <c>--faults</c>.</summary>
[Flags]
public enum FaultKinds
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>Power cuts, half of them in the middle of a write.</summary>
    Power = 1,

    /// <summary>The Wi-Fi or the broker is away, at times for longer than the journal lasts.</summary>
    Outages = 2,

    /// <summary>Messages and acknowledgements get lost, or are slow.</summary>
    Acks = 4,

    /// <summary>Bogus and wrong time answers, a wrong or flat RTC, drift and the uptime's wrap.</summary>
    Clock = 8,

    /// <summary>Every task stops for seconds.</summary>
    Freezes = 16,

    /// <summary>One task stops until the supervisor acts.</summary>
    Hangs = 32,

    /// <summary>A sensor vanishes, saturates, sticks or goes open.</summary>
    Sensors = 64,

    /// <summary>Failed writes, a flipped bit, a card pulled out and, rarely, a wiped store.</summary>
    Storage = 128,

    /// <summary>Requests for old records, and malformed commands.</summary>
    Commands = 256,

    /// <summary>The sun tracker stops.</summary>
    Tracker = 512,

    /// <summary>The diffuse sensor loses its shade.</summary>
    Shade = 1024,

    /// <summary>All of these.</summary>
    All = 2047,
}
