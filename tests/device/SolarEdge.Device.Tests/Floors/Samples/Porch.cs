namespace SolarEdge.Device.Floors.Samples;

// Neither Limits.Most in a comment nor in a text is a use.
internal static class Porch
{
    public static string Text() => '"' + "Limits.Most" + ByCall.Run();
}
