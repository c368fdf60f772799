namespace SolarEdge.Device;

/// <summary>What a tool wrote, and why it did not end normally if it did not.</summary>
internal sealed record ToolOutput(string Text, string Errors = "", string? Failure = null)
{
    private const int TailLines = 15;

    /// <summary>The lines of standard output. The interpreter ends them with CR LF on every system.</summary>
    public string[] Lines { get; } = [.. Text.Split('\n').Select(line => line.TrimEnd('\r'))];

    /// <summary>The end of the output, where the interpreter explains a link error or an unhandled exception.</summary>
    public string Tail => "The interpreter's last lines:\n    "
        + string.Join("\n    ", Lines.Append(Errors).Where(line => line.Length > 0).TakeLast(TailLines));
}
