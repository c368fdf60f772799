namespace SolarEdge.Device.Floors.Samples;

internal static class Inlined
{
    public static int Number() => (int)Colour.Red;

    public static string Text() => $"http://localhost/{Limits.Most}";
}
