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

    [TestMethod]
    [DataRow(11, 300, 0)]
    [DataRow(13, 300, 1)]
    [DataRow(100, 86400, 0)]
    public void AStationThatIsOnlineMustSendMinutes(int hours, int healthEverySeconds, int problems)
    {
        Verdict verdict = new();
        GapCheck check = new(Start, retentionSeconds: 3600, new FaultHistory(), verdict);
        for (long now = Start; now < Start + (hours * 3600); now += healthEverySeconds)
        {
            check.Hear(now);
        }

        Assert.HasCount(problems, verdict.Problems);
    }
}
