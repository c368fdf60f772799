namespace SolarEdge.Device;

/// <summary>What the benchmark was doing between two marks.</summary>
internal enum Phase
{
    Unmeasured,
    EmptyLoop,
    Baseline,

    /// <summary>One each of an object, an array, a box and a string literal, to show that the count sees them.</summary>
    FourAllocations,

    /// <summary>A day of the sampler alone.</summary>
    Sampler,

    /// <summary>One tick that does more than sample, on a second day.</summary>
    BusyTick,

    /// <summary>The drivers' share of some minutes' ticks, and the loop around them.</summary>
    Drivers,

    /// <summary>A third day, with the other three tasks too.</summary>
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
