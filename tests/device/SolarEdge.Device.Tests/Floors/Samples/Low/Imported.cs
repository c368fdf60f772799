using static SolarEdge.Device.Floors.Samples.Limits;

namespace SolarEdge.Device.Floors.Samples;

internal static class Imported
{
    public static int Number() => Most;
}
