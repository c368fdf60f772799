namespace SolarEdge.Cli.Tests.Reporting;

[TestClass]
public sealed class SimulationReportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Path => _folder.PathOf("report.html");

    [TestMethod]
    public void TheReportHasTheTotalsThatTheLoggerPublished()
    {
        CsvRow day = ToolRun.Of("simulate", "--station", "<b>&\"x'", "--broker", "memory", "--table", "day", "--format", "csv", "--report", Path).Rows().Single();

        Page page = new(File.ReadAllText(Path));
        CollectionAssert.AreEqual(Page.AllSections, page.Sections);
        Assert.AreEqual("Faults No faults found", page["faults"]);
        Assert.AreEqual(day.Number("ghi_wh") / 1000, page.NumberAfter("totals", "GHI"), 0.006);
        Assert.AreEqual(day.Number("dni_wh") / 1000, page.NumberAfter("totals", "DNI"), 0.006);
        Assert.Contains("<bdi>&lt;b&gt;&amp;&quot;x&#39;</bdi>", page.Html);
        Assert.Contains("simulated board", page["sources"]);
    }

    [TestMethod]
    public void EachPowerCutThatTheLoggerToldOfIsAFault()
    {
        List<CsvRow> events = ToolRun.Of("simulate", "--faults", "power", "--days", "3", "--table", "event", "--format", "csv", "--report", Path).Rows();

        CsvRow[] restarts = [.. events.Where(row => row["event"] == "started").Skip(1)];
        Assert.IsNotEmpty(restarts);
        string fault = new Page(File.ReadAllText(Path)).Fault("Restart after a power cut");
        Assert.AreEqual(restarts.Length, fault.Split("cause power").Length - 1);
    }

    [TestMethod]
    public void AReportThatCannotBeWrittenIsRefusedBeforeTheRun()
    {
        ToolRun.Of("simulate", "--days", "9000", "--report", _folder.PathOf("none/report.html")).AssertRefused("folder does not exist");
        ToolRun.Of("simulate", "--console", "--report", Path).AssertRefused("--report", "console");
    }

    public void Dispose() => _folder.Dispose();
}
