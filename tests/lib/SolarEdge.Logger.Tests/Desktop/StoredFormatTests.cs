using System.Buffers.Binary;
using System.Globalization;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>
/// The flash of a simulated station that wrote format 1, and some of what it published then. Every later firmware must
/// open it whole, so these files are never made again; a new format gets a folder of its own.
/// </summary>
[TestClass]
public sealed class StoredFormatTests
{
    private static readonly string Folder = Path.Combine(Needs.RepositoryRoot, "tests", "lib", "SolarEdge.Logger.Tests", "Desktop", "Samples", "format1");

    [TestMethod]
    public void AStationsFlashInFormatOneOpensWhole()
    {
        Simulation sim = Open(Folder, 3);
        sim.Run(1);
        Check.Contains("in use for all three, 2700 minutes learned from", sim.Ask("model"));
        Assert.AreEqual("ghi_serial = \"CMP11 #42\"\n", sim.Ask("get ghi_serial"));
        Assert.IsTrue(sim.Drain());
        Check.Contains("\"cause\":\"console\",\"restarts\":2}", sim.Messages.Events("started")[^1].Text);
        Assert.AreEqual(0, sim.Messages.On("day").Length + sim.Messages.Events("calibration").Length, "The cursors and calibrations are remembered.");
        Assert.AreEqual(3, sim.Messages.On("minute").Count(minute => Bench.Has(minute, RecordFlags.LateTime)));

        CollectionAssert.IsSubsetOf(File.ReadAllLines(Path.Combine(Folder, "published.txt")), SentAgain(sim));
    }

    /// <summary>The same station a day after its upgrade. Its older segments hold records of both formats.</summary>
    [TestMethod]
    public void HoursAndDaysInFormatTwoOpenBesideThoseInFormatOne()
    {
        string folder = Path.Combine(Folder, "..", "format2");
        Simulation sim = Open(folder, 5);
        Assert.IsTrue(sim.Drain());
        string[] published = File.ReadAllLines(Path.Combine(folder, "published.txt"));
        CollectionAssert.IsSubsetOf(published, SentAgain(sim));
        Assert.AreEqual(2, published.Where(line => line.Contains("\"kt\"", StringComparison.Ordinal)).GroupBy(line => line.Contains("fraction_evora", StringComparison.Ordinal)).Count());
        Assert.AreEqual("1 2", string.Join(' ', Directory.GetFiles(folder, "hour.*").Select(path => File.ReadAllBytes(path)[0]).Distinct().Order()));
    }

    /// <summary>A new station that was given a serial number, a note and another site.</summary>
    [TestMethod]
    public void EventsKeepTheirTextsAndTheSiteIsRemembered()
    {
        string folder = Path.Combine(Folder, "..", "texts1");
        Simulation sim = Open(folder, 1);
        Assert.IsTrue(sim.Drain());
        string[] published = File.ReadAllLines(Path.Combine(folder, "published.txt"));

        CollectionAssert.IsSubsetOf(published, SentAgain(sim));
        Assert.AreEqual(2, sim.Messages.Events("site").DistinctBy(site => site.Whole("seq")).Count());
        Assert.AreEqual(1, File.ReadAllBytes(Path.Combine(folder, "text.1"))[0]);
    }

    [TestMethod]
    public void AMinutesBytesAreAsTheStoragePageSays()
    {
        string published = File.ReadLines(Path.Combine(Folder, "published.txt")).First();
        byte[] file = File.ReadAllBytes(Directory.GetFiles(Folder, "minute.*").Min()!);
        int Int(int position) => BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(position));
        double Signed(int position) => (BinaryPrimitives.ReadUInt16LittleEndian(file.AsSpan(position)) - 32768) / 10.0;

        CollectionAssert.AreEqual(new byte[] { 1, (byte)'S', 0, 54 }, file[..4]);
        Check.Contains(string.Create(CultureInfo.InvariantCulture, $"\"store\":{Int(4)},\"seq\":{Int(8)},\"time\":{Int(16)},\"ghi\":{Signed(25):F1},\"ghi_min\":{Signed(27):F1},"), published);
        Assert.AreEqual(Crc32.Of(file, 16, 50) ^ Int(4) ^ (int)(Int(8) * 2654435761L), Int(66));
    }

    private static Simulation Open(string folder, int day)
    {
        Simulation sim = Bench.Start(File.ReadAllText(Path.Combine(Folder, "station.conf")), Rigs.Midsummer + (day * 86400) + 45000);
        foreach (string path in Directory.GetFiles(folder))
        {
            foreach (FileKind kind in Enum.GetValues<FileKind>().Where(kind => FileNames.NumberOf(kind, Path.GetFileName(path)) >= 0))
            {
                sim.Board.Flash.Put(kind, FileNames.NumberOf(kind, Path.GetFileName(path)), File.ReadAllBytes(path));
            }
        }

        return sim;
    }

    private static string[] SentAgain(Simulation sim)
    {
        foreach (Table table in Enum.GetValues<Table>())
        {
            sim.Board.Network.Broker.SendCommand($"{{\"table\":\"{Tables.NameOf(table)}\",\"from\":1}}");
        }

        sim.Run(10);
        return Enum.GetValues<Table>().SelectMany(table => sim.Messages.On(Tables.NameOf(table))).Select(message => $"{message.Topic} {message.Text}").ToArray();
    }
}
