using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class SequenceTests
{
    private static readonly long Start = Outcome.Unix("2024-06-21");

    [TestMethod]
    public void UnreadableRowsAreCountedWithTheirLines()
    {
        Outcome outcome = Outcome.Of("time_utc,ghi\r\n2024-06-21T12:00Z,1\r\n\r\n2024-06-31T12:01Z,2\r\n2024-06-21T12:02Z,3\r\n\"2024-06-2\r\n2024-06-21T12:03Z,4\r\nTotal,10\r\n");
        outcome.AssertGhi(1, 3, 4);
        outcome.AssertWarned(FindingKind.SkippedRows, "3 rows (lines 4, 6, 8)");
    }

    [TestMethod]
    [DataRow("2024-06-21T01:00:00Z,1")]
    [DataRow("2024-06-21T01:00:00Z,100.5,2")]
    [DataRow("2024-06-21T01:0")]
    public void ACutOffLastLineIsLeftOut(string last)
    {
        Outcome outcome = Outcome.Of("time_utc,ghi,dhi\n" + string.Concat(Enumerable.Range(0, 60).Select(m => $"{Outcome.Iso(Start + (60 * m))},100.5,20.5\n")) + last);
        Assert.HasCount(60, outcome.Readings);
        outcome.AssertWarned(FindingKind.SkippedRows, "cut off", "line 62");
    }

    [TestMethod]
    public void ALastValueThatMayBeCutIsKeptWithAWarning() =>
        Outcome.Of(Minutes(Enumerable.Range(0, 3)).TrimEnd()).AssertWarned(FindingKind.Assumption, "may be cut off", "line 4");

    [TestMethod]
    public void NulBytesFromAPowerCutCostOnlyTheRowTheyCut() => Outcome
        .Of($"time_utc,ghi,dhi\n2024-06-21T12:00Z,1,1\n2024-06-21T12:01Z,2{new string('\0', 200_000)}2024-06-21T12:02Z,3,3\n2024-06-21T12:03Z,4,4\n").AssertGhi(1, 3, 4);

    [TestMethod]
    public void RowsLongerThanTheHeaderAreReadAndNamed()
    {
        Outcome outcome = Outcome.Of("time_utc,ghi\n2024-06-21T12:00Z,1.5,,\n2024-06-21T12:01Z,2.5,cleaned\n");
        outcome.AssertGhi(1.5, 2.5);
        outcome.AssertWarned(FindingKind.Assumption, "1 row (line 3)");
    }

    [TestMethod]
    public void AShortRowIsReadOnlyIfItsValuesAreWholeOrTheWriterDropsEmptyCells()
    {
        static Outcome Rows(params string[] cells) => Outcome.Of("time_utc,ghi,dhi,wind,note\n" + string.Concat(cells.Select((row, i) => $"2024-06-21T12:0{i}Z,{row}\n")));
        Rows("1,1,1,a", "2,2", "3,3,3,a").AssertWarned(FindingKind.SkippedRows, "line 3");
        Rows("1,1,1,a", "2,2,2", "3,3,3,a").AssertWarned(FindingKind.Assumption, "fewer cells", "line 3");
        Rows("1,1,1,a", "2", "3,3").AssertGhi(1, 2, 3);
        Rows("1,1", "2,2").AssertWarned(FindingKind.Assumption, "fewer cells than the header");
    }

    [TestMethod]
    public void JoinedFilesAreReadUnlessTheirColumnsChange()
    {
        Outcome.Of(Minutes([0, 1]) + "\uFEFF" + Minutes([2, 3])).AssertNoWarning();
        Outcome.AssertRefused(() => Outcome.Of(Minutes([0, 1]) + "time_utc,dni\n2024-06-21T00:02Z,7\n"), "line 4", "Split");
    }

    [TestMethod]
    public void AClockSetBackKeepsTheFirstPassAndIsDated()
    {
        Outcome outcome = Outcome.Of(Outcome.Table(Enumerable.Range(0, 300).Select(i => (Start + (60 * (i < 120 ? i : i - 60)), (double)i))));

        outcome.AssertGhi([.. Enumerable.Range(0, 120).Concat(Enumerable.Range(180, 120)).Select(i => (double)i)]);
        Finding step = outcome.AssertWarned(FindingKind.ClockStep, "1 h", "line 122", "60 rows");
        Assert.AreEqual((Start + 3600, Start + 7140), (step.Start!.Value, step.End!.Value));
    }

    [TestMethod]
    [DataRow(10, 6_000_000)]
    [DataRow(10, 5000)]
    [DataRow(2990, 6_000_000)]
    [DataRow(10, -6_000_000)]
    [DataRow(0, 6_000_000)]
    public void OneWildStampCostsOnlyItsRow(int row, int minutesOff)
    {
        Outcome outcome = Outcome.Of(Outcome.Table(Enumerable.Range(0, 3000).Select(i => (Start + (60L * (i == row ? i + minutesOff : i)), 1.0))));
        Assert.HasCount(2999, outcome.Readings);
        outcome.AssertWarned(FindingKind.SkippedRows, $"line {row + 2}");
    }

    [TestMethod]
    public void ANewestFirstFileLongerThanTheSortersMemoryComesInOrder()
    {
        Outcome outcome = Outcome.Of(Outcome.Table(Enumerable.Range(0, 70_000).Reverse().Select(i => (Start + (60L * i), i % 1000.0))));
        Assert.IsTrue(outcome.Readings.Select(reading => (reading.End, reading.Ghi.Mean)).SequenceEqual(Enumerable.Range(0, 70_000).Select(i => (Start + (60L * i), i % 1000.0))));
    }

    [TestMethod]
    [DataRow("end")]
    [DataRow("start")]
    public void AChangeOfStepIsFollowedAndAGapIsNot(string stamp)
    {
        int[] minutes = [.. Enumerable.Range(0, 100).Select(i => 10 * i).Where(m => m is < 300 or > 350), .. Enumerable.Range(991, 20)];
        Outcome outcome = Outcome.Of(Minutes(minutes), "stamp " + stamp);

        Assert.HasCount(minutes.Length, outcome.Readings);
        Assert.IsTrue(outcome.Readings.TrueForAll(reading => reading.StepSeconds == (reading.End <= Start + (990 * 60) ? 600 : 60)));
        outcome.AssertWarned(FindingKind.Assumption, "from 10 min to 1 min");
    }

    [TestMethod]
    public void AFewScatteredRowsAreAllKept() => Outcome.Of(Minutes([0, 1, 5, 20, 80, 200])).AssertGhi(0, 1, 5, 20, 80, 200);

    [TestMethod]
    public void FilesComeInTimeOrderWhateverOrderTheyAreGivenIn()
    {
        Outcome outcome = Outcome.OfFiles("", Minutes([4, 5]), "", Minutes([0, 1, 2]), Minutes([2, 3]));
        outcome.AssertGhi(0, 1, 2, 3, 4, 5);
        Assert.AreEqual("the file is empty, and was skipped.|skipped 1 row (from 2024-06-21T00:02:00Z) that repeat rows of another file.", string.Join('|', outcome.Warnings.Select(w => w.Message)));
    }

    [TestMethod]
    public void OneFileForEachSensorGivesWholeReadings()
    {
        Outcome outcome = Outcome.OfFiles("", Minutes([1, 2]), Minutes([1, 2]).Replace("ghi", "dni", StringComparison.Ordinal));
        Assert.AreEqual((2, 2.0, 2.0), (outcome.Readings.Count, outcome.Ghi[1], outcome.Readings[1].Dni.Mean));
        outcome.AssertNoWarning();
    }

    [TestMethod]
    public void FilesThatDisagreeAreReportedAndThoseOfTwoSitesRefused()
    {
        Outcome.OfFiles("", Minutes([1, 2]), Minutes([2, 3]).Replace("Z,2", "Z,9", StringComparison.Ordinal)).AssertWarned(FindingKind.SkippedRows, "other values");
        string solrad = Specimens.ByFormat["solrad"];
        Outcome.AssertRefused(() => Outcome.OfFiles("", solrad, solrad.Replace("35.5", "43.1", StringComparison.Ordinal)), "43.1", "one station");
    }

    [TestMethod]
    public void WildcardsAreExpandedAndAWrongPathIsNamed()
    {
        using TempFolder folder = new();
        folder.Write("b.csv", Minutes([0, 1]));
        folder.Write("a.csv", Minutes([2, 3]));
        Outcome.OfPaths("", folder.PathOf("*.csv")).AssertGhi(0, 1, 2, 3);
        Outcome.AssertRefused(() => Outcome.OfPaths("", folder.PathOf("c.csv")), "c.csv: no such file");
        Outcome.AssertRefused(() => Outcome.OfPaths("", folder.Root), "is a folder");
    }

    [TestMethod]
    public void ReadingARowAllocatesNothing()
    {
        using TempFolder folder = new();
        using IReadingSource source = StationFiles.Open([folder.Write("a.csv", Minutes(Enumerable.Range(0, 20_000)))], Outcome.Options("lat 0|lon 0"), _ => { });
        long before = 0;
        for (int i = 0; i < 19_000 && source.Read(out _); i++)
        {
            before = i == 2000 ? GC.GetAllocatedBytesForCurrentThread() : before;
        }

        Assert.IsLessThan(1000, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static string Minutes(IEnumerable<int> minutes) => Outcome.Table(minutes.Select(minute => (Start + (60L * minute), minute % 1000.0)));
}
