namespace SolarEdge.Device.Runner;

[TestClass]
public sealed class TestRunTests
{
    private const string FirstPassed = "Ready.\r\nTest passed,Sun.Tests.Rises.0,1250\r\n";
    private const string BothPassed = FirstPassed + "Test passed,Sun.Tests.Sets.0,310\r\n";
    private static readonly string[] Written = ["Sun.Tests.Rises", "Sun.Tests.Sets"];

    [TestMethod]
    public void ARunInWhichEveryWrittenTestPassesHasNoProblems()
    {
        Verdict verdict = TestRun.Judge(Written, new ToolOutput(BothPassed + "Done.\r\n"));

        Assert.IsEmpty(verdict.Problems);
        Assert.StartsWith("2 of 2 ", verdict.Summary);
    }

    [TestMethod]
    [DataRow("failed")]
    [DataRow("skipped")]
    public void ATestThatDoesNotPassIsReportedWithItsWholeMessage(string outcome)
    {
        Verdict verdict = TestRun.Judge(Written, new ToolOutput($"{FirstPassed}Test {outcome},Sun.Tests.Sets.0,expected 1.5, got 2.5,\r\n"));

        Assert.AreEqual($"{outcome}: Sun.Tests.Sets: expected 1.5, got 2.5,", verdict.Problems.Single());
        Assert.StartsWith("1 of 2 ", verdict.Summary);
    }

    [TestMethod]
    public void ATestWithoutAResultIsReportedWithTheInterpretersLastWords()
    {
        Verdict verdict = TestRun.Judge(Written, new ToolOutput(FirstPassed + "Error: a3000000\r\n"));

        Assert.AreEqual("did not run: Sun.Tests.Sets", verdict.Problems[0]);
        Assert.EndsWith("Error: a3000000", verdict.Problems[1]);
    }

    [TestMethod]
    public void ATestThatRunsTwiceDoesNotStandInForAMissingOne() =>
        Assert.Contains("did not run: Sun.Tests.Sets", TestRun.Judge(Written, new ToolOutput(FirstPassed + FirstPassed)).Problems);

    [TestMethod]
    public void AResultAfterATestsOwnUnfinishedLineCounts() =>
        Assert.IsEmpty(TestRun.Judge(Written, new ToolOutput(FirstPassed + "...Test passed,Sun.Tests.Sets.1,310\n")).Problems);

    [TestMethod]
    public void ACrashAfterTheLastTestFailsTheRun() =>
        Assert.Contains("exit code 139", TestRun.Judge(Written, new ToolOutput(BothPassed, Failure: "exit code 139")).Problems);

    [TestMethod]
    public void AnAssemblyWithoutTestsFailsTheRun() => Assert.IsNotEmpty(TestRun.Judge([], new ToolOutput("Done.\r\n")).Problems);

    [TestMethod]
    public void TheWrittenTestsAreTheMethodsMarkedAsTests()
    {
        List<string> written = TestRun.Written(typeof(TestRunTests).Assembly.Location);

        Assert.Contains("SolarEdge.Device.Runner.TestRunTests.TheWrittenTestsAreTheMethodsMarkedAsTests", written);
        Assert.DoesNotContain("SolarEdge.Testing.Needs.Program", written);
    }
}
