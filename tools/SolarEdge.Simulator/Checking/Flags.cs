namespace SolarEdge.Simulator;

/// <summary>The bits of the <c>flags</c> field, as the manual gives them.</summary>
internal static class Flags
{
    public const int Incomplete = 1;
    public const int LateTime = 256;
    public const int Steady = 16384;

    /// <summary>QC failed, alert and suspect.</summary>
    public const int Quality = 1024 | 4096 | 32768;

    private const int ClockStep = 512;

    public static int FaultOf(int channel) => 16 << channel;

    public static bool Has(ReceivedRecord record, int flags) => ((int)record["flags"] & flags) != 0;

    /// <summary>Whether the record says that the channel's value may be wrong.</summary>
    public static bool Warn(ReceivedRecord record, int channel) => Has(record, Incomplete | FaultOf(channel) | ClockStep | Quality | Steady);
}
