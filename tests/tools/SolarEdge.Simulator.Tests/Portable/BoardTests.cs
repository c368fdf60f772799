using System.Text;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator.Tests;

[TestClass]
public class BoardTests
{
    [TestMethod]
    public void EveryFileTakesWholeBlocksAndAFullMediumRefuses()
    {
        var flash = new MemoryStorage(3 * 4096);
        Assert.IsTrue(flash.Append(FileKind.Cursor, 0, new byte[1], 1));
        Assert.IsTrue(flash.Append(FileKind.Minute, 1, new byte[4097], 4097));
        Assert.IsFalse(flash.Append(FileKind.Cursor, 1, new byte[1], 1));
        Assert.AreEqual(1, flash.Overflows);
        Assert.IsTrue(flash.Delete(FileKind.Minute, 1));
        Assert.AreEqual(4096, flash.UsedBytes);
        Assert.AreEqual(3 * 4096, flash.PeakBytes);
    }

    [TestMethod]
    [DataRow(Tear.Nothing, 0, 0, true)]
    [DataRow(Tear.Torn, 0, 55, true)]
    [DataRow(Tear.Garbled, 56, 56, false)]
    [DataRow(Tear.Whole, 56, 56, true)]
    public void PowerCutHarmsOnlyTheWriteThatItInterrupts(Tear tear, int fewest, int most, bool sound)
    {
        SimulatedBoard board = Bench.Board("");
        byte[] record = [.. Enumerable.Repeat((byte)7, 56)];
        board.Power.CutAtWrite(2, tear);
        Assert.IsTrue(board.Flash.Append(FileKind.Minute, 1, record, 56));
        Assert.ThrowsExactly<PowerCutException>(() => board.Flash.Append(FileKind.Minute, 1, record, 56));

        byte[] file = board.Flash.Get(FileKind.Minute, 1)!;
        CollectionAssert.AreEqual(record, file[..56]);
        Assert.IsInRange(fewest, most, file.Length - 56);
        Assert.AreEqual(sound, file.All(value => value == 7));
    }

    [TestMethod]
    public void AFastCrystalGainsOnTheTrueTimeAndItsCounterWraps()
    {
        SimulatedClock clock = Bench.Board("").Clock;
        clock.SetDrift(50);
        clock.Freeze(2_000_100_000);
        Assert.AreEqual(Rigs.Midsummer * 1000 + 2_000_000_000, clock.TrueMs, 2);
        clock.Freeze(1_000_000_000);
        Assert.IsLessThan(0, clock.Milliseconds);
    }

    [TestMethod]
    [DataRow(-40)]
    [DataRow(40)]
    public void ARunReachesItsTrueTimeWhateverTheDrift(int partsPerMillion)
    {
        SimulatedClock clock = Bench.Board("").Clock;
        clock.SetDrift(partsPerMillion);
        foreach (long aheadMs in new[] { 1, 999, 86_400_000 })
        {
            long target = clock.TrueMs + aheadMs;
            clock.Freeze((int)(clock.TicksAt(target) - clock.Ticks));
            Assert.IsInRange(target, target + 1, clock.TrueMs);
        }
    }

    [TestMethod]
    public void SntpNeedsWifiAndGivesItsBogusAnswersFirst()
    {
        SimulatedBoard board = Bench.Board("");
        board.Clock.BogusAnswers = 1;
        board.Clock.Freeze(1000);
        Assert.AreEqual(1000, board.Clock.SystemTimeMs);

        board.Network.Join(new LinkOptions());
        board.Clock.Freeze(1000);
        Assert.AreEqual(new DateTime(2036, 2, 7), DateTime.UnixEpoch.AddMilliseconds(board.Clock.SystemTimeMs).Date);

        board.Clock.RequestNetworkTime();
        board.Clock.Freeze(1000);
        Assert.AreEqual(Rigs.Midsummer * 1000 + 3000, board.Clock.SystemTimeMs);
    }

    [TestMethod]
    public void AMessageWhoseAcknowledgementIsLostStillArrivesAndAnOutageSendsTheWill()
    {
        SimulatedNetwork network = Bench.Board("").Network;
        var log = new MessageLog();
        network.Broker.Sink = log;
        network.Connect(new LinkOptions { WillTopic = "a/status" });
        network.LostAcknowledgements = 1;
        byte[] payload = Bytes.Of("""{"name":"a\"b","ghi":-12.25,"seq":7}""");
        network.Publish("a/minute", payload, payload.Length, true, false);
        Assert.AreEqual(LinkState.Waiting, network.Poll());
        Assert.AreEqual(-12.25, log.Last("minute")!.Number("ghi"));
        Assert.AreEqual(7, log.Last("minute")!.Whole("seq"));
        Assert.AreEqual("a\\\"b", log.Last("minute")!.Word("name"));

        network.WifiUp = false;
        Assert.AreEqual(LinkState.Broken, network.Poll());
        Assert.AreEqual("offline", log.Last("status")!.Text);
    }

    [TestMethod]
    public void TextIsUtf8BothWays()
    {
        const string Text = "Évora 齐齐哈尔 🌞";
        byte[] expected = Encoding.UTF8.GetBytes(Text);
        CollectionAssert.AreEqual(expected, Bytes.Of(Text));
        Assert.AreEqual(Text, Bytes.ToText(expected, 0, expected.Length));
    }
}
