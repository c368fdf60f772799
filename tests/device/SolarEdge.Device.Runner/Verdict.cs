namespace SolarEdge.Device;

/// <summary>The outcome of one check, which has passed if there are no problems.</summary>
internal sealed record Verdict(string Summary, IReadOnlyList<string> Problems);
