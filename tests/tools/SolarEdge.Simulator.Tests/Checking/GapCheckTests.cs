namespace SolarEdge.Simulator.Tests;

[TestClass]
public sealed class GapCheckTests
{
    private const long Start = Rigs.Midsummer;

    [TestMethod]
    [DataRow(60, 40, null)]
    [DataRow(100, 0, null)]
    [DataRow(59, 40, "1 minutes, from this one on, are missing")]
    [DataRow(60, 39, "40 minutes, from this one on, were measured and lost")]
    public void AGapIsSharedBetweenOverwrittenMinutesAndThoseThatCouldNotBeDated(int overwritten, int admitted, string? problem)
    {
        // Of a hundred missing minutes, the first forty were in a start that may have had no time.
        (FaultHistory history, Verdict verdict) = (new(), new());
        history.Undatable.Add(Start, Start + (39 * 60) + 30);
        GapCheck check = new(Start, retentionSeconds: 3600, history, verdict);
        check.Admit("no_time", admitted, Start + 86400);
        check.Add(Start + (101 * 60), overwritten, Start + 86400);
        check.Finish(Start + (101 * 60));

        Assert.HasCount(problem is null ? 0 : 1, verdict.Problems, string.Join('\n', verdict.Problems));
        Assert.Contains(problem ?? "", string.Concat(verdict.Problems));
    }
}
