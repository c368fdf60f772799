namespace SolarEdge.Device.Runner;

[TestClass]
public sealed class DayRunTests
{
    private const string Minute = """minute {"station":"Évora","ghi":1.5}""";
    private const string Hour = """hour {"ghi_wh":2}""";
    private static readonly string[] Desktop = [Minute, Hour];

    [TestMethod]
    public void TheSameMessagesAmidTheInterpretersOwnOutputPass()
    {
        Verdict verdict = DayRun.Judge(Desktop, Printed(Minute, Hour, DayMarks.End));

        Assert.IsEmpty(verdict.Problems);
        Assert.StartsWith("2 of the day's 2 ", verdict.Summary);
    }

    [TestMethod]
    [DataRow("""hour {"ghi_wh":3}""")]
    [DataRow("""hour {"GHI_wh":2}""")]
    [DataRow(Hour + " ")]
    public void OneDifferentByteFailsAndShowsBothMessages(string changed) =>
        Assert.AreEqual(
            $"Message 2 differs.\n    desktop:     {Hour}\n    interpreter: {changed}",
            DayRun.Judge(Desktop, Printed(Minute, changed, DayMarks.End)).Problems.Single());

    [TestMethod]
    public void AMissingMessageFails() => Assert.EndsWith("interpreter: none", DayRun.Judge(Desktop, Printed(Minute, DayMarks.End)).Problems.Single());

    [TestMethod]
    public void AnExtraMessageFails() =>
        Assert.StartsWith("Message 3 differs.", DayRun.Judge(Desktop, Printed(Minute, Hour, Hour, DayMarks.End)).Problems.Single());

    [TestMethod]
    public void ADayThatStopsAfterItsLastMessageFails() =>
        Assert.Contains("The day did not finish on the interpreter.", DayRun.Judge(Desktop, Printed(Minute, Hour)).Problems);

    [TestMethod]
    public void ACrashAfterTheDayFails() =>
        Assert.Contains("exit code 139", DayRun.Judge(Desktop, Printed(Minute, Hour, DayMarks.End) with { Failure = "exit code 139" }).Problems);

    [TestMethod]
    public void TwoDaysThatPublishNothingDoNotPass() => Assert.IsNotEmpty(DayRun.Judge([], Printed(DayMarks.End)).Problems);

    private static ToolOutput Printed(params string[] lines) => new(string.Join("\r\n", ["Ready.", DayMarks.Begin, .. lines, "Done."]));
}
