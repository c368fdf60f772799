using SolarEdge.Data.Database;
using SolarEdge.Data.Network;
using static SolarEdge.Data.Tests.Database.Messages;

namespace SolarEdge.Data.Tests.Database;

public abstract partial class DatabaseTests
{
    private const long Day = 86_400;

    /// <summary>The collector's clock, more than a year after the stations'.</summary>
    private const long Today = Midsummer + (400 * Day);

    [TestMethod]
    public void SilenceIsJudgedByWhatArrivedWhileACollectorListened()
    {
        Attendance.Arrive(Db, "", Today);
        WriteAt(Today, [.. MinutesOf("alive", 1, 2), .. MinutesOf("dead", 1, 2), Of("dead/status", "online"), Of("ghost/status", "online")]);
        WriteAt(Today + 800, [.. MinutesOf("alive", 3, 3), .. MinutesOf("lost", 1, 1), Of("lost/status", "offline"), Of("dead/status", "online"), Of("dead/minute", "bad")]);
        Attendance.Note(Db, "", Today + 890, hasLeft: false);

        Assert.IsFalse(Status(Today + 900).NeedsAttention);
        Assert.AreEqual("dead:Silent ghost:Silent alive:Heard lost:Offline", Contacts(Today + 901));

        // The collector is killed.
        Attendance.Note(Db, "", Today + 905, hasLeft: false);
        Assert.IsFalse(Status(Today + 1805).IsCollectorStalled);
        Assert.IsTrue(Status(Today + 1806).IsCollectorStalled);
        Assert.AreEqual("dead:Silent ghost:Silent alive:Unknown lost:Unknown", Contacts(Today + 5000));

        // It is back, and the stations get six minutes to return.
        Attendance.Arrive(Db, "", Today + 5000);
        Attendance.Note(Db, "", Today + 5350, hasLeft: false);
        Assert.AreEqual("dead:Silent ghost:Silent alive:Unknown lost:Unknown", Contacts(Today + 5359));
        Assert.AreEqual("alive:Silent dead:Silent ghost:Silent lost:Silent", Contacts(Today + 5360));
    }

    [TestMethod]
    public void AFaultStandsUntilItIsClearedOrTheLoggerRestarts()
    {
        WriteAt(
            0,
            Event(1, "\"event\":\"alert\",\"problem\":\"closure_drift\""),
            Event(4, "\"event\":\"alert\",\"problem\":\"tracker_off\",\"action\":\"check the tracker\""),
            Event(6, "\"event\":\"sensor_recovered\",\"channel\":\"ghi\""),
            Event(7, "\"event\":\"sensor_fault\",\"channel\":\"dni\",\"fault\":\"stuck\""));
        WriteAt(1, Event(2, "\"event\":\"started\""), Event(5, "\"event\":\"sensor_fault\",\"channel\":\"ghi\",\"fault\":\"open\""), Event(3, "\"event\":\"alert_cleared\",\"problem\":\"tracker_off\""));

        Assert.AreEqual("evora:tracker_off,dni_stuck", Problems(2));
        Assert.AreEqual("Check the tracker.", Status(2).Stations[0].Concerns[0].Advice);
        WriteAt(2, SiteEvent(8, "golden", "golden", "evora", Golden, 1), Event(9, "\"event\":\"sensor_recovered\",\"channel\":\"dni\"", station: "golden"));
        Assert.AreEqual("golden:tracker_off evora:", Problems(3));
        WriteAt(3, Event(1, "\"event\":\"store_created\"", store: 8, station: "golden"));
        Assert.AreEqual("golden: evora:", Problems(4));
    }

    [TestMethod]
    public void CompletenessIsTheStoredShareOfTheLastDay()
    {
        WriteAt(
            Today,
            [
                .. MinutesOf("whole", 1, 1500), .. MinutesOf("young", 1, 30), .. MinutesOf("gap", 1, 1000), .. MinutesOf("gap", 1361, 1500),
                .. MinutesOf("lost", 1, 10), .. MinutesOf("lost", 12, 20), Event(1, "\"event\":\"records_damaged\",\"table\":\"minute\",\"first\":11,\"last\":11", station: "lost"),
                .. MinutesOf("cut", 1, 4), Of("cut/minute", FormattableString.Invariant($$"""{"store":7,"seq":5,"time":{{Midsummer + 600}}}""")),
            ]);
        string Shares() => string.Join(' ', Status(Today).Stations.Select(station => FormattableString.Invariant($"{station.Name}:{station.Completeness}")));

        Assert.AreEqual("cut:0.5 gap:0.75 lost:0.95 whole:1 young:1", Shares());
        Ask(Today);
        Assert.AreEqual("cut:0.5 gap:0.75 lost:0.95 whole:1 young:1", Shares());
        Assert.AreEqual("cut:incomplete gap:incomplete lost: whole: young:", Problems(Today));
    }

    [TestMethod]
    public void RecordsFromTheFutureHideNothing()
    {
        string ahead = FormattableString.Invariant($"\"store\":7,\"time\":{Midsummer + (365 * Day)}");
        long now = Midsummer + 6000;
        WriteAt(now, [.. MinutesOf("evora", 1, 98), Event(1, "\"event\":\"cleaning\"", minute: 28), Of("evora/minute", $$"""{"seq":99,{{ahead}}}"""), Of("evora/event", $$"""{"seq":2,"event":"cleaning",{{ahead}}}""")]);
        Assert.StartsWith("evora:clock_ahead", Problems(now));
        Assert.AreEqual("evora:Silent", Contacts(now + 901));

        WriteAt(now, MinutesOf("evora", 100, 100));
        Assert.IsTrue(Status(now).Stations.Single() is { Concerns: [], NewestMinute: Midsummer + 6000, Completeness: 0.99, DaysSinceCleaning: 0.05 });
    }

    [TestMethod]
    public void AStationThatIsHeardButStoresNothingNeedsAttention()
    {
        WriteAt(Today, MinutesOf("evora", 1, 2));
        WriteAt(Today + 901, Health("evora", 17, "\"waiting\":15"));

        Assert.AreEqual("evora:no_minutes", Problems(Today + 901));
    }

    [TestMethod]
    public void TheBatteryIsComparedWithTheSameTimeOfTheDayBeforeAndKeptByDay()
    {
        // Each noon is a volt above its midnight, and each day loses a quarter.
        Message[] health = [.. Enumerable.Range(0, 5).Select(i => Health("evora", 720 * i, FormattableString.Invariant($"\"backlog\":{i},\"supply_v\":{11.75 + (i % 2) - (i / 2 * 0.25)}")))];
        WriteAt(Today, [.. health, health[^1], Health("usb", 0, "\"supply_v\":5")]);

        Assert.IsTrue(Status(Today).Stations[0] is { BatteryVolts: 11.25, BatteryVoltsPerDay: -0.25, Backlog: 4 });
        Assert.AreEqual("evora:low_battery usb:", Problems(Today));
        Assert.IsFalse(NetworkStatus.Read(Db, new() { LowBattery = 4.9 }, Today).NeedsAttention);
        CollectionAssert.AreEqual(
            new List<BatteryDay> { new(Midsummer, 11.75, 12.25, 12.75), new(Midsummer + Day, 11.5, 12, 12.5), new(Midsummer + (2 * Day), 11.25, 11.25, 11.25) },
            StationUpkeep.Read(Location, "evora").Battery.ToList());
        Assert.AreEqual("6", Select("count(*) FROM health_history"));
    }

    [TestMethod]
    public void TheHistoryHasWhatWasDoneAtTheStationAndAtTheDesk()
    {
        const string Note = "=1+1'); DROP TABLE notes;-- <b>Évora 🌞";
        WriteAt(
            Today,
            Health("evora", 0.5, Evora + ",\"ghi_serial\":\"A1\",\"dni_serial\":\"D1\""),
            Event(1, "\"event\":\"calibration\",\"channel\":\"ghi\",\"sensitivity\":8.63,\"offset\":0"),
            Event(2, "\"event\":\"cleaning\",\"minutes\":5"),
            Event(3, "\"event\":\"note\",\"text\":\"bird\""),
            Health("evora", 3.5, Evora + ",\"ghi_serial\":\"B2\",\"dni_serial\":\"D1\""),
            Event(4, "\"event\":\"calibration\",\"channel\":\"ghi\",\"sensitivity\":9.1,\"offset\":0.5,\"serial\":\"B2\""),
            Event(5, "\"event\":\"remote_command\",\"text\":\"set ghi_sensitivity 9.1\""),
            Minute(6));
        Desk.Enter(Location, null, MaintenanceKind.Note, Note, Midsummer + 400);
        Desk.Enter(Location, "evora", MaintenanceKind.Cleaning, null, Today - Day);

        string[] expected =
        [
            "Site 38.57, -7.91, elevation 293", "Sensor DNI, serial D1", "Sensor GHI, serial A1, sensitivity 8.63", "Cleaning ", "Note bird",
            "Sensor GHI, serial B2, sensitivity 9.1, offset 0.5", "Command set ghi_sensitivity 9.1", "Note " + Note, "Cleaning ",
        ];
        Assert.AreEqual(string.Join('\n', expected), string.Join('\n', StationUpkeep.Read(Location, "evora").Maintenance.Select(entry => $"{entry.Kind} {entry.Text}")));
        Assert.IsTrue(StationUpkeep.Read(Location, "evora", 2) is { EarlierEntries: 7, Maintenance: [{ IsFromDesk: true }, _], LastHeard: Today, IsSilent: true });
        Assert.AreEqual(2, CollectorDatabase.Events(Location, "evora").Count(happened => happened.Name == "cleaning"));
        Assert.AreEqual(240.0 / Day, Status(Today).Stations[0].DaysSinceCleaning);
    }

    [TestMethod]
    public void ARetiredStationNeedsNoAttentionUntilItIsHeardAgain()
    {
        WriteAt(Today, MinutesOf("evora", 1, 2));
        new DeskNote("evora", Today, DeskNote.Retired, null).Save(Db, Today + 10);
        Assert.IsTrue(Status(Today + 5000) is { NeedsAttention: false, Stations: [{ Contact: Contact.Retired }] });

        WriteAt(Today + 11, MinutesOf("evora", 3, 3));
        Assert.AreEqual("evora:Silent", Contacts(Today + 5000));
    }

    private NetworkStatus Status(long now) => NetworkStatus.Read(Db, new StatusLimits(), now);

    private string Contacts(long now) => string.Join(' ', Status(now).Stations.Select(station => $"{station.Name}:{station.Contact}"));

    private string Problems(long now) => string.Join(' ', Status(now).Stations.Select(station => $"{station.Name}:{string.Join(',', station.Concerns.Select(concern => concern.Name))}"));
}
