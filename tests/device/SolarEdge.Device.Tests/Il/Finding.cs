namespace SolarEdge.Device.Il;

/// <summary>A broken rule.</summary>
/// <param name="Where">A type, a member, or the chain of calls that ends in the method at fault.</param>
/// <param name="What">The construct that was found.</param>
internal sealed record Finding(string Where, string What)
{
    public override string ToString() => $"{What}\n    in {Where.Replace(" > ", "\n     > ", StringComparison.Ordinal)}";
}
