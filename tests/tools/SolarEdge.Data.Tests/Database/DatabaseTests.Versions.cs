using SolarEdge.Data.Database;
using SolarEdge.Data.Network;
using static SolarEdge.Data.Tests.Database.Messages;

namespace SolarEdge.Data.Tests.Database;

public abstract partial class DatabaseTests
{
    /// <summary>Collectors between the two versions added these to a database of version 1.</summary>
    private const string LaterColumns = "ALTER TABLE events ADD COLUMN since bigint; ALTER TABLE minutes ADD COLUMN diffuse_fraction_evora double precision;";

    [TestMethod]
    [DataRow("")]
    [DataRow(LaterColumns)]
    public void AVersion1DatabaseIsReadAsItIsAndMigratedWithEveryRow(string changes)
    {
        LoadSample(1, changes + "INSERT INTO events (station, store, seq, event, problem) VALUES ('evora', 7, 2, 'alert', 'tracker_off'); UPDATE stations SET status_since = 1718928100");
        Dictionary<string, string> queries = QueriesOfEveryTable();
        string before = Dump(queries);
        void AssertReadable()
        {
            Assert.AreEqual((Midsummer + 60, 500.5), ReadAll(new()).Select(reading => (reading.End, reading.Ghi.Mean)).First());
            Assert.IsTrue(CollectorDatabase.Sites(Location, null) is [{ From: Midsummer, To: Midsummer + 180, Site.Latitude: 38.57, UtcOffset: 0 }]);
            Assert.IsTrue(StationUpkeep.Read(Location, "evora") is { LastHeard: 1718928200, IsSilent: true, Maintenance: [{ Kind: MaintenanceKind.Site }] });
            Assert.IsTrue(NetworkStatus.Read(Location, new()).Stations is [{ MissingRecords: 1, Concerns: [{ Name: "silent" }, { Name: "tracker_off" }, { Name: "incomplete" }] }]);
        }

        AssertReadable();
        Assert.AreEqual(before, Dump(QueriesOfEveryTable()));

        Close();
        Assert.AreEqual(before.Replace("solaredge 1|", "solaredge 2|"), Dump(queries));
        AssertReadable();
        BatchResult result = Write(Minutes(1, 2, 4));
        Assert.AreEqual((2, 1), (result.Stored, result.Repeats));
        Assert.AreEqual(0, new GapFinder(Db, 60).Update(0));
    }

    [TestMethod]
    public void AVersion2DatabaseIsReadAndWrittenAndLosesNothing()
    {
        LoadSample(2);
        Dictionary<string, string> queries = QueriesOfEveryTable();
        string before = Dump(queries);
        Close();

        Assert.AreEqual(before, Dump(queries));
        Assert.IsTrue(NetworkStatus.Read(Location, new()).Stations is
            [{ Name: "golden", BatteryVolts: 12.5, MissingRecords: 1, Concerns: [{ Name: "tracker_off" }, ..] }, { Name: "evora", RenamedTo: "golden" }]);
        Assert.AreEqual("Rename Site Note", string.Join(' ', StationUpkeep.Read(Location, "golden").Maintenance.Select(entry => entry.Kind)));
        Assert.AreEqual(38.57, InfoOf(new() { Station = "evora" }).Site?.Latitude);
        BatchResult result = Write(MinutesOf("golden", 1, 4));
        Assert.AreEqual((1, 3), (result.Stored, result.Repeats));
        Assert.AreEqual("evora|1|3|3 golden|4|4|1", Filed);
        Assert.AreEqual(0, new GapFinder(Db, 60).Update(0));
    }

    [TestMethod]
    public void AMigrationFollowsARenameThatAnOlderCollectorStoredWithoutUnderstanding()
    {
        LoadSample(1, """
            INSERT INTO stations VALUES ('golden', 'online', 0);
            INSERT INTO streams VALUES ('golden', 7, 'minute', 4), ('golden', 7, 'event', 2);
            INSERT INTO minutes (station, store, seq, time, ghi) VALUES ('golden', 7, 1, 1718928060, 500.5), ('golden', 7, 2, 1718928120, 2), ('golden', 7, 4, 1718928240, 4);
            INSERT INTO events (station, store, seq, time, event, extra)
            VALUES ('golden', 7, 2, 1718928180, 'site', '{"name":"golden","former":"evora","latitude":39.74,"longitude":-105.18,"first_minute":4}'),
                ('golden', 7, 3, 1718928180, 'note', '{"text":"\ud800"}')
            """);
        Close();

        Assert.AreEqual("evora|1|3|3 golden|4|4|1", Filed);
        Assert.AreEqual("evora|39.74", Select("former, latitude FROM events WHERE event = 'site'"));
        Assert.AreEqual(0, new GapFinder(Db, 60).Update(0));
    }

    [TestMethod]
    public void AUsersTableThatIsInTheWayStopsTheMigrationAndNothingChanges()
    {
        LoadSample(1, "CREATE TABLE notes (body TEXT)");
        string before = Dump(QueriesOfEveryTable());

        Assert.Contains("a table 'notes'", Assert.ThrowsExactly<InputException>(() => new DatabaseAddress(Location).OpenForWriting()).Message);
        Assert.AreEqual(before, Dump(QueriesOfEveryTable()));
    }

    /// <summary>Leaves <see cref="Db"/> a connection that has migrated nothing, until it is closed.</summary>
    private void LoadSample(int version, string changes = "")
    {
        _db = OpenBare();
        Db.Execute(File.ReadAllText(Path.Combine(Needs.RepositoryRoot, FormattableString.Invariant($"tests/tools/SolarEdge.Data.Tests/Database/Samples/version{version}.{Dialect}.sql"))) + changes);
    }

    private Dictionary<string, string> QueriesOfEveryTable() =>
        Db.Query(row => row.GetString(0), Db.TablesQuery).Order().ToDictionary(table => table, table => $"\"{string.Join("\", \"", Db.ColumnNames(table))}\" FROM {table}");

    private string Dump(Dictionary<string, string> queries) => string.Join('\n', queries.Select(query => $"{query.Value} {query.Key} {string.Join(' ', Select(query.Value).Split(' ').Order())}"));
}
