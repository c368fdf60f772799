namespace SolarEdge.Cli.Tests.Reporting;

[TestClass]
public sealed class NetworkReportTests : IDisposable
{
    private readonly InventedNetwork _network = new();

    [TestMethod]
    public void SeveralStationsGetMonthlyMeansSideBySideAndASectionEach()
    {
        (InventedStation north, InventedStation south) = (new(45), new(20, Columns: "ghi"));
        _network.Add("north", north);
        _network.Add("south", south, status: "offline");
        _network.Add("nowhere", south, hasSite: false);

        Page page = Page.Of(_network.Path);

        string[] row = page["monthly-means"].Split("GHI Month north south Jun 2024 ")[1].Split(' ');
        Assert.AreEqual(north.GhiTotal, double.Parse(row[0], System.Globalization.CultureInfo.InvariantCulture), 0.02);
        Assert.AreEqual(south.GhiTotal, double.Parse(row[2], System.Globalization.CultureInfo.InvariantCulture), 0.02);
        Assert.Contains("DNI Month north Jun", page["monthly-means"]);
        Assert.Contains("north 2024-06-10 100.0 % None south 2024-06-10 100.0 % Station offline nowhere – It has not said where it is", page["stations"]);
        Assert.AreEqual(2, page.Sections.Count(section => section == "components"));
        Assert.AreEqual(1, Page.Of(_network.Path, "--station", "south").Sections.Count(section => section == "components"));
        ToolRun.Of("report", _network.Path, "--lat", "1", "--lon", "2", "--output", "-").AssertRefused("several stations", "--station");
        ToolRun.Of("report", _network.Path, "--station", "east", "--output", "-").AssertRefused("no station 'east'");
    }

    [TestMethod]
    public void ANetworkWithoutAnySiteIsRefusedWithARemedyThatWorks()
    {
        _network.Add("a", new InventedStation(Columns: "ghi"), hasSite: false);
        _network.Add("b", new InventedStation(Columns: "ghi"), hasSite: false);

        ToolRun.Of("report", _network.Path, "--output", "-").AssertRefused("--station, --lat and --lon");
        Assert.Contains("GHI 100.0 %", Page.Of(_network.Path, "--station", "a", "--lat", "40", "--lon", "0")["completeness"]);
    }

    [TestMethod]
    public void ALoggersOwnEventsBecomeFaultsAndRoutineOnesDoNot()
    {
        _network.Add("evora", new InventedStation());
        _network.AddEvent("evora", "2024-06-10 00:00", "started", ("cause", "power"), ("restarts", 0));
        _network.AddEvent("evora", "2024-06-10 07:00", "cleaning", ("minutes", 5));
        _network.AddEvent("evora", "2024-06-10 08:00", "sensor_fault", ("channel", "dni"), ("fault", "open"));
        _network.AddEvent("evora", "2024-06-10 08:10", "sensor_fault", ("channel", "ghi"), ("fault", "stuck"));
        _network.AddEvent("evora", "2024-06-10 08:30", "sensor_recovered", ("channel", "dni"));
        _network.AddEvent("evora", "2024-06-10 11:00", "started", ("cause", "power"), ("restarts", 1));

        Page page = Page.Of(_network.Path);

        Assert.Contains("2024-06-10 08:00 to 08:30", page.Fault("DNI sensor disconnected"));
        Assert.Contains("2024-06-10 08:10 to 11:00", page.Fault("GHI sensor stuck"));
        Assert.StartsWith("Restart after a power cut or reset 2024-06-10 11:00", page.Fault("Restart"));
        Assert.DoesNotContain("cleaning", page["faults"]);
        Assert.Contains("2024-06-10 07:00 cleaning minutes 5", page["sources"]);
    }

    [TestMethod]
    public void AnAlertThatTheLoggerAndTheReplayBothRaiseIsListedOnce()
    {
        _network.Add("evora", new InventedStation { Spoil = (hour, values) => hour is > 10 and <= 13 ? [values[0], values[1], 0] : values });
        _network.AddEvent("evora", "2024-06-10 10:05", "alert", ("problem", "tracker_off"), ("action", "Point the pyrheliometer at the sun and check the tracker"));
        _network.AddEvent("evora", "2024-06-10 13:05", "alert_cleared", ("problem", "tracker_off"));

        Page page = Page.Of(_network.Path);

        Assert.HasCount(2, page["faults"].Split("DNI lost"));
        Assert.Contains("2024-06-10 10:00 to 13:05 What to do", page.Fault("DNI lost"));
    }

    [TestMethod]
    public void NamesAndEventsStayText()
    {
        _network.Add(InventedNetwork.HostileName, new InventedStation(Columns: "ghi"));
        _network.Add("plain", new InventedStation(Columns: "ghi"));
        _network.AddEvent("plain", "2024-06-10 10:00", "alert", ("problem", "<script>a</script>"), ("action", "<img src=b>"));

        Page page = Page.Of(_network.Path, "--title", "<script>c</script>");

        Assert.DoesNotContain("<script", page.Html);
        Assert.DoesNotContain("<img", page.Html);
        Assert.Contains(InventedNetwork.HostileName, page["stations"]);
        Assert.Contains(InventedNetwork.HostileName, page["monthly-means"]);
        Assert.Contains("What to do: <img src=b>", page.Fault("Alert: <script>a</script>"));
    }

    public void Dispose() => _network.Dispose();
}
