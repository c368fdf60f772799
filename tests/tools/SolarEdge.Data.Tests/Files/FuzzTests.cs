using System.Text;
using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class FuzzTests
{
    private const string TypicalYear = "1,Town,XX,-6.0,40,-100,700\nDate (MM/DD/YYYY),Time (HH:MM),GHI\n02/28/1988,23:00,0\n02/28/1988,24:00,0\n03/01/1975,01:00,0\n03/01/1975,02:00,0\n";
    private const string PvgisJson = """{"inputs":{"latitude":45.0,"longitude":8.0},"outputs":{"tmy_hourly":[{"time(UTC)":"20180101:1000","G(h)":90},{"time(UTC)":"20180101:1100","G(h)":95}]},"meta":{}}""";

    private static readonly string[] Options =
    [
        "lat 35.5|lon -106.5", "lat 35.5|lon -106.5|zone America/Denver", "lat 90|lon 180|zone +14|stamp start|order mdy", "lat -45|lon 0|zone UTC|columns ghi=3,dhi=2|sensitivity 9",
        "own yes", "lat 46.5|lon 7.5|zone UTC|from 2021-06-14T11:01", "lat 46.5|lon 7.5|zone UTC|stamp change",
    ];

    private static readonly byte[][] Pieces = [.. ("\n|\r|\0|,|;|\t| |\"|-|.|:|/|(|[|{|}|\\|#|*C0100|*U0001|e99|NAN|-9999|24:00|Z|+14:00|PM|Jun|1900|1970|2199|99999999999|0|60|366|−|µV|Wh/m2|"
        + "ghi|time|date|year|hour|station|start|UTC|\uFEFF|latitude|longitude|value|entity_id|1985|2000|°|]").Split('|').Select(Encoding.UTF8.GetBytes)];

    private static readonly byte[][] Seeds =
    [
        .. Specimens.ByFormat.Values.Select(Encoding.UTF8.GetBytes),
        Encoding.UTF8.GetBytes(Outcome.Table(Enumerable.Range(0, 400).Select(i => (1_730_500_000L + (i * (i < 350 ? 600 : 620)), i % 144 * 5.0))).Replace("Z", "", StringComparison.Ordinal)),
        Encoding.UTF8.GetBytes(Outcome.Table(Enumerable.Range(0, 40).Select(i => (1_730_500_000L - (i * 10), 100.0 + i)))),
        Encoding.UTF8.GetBytes("start_utc,end_utc,lat,lon\n2024-06-21T12:00:00Z,2024-06-21T13:00:00Z,38.5,-7.9\n"),
        .. Directory.GetFiles(ProducerTests.Folder).Order(StringComparer.Ordinal).Where(path => !path.EndsWith(".gz", StringComparison.Ordinal)).Select(File.ReadAllBytes),
        .. ((string[])[SeriesTests.Download, SeriesTests.Influx, TypicalYear, PvgisJson]).Select(Encoding.UTF8.GetBytes),
        ArchiveTests.Xlsx(ArchiveTests.Sheet),
    ];

    [TestMethod]
    public void DamagedFilesAreReadOrRefusedButNeverCrashOrHang()
    {
        using TempFolder folder = new();
        Fuzzer.Run(quickCases: 800, random =>
        {
            string[] paths = [.. Enumerable.Range(0, random.Next(5) == 0 ? 2 : 1).Select(i => folder.Write($"{i}.txt", Mutate(random)))];
            ReadOptions options = Outcome.Options(Options[random.Next(Options.Length)]);
            return Accepts(() => Replay(paths, options)) | Accepts(() => Query(paths[0], options));
        });
    }

    [TestMethod]
    public void PvgissJsonIsReadLikeItsCsv() => Outcome.Of(PvgisJson).AssertEnds("2018-01-01T10:30", "2018-01-01T11:30");

    private static bool Accepts(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    // The pipeline itself throws if a time repeats or goes back.
    private static void Replay(string[] paths, ReadOptions options)
    {
        using FileReplay replay = new(paths, options, new StationSettings(), _ => { });
        replay.Run(record => Assert.IsFalse(record.Table == Table.Minute && record.Get(Field.Ghi) is < -100 or > 3000));
    }

    private static void Query(string path, ReadOptions options)
    {
        using SunQueries queries = new(path, Stream.Null, options, default);
        Assert.IsTrue(queries.Read().All(query => Math.Abs(query.Latitude) <= 90 && !(query.End < query.Start)));
    }

    private static byte[] Mutate(Random random)
    {
        byte[] file = Fuzzer.Mutate(random, Seeds, Pieces);
        file = random.Next(12) == 0 ? Encoding.Unicode.GetBytes(Encoding.UTF8.GetString(file)) : file;
        file = random.Next(24) switch
        {
            0 => ArchiveTests.Zip(("a", Encoding.UTF8.GetString(file)), ("b", Encoding.UTF8.GetString(Fuzzer.Mutate(random, Seeds, Pieces)))),
            1 => ArchiveTests.Xlsx(Encoding.UTF8.GetString(Fuzzer.Mutate(random, [Encoding.UTF8.GetBytes(ArchiveTests.Sheet)], Pieces))),
            _ => file,
        };
        if (random.Next(12) == 0 && file.Length > 0)
        {
            file = FormatTests.Gzip(file);
            file[random.Next(file.Length)] ^= (byte)random.Next(2);
        }

        return file;
    }
}
