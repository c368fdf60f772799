namespace IlSamples;

internal interface ISource
{
    object? Read();
}

internal interface IDerivedSource : ISource
{
}

internal static class Calls
{
    public static object Directly() => Allocating.NewObject();

    public static object? ThroughInterface(ISource source) => source.Read();

    public static object? ThroughVirtualCall(Quiet source) => source.Read();
}

internal sealed class Implicit : IDerivedSource
{
    public object Read() => new();
}

internal sealed class Explicit : ISource
{
    object ISource.Read() => new();
}

internal class Unrelated
{
    public virtual object Read() => new();
}

internal sealed class Inheriting : Unrelated, ISource
{
}

internal class Quiet : ISource
{
    public virtual object? Read() => null;
}

internal sealed class Overriding : Quiet
{
    public override object Read() => new();
}
