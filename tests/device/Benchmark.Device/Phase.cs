namespace SolarEdge.Device;

/// <summary>What the benchmark was doing between two marks.</summary>
internal enum Phase
{
    Unmeasured,
    EmptyLoop,
    Baseline,

    /// <summary>One each of an object, an array, a box and a string literal, to show that the count sees them.</summary>
    FourAllocations,

    /// <summary>One tick of the sampler that does more than sample.</summary>
    BusyTick,

    /// <summary>A run of ticks that only sample.</summary>
    PlainTicks,

    /// <summary>The drivers' share of one minute's ticks, on their own.</summary>
    Drivers,

    /// <summary>A second day, with the uplink and the supervisor too.</summary>
    AllTasks,
}

/// <summary>What the benchmark and the program that reads its counts agree on.</summary>
internal static class Plan
{
    public const int Repeats = 2000;
    public const int Seconds = 86400;
    public const int DriverMinutes = 10;
    public const string PhasesLine = "phases ";
    public const string HeapLine = "heap ";
    public const string TransfersLine = "transfers ";
    public const string RecordsLine = "records ";
}
