namespace SolarEdge.Logger;

// The numbers of these lists are stored in events, so new members go at the end. EventText has their words.

/// <summary>Why a sensor gave no reading.</summary>
internal enum SensorFault
{
    None,
    NoAnswer,
    BadReply,
    OutOfRange,
    Stuck,
    Open,

    /// <summary>The radiometer says that it does not work.</summary>
    Internal,

    /// <summary>The input wanders in and out of the possible range.</summary>
    Floating,
}

/// <summary>Where a time came from.</summary>
internal enum TimeSource
{
    None,
    Sntp,
    Rtc,
    Console,

    /// <summary>The system clock ran on through a restart that the logger made itself.</summary>
    Kept,
}

/// <summary>Why the logger started. The stalls are in the order of <see cref="Hardware.StationTask"/>.</summary>
internal enum RestartCause
{
    Power, Console, SamplerStalled, UplinkStalled, ConsoleStalled, Planned,
}

/// <summary>Why a measured minute never became a record.</summary>
internal enum LossReason
{
    NoTime, ClockBehind, NoRoom, Damaged,
}
