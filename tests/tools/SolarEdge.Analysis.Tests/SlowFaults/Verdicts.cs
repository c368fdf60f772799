namespace SolarEdge.Analysis.Tests;

internal static class Verdicts
{
    public static bool HasFault(this SlowFaults found) =>
        found.Alignments.Any(part => part.ClockIsOut || part.IsTilted || part.IsEither) || found.Responses.Any(response => response.IsSoiled || response.Drift is { IsFault: true });
}
