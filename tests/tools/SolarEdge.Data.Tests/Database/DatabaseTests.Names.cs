using SolarEdge.Data.Database;
using SolarEdge.Data.Files;
using SolarEdge.Data.Network;
using static SolarEdge.Data.Tests.Database.Messages;

namespace SolarEdge.Data.Tests.Database;

public abstract partial class DatabaseTests
{
    private string Filed => Select("station, min(seq), max(seq), count(*) FROM minutes GROUP BY station ORDER BY station");

    [TestMethod]
    public void ABacklogThatComesAfterAMoveIsStoredOnceUnderTheNameAndSiteOfItsMeasuring()
    {
        WriteAt(Today + 10, [SiteEvent(1, "evora", "evora", null, Evora, 1), .. MinutesOf("evora", 1, 5), Of("evora/status", "offline")]);
        WriteAt(Today + 20, Health("golden", 8.5, Golden), SiteEvent(2, "golden", "golden", "evora", Golden, 9));
        BatchResult backlog = WriteAt(
            Today + 21, [.. MinutesOf("golden", 4, 12), .. MinutesOf("golden", 1, 2).Select(minute => minute with { Topic = "solaredge/golden/hour" }), SiteEvent(1, "golden", "evora", null, Evora, 1)]);

        Assert.AreEqual((9, 3, 0), (backlog.Stored, backlog.Repeats, backlog.SetAside.Count));
        Assert.AreEqual("evora|1|8|8 golden|9|12|4", Filed);
        Assert.AreEqual("evora|1 golden|2", Select("station, seq FROM hours ORDER BY seq"));
        Assert.AreEqual(0, new GapFinder(Db, 60).Update(Today + 21));
        Assert.AreEqual((38.57, 39.74), (InfoOf(new() { Station = "evora" }).Site?.Latitude, InfoOf(new() { Station = "golden" }).Site?.Latitude));
        Assert.AreEqual(("evora", "golden", true), Renames.Uncleared(Db).Single());
        Assert.AreEqual("golden:Heard evora:Renamed", Contacts(Today + 915));
        Assert.HasCount(1, WriteAt(Today + 22, Minute(3, "\"ghi\":99", "golden")).SetAside);
    }

    [TestMethod]
    public void GapsFromBeforeARenameAreAskedForUnderThePresentName()
    {
        WriteAt(Today, [.. MinutesOf("evora", 1, 2), .. MinutesOf("evora", 5, 6), Event(1, "\"event\":\"started\""), Of("evora/status", "offline")]);
        Ask(Today);
        WriteAt(Today + 1, [SiteEvent(2, "golden", "golden", "evora", Golden, 9), .. MinutesOf("golden", 10, 11)]);
        Ask(Today + 1);

        Assert.AreEqual("golden|3|4 golden|7|9", Select("station, first, last FROM gaps ORDER BY first"));
        Assert.AreEqual(new Gap("golden", 7, "minute", 3, 9, 1), new GapFinder(Db, 60).TakeDue(Today + 61).Single());
        WriteAt(Today + 62, MinutesOf("golden", 3, 9));
        Assert.AreEqual(0, new GapFinder(Db, 60).Update(Today + 62));
    }

    [TestMethod]
    public void InWhateverOrderRecordsAndRenamesComeEachEndsUpOnceUnderItsName()
    {
        foreach (int store in Enumerable.Range(1, 6))
        {
            // a until minute 4, b until 8, a again until 12, and c since.
            (string a, string b, string c) = ($"a{store}", $"b{store}", $"c{store}");
            Message[] late =
            [
                .. MinutesOf(c, 1, 16, store), .. MinutesOf(c, 3, 14, store),
                SiteEvent(1, c, b, a, Golden, 5, store), SiteEvent(2, c, a, b, Evora, 9, store), SiteEvent(3, c, c, a, Golden, 13, store),
            ];
            new Random(store).Shuffle(late);
            WriteAt(Today, MinutesOf(a, 1, store % 2 * 3, store));
            foreach (Message[] chunk in late.Chunk(8))
            {
                WriteAt(Today + 1, chunk);
                Ask(Today + 1);
            }

            Assert.AreEqual("a a a a b b b b a a a a c c c c", Select($"substr(station, 1, 1) FROM minutes WHERE store = {store} ORDER BY seq"));
            Assert.AreEqual("b a c", Select($"substr(station, 1, 1) FROM events WHERE store = {store} ORDER BY seq"));
        }

        Assert.AreEqual("0|0", Select("(SELECT count(*) FROM gaps), (SELECT count(*) FROM rejected)"));
    }

    [TestMethod]
    public void ALoggerThatTakesItsOldNameBackIsThatStationAgain()
    {
        WriteAt(Today, MinutesOf("evora", 1, 3));
        WriteAt(Today + 1, [SiteEvent(1, "golden", "golden", "evora", Golden, 4), .. MinutesOf("golden", 4, 5)]);
        WriteAt(Today + 2, [Event(2, "\"event\":\"settings_saved\""), .. MinutesOf("evora", 6, 6)]);
        WriteAt(Today + 3, [SiteEvent(3, "evora", "evora", "golden", Evora, 7), .. MinutesOf("evora", 7, 8)]);

        Assert.AreEqual("evora|1|8|5 golden|4|6|3", Filed);
        Assert.AreEqual("evora:Heard golden:Renamed", Contacts(Today + 4));
        Assert.AreEqual("golden", Renames.Uncleared(Db).Single(name => name.IsLeft).Former);
        Assert.AreEqual(0, new GapFinder(Db, 60).Update(Today + 4));
    }

    [TestMethod]
    public void AStationCannotFileUnderAnothersName()
    {
        WriteAt(Today, MinutesOf("evora", 1, 2));
        BatchResult result = WriteAt(Today + 1, [SiteEvent(1, "faro", "faro", "evora", Golden, 3, store: 8), SiteEvent(2, "faro", "evora", null, Golden, 4, store: 8), .. MinutesOf("faro", 1, 5, store: 8)]);

        Assert.IsFalse(result.Renames.Single().IsTaken);
        Assert.AreEqual("evora|1|2|2 faro|1|5|5", Filed);
        Assert.IsEmpty(CollectorDatabase.Events(Location, "evora"));
        Assert.IsEmpty(Renames.Uncleared(Db));
    }

    [TestMethod]
    [DataRow(true, 11)]
    [DataRow(false, 161)]
    public void AStationWithoutSiteEventsIsFollowedThroughARenameOnceItsOldNameHasStopped(bool withWill, int decided)
    {
        WriteAt(Today + 10, [Health("evora", 0.1, Evora), Event(1, "\"event\":\"started\"", minute: 0), .. MinutesOf("evora", 1, 5), Of("evora/status", withWill ? "offline" : "online")]);
        WriteAt(Today + 10, [Health("golden", 20, Golden), Event(2, "\"event\":\"settings_saved\"", station: "golden", minute: 8.5), .. MinutesOf("golden", 6, 20)]);
        QuietRenames.Find(Db, Today + (withWill ? 10 : 100));
        Assert.AreEqual(withWill, Renames.Uncleared(Db).Count > 0);

        // The gap was asked for before anything was decided.
        WriteAt(Today + 11, MinutesOf("golden", 1, 5));
        QuietRenames.Find(Db, Today + decided);

        Assert.AreEqual("evora|1|8|8 golden|9|20|12", Filed);
        Assert.AreEqual("0|0", Select($"{new GapFinder(Db, 60).Update(Today + decided)}, count(*) FROM rejected"));
    }

    [TestMethod]
    public void StationsWithOneStoreNumberStayApart()
    {
        // One after the other from the start; and side by side, first heard late.
        WriteAt(Today, [.. MinutesOf("a", 1, 5), Of("a/status", "offline"), .. MinutesOf("c", 300, 305, store: 8)]);
        WriteAt(Today + 1, [.. MinutesOf("b", 1, 9), .. MinutesOf("d", 306, 309, store: 8)]);
        WriteAt(Today + 2, [.. MinutesOf("c", 306, 306, store: 8), Of("c/status", "offline")]);
        QuietRenames.Find(Db, Today + 1000);

        Assert.AreEqual("a|1|5|5 b|1|9|9 c|300|306|7 d|306|309|4", Filed);
        Assert.IsEmpty(Renames.Uncleared(Db));
    }

    [TestMethod]
    public void TwoLoggersUnderOneNameAreNamedUntilOneIsRenamedAndAWipedJournalIsNot()
    {
        Assert.IsEmpty(WriteAt(Today, [.. MinutesOf("faro", 1, 2), .. MinutesOf("faro", 3, 4, store: 8), .. MinutesOf("evora", 1, 2)]).SharedNames);
        Assert.IsEmpty(WriteAt(Today + 10, MinutesOf("evora", 1, 2, store: 9)).SharedNames);
        Assert.AreEqual("evora", WriteAt(Today + 20, MinutesOf("evora", 3, 3)).SharedNames.Single());
        Assert.AreEqual("evora:shared_name faro:", Problems(Today + 30));

        WriteAt(Today + 40, SiteEvent(1, "golden", "golden", "evora", Golden, 3, store: 9));
        Assert.AreEqual("evora: faro: golden:", Problems(Today + 50));
        Assert.IsFalse(Renames.Uncleared(Db).Single().IsLeft);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void AfterAMoveUnderOneNameEachMinuteIsReadAtItsOwnSite(bool withSiteEvents)
    {
        Write(
        [
            Health("evora", 0.1, Evora), Health("evora", 5, Evora), Event(2, "\"event\":\"settings_saved\"", minute: 8.5), Health("evora", 8.5, Golden), .. MinutesOf("evora", 1, 12),
            .. withSiteEvents ? (Message[])[SiteEvent(1, "evora", "evora", null, Evora, 1), SiteEvent(3, "evora", "evora", null, Golden, 9), Event(4, "\"event\":\"site\"", minute: 10)] : [],
        ]);

        IReadOnlyList<SitePeriod> periods = CollectorDatabase.Sites(Location, null);
        Assert.AreEqual(
            "0-8:38.57: 8-12:39.74:-7",
            string.Join(' ', periods.Select(p => FormattableString.Invariant($"{(p.From - Midsummer) / 60}-{(p.To - Midsummer) / 60}:{p.Site?.Latitude}:{p.UtcOffset}"))));
        Assert.AreEqual("9 10 11 12", Values(new()));
        Assert.EndsWith("38.57, -7.91 with --from 2024-06-21T00:00:00Z --to 2024-06-21T00:08:00Z.", _findings.Single(finding => finding.Kind != FindingKind.Note).Message);
        Assert.AreEqual("1 2 3 4 5 6 7 8", Values(new() { From = periods[0].From, To = periods[0].To }));
        Assert.IsTrue(InfoOf(new() { To = periods[0].To }) is { Site.Latitude: 38.57, UtcOffset: null });
        Assert.HasCount(1, _findings.Where(finding => finding.Kind != FindingKind.Note));
        Assert.HasCount(12, ReadAll(new() { Latitude = 39.74, Longitude = -105.18 }));
        Assert.AreEqual(2, StationUpkeep.Read(Location, null).Maintenance.Count(entry => entry.Kind == MaintenanceKind.Site));
    }

    [TestMethod]
    public void AMoveAtAnUpgradeKeepsTheSiteThatHealthGaveAndABetterFigureIsNoMove()
    {
        Write(
        [
            Health("evora", 1, Evora), Event(1, "\"event\":\"started\"", minute: 4), SiteEvent(2, "evora", "evora", null, Golden, 5),
            SiteEvent(3, "evora", "evora", null, Golden.Replace("39.74", "39.742"), 7), .. MinutesOf("evora", 1, 8),
        ]);

        Assert.AreEqual("5 6 7 8", Values(new()));
        CollectionAssert.AreEqual(new List<double> { 38.57, 39.742 }, CollectorDatabase.Sites(Location, "evora").Select(period => period.Site!.Latitude).ToList());
    }

    [TestMethod]
    public void AMoveThatNamesItsFormerFiguresPlacesTheMinutesBeforeIt()
    {
        Write([Health("evora", 3.5, Golden), SiteEvent(9, "evora", "evora", null, Golden + ",\"former_latitude\":40.5", 5), .. MinutesOf("evora", 1, 8)]);

        Assert.IsTrue(CollectorDatabase.Sites(Location, "evora") is [{ To: Midsummer + 240, Site: { Latitude: 40.5, Longitude: -105.18 } }, { Site.Latitude: 39.74 }]);
    }

    [TestMethod]
    public void OnlyThePeriodThatIsGivenIsRead()
    {
        Write(MinutesOf("evora", 1, 6));

        Assert.AreEqual("3 4", Values(new() { From = Midsummer + 120, To = Midsummer + 240 }));
        Assert.Contains("from 2024-06-21T00:01:00Z to 2024-06-21T00:06:00Z", Assert.ThrowsExactly<InputException>(() => ReadAll(new() { From = Midsummer + 360 })).Message);
    }

    private string Values(ReadOptions options) => string.Join(' ', ReadAll(options).Select(reading => (int)reading.Ghi.Mean));
}
