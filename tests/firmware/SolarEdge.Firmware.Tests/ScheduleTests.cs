using System.Diagnostics;
using System.Globalization;

namespace SolarEdge.Firmware.Tests;

[TestClass]
public sealed class ScheduleTests
{
    public static IEnumerable<int> Seeds => Enumerable.Range(Variable("SCHEDULE_SEED", 1), Variable("SCHEDULES", 12));

    [TestMethod]
    [DynamicData(nameof(Seeds))]
    public void NoOrderOfThreadsLosesOrChangesARecord(int seed)
    {
        using Ordeal ordeal = new(seed);

        if (ordeal.Run() is { } failure)
        {
            Assert.Fail($"SCHEDULE_SEED={seed}: {failure}");
        }
    }

    [TestMethod]
    public void APlantedRaceIsCaughtAndItsSeedRepeatsIt()
    {
        (int seed, (string? Failure, long Fingerprint) caught) = Enumerable.Range(1, 40)
            .Select(seed => (seed, Outcome: Run(seed, planted: true))).FirstOrDefault(run => run.Outcome.Failure is not null);

        Assert.IsNotNull(caught.Failure, "No schedule found the race.");
        Assert.AreEqual(caught, Run(seed, planted: true));
        Assert.IsNull(Run(seed, planted: false).Failure, "It is not the race that fails.");
        Console.WriteLine($"Seed {seed}: {caught.Failure}");
    }

    [TestMethod]
    public void TheLocksOfTheLibraryAndOfTheFirmwareReachTheScheduler()
    {
        using Bench bench = new();
        HashSet<string?> callers = [];
        bench.Chip.Locks.Omit = () =>
        {
            // Above this are the chip's lock and Monitor.Enter.
            callers.Add(new StackFrame(3).GetMethod()!.DeclaringType!.Namespace);
            return false;
        };

        bench.Run(10);

        Assert.Contains("SolarEdge.Logger", callers);
        Assert.Contains("SolarEdge.Firmware", callers);
    }

    [TestMethod]
    [DataRow(0, 1, 10)]
    [DataRow(0, 10, 10)]
    [DataRow(0, 19, 20)]
    [DataRow(7, 10, 3)]
    public void ASleepEndsOnATickAndCountsFromTheLastOne(int afterTickMs, int sleepMs, int lastsMs)
    {
        long wokeUs = 0;
        using Esp32 chip = new(new SimulatedBoard(new(), new ConstantSky(0, 0, 0), 0, 1), "ESP32_REV0", Main, 1);

        chip.Run(1);

        Assert.AreEqual((afterTickMs + lastsMs) * 1000, wokeUs);

        void Main()
        {
            Scheduler scheduler = Esp32.Current.Scheduler;
            scheduler.BlockAll(afterTickMs);
            scheduler.Sleep(sleepMs);
            wokeUs = scheduler.NowUs;
        }
    }

    // The race: no lock is taken, so two tasks can be in one file.
    private static (string? Failure, long Fingerprint) Run(int seed, bool planted)
    {
        using Ordeal ordeal = new(seed);
        ordeal.Bench.Chip.Locks.Omit = () => planted;
        return (ordeal.Run(), ordeal.Bench.Chip.Scheduler.Fingerprint);
    }

    private static int Variable(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;
}
