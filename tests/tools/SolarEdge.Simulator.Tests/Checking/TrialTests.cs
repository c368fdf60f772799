namespace SolarEdge.Simulator.Tests;

[TestClass]
public class TrialTests
{
    [TestMethod]
    [DataRow("esp32-ads1115", "", 1)]
    [DataRow("esp32-ads1115", "rtc = none\n", 2)]
    [DataRow("esp32-amplified", "", 3)]
    [DataRow("esp32-modbus", "", 4)]
    [DataRow("esp32s3-ads122c04", "", 5)]
    public void TenDaysOfEveryFaultLoseNothingSilently(string board, string more, int seed)
    {
        Verdict verdict = new TrialRun(FaultKinds.All, 10, seed, board, more).Finish();
        Assert.AreEqual("", string.Join('\n', verdict.Problems));
        Assert.HasCount(11, verdict.Faults.Where(fault => fault.Value > 0));
        Assert.IsGreaterThan(5000, verdict.ValuesCompared);
        Assert.IsGreaterThan(100, verdict.Repeats);
    }

    [TestMethod]
    public void ADayWithoutFaultsHasEveryMinuteRightAndNoRepeats()
    {
        Verdict verdict = new TrialRun(FaultKinds.None, 1).Finish();
        Assert.AreEqual("", string.Join('\n', verdict.Problems));
        Assert.AreEqual((3 * 1440L, 0L, 0L), (verdict.ValuesCompared, verdict.MinutesMissing, verdict.Repeats));
        Assert.AreEqual((24L, 1L), (verdict.Hours.Compared, verdict.Days.Compared));

        // The first minute's first second goes to starting up.
        Assert.AreEqual((Excuse.MeanPartial, (3L, 0L)), (verdict.Excuses.Single().Key, verdict.Excuses.Single().Value));
    }

    [TestMethod]
    public void AnOutageLongerThanTheJournalEndsInReportedLosses()
    {
        var run = new TrialRun(FaultKinds.None, 3);
        run.Trial.RunUntil(Rigs.Midsummer + 3600);
        run.Simulation.Board.Network.WifiUp = false;
        run.Trial.RunUntil(Rigs.Midsummer + 61 * 3600);
        run.Simulation.Board.Network.WifiUp = true;
        Verdict verdict = run.Finish();
        Assert.AreEqual("", string.Join('\n', verdict.Problems));

        // Of sixty hours, the board keeps 36 and up to a few segments more.
        Assert.IsInRange(20 * 60, 24 * 60 + 5, verdict.Reported);
    }

    [TestMethod]
    public void OneSeedGivesOneRun()
    {
        static List<string> Messages(int seed)
        {
            List<string> messages = [];
            new TrialRun(FaultKinds.All, 1, seed).Tamper((level, text) =>
            {
                messages.Add(level + text);
                return [];
            }).Finish();
            return messages;
        }

        List<string> first = Messages(9);
        CollectionAssert.AreEqual(first, Messages(9));
        CollectionAssert.AreNotEqual(first, Messages(10));
    }
}
