namespace SolarEdge.Logger;

/// <summary>The radiometers that a station can have. Everything else loops over this list.</summary>
/// <remarks>
/// A fourth needs a number and a fault flag here, its fields in Field and Fields, a new format of RecordLayout and of DeviceState,
/// and a name in HealthMessage.
/// </remarks>
internal static class Channels
{
    public const int Ghi = 0;
    public const int Dhi = 1;
    public const int Dni = 2;
    public const int Count = 3;

    /// <summary>The air sensor's number in events.</summary>
    public const int Air = 3;

    /// <summary>The names in settings and events, by number.</summary>
    public static readonly string Names = "ghi|dhi|dni|ambient";

    public static string NameOf(int channel) => Words.TextOf(Names, channel);

    /// <summary>The flag that says that the channel lost samples to a fault.</summary>
    public static RecordFlags FaultFlag(int channel) => (RecordFlags)((int)RecordFlags.GhiFault << channel);
}
