namespace SolarEdge.Device.Floors.Samples;

internal interface IByInterface : IRoof;

internal static class ByAttribute
{
    [Mark]
    public static int Run() => 0;
}

internal static class ByCall
{
    public static int Run() => Roof.Height();
}

internal static class ByCatch
{
    public static void Run(Action action)
    {
        try
        {
            action();
        }
        catch (RoofException)
        {
            action();
        }
    }
}

internal sealed class ByConstraint<T>
    where T : IRoof;

internal sealed record ByField(Colour[] Colours);

internal static class ByLambda
{
    public static Func<int> Run() => () => Roof.Height();
}

internal static class ByNestedType
{
    public static bool Run(object value) => value is Roof.Tile;
}

internal static class ByTypeArgument
{
    public static object Run() => Array.Empty<List<IRoof>>();
}
