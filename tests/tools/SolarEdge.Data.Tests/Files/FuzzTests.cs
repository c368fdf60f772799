using System.Text;
using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class FuzzTests
{
    private static readonly string[] Options =
    [
        "lat 35.5|lon -106.5", "lat 35.5|lon -106.5|zone America/Denver", "lat 90|lon 180|zone +14|stamp start|order mdy", "lat -45|lon 0|zone UTC|columns ghi=3,dhi=2|sensitivity 9",
    ];

    private static readonly byte[][] Pieces = [.. ("\n|\r|\0|,|;|\t| |\"|-|.|:|/|(|[|{|}|\\|#|*C0100|*U0001|e99|NAN|-9999|24:00|Z|+14:00|PM|Jun|1900|1970|2199|99999999999|0|60|366|−|µV|Wh/m2|"
        + "ghi|time|date|year|hour|station|start|UTC|\uFEFF").Split('|').Select(Encoding.UTF8.GetBytes)];

    private static readonly byte[][] Seeds =
    [
        .. Specimens.ByFormat.Values.Select(Encoding.UTF8.GetBytes),
        Encoding.UTF8.GetBytes(Outcome.Table(Enumerable.Range(0, 400).Select(i => (1_730_500_000L + (i * (i < 350 ? 600 : 620)), i % 144 * 5.0))).Replace("Z", "", StringComparison.Ordinal)),
        Encoding.UTF8.GetBytes(Outcome.Table(Enumerable.Range(0, 40).Select(i => (1_730_500_000L - (i * 10), 100.0 + i)))),
        Encoding.UTF8.GetBytes("start_utc,end_utc,lat,lon\n2024-06-21T12:00:00Z,2024-06-21T13:00:00Z,38.5,-7.9\n"),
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
        if (random.Next(12) == 0 && file.Length > 0)
        {
            file = FormatTests.Gzip(file);
            file[random.Next(file.Length)] ^= (byte)random.Next(2);
        }

        return file;
    }
}
