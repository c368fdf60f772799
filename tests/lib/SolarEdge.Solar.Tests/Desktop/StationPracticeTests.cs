namespace SolarEdge.Solar.Tests;

[TestClass]
public class StationPracticeTests
{
    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    [DataRow("lyngby_2016_1min", 55.79064, 12.52505, 60, 0)]
    [DataRow("qiqihar_2024_1min", 47.796, 124.485, 60, 0)]
    [DataRow("golden_2021-2022_1h", 39.742, -105.179, 3600, 2)]
    public void AYearAtATendedStationRaisesNoFaultItDoesNotHave(string file, double latitude, double longitude, int step, int faults)
    {
        // Golden has two real lapses: it reads 0 for most of 2021-09-24, and on 2022-02-12 DHI equals GHI for an hour under a beam of 300 W/m².
        Reading[] readings = Series(file);
        Site site = new(latitude, longitude);
        Assert.AreEqual(faults, Watch(site, step, readings).Count(r => r.Raised != StationFaults.None));
        Assert.IsTrue(Watch(site, step, readings.Select(r => r with { Dni = double.NaN })).All(IsSound));
        Assert.IsTrue(Watch(site, step, readings.Select(r => r with { Dhi = double.NaN })).All(IsSound));

        static bool IsSound((long Time, StationFaults Raised, StationFaults Active) state) =>
            state.Active == StationFaults.None || DateTime.UnixEpoch.AddSeconds(state.Time).Date == new DateTime(2021, 9, 24);
    }

    [TestMethod]
    [DataRow("lyngby_2016_1min", 55.79064, 12.52505)]
    [DataRow("qiqihar_2024_1min", 47.796, 124.485)]
    public void AFaultPlantedAtTenInTheMorningIsFoundWithinFifteenSunnyMinutes(string file, double latitude, double longitude)
    {
        Site site = new(latitude, longitude);
        SunInterval sun = new(site);
        Reading[][] days = Series(file).Select(r => (Reading: r, Local: r.Time + (long)(240 * longitude)))
            .Where(r => r.Local % 86400 >= 10 * 3600 && !double.IsNaN(r.Reading.Ghi + r.Reading.Dhi + r.Reading.Dni))
            .GroupBy(r => r.Local / 86400, r => r.Reading).Select(UpToFifteenSunnyMinutes).Where(day => day.Length > 0).ToArray();
        Assert.IsTrue(days.Length > 200);

        // Without a second sensor to bear witness, a low or hazy sun cannot be told from bright cloud.
        Found("pyrheliometer off the sun", 1, StationFaults.TrackerOff, r => r with { Dni = 0 });
        Found("diffuse sensor unshaded", 1, StationFaults.DiffuseUnshaded, r => r with { Dhi = r.Ghi });
        Found("both at once", 0.75, StationFaults.TrackerOff, r => r with { Dhi = r.Ghi, Dni = 0 });
        Found("unshaded, no pyrheliometer", 0.7, StationFaults.DiffuseUnshaded, r => r with { Dhi = r.Ghi, Dni = double.NaN });

        Reading[] UpToFifteenSunnyMinutes(IEnumerable<Reading> day)
        {
            long end = day.Where(IsSunny).Skip(14).FirstOrDefault().Time;
            return day.TakeWhile(r => r.Time <= end).ToArray();
        }

        bool IsSunny(Reading reading)
        {
            sun.Set(reading.Time - 60, 60);
            return reading.Dni > 400 && sun.Zenith < 80;
        }

        void Found(string what, double share, StationFaults fault, Func<Reading, Reading> plant)
        {
            int found = days.Count(day => Watch(site, 60, day.Select(plant)).Any(r => r.Raised.HasFlag(fault)));
            TestContext.WriteLine($"{what}: {found} of {days.Length} days");
            Assert.IsTrue(found >= share * days.Length, $"{what}: {found} of {days.Length} days");
        }
    }

    [TestMethod]
    [DataRow("04", StationFaults.None)]
    [DataRow("14", StationFaults.DiffuseUnshaded)]
    public void MadridsUnshadedSensorIsFoundWithOrWithoutAPyrheliometer(string day, StationFaults expected)
    {
        Reading[] readings = SharedRow.Read($"data/native/other/meteo2020_03_{day}.txt", '\t')
            .Select(r => new Reading(r.Time("yyyy/mm/dd hh:mm", "yyyy/MM/dd HH:mm") - 3600, r["Gh"], r["Dh"], r["Bn"])).ToArray();
        foreach (IEnumerable<Reading> station in new[] { readings, readings.Select(r => r with { Dni = double.NaN }) })
        {
            Assert.AreEqual(expected, Watch(new Site(40.45, -3.73), 60, station).Aggregate(StationFaults.None, (all, r) => all | r.Raised));
        }
    }

    [TestMethod]
    public void TemixcosLostBeamAndUnshadedSensorAreFoundInTenMinuteMeans()
    {
        // The logger's clock went from UTC-5 to UTC-6 on 28 October.
        const long ClockChange = 1382949000;
        (long Time, StationFaults Raised, StationFaults Active)[] states = Watch(new Site(18.84, -99.24), 600, SharedRow.Read("data/native/toa5/2013_ESOLMET.csv", ',', 1, 4)
            .Select(r => new Reading(r.Time("TIMESTAMP", "dd/MM/yyyy H:mm"), r["I_glo_Avg"], r["I_dif_Avg"], r["I_dir_Avg"]))
            .Select(r => r with { Time = r.Time + (r.Time < ClockChange ? 5 : 6) * 3600 })).ToArray();
        StationFaults AtNoon(int month, int day) => states.First(s => s.Time >= new DateTimeOffset(2013, month, day, 19, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds()).Active;
        foreach ((int month, int day) in new[] { (6, 16), (6, 17), (6, 18), (12, 22), (12, 24), (12, 26) })
        {
            Assert.IsTrue(AtNoon(month, day).HasFlag(StationFaults.TrackerOff));
        }

        Assert.IsTrue(Enumerable.Range(4, 3).All(day => AtNoon(3, day).HasFlag(StationFaults.DiffuseUnshaded)));
        Assert.IsTrue(states.Any(s => s.Raised.HasFlag(StationFaults.ClosureDrift)));
        foreach (StationFaults fault in Enum.GetValues<StationFaults>().Skip(1))
        {
            TestContext.WriteLine($"{fault}: {states.Count(s => s.Raised.HasFlag(fault))}");
        }
    }

    [TestMethod]
    [DataRow(38.57)]
    [DataRow(49.0)]
    [DataRow(55.8)]
    [DataRow(69.65)]
    [DataRow(86.0)]
    public void TheLast36HoursRebuildTheZeroOffsetInAnySeasonAndWithGaps(double latitude)
    {
        Random random = new(6);
        SunInterval sun = new(new Site(latitude, 10));
        ZeroOffset running = new();
        List<(long Time, double Zenith, double Value)> log = new();
        int known = 0;
        for (long time = 1704067200; time < 1704067200 + 366 * 86400; time += random.Next(1500) == 0 ? 60 * random.Next(300) + 60 : 60)
        {
            sun.Set(time - 60, 60);
            log.Add((time, sun.Zenith, random.Next(50) == 0 ? double.NaN : -1 - 2 * random.NextDouble() + sun.GhiExtra + 5 * Math.Max(0, 96 - sun.Zenith)));
            running.Add(time, sun.Zenith, log[^1].Value);
            if (random.Next(500) == 0)
            {
                ZeroOffset rebuilt = new();
                log.RemoveAll(minute => minute.Time <= time - 36 * 3600);
                log.ForEach(minute => rebuilt.Add(minute.Time, minute.Zenith, minute.Value));
                Assert.AreEqual((running.Latest, running.Daily), (rebuilt.Latest, rebuilt.Daily));
                Assert.IsTrue(running.Daily is double.NaN or (> -2.5 and < -1.5));
                known += double.IsNaN(running.Daily) ? 0 : 1;
            }
        }

        Assert.IsTrue(known > (latitude < 60 ? 800 : 300), $"{known} offsets");
    }

    private static Reading[] Series(string file) =>
        SharedRow.Read($"data/series/{file}.csv.gz").Select(r => new Reading(r.Time("time_utc"), r["ghi"], r["dhi"], r["dni"])).ToArray();

    private static IEnumerable<(long Time, StationFaults Raised, StationFaults Active)> Watch(Site site, int step, IEnumerable<Reading> readings)
    {
        SunInterval sun = new(site);
        FaultWatch watch = new(step);
        foreach (Reading reading in readings)
        {
            sun.Set(reading.Time - step, step);
            watch.Add(sun, reading.Ghi, reading.Dhi, reading.Dni);
            yield return (reading.Time, watch.Raised, watch.Active);
        }
    }

    private readonly record struct Reading(long Time, double Ghi, double Dhi, double Dni);
}
