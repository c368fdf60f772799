using System.Diagnostics;
using System.Globalization;

namespace SolarEdge.Testing;

/// <summary>A seeded mutation fuzzer. It runs a few cases; FUZZ_SECONDS makes it run for that long, and FUZZ_SEED sets the first case.</summary>
internal static class Fuzzer
{
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(60);

    /// <summary>Runs cases that each say whether their input was accepted. Some must be and some must not, or the mutations test nothing.</summary>
    public static void Run(int quickCases, Func<Random, bool> runCase)
    {
        int seconds = Setting("FUZZ_SECONDS");
        int first = Setting("FUZZ_SEED");
        int seed = first;
        int accepted = 0;
        Stopwatch clock = Stopwatch.StartNew();
        Task worker = Task.Factory.StartNew(
            () =>
            {
                for (; seconds > 0 ? clock.Elapsed.TotalSeconds < seconds : seed < first + quickCases; seed++)
                {
                    accepted += runCase(new Random(seed)) ? 1 : 0;
                }
            },
            TaskCreationOptions.LongRunning);
        for (int before = first - 1; Task.WaitAny(new[] { worker }, Hang) < 0; before = seed)
        {
            Assert.AreNotEqual(before, seed, $"FUZZ_SEED={seed} hangs.");
        }

        Assert.IsNull(worker.Exception, $"FUZZ_SEED={seed}: {worker.Exception?.InnerException}");
        Console.WriteLine($"{seed - first} cases from seed {first}: {accepted} accepted, the rest refused.");
        Assert.IsTrue(accepted > (seed - first) / 100 && accepted < seed - first, "The mutations must leave some inputs acceptable, and not all.");
    }

    /// <summary>One of the sound inputs, with bytes changed, removed, repeated, and put in from the others and from <paramref name="pieces"/>.</summary>
    public static byte[] Mutate(Random random, byte[][] sound, byte[][] pieces)
    {
        List<byte> bytes = new(sound[random.Next(sound.Length)]);
        for (int edits = 1 << random.Next(5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(bytes.Count - at, random.Next(1, 1 << random.Next(1, 8)));
            byte[] other = sound[random.Next(sound.Length)];
            (int removed, IEnumerable<byte> added) = random.Next(8) switch
            {
                0 => (1, new[] { (byte)random.Next(256) }),
                1 or 2 => (1, new[] { (byte)random.Next('0', '9' + 1) }),
                3 => (length, Array.Empty<byte>()),
                4 => (0, Enumerable.Repeat(bytes.GetRange(at, length), random.Next(20) == 0 ? 500 : 1).SelectMany(piece => piece)),
                5 => (0, other.Skip(random.Next(other.Length)).Take(4 * length)),
                _ => (random.Next(2) * Math.Min(length, 4), pieces[random.Next(pieces.Length)].AsEnumerable()),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, added);
        }

        return bytes.ToArray();
    }

    private static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "0", CultureInfo.InvariantCulture);
}
