using SolarEdge.Data.Database;
using static SolarEdge.Data.Tests.Database.Messages;

namespace SolarEdge.Data.Tests.Database;

public abstract partial class DatabaseTests
{
    [TestMethod]
    public void AGapIsAskedForOnlyAfterTheWaitAndByOneCollector()
    {
        Write(Minutes(1, 2, 6));

        Assert.AreEqual("", Ask(1000));
        Assert.AreEqual("", Ask(1059));
        Close();
        Assert.AreEqual(new Gap("evora", 7, "minute", 3, 5, 1), new GapFinder(Db, 60).TakeDue(1060).Single());
        Assert.AreEqual("", Ask(1060));
    }

    [TestMethod]
    public void RecordsThatOnlyCameOutOfOrderAreNotAskedFor()
    {
        Write(Minutes(2, 4));
        Ask(0);
        Write(Minutes(1, 3, 5));

        Assert.AreEqual("", Ask(60));
        Assert.AreEqual("", Select("first FROM gaps"));
    }

    [TestMethod]
    public void RequestsComeEverMoreSlowlyAndStopAfterFive()
    {
        Write(Minutes(2));

        int[] minutes = [0, 1, 2, 4, 5, 20, 21, 84, 85, 340, 341, 100_000];
        int[] asked = [.. minutes.Where(minute => Ask(60 * minute) == "1-1")];

        Assert.AreEqual("1 5 21 85 341", string.Join(' ', asked));
        Assert.AreEqual(1, CollectorDatabase.Stations(Location).Single().MissingRecords);
    }

    [TestMethod]
    public void AGapThatIsFillingWaitsAndOnlyItsRestIsAskedFor()
    {
        Write(Minutes(1, 10));
        Ask(0);
        Write(Minutes(2, 3, 9));

        Assert.AreEqual("", Ask(60));
        Assert.AreEqual("4-8", Ask(120));
    }

    [TestMethod]
    public void RangesReportedLostAreNeverAskedFor()
    {
        Write([.. Minutes(1, 20), Event(1, "\"event\":\"records_overwritten\",\"table\":\"minute\",\"first\":1,\"last\":5")]);
        Ask(0);
        Write(
            Event(2, "\"event\":\"records_damaged\",\"table\":\"minute\",\"first\":15,\"last\":9223372036854775807"),
            Event(3, "\"event\":\"records_damaged\",\"table\":\"hour\",\"first\":6,\"last\":7"),
            Event(4, "\"event\":\"records_damaged\",\"table\":\"minute\",\"first\":12,\"last\":8"),
            Event(1, "\"event\":\"records_overwritten\",\"table\":\"minute\",\"first\":1,\"last\":99", store: 8));
        Ask(1);

        Assert.AreEqual("6-14", Ask(61));
    }

    [TestMethod]
    public void AnOfflineStationIsAskedOnceItIsBack()
    {
        Write([.. Minutes(1, 3), Of("evora/status", "offline")]);
        Ask(0);

        Assert.AreEqual("", Ask(5000));
        Write(Of("evora/status", "online"));
        Assert.AreEqual("2-2", Ask(5001));
    }

    [TestMethod]
    public void NearGapsShareARequestAndAFarOneGetsItsOwn()
    {
        Write(Minutes(Enumerable.Range(1, 500).Except([3, 5, 6, 400])));
        Ask(0);

        Assert.AreEqual("3-6", Ask(60));
        Assert.AreEqual("400-400", Ask(61));
    }

    [TestMethod]
    public void TheGapsAreAlwaysExactlyTheNumbersThatHaveNotCome()
    {
        Random random = new(5);
        int[] order = [.. Enumerable.Range(1, 120)];
        random.Shuffle(order);
        HashSet<int> arrived = [];
        foreach (int[] chunk in order.Chunk(8))
        {
            arrived.UnionWith(chunk);
            Write(Minutes(chunk));
            Ask(0);

            CollectionAssert.AreEqual(
                Enumerable.Range(1, arrived.Max()).Except(arrived).ToList(),
                Db.Query(row => Enumerable.Range(row.GetInt32(0), row.GetInt32(1)), "SELECT first, last - first + 1 FROM gaps ORDER BY first").SelectMany(gap => gap).ToList());
        }
    }

    private string Ask(long now) => string.Join(' ', new GapFinder(Db, 60).TakeDue(now).Select(gap => FormattableString.Invariant($"{gap.First}-{gap.Last}")));
}
