namespace SolarEdge.Device.Floors.Samples;

internal enum Colour
{
    Red,
}

internal interface IRoof;

internal static class Limits
{
    public const int Most = 3;
}

internal static class Roof
{
    public static int Height() => 1;

    internal sealed class Tile;
}

internal sealed class RoofException : Exception;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class MarkAttribute : Attribute;
