using System.Diagnostics;
using System.Globalization;
using System.Text;
using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Data.Tests.Files;

/// <summary>Mutates sound files at random. FUZZ_SECONDS makes it run for that long, and FUZZ_SEED sets the first case.</summary>
[TestClass]
public sealed class FuzzTests
{
    private const int QuickCases = 800;
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(60);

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

    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    public async Task DamagedFilesAreReadOrRefusedButNeverCrashOrHang()
    {
        static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "0", CultureInfo.InvariantCulture);
        (int seconds, int first, int read, int seed) = (Setting("FUZZ_SECONDS"), Setting("FUZZ_SEED"), 0, 0);
        using TempFolder folder = new();
        Stopwatch clock = Stopwatch.StartNew();
        for (seed = first; seconds > 0 ? clock.Elapsed.TotalSeconds < seconds : seed < first + QuickCases; seed++)
        {
            Random random = new(seed);
            string[] paths = [.. Enumerable.Range(0, random.Next(5) == 0 ? 2 : 1).Select(i => folder.Write($"{i}.txt", Mutate(random)))];
            ReadOptions options = Outcome.Options(Options[random.Next(Options.Length)]);
            try
            {
                read += await Task.Run(() => Accepts(() => Replay(paths, options)) | Accepts(() => Query(paths[0], options))).WaitAsync(Hang) ? 1 : 0;
            }
            catch (Exception e)
            {
                Assert.Fail($"FUZZ_SEED={seed}: {e}");
            }
        }

        TestContext.WriteLine($"{seed - first} cases from seed {first}: {read} read, the rest refused.");
        Assert.IsTrue(read > (seed - first) / 10 && read < seed - first, "The mutations must leave some files readable, and not all.");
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
        List<byte> bytes = [.. Seeds[random.Next(Seeds.Length)]];
        for (int edits = 1 << random.Next(5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(bytes.Count - at, random.Next(1, 1 << random.Next(1, 8)));
            byte[] other = Seeds[random.Next(Seeds.Length)];
            (int removed, IEnumerable<byte> added) = random.Next(8) switch
            {
                0 => (1, [(byte)random.Next(256)]),
                1 or 2 => (1, [(byte)random.Next('0', '9' + 1)]),
                3 => (length, []),
                4 => (0, Enumerable.Repeat(bytes.GetRange(at, length), random.Next(20) == 0 ? 500 : 1).SelectMany(piece => piece)),
                5 => (0, other.Skip(random.Next(other.Length)).Take(4 * length)),
                _ => (random.Next(2) * Math.Min(length, 4), Pieces[random.Next(Pieces.Length)].AsEnumerable()),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, added);
        }

        byte[] file = random.Next(12) == 0 ? Encoding.Unicode.GetBytes(Encoding.UTF8.GetString([.. bytes])) : [.. bytes];
        if (random.Next(12) == 0 && file.Length > 0)
        {
            file = FormatTests.Gzip(file);
            file[random.Next(file.Length)] ^= (byte)random.Next(2);
        }

        return file;
    }
}
