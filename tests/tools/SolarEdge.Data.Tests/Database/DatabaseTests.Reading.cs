using SolarEdge.Data.Database;
using SolarEdge.Data.Files;
using static SolarEdge.Data.Tests.Database.Messages;

namespace SolarEdge.Data.Tests.Database;

public abstract partial class DatabaseTests
{
    private readonly List<Finding> _findings = [];

    [TestMethod]
    public void AMinuteIsReadBackWithItsStatistics()
    {
        Write(Minute(1, "\"ghi\":968.4,\"ghi_min\":966.1,\"ghi_max\":970,\"ghi_std\":1.2,\"ghi_count\":59,\"dni\":-0.3,\"temp_air\":31.5,\"relative_humidity\":22,\"flags\":16512"));

        Assert.AreEqual(
            new Reading(Midsummer + 60, 60, new Measurement(968.4, 966.1, 970, 1.2, 59), Measurement.Missing, new Measurement(-0.3), 31.5, 22) { Flags = (Logger.RecordFlags)16512 },
            ReadAll(new()).Single());
    }

    [TestMethod]
    public void MinutesComeInOrderOfTimeAcrossStoresAndPagesAndEachTimeOnce()
    {
        Write([.. Enumerable.Range(1, 5000).Select(seq => Minute(seq, store: seq > 100 ? 2 : 9)), Minute(50, store: 3), Minute(4095, store: 3)]);

        CollectionAssert.AreEqual(Enumerable.Range(1, 5000).Select(i => Midsummer + (60 * i)).ToList(), ReadAll(new()).ConvertAll(reading => reading.End));
        Assert.StartsWith("2 minutes", _findings.Single(finding => finding.Kind == FindingKind.SkippedRows).Message);
    }

    [TestMethod]
    [DataRow(365 * 86400, 11, 12)]
    [DataRow(365 * 86400, 3, 19)]
    [DataRow(365 * 86400, 1, 2)]
    [DataRow(3600, 11, 12)]
    [DataRow(-365 * 86400, 11, 12)]
    public void MinutesUnderAMistypedTimeAreLeftOut(int error, int first, int last)
    {
        long Stamp(int seq) => Midsummer + (60 * seq) + (seq >= first && seq <= last ? error : 0);
        Write(
        [
            .. Enumerable.Range(1, 20).Select(seq => Of("evora/minute", FormattableString.Invariant($$"""{"station":"evora","store":7,"seq":{{seq}},"time":{{Stamp(seq)}},"ghi":5}"""))),
            Event(1, FormattableString.Invariant($"\"event\":\"clock_stepped\",\"source\":\"console\",\"seconds\":{-Math.Abs(error)}")),
        ]);

        CollectionAssert.AreEqual(Enumerable.Range(1, 20).Where(seq => seq < first || seq > last).Select(Stamp).ToList(), ReadAll(new()).ConvertAll(reading => reading.End));
        Assert.Contains($"seq {first} to {last} ", _findings.Single(finding => finding.Kind == FindingKind.SkippedRows).Message);
    }

    [TestMethod]
    public void TheSiteComesFromHealthUnlessTheOptionsGiveIt()
    {
        Write(Minute(1));
        Assert.AreEqual(new SourceInfo("evora", null, 60, true, false, false), InfoOf(new()));

        Write(Of("evora/health", """{"latitude":38.57,"longitude":-7.91,"elevation":293,"utc_offset":1}"""));
        Assert.IsTrue(InfoOf(new()) is { Site: { Latitude: 38.57, Longitude: -7.91, Elevation: 293 }, UtcOffset: 1 });
        Assert.IsTrue(InfoOf(new() { Latitude = 40, Elevation = 10 }).Site is { Latitude: 40, Longitude: -7.91, Elevation: 10 });
    }

    [TestMethod]
    public void AmongSeveralStationsOneMustBeChosen()
    {
        Write(Minute(1), Minute(1, "\"ghi\":2", "faro"));

        Assert.EndsWith("--station: 'evora', 'faro'.", Assert.ThrowsExactly<InputException>(() => ReadAll(new())).Message);
        Assert.Contains("no station 'beja'", Assert.ThrowsExactly<InputException>(() => ReadAll(new() { Station = "beja" })).Message);
        Assert.AreEqual(2, ReadAll(new() { Station = "faro" }).Single().Ghi.Mean);
    }

    [TestMethod]
    public void ADatabaseWithoutMinutesSaysSo()
    {
        Write(Of("evora/status", "online"));

        Assert.Contains("holds no minutes", Assert.ThrowsExactly<InputException>(() => ReadAll(new())).Message);
        Assert.Contains("holds no minutes", Assert.ThrowsExactly<InputException>(() => ReadAll(new() { Station = "evora" })).Message);
    }

    [TestMethod]
    public void ColumnsChooseOtherFieldsAndNothingElse()
    {
        Write(Minute(1, "\"ghi\":1,\"dhi\":2,\"dni\":3,\"dhi_model\":4"));

        Reading reading = ReadAll(new() { Columns = "ghi=DNI,dhi=dhi_model", NamedColumnsOnly = true }).Single();

        Assert.AreEqual((3, 4, double.NaN), (reading.Ghi.Mean, reading.Dhi.Mean, reading.Dni.Mean));
        Assert.Contains("--columns", Assert.ThrowsExactly<InputException>(() => ReadAll(new() { Columns = "ghi=(SELECT 1)" })).Message);
    }

    [TestMethod]
    public void EventsComeOldestFirstWithTheirFields()
    {
        Write(Event(2, "\"event\":\"calibration\",\"channel\":\"dni\",\"sensitivity\":8.63,\"offset\":0"), Event(1, "\"event\":\"store_created\""));

        IReadOnlyList<CollectedEvent> events = CollectorDatabase.Events(Location, "evora");

        Assert.AreEqual((Midsummer + 60, "store_created", 0), (events[0].Time, events[0].Name, events[0].Fields.Count));
        Assert.AreEqual("channel=dni offset=0 sensitivity=8.63", string.Join(' ', events[1].Fields.Select(field => $"{field.Key}={field.Value}").Order()));
    }

    private protected List<Reading> ReadAll(ReadOptions options)
    {
        using IReadingSource source = StationFiles.Open([Location], options, _findings.Add);
        List<Reading> readings = [];
        while (source.Read(out Reading reading))
        {
            readings.Add(reading);
        }

        Assert.AreEqual(1, source.Progress);
        return readings;
    }

    private SourceInfo InfoOf(ReadOptions options)
    {
        using IReadingSource source = StationFiles.Open([Location], options, _findings.Add);
        return source.Info;
    }
}
