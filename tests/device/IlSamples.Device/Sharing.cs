namespace IlSamples;

/// <summary>Two tasks that both write a field of a third class, and each a field of their own.</summary>
internal sealed class Sharing
{
    private readonly Shared _shared = new();
    private int _ones;
    private int _others;

    public void OneTask() => _shared.Value = _ones++;

    public void OtherTask() => _shared.Value += _others++;
}

internal sealed class Shared
{
    internal int Value;
}
