using SolarEdge.Data.Files;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Data.Tests.Files;

/// <summary>The logger's judgement of real stations, as they are and with faults planted. It prints the figures of docs/quality.md.</summary>
[TestClass]
public sealed class JudgeTests
{
    private const int Day = 86400;

    private static readonly Dictionary<string, Site> Sites = new()
    {
        ["lyngby_2016_1min"] = new(55.79064, 12.52505, 50),
        ["qiqihar_2024_1min"] = new(47.796, 124.485, 170),
        ["golden_2021-2022_1h"] = new(39.742, -105.179, 1829),
        ["cachoeira_2017_1min"] = new(-22.6896, -45.0062, 574),
        ["bismarck_2019-04_1min"] = new(46.77179, -100.75955, 503),
        ["madison_2019-04_1min"] = new(43.0725, -89.41133, 271),
        ["saltlake_2019-04_1min"] = new(40.7722, -111.95495, 1288),
        ["seattle_2019-04_1min"] = new(47.68685, -122.25667, 20),
        ["albuquerque_2019-04_1min"] = new(35.03796, -106.62211, 1617),
    };

    public static IEnumerable<string> Stations => Sites.Keys;

    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    [DynamicData(nameof(Stations))]
    public void ASoundStationHasFewFlagsAndNoFalseEvents(string station)
    {
        Reading[] readings = Read(station);
        foreach (bool lone in new[] { false, true })
        {
            Judged all = new(Sites[station], lone ? readings.Select(Lone) : readings);
            TestContext.WriteLine($"{(lone ? "GHI alone" : "all three")}: {all}");
            Assert.IsLessThan(0.02 * all.Night, all.NightFailed);

            // Golden reads 0 until 21:00 on 2021-09-24, and has DHI equal to GHI under a beam on 2022-02-12.
            // Cachoeira's GHI is sound but for 1600 W/m² at dusk on 2017-02-24.
            string[] real = station.StartsWith("golden", StringComparison.Ordinal) ? ["2021-09-24", "2022-02-12"] : ["2017-02-24"];
            Assert.IsTrue((station.StartsWith("cachoeira", StringComparison.Ordinal) && !lone) || all.Raised.All(fault => real.Contains(fault.Date)), all.ToString());
        }
    }

    [TestMethod]
    public void CachoeirasLostShadeAndTrackerStopsAppear()
    {
        Judged year = new(Sites["cachoeira_2017_1min"], Read("cachoeira_2017_1min"));
        string[] Dates(string problem) => [.. year.Raised.Where(fault => fault.Text.Contains(problem, StringComparison.Ordinal)).Select(fault => fault.Date).Distinct()];

        foreach (string month in new[] { "2017-03", "2017-04", "2017-05", "2017-06" })
        {
            Assert.IsGreaterThanOrEqualTo(12, Dates("diffuse_unshaded").Count(date => date.StartsWith(month, StringComparison.Ordinal)), month);
        }

        // On these days DNI is 0 for an hour, with GHI and DHI both near 1000 W/m².
        CollectionAssert.IsSubsetOf((string[])["2017-01-04", "2017-09-09"], Dates("tracker_off"));
        TestContext.WriteLine("From August: " + string.Join("; ", year.Raised.Where(fault => string.CompareOrdinal(fault.Date, "2017-08") > 0)));
    }

    /// <summary>Each fault lasts from 09:00 to 15:00 mean solar time, on every third day that is whole, sound and sunny for half of that time.</summary>
    [TestMethod]
    [DataRow("lyngby_2016_1min")]
    [DataRow("qiqihar_2024_1min")]
    [DataRow("golden_2021-2022_1h")]
    [DataRow("cachoeira_2017_1min")]
    public void EachPlantedFaultIsNamed(string station)
    {
        Site site = Sites[station];
        Random random = new(12);
        long Local(Reading reading) => reading.End - 1 + (long)(240 * site.Longitude);
        bool IsHit(Reading reading) => Local(reading) % Day is >= 9 * 3600 and < 15 * 3600;
        Reading[][] days =
        [
            .. Read(station).GroupBy(reading => Local(reading) / Day).Select(day => day.ToArray())
                .Where(day => day.Length * day[0].StepSeconds == Day && day.All(r => !IsHit(r) || !double.IsNaN(r.Ghi.Mean + r.Dhi.Mean + r.Dni.Mean))
                    && day.Count(r => IsHit(r) && r.Dni.Mean > 400) * day[0].StepSeconds >= 3 * 3600)
                .Where((day, index) => index % 3 == 0 && new Judged(site, day).Raised.Count == 0),
        ];
        Assert.IsGreaterThan(20, days.Length);
        bool minutes = days[0][0].StepSeconds == 60;

        Found("stuck, GHI alone", "fault=stuck", 1, (r, first) => Lone(r with { Ghi = first.Ghi }));
        Found("dead, GHI alone", "ghi_dead", 0.9, (r, _) => Lone(r with { Ghi = new(random.NextDouble() - 0.5) }));
        Found("floating, GHI alone", "fault=floating", minutes ? 1 : 0.3, (r, _) => Lone(r with { Ghi = new(random.Next(-4000, 2300)) }));
        Found("dead DHI", "dhi_dead", 0.9, (r, _) => r with { Dhi = new(random.NextDouble() - 0.5) });
        Found("swapped", "dhi_dni_swapped", 0.6, (r, _) => r with { Dhi = r.Dni, Dni = r.Dhi });
        Found("stopped tracker", "tracker_off", 0.8, (r, _) => r with { Dhi = r.Ghi, Dni = new(0) });
        Found("lost shade", "diffuse_unshaded", 1, (r, _) => r with { Dhi = r.Ghi });
        Found("GHI 15 % low", "closure_drift", 0.7, (r, _) => r with { Ghi = new(0.85 * r.Ghi.Mean) });
        if (minutes)
        {
            Found("spiking, GHI alone", "ghi_spiking", 0.9, (r, _) => Lone(r with { Ghi = new(r.Ghi.Mean + (r.End % 1800 == 60 ? 1000 : 0)) }));
        }

        void Found(string what, string name, double share, Func<Reading, Reading, Reading> plant)
        {
            bool lone = what.EndsWith("alone", StringComparison.Ordinal);
            Judged[] runs = [.. days.Select(day => new Judged(site, day.Select(r => IsHit(r) ? plant(r, day.First(IsHit)) : lone ? Lone(r) : r)))];
            int found = runs.Count(run => run.Raised.Any(fault => fault.Text.Contains(name, StringComparison.Ordinal)));
            TestContext.WriteLine($"{what}: {found} of {days.Length} days; raised: {string.Join(", ", runs.SelectMany(run => run.Raised).CountBy(fault => fault.Text))}");
            Assert.IsGreaterThanOrEqualTo(share * days.Length, found, what);
        }
    }

    private static Reading Lone(Reading reading) => reading with { Dhi = Measurement.Missing, Dni = Measurement.Missing };

    private static Reading[] Read(string station)
    {
        using IReadingSource source = StationFiles.Open([Needs.SharedFile($"data/series/{station}.csv.gz")], new ReadOptions(), _ => { });
        List<Reading> readings = [];
        while (source.Read(out Reading reading))
        {
            readings.Add(reading);
        }

        return [.. readings];
    }

    private sealed class Judged : IRecordSink
    {
        private int _day;
        private int _dayDoubted;

        public Judged(Site site, IEnumerable<Reading> readings)
        {
            StationSettings settings = new();
            settings.Set("latitude", FormattableString.Invariant($"{site.Latitude}"));
            settings.Set("longitude", FormattableString.Invariant($"{site.Longitude}"));
            settings.Set("elevation", FormattableString.Invariant($"{site.Elevation}"));
            Replay replay = new(settings, this);
            Record record = new();
            foreach (Reading reading in readings)
            {
                record.Reset(Table.Minute, reading.End, reading.StepSeconds);
                record.Set(Field.Ghi, reading.Ghi.Mean);
                record.Set(Field.Dhi, reading.Dhi.Mean);
                record.Set(Field.Dni, reading.Dni.Mean);
                replay.Add(record);
            }
        }

        public List<(string Date, string Text)> Raised { get; } = [];

        public int Night { get; private set; }

        public int NightFailed { get; private set; }

        public void Add(Record record)
        {
            if (record.Table == Table.Event && EventText.NameOf(record) is "alert" or "sensor_fault")
            {
                string date = FormattableString.Invariant($"{DateTime.UnixEpoch.AddSeconds(record.Time):yyyy-MM-dd}");
                Raised.Add((date, EventText.DetailsOf(record).Split(" action=")[0].Split(" since=")[0]));
            }
            else if (record.Table == Table.Minute && record.Get(Field.GhiExtra) > 0)
            {
                _day++;
                _dayDoubted += (record.Flags & (RecordFlags.Steady | RecordFlags.Suspect)) != 0 ? 1 : 0;
            }
            else if (record.Table == Table.Minute)
            {
                Night++;
                NightFailed += (record.Flags & RecordFlags.QcFailed) != 0 ? 1 : 0;
            }
        }

        public override string ToString() =>
            $"{NightFailed} of {Night} night records failed; {_dayDoubted} of {_day} by day steady or suspect; raised: {string.Join(", ", Raised.CountBy(fault => fault.Text))}";
    }
}
