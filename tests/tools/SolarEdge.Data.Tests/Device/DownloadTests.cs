using System.Globalization;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Data.Device;

[TestClass]
public sealed class DownloadTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];
    private readonly List<double> _progress = [];

    private string Target => _folder.PathOf("minutes.csv");

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow(Table.Minute, 242)]
    [DataRow(Table.Hour, 4)]
    [DataRow(Table.Day, 0)]
    public void TheFileHoldsTheWholeExport(Table table, int records)
    {
        SimulatedLine line = After(240);

        Assert.AreEqual(records, Download(line, table));
        CollectionAssert.AreEqual(line.Downloaded(Tables.NameOf(table)), File.ReadAllLines(Target));
        Assert.IsEmpty(_warnings);
    }

    [TestMethod]
    public void EventsKeepTheirQuotedDetails()
    {
        SimulatedLine line = After(1);

        Assert.IsGreaterThan(2, Download(line, Table.Event));
        Assert.AreEqual(0, Download(line, Table.Event));
        CollectionAssert.AreEqual(line.Downloaded("event"), File.ReadAllLines(Target));
    }

    [TestMethod]
    public void ASecondVisitAddsOnlyTheNewRecords()
    {
        SimulatedLine line = After(30);
        Download(line);
        line.Simulation.Run(600);

        Assert.AreEqual(10, Download(line));
        CollectionAssert.AreEqual(line.Downloaded("minute"), File.ReadAllLines(Target));
    }

    [TestMethod]
    public void AFileFromBeforeANewColumnIsAddedToWithItsOwnColumns()
    {
        SimulatedLine line = After(240);
        string[] earlier = [.. line.Export("hour").Select(row => row[..row.LastIndexOf(',')])];
        Assert.EndsWith(",flags", earlier[0]);
        File.WriteAllLines(Target, earlier[..3]);

        Assert.AreEqual(2, Download(line, Table.Hour));
        CollectionAssert.AreEqual(earlier, File.ReadAllLines(Target));
        Assert.Contains("no column for diffuse_fraction_evora", _warnings.Single());
    }

    [TestMethod]
    public void EachRecordNamesTheStationAndTheSiteAtWhichItWasMeasured()
    {
        SimulatedLine line = After(0);
        Array.ForEach(["set station \"=Golden, \"\"CO\"\"\"", "set latitude 39.74", "set longitude -105.18", "save"], command => line.Simulation.Ask(command));
        line.Simulation.Run(180);
        Download(line);

        // At 10:00 UTC it is day at Évora, and night at Golden.
        string[] lines = File.ReadAllLines(Target);
        int zenith = Array.IndexOf(lines[0].Split(','), "solar_zenith");
        ILookup<bool, string> rows = lines[1..].ToLookup(row => double.Parse(row.Split(',')[zenith], CultureInfo.InvariantCulture) < 90);
        Assert.AreEqual(2, rows[true].Count(row => row.EndsWith(",evora,38.57,-7.91,293,0", StringComparison.Ordinal)));
        Assert.AreEqual(3, rows[false].Count(row => row.EndsWith(",\"'=Golden, \"\"CO\"\"\",39.74,-105.18,293,0", StringComparison.Ordinal)));
        Assert.HasCount(6, lines);
    }

    [TestMethod]
    public void ALoggerWithoutASiteEventIsAskedForItsSettings()
    {
        SimulatedLine line = After(1);
        line.Simulation.Board.Flash.Delete(FileKind.Text, 1);
        Download(line);

        CollectionAssert.AreEqual(line.Downloaded("minute"), File.ReadAllLines(Target));
    }

    [TestMethod]
    public void AFileCutAnywhereIsCompleted()
    {
        SimulatedLine line = After(1);
        Download(line);
        byte[] whole = File.ReadAllBytes(Target);
        int header = Array.IndexOf(whole, (byte)'\n');
        foreach (int length in new[] { 0, 7, header, header + 1, header + 36, whole.Length - 30, whole.Length - 1 })
        {
            File.WriteAllBytes(Target, whole[..length]);
            Download(line);
            CollectionAssert.AreEqual(whole, File.ReadAllBytes(Target), $"cut at {length}");
        }

        Assert.HasCount(5, _warnings.Where(warning => warning.Contains("cut off", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void AFileSavedOnWindowsIsContinuedInItsOwnStyle()
    {
        SimulatedLine line = After(5);
        string[] lines = line.Downloaded("minute");
        _folder.Write("minutes.csv", "\uFEFF" + string.Join("\r\n", lines[..3]) + "\r\n");

        Download(line);

        Assert.AreEqual(string.Join("\r\n", lines) + "\r\n", File.ReadAllText(Target));
    }

    [TestMethod]
    public void AnInterruptedDownloadKeepsWhatItHadAndGoesOn()
    {
        SimulatedLine line = After(240);
        using CancellationTokenSource stop = new();
        RecordDownload download = new(new ConsoleLink(line), _warnings.Add, _ => stop.Cancel());

        Assert.Throws<OperationCanceledException>(() => download.Run(Table.Minute, Target, null, stop.Token));

        Assert.AreEqual(142, Download(line));
        CollectionAssert.AreEqual(new[] { 100 / 142.0, 1 }, _progress);
        CollectionAssert.AreEqual(line.Downloaded("minute"), File.ReadAllLines(Target));
    }

    [TestMethod]
    public void AnExportThatIsStillRunningIsStoppedFirst()
    {
        SimulatedLine line = After(240);
        line.Write("export minute toa5\r"u8.ToArray());

        Assert.AreEqual(4, Download(line, Table.Hour));
    }

    [TestMethod]
    public void ANoisyLineGivesTheSameFile()
    {
        for (int seed = 1; seed <= 12; seed++)
        {
            SimulatedLine line = After(120, seed: seed);
            string[] expected = line.Downloaded("minute");
            ConsoleLink link = new(line);
            File.Delete(Target);
            line.ErrorRate = 0.001;

            new RecordDownload(link, _warnings.Add, _progress.Add).Run(Table.Minute, Target, null, default);

            CollectionAssert.AreEqual(expected, File.ReadAllLines(Target), $"seed {seed}");
            Assert.IsGreaterThan(0, link.Repeats);
        }

        Assert.IsEmpty(_warnings);
    }

    [TestMethod]
    public void AHopelessLineEndsWithAdvice()
    {
        SimulatedLine line = After(5);
        line.ErrorRate = 0.05;

        Assert.Contains("too many errors", Assert.Throws<IOException>(() => Download(line)).Message);
    }

    [TestMethod]
    public void OverwrittenRecordsAreCounted()
    {
        // Five segments of 18 minutes: after 122 minutes, the first two segments are gone.
        SimulatedLine line = After(0, "segment_kib = 1\nminute_segments = 5\n");
        Download(line);
        line.Simulation.Run(120 * 60);

        Assert.AreEqual(86, Download(line));
        Assert.AreEqual("34 records (seq 3 to 36) were overwritten since the last download.", Assert.ContainsSingle(_warnings));
    }

    [TestMethod]
    public void ADamagedRecordIsLeftOutAndCounted()
    {
        // The byte lies in the fourth minute.
        SimulatedLine line = After(8);
        line.Simulation.Board.Flash.Damage(FileKind.Minute, 1, 200);

        Assert.AreEqual(9, Download(line));
        Assert.StartsWith("1 of the records", Assert.ContainsSingle(_warnings));
        Assert.DoesNotContain("4", File.ReadLines(Target).Select(row => row.Split(',')[2]));
    }

    [TestMethod]
    public void FromPassesOverEarlierRecords()
    {
        Assert.AreEqual(13, Download(After(130), from: Rigs.Midsummer + 12 * 3600));
        Assert.StartsWith("2024-06-21T12:00:00Z,", File.ReadAllLines(Target)[1]);
    }

    [TestMethod]
    public void AWipedJournalIsNotMixedIntoTheFile()
    {
        SimulatedLine line = After(3);
        Download(line);
        line.Simulation.Ask("erase yes");
        line.Simulation.Run(600);

        AssertRefusedUnchanged(line, Table.Minute, "wiped");
    }

    [TestMethod]
    public void AnotherTablesFileIsLeftAlone()
    {
        SimulatedLine line = After(3);
        Download(line);

        AssertRefusedUnchanged(line, Table.Hour, "header");
    }

    [TestMethod]
    public void SomeOtherFileIsLeftAlone()
    {
        _folder.Write("minutes.csv", "Field notes, with no line end");

        AssertRefusedUnchanged(After(1), Table.Minute, "header");
    }

    [TestMethod]
    public void ANoteAtTheEndIsNotTakenForACutRecord()
    {
        SimulatedLine line = After(1);
        Download(line);
        File.AppendAllText(Target, "dome cleaned");

        AssertRefusedUnchanged(line, Table.Minute, "not a record");
    }

    private static SimulatedLine After(int minutes, string more = "", int seed = 1)
    {
        SimulatedLine line = SimulatedLine.Evora(Rigs.Rtc + more, seed);
        line.Simulation.Run(minutes * 60);
        return line;
    }

    private long Download(SimulatedLine line, Table table = Table.Minute, long? from = null) =>
        new RecordDownload(new ConsoleLink(line), _warnings.Add, _progress.Add).Run(table, Target, from, default);

    private void AssertRefusedUnchanged(SimulatedLine line, Table table, string word)
    {
        byte[] before = File.ReadAllBytes(Target);
        Assert.Contains(word, Assert.Throws<InputException>(() => Download(line, table)).Message);
        CollectionAssert.AreEqual(before, File.ReadAllBytes(Target));
    }
}
