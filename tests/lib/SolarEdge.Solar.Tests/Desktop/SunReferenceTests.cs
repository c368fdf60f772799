namespace SolarEdge.Solar.Tests;

[TestClass]
public class SunReferenceTests
{
    [TestMethod]
    public void BothFormsAreWithinThreeThousandthsOfADegreeOfEverySpaRow()
    {
        SharedRow[] rows = SharedRow.Read("reference/sun-spa.csv").ToArray();
        Assert.AreEqual(3000, rows.Length);
        foreach (SharedRow row in rows)
        {
            Site site = new(row["lat"], row["lon"], row["elevation_m"]);
            SunPosition exact = new(site);
            exact.Set(row.Time("time_utc"));
            SunInterval minute = new(site);
            minute.Set(row.Time("time_utc") - 30, 60);
            foreach (Sun sun in new Sun[] { exact, minute })
            {
                Check.Near(0, Separation(sun, row["zenith_deg"], row["azimuth_deg"]), 0.003);
                Check.Near(Math.Cos(double.DegreesToRadians(sun.Zenith)), sun.CosZenith, 1e-7);
            }

            Check.Near(row["earth_sun_au"], exact.Distance, 0.00011);
            Check.Near(row["equation_of_time_min"], exact.EquationOfTime, 0.02);
        }
    }

    [TestMethod]
    public void IrradiationMeetsEveryMinuteHourAndDayOfTheReference()
    {
        SharedRow[] rows = SharedRow.Read("reference/extraterrestrial.csv").ToArray();
        Assert.AreEqual(600, rows.Length);
        foreach (SharedRow row in rows)
        {
            (long start, long end) = (row.Time("start_utc"), row.Time("end_utc"));
            double tolerance = (end - start) switch { 60 => 0.01, 3600 => 0.3, _ => 4 };
            Check.Near(row["h0_wh_m2"], new SunInterval(new Site(row["lat"], row["lon"])).ExtraterrestrialWh(start, end), tolerance);
        }
    }

    [TestMethod]
    public void AYearAtThePoleReceivesWhatTheTiltOfTheAxisGives()
    {
        // The yearly mean there is S sin(obliquity) / π.
        const int Hours = 8766;
        double mean = new SunInterval(new Site(90, 0)).ExtraterrestrialWh(1704067200, 1704067200 + Hours * 3600L) / Hours;
        Check.Near(1366.1 * Math.Sin(double.DegreesToRadians(23.438)) / Math.PI, mean, 0.05);
    }

    [TestMethod]
    public void AnyIntervalIsInRangeHasTheCalendarsDayAndIgnoresEarlierCalls()
    {
        Random random = new(3);
        for (int i = 0; i < 300; i++)
        {
            Site site = new(i < 20 ? 90 - i % 2 * 180 : random.Next(-90, 91), random.Next(-180, 181));
            SunInterval used = new(site);
            long time = random.NextInt64(-3_000_000_000, 14_000_000_000);
            for (int j = 0; j < 40; j++)
            {
                time += random.Next(-9000, 30000);
                int seconds = random.Next(3601);
                SunInterval fresh = new(site);
                fresh.Set(time, seconds);
                used.Set(time, seconds);
                Assert.AreEqual((fresh.Zenith, fresh.Azimuth, fresh.GhiExtra), (used.Zenith, used.Azimuth, used.GhiExtra));
                Assert.IsTrue(used is { Zenith: >= 0 and <= 180.001, Azimuth: >= 0 and <= 360, SolarTime: >= 0 and <= 24, GhiExtra: >= 0 and < 1415 });
                Assert.AreEqual(DateTime.UnixEpoch.AddSeconds(time + seconds / 2.0 + site.Longitude * 240).DayOfYear, used.DayOfYear);
            }
        }
    }

    [TestMethod]
    public void TheLastDaysOfLeapCenturiesAndOthersAreCounted()
    {
        SunPosition sun = new(new Site(0, 0));
        foreach (int year in new[] { 1999, 2000, 2024, 2100 })
        {
            DateTimeOffset noon = new(year, 12, 31, 12, 0, 0, TimeSpan.Zero);
            sun.Set(noon.ToUnixTimeSeconds());
            Assert.AreEqual(noon.DayOfYear, sun.DayOfYear);
        }
    }

    [TestMethod]
    [DataRow(38.57, -7.91)]
    [DataRow(69.65, 18.96)]
    [DataRow(-77.85, 166.67)]
    [DataRow(90.0, 0.0)]
    public void ThroughAYearSunrisesAndSunsetsAlternateAndLieOnTheHorizon(double latitude, double longitude)
    {
        Site site = new(latitude, longitude);
        SunDay day = new(site);
        SunPosition sun = new(site);
        List<(long Time, bool Rising)> crossings = new();
        for (int i = 0; i < 366; i++)
        {
            day.Set(1704110400 + i * 86400L - (long)(longitude * 240));
            crossings.AddRange(new[] { (day.Sunrise, true), (day.Sunset, false) }.Where(c => c.Item2 ? day.HasSunrise : day.HasSunset));
        }

        crossings.Sort();
        Assert.IsTrue(crossings.Count >= 2);
        Assert.IsTrue(crossings.Zip(crossings.Skip(1)).All(pair => pair.First.Rising != pair.Second.Rising));
        foreach ((long time, bool rising) in crossings)
        {
            sun.Set(time);
            Check.Near(90.8333, sun.Zenith, 0.005);
            sun.Set(time + 60);
            Assert.AreEqual(rising, sun.Zenith < 90.8333);
        }
    }

    private static double Separation(Sun sun, double zenith, double azimuth)
    {
        static double Haversine(double degrees) => Math.Pow(Math.Sin(double.DegreesToRadians(degrees) / 2), 2);
        double across = Math.Sin(double.DegreesToRadians(zenith)) * Math.Sin(double.DegreesToRadians(sun.Zenith));
        return double.RadiansToDegrees(2 * Math.Asin(Math.Sqrt(Haversine(sun.Zenith - zenith) + across * Haversine(sun.Azimuth - azimuth))));
    }
}
