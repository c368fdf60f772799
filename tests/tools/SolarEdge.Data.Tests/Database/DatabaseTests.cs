using System.Globalization;
using System.Text;
using System.Text.Json;
using SolarEdge.Data.Database;
using static SolarEdge.Data.Tests.Database.Messages;

namespace SolarEdge.Data.Tests.Database;

/// <summary>What holds in both databases. Each test has a new, empty one.</summary>
public abstract partial class DatabaseTests
{
    private Db? _db;
    private BatchWriter? _writer;

    protected string Location { get; set; } = "";

    private Db Db => _db ??= new DatabaseAddress(Location).OpenForWriting();

    [TestMethod]
    public void EachFieldHasATypedColumnAndAMissingOneIsNull()
    {
        Write(Minute(1, "\"ghi\":-1.5,\"ghi_count\":60,\"kt\":0.7412,\"dni\":null,\"flags\":2048"));

        object[] row = Db.Query(r => Enumerable.Range(0, 6).Select(r.GetValue).ToArray(), "SELECT ghi, ghi_count, kt, dhi, dni, flags FROM minutes").Single();
        CollectionAssert.AreEqual(new object[] { -1.5, 60L, 0.7412, DBNull.Value, DBNull.Value, 2048L }, row);
        Assert.AreEqual("1", Select("count(*) FROM minutes WHERE time_utc = '2024-06-21T00:01:00Z'"));
    }

    [TestMethod]
    public void FieldsOfALaterFirmwareAreKeptAsJson()
    {
        Write(Minute(1, "\"uv\":3.25,\"ghi\":1,\"extra\":\"x\",\"bands\":[1,{\"ghi\":2}]"));

        Assert.AreEqual("""1|{"uv":3.25,"extra":"x","bands":[1,{"ghi":2}]}""", Select("ghi, extra FROM minutes"));
    }

    [TestMethod]
    public void ARepeatIsStoredOnceWithinABatchAndAcrossBatches()
    {
        BatchResult first = Write(Minutes(1, 2, 2));
        BatchResult second = Write(Minutes(2, 3, 1));

        Assert.AreEqual((2, 1, 0), (first.Stored, first.Repeats, first.SetAside.Count));
        Assert.AreEqual((1, 2, 0), (second.Stored, second.Repeats, second.SetAside.Count));
        Assert.AreEqual("1 2 3", Select("seq FROM minutes ORDER BY seq"));
    }

    [TestMethod]
    public void TheSameSeqInAnotherStationStoreOrTableIsAnotherRecord()
    {
        BatchResult result = Write(
            Minute(1), Minute(1, station: "faro"), Minute(1, store: 8), Of("evora/minute", """{"station":"evora","seq":1,"time":60}"""),
            Minute(1) with { Topic = "solaredge/evora/hour" }, Minute(1) with { Topic = "solaredge/evora/day" });

        Assert.AreEqual(6, result.Stored);
        Assert.AreEqual("evora|0 evora|7 evora|8 faro|7", Select("station, store FROM minutes ORDER BY station, store"));
    }

    [TestMethod]
    public void ARepeatThatDiffersIsSetAsideAndTheFirstStays()
    {
        Write(Minute(1, "\"ghi\":1"), Minute(2, "\"ghi\":2"), Minute(2, "\"ghi\":22"));
        BatchResult result = Write(Minute(1, "\"ghi\":11"), Minute(2, "\"ghi\":2"), Minute(3, "\"ghi\":3"));

        Assert.AreEqual((1, 1, 1), (result.Stored, result.Repeats, result.SetAside.Count));
        Assert.AreEqual("1 2 3", Select("ghi FROM minutes ORDER BY seq"));
        CollectionAssert.AreEquivalent(
            new[] { Minute(1, "\"ghi\":11"), Minute(2, "\"ghi\":22") }.Select(message => Encoding.UTF8.GetString(message.Payload)).ToList(),
            Db.Query(row => Encoding.UTF8.GetString((byte[])row[0]), "SELECT payload FROM rejected WHERE reason LIKE 'differs%'"));
    }

    [TestMethod]
    public void ABadMessageIsKeptOnceWithItsBytesBesideTheGoodOnes()
    {
        Message bad = new("solaredge/evora/minute", [0xFF, 0, (byte)'{']);
        Write(Minute(1), bad, Minute(2), bad with { Payload = [] });
        Write(bad);

        Assert.AreEqual("1 2", Select("seq FROM minutes ORDER BY seq"));
        Assert.AreEqual("solaredge/evora/minute|is not valid JSON solaredge/evora/minute|is not UTF-8", Select("topic, reason FROM rejected ORDER BY length(payload)"));
        CollectionAssert.AreEqual(bad.Payload, Db.Query(row => (byte[])row[0], "SELECT payload FROM rejected WHERE length(payload) > 0").Single());
    }

    [TestMethod]
    public void AFailedBatchStoresNothingAndCanBeWrittenAgain()
    {
        BatchWriter writer = new(Db);
        Batch batch = Parse(Minute(1), Minute(3), Of("evora/minute", "bad"));
        Db.Execute("ALTER TABLE rejected RENAME TO away");

        Assert.Throws<System.Data.Common.DbException>(() => writer.Write(batch, 0));
        Assert.AreEqual("0", Select("count(*) FROM minutes"));

        Db.Execute("ALTER TABLE away RENAME TO rejected");
        Assert.AreEqual(2, writer.Write(batch, 0).Stored);
        Assert.AreEqual(1, new GapFinder(Db, 60).Update(0));
    }

    [TestMethod]
    public void TheNewestHealthAndStatusHaveTablesOfTheirOwn()
    {
        Write(Of("evora/status", "online"), Of("evora/health", """{"station":"evora","backlog":9,"supply_v":12.5}"""));
        Write(
            Of("evora/health", """{"station":"evora","backlog":5}"""),
            Of("evora/status", "offline"),
            Of("evora/health", """{"station":"evora","backlog":0,"clock":"sntp","latitude":38.57,"longitude":-7.91,"elevation":293,"utc_offset":-1}"""));

        CollectedStation station = CollectorDatabase.Stations(Location).Single();
        Assert.AreEqual(("evora", "offline", -1.0), (station.Name, station.Status, station.UtcOffset));
        Assert.IsTrue(station.Site is { Latitude: 38.57, Longitude: -7.91, Elevation: 293 });
        Assert.AreEqual(("0", "sntp", false), (station.Health["backlog"], station.Health["clock"], station.Health.ContainsKey("supply_v")));
    }

    [TestMethod]
    [DataRow("x'); DROP TABLE minutes;--", "x'); DROP TABLE minutes;--")]
    [DataRow("=1+1 <b>\"/#%2F</b>", "=1%2B1 <b>\"%2F%23%252F<%2Fb>")]
    [DataRow("Évora 齐 🌞 {a,b} \\ @p0", "Évora 齐 🌞 {a,b} \\ @p0")]
    public void AHostileNameStaysText(string name, string level)
    {
        string start = $$"""{"station":{{JsonSerializer.Serialize(name)}},"store":7,""";
        Write(Of($"{level}/minute", start + "\"seq\":2,\"time\":60,\"ghi\":1}"), Of($"{level}/event", start + "\"seq\":1,\"event\":\"started\"}"), Of($"{level}/status", "online"));

        Assert.AreEqual(name, CollectorDatabase.Stations(Location).Single().Name);
        Assert.AreEqual("started", CollectorDatabase.Events(Location, name).Single().Name);
        Assert.HasCount(1, ReadAll(new() { Station = name }));
        Assert.AreEqual(name, new GapFinder(Db, 0).TakeDue(0).Single().Station);
    }

    [TestMethod]
    public void ANewerSchemaIsRefusedForWritingAndReading()
    {
        Db.Execute("UPDATE solaredge SET schema_version = 3");

        Assert.Contains("schema version 3", Assert.ThrowsExactly<InputException>(() => new DatabaseAddress(Location).OpenForWriting()).Message);
        Assert.Contains("Install a newer", Assert.ThrowsExactly<InputException>(() => ReadAll(new())).Message);
    }

    [TestMethod]
    public void AnotherProgramsDatabaseIsRefusedAndLeftAsItWas()
    {
        _db = OpenBare();
        Db.Execute("CREATE TABLE events (name TEXT)");

        Assert.Contains("a table 'events'", Assert.ThrowsExactly<InputException>(() => new DatabaseAddress(Location).OpenForWriting()).Message);
        Assert.Contains("not a database of 'solaredge collect'", Assert.ThrowsExactly<InputException>(() => ReadAll(new())).Message);
        Assert.AreEqual("events", Db.Query(row => row.GetString(0), Db.TablesQuery).Single());
    }

    [TestMethod]
    public void AFieldThatTheDatabaseLacksGetsItsColumn()
    {
        Db.Execute("ALTER TABLE minutes DROP COLUMN closure");
        Close();

        Write(Minute(1, "\"closure\":1.012"));

        Assert.AreEqual("1.012", Select("closure FROM minutes"));
    }

    [TestMethod]
    public async Task CollectorsThatStartTogetherAndGetTheSameRecordsStoreEachOnce()
    {
        Message[] messages = [.. Enumerable.Range(0, 600).Select(i => Minute(1 + (i / 30), station: FormattableString.Invariant($"s{i % 30}")))];
        using Barrier start = new(4);

        (string Id, int Stored)[] collectors = await Task.WhenAll(Enumerable.Range(0, 4).Select(seed => Task.Factory.StartNew(
            () =>
            {
                Message[] shuffled = [.. messages];
                new Random(seed).Shuffle(shuffled);
                start.SignalAndWait();
                using Db db = new DatabaseAddress(Location).OpenForWriting();
                BatchWriter writer = new(db);
                return (Schema.IdOf(db), shuffled.Chunk(100).Sum(chunk =>
                {
                    new GapFinder(db, 60).Update(0);
                    return writer.Write(Parse(chunk), 0).Stored;
                }));
            },
            TaskCreationOptions.LongRunning)));

        Assert.HasCount(1, collectors.DistinctBy(collector => collector.Id));
        Assert.AreEqual(600, collectors.Sum(collector => collector.Stored));
        Assert.AreEqual("600", Select("count(*) FROM minutes"));
        Assert.AreEqual(0, new GapFinder(Db, 60).Update(0));
    }

    private protected abstract string Dialect { get; }

    /// <summary>A connection that makes no tables.</summary>
    private protected abstract Db OpenBare();

    protected void Close()
    {
        _db?.Dispose();
        _db = null;
        _writer = null;
    }

    private protected BatchResult Write(params Message[] messages) => new BatchWriter(Db).Write(Parse(messages), 0);

    private BatchResult WriteAt(long now, params Message[] messages) => (_writer ??= new BatchWriter(Db)).Write(Parse(messages), now);

    /// <summary>A query's rows with spaces between them, and bars between cells.</summary>
    private string Select(string query) => string.Join(' ', Db.Query(
        row => string.Join('|', Enumerable.Range(0, row.FieldCount).Select(i => Convert.ToString(row[i], CultureInfo.InvariantCulture))), "SELECT " + query));
}
