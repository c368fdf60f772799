using System.Globalization;

namespace SolarEdge.Cli.Tests.Reporting;

[TestClass]
public sealed class ReportCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [TestMethod]
    [DataRow(1, 1)]
    [DataRow(12, 10)]
    [DataRow(40, 60)]
    public void ASoundStationGetsEveryPanelInOrderAndItsTotal(int days, int stepMinutes)
    {
        InventedStation station = new(Days: days, StepMinutes: stepMinutes);

        Page page = Page.Of(station.Save(_folder));

        CollectionAssert.AreEqual(Page.AllSections, page.Sections.Where(section => days == 1 || section != "slow-faults").ToArray(), page["sources"]);
        Assert.AreEqual("Faults No faults found", page["faults"]);
        Assert.Contains("GHI 100.0 % DHI 100.0 % DNI 100.0 %", page["completeness"]);
        Assert.AreEqual(station.GhiTotal, page.NumberAfter("totals", "GHI"), 0.004 * station.GhiTotal);
        Assert.AreEqual((station with { Days = Math.Min(days, 21) }).GhiTotal / Math.Min(days, 21), page.NumberAfter("monthly-means", "Jun 2024"), 0.05);
    }

    [TestMethod]
    public void ALonePyranometerGetsModelledTotalsAndNoPanelThatNeedsMore()
    {
        Page page = Page.Of(new InventedStation(Columns: "ghi").Save(_folder));

        CollectionAssert.AreEqual(Page.AllSections.Except(["diffuse-fraction", "ranking", "closure"]).ToArray(), page.Sections);
        Assert.Contains("modelled from GHI", page["totals"]);
        Assert.DoesNotContain("DNI", page["completeness"] + page["components"] + page["heat-maps"] + page["limits"] + page["monthly-means"]);
        Assert.Contains("closure (it needs all three components)", page["sources"]);
    }

    [TestMethod]
    public void WithoutDhiTheDiffuseFractionIsDerivedAndSaysSo()
    {
        Page page = Page.Of(new InventedStation(Columns: "ghi,dni").Save(_folder));

        Assert.Contains("DHI is derived from GHI and DNI", page["diffuse-fraction"]);
        Assert.Contains("derived from the other two", page["totals"]);
    }

    [TestMethod]
    public void PolarNightKeepsOnlyThePanelsThatNeedNoSun()
    {
        Page page = Page.Of(new InventedStation(80, "2024-12-15", Days: 10, StepMinutes: 10).Save(_folder));

        CollectionAssert.AreEqual(Page.AllSections.Except(["diffuse-fraction", "ranking", "closure", "limits"]).ToArray(), page.Sections);
        Assert.DoesNotContain("Sunrise", page["heat-maps"]);
        Assert.DoesNotContain("NaN", string.Concat(page.Sections.Select(section => page[section])));
    }

    [TestMethod]
    public void AGapIsDatedOnceAndCountsAgainstCompleteness()
    {
        InventedStation station = new() { Spoil = (hour, values) => hour is > 9 and <= 12 ? null : hour is > 14 and <= 17 ? [values[0], values[1], double.NaN] : values };

        Page page = Page.Of(station.Save(_folder));

        Assert.Contains("GHI 87.5 % DHI 87.5 % DNI 75.0 %", page["completeness"]);
        Assert.StartsWith("No data 3 h 2024-06-10 09:00 to 12:00 What to do:", page.Fault("No data"));
        Assert.StartsWith("DNI missing 3 h 2024-06-10 14:00 to 17:00 What to do:", page.Fault("DNI missing"));
        Assert.DoesNotContain("GHI missing", page["faults"]);
    }

    [TestMethod]
    public void AColumnWithoutAnyValueIsPointedOut()
    {
        Page page = Page.Of(new InventedStation(StepMinutes: 10) { Spoil = (_, values) => [values[0], values[1], double.NaN] }.Save(_folder));

        Assert.Contains("the DNI column has no values", page["faults"]);
    }

    [TestMethod]
    public void AFileThatLeavesTheNightsOutHasNoFault()
    {
        Page page = Page.Of(new InventedStation(Days: 3, StepMinutes: 5) { Spoil = (_, values) => values[0] > InventedStation.Offset ? values : null }.Save(_folder));

        Assert.AreEqual("Faults No faults found", page["faults"]);
    }

    [TestMethod]
    public void ATrackerThatNeverRecoversIsDatedInTheStationsTime()
    {
        InventedStation station = new(Days: 2) { Spoil = (hour, values) => hour > 34 ? [values[0], values[1], 0] : values };

        string fault = Page.Of([.. station.Save(_folder), "--settings", _folder.Write("station.conf", "utc_offset = 2\n")]).Fault("DNI lost");

        Assert.Contains("not cleared by the end 2024-06-11 12:00", fault);
        Assert.Contains("What to do: Point the pyrheliometer at the sun", fault);
    }

    [TestMethod]
    public void DecadesTakeNoMoreRoomThanYearsAndKeepTheirTotal()
    {
        InventedStation station = new(Days: 4, StepMinutes: 60);
        string[] args = station.Save(_folder);
        string later = _folder.Write("later.csv", File.ReadAllText(args[0]).Replace("2024-", "2064-", StringComparison.Ordinal));

        Page page = Page.Of([later, .. args]);

        Assert.IsLessThan(2_500_000, page.Html.Length);
        Assert.AreEqual(2 * station.GhiTotal, page.NumberAfter("totals", "GHI"), 0.3);
        Assert.Contains("2024-06-14 00:00 to 2064-06-10 00:00", page.Fault("No data"));
    }

    [TestMethod]
    public void ThePageNamesTheFileButNotItsFolder()
    {
        Page page = Page.Of(new InventedStation(StepMinutes: 60).Save(_folder));

        Assert.Contains("<bdi>station.csv</bdi>", page.Html);
        Assert.DoesNotContain(Path.GetFileName(_folder.Root), page.Html);
    }

    [TestMethod]
    public void ThePageIsTheSameInEveryLocale()
    {
        string[] args = new InventedStation(Days: 9, StepMinutes: 60).Save(_folder);
        Report.SourceReport report = new([args[0]], new() { Latitude = 40, Longitude = 0 }, new());
        CultureInfo other = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "~" }, DateTimeFormat = { TimeSeparator = "." } };
        (CultureInfo before, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, other);
        string html = report.ToHtml();
        CultureInfo.CurrentCulture = before;

        Assert.AreEqual(Page.Of(args).Html, html);
    }

    [TestMethod]
    public void APageReplacesAnOlderPageButNothingElse()
    {
        string[] args = new InventedStation(StepMinutes: 60).Save(_folder);
        string data = File.ReadAllText(args[0]);
        string older = _folder.Write("report.html", "older");

        ToolRun.Of(["report", .. args, "--output", args[0]]).AssertRefused("station.csv", "not an HTML file");
        ToolRun.Of(["report", .. args, "--output", _folder.PathOf("none/report.html")]).AssertRefused("folder does not exist");
        ToolRun.Of("report", args[0], "--output", older).AssertRefused("--lat");
        Assert.AreEqual(data, File.ReadAllText(args[0]));
        Assert.AreEqual("older", File.ReadAllText(older));

        Assert.AreEqual(0, ToolRun.Of(["report", .. args, "--output", older]).ExitCode);
        Assert.StartsWith("<!DOCTYPE html>", File.ReadAllText(older));
    }

    public void Dispose() => _folder.Dispose();
}
