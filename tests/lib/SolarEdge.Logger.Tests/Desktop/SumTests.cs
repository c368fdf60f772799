using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>The modelled values of minutes, hours and days agree with each other.</summary>
[TestClass]
public sealed class SumTests
{
    private const string Station = "station = s\nutc_offset = 0\nlongitude = 0\nsample_interval = 20\nzero_offset = off\n" + Rigs.Rtc + Rigs.Broker + Rigs.LoneAds1115;

    [TestMethod]
    [DataRow(38.57, 0)]
    [DataRow(56, 180)]
    [DataRow(-23, 180)]
    public void AnHourIsItsMinutesAndADayItsHours(double latitude, int daysAfterMidsummer)
    {
        Simulation sim = Run(latitude, daysAfterMidsummer, "");
        Message[] minutes = Bench.Records(sim, "minute");
        Message[] hours = Bench.Records(sim, "hour");
        foreach (Message hour in hours.Where(hour => hour.Has("dni_model_wh")))
        {
            Message[] own = Within(minutes, hour, 3600).Where(minute => minute.Has("dni_model")).ToArray();
            Assert.AreEqual(own.Sum(minute => minute.Number("dni_model")) / 60, hour.Number("dni_model_wh"), 0.2);
            Assert.AreEqual(own.Sum(minute => minute.Number("ghi") - minute.Number("dhi_model")) / 60, hour.Number("ghi_wh") - hour.Number("dhi_model_wh"), 0.3);
        }

        Message[] days = Bench.Records(sim, "day");
        Assert.HasCount(3, days);
        Assert.IsGreaterThan(1000, days.Sum(day => day.Number("dni_model_wh")));
        foreach (Message day in days)
        {
            Message[] own = Within(hours, day, 86400).Where(hour => hour.Has("dni_model_wh")).ToArray();
            Assert.AreEqual(own.Sum(hour => hour.Number("dni_model_wh")), day.Number("dni_model_wh"), 0.005 * day.Number("dni_model_wh") + 0.5);

            // A thermopile's night offset can leave a day with less light than its daylight hours had diffuse.
            double dhi = Math.Min(day.Number("ghi_wh"), own.Sum(hour => hour.Number("dhi_model_wh")));
            Assert.AreEqual(dhi, day.Number("dhi_model_wh"), 0.005 * dhi);
        }
    }

    [TestMethod]
    public void HoursAndDaysCarryTheEvoraEstimateBesideTheirOwn()
    {
        Simulation sim = Run(38.57, 0, "");
        foreach ((string table, double a, double b, double n) in new[] { ("hour", 1.502, 1.820, 48.589), ("day", 1.661, 2.078, 5.929) })
        {
            Message[] records = Bench.Records(sim, table).Where(record => record.Has("kt")).ToArray();
            Assert.IsNotEmpty(records);
            foreach (Message record in records)
            {
                double line = a - (b * Math.Min(0.8, record.Number("kt")));
                Assert.AreEqual(line <= 0 ? 0 : Math.Pow(1 + Math.Pow(line, -n), -1 / n), record.Number("diffuse_fraction_evora"), 0.0001);
            }
        }
    }

    [TestMethod]
    [DataRow("model_hour = evora\nmodel_day = evora\n")]
    [DataRow("model_hour_coefficients = 1.502 1.820 48.589\nmodel_day_coefficients = 1.661 2.078 5.929\n")]
    public void AStationThatNamesAModelOrItsCoefficientsGetsThatModel(string settings)
    {
        Simulation sim = Run(38.57, 0, settings);
        Message[] records = Bench.Records(sim, "hour").Concat(Bench.Records(sim, "day")).Where(record => record.Has("kt")).ToArray();
        Assert.IsGreaterThan(30, records.Length);
        Assert.IsTrue(records.All(record => Math.Abs(record.Number("diffuse_fraction_evora") - record.Number("diffuse_fraction_model")) < 0.00011));
    }

    [TestMethod]
    public void MinutesAreFlickersUnlessAnotherModelIsNamed()
    {
        static double[] Fractions(string settings) =>
            Bench.Records(Run(38.57, 0, settings), "minute").Where(minute => minute.Has("diffuse_fraction_model")).Select(minute => minute.Number("diffuse_fraction_model")).ToArray();

        double[] byDefault = Fractions("");
        CollectionAssert.AreEqual(Fractions("model_minute = flicker\n"), byDefault);
        CollectionAssert.AreNotEqual(Fractions("model_minute = engerer2\n"), byDefault);
    }

    [TestMethod]
    public void SumIsRefusedForMinutesAndWithCoefficients()
    {
        StationSettings settings = new();
        SettingsFile.Read(Bytes.Of("model_minute = sum\nmodel_hour = sum\nmodel_hour_coefficients = 1 2 3"), settings);
        string[] problems = Logger.Station.Check(settings);
        Assert.HasCount(2, problems);
        Assert.StartsWith("model_minute: ", problems[0]);
        Assert.StartsWith("model_hour: sum takes no coefficients", problems[1]);
    }

    private static IEnumerable<Message> Within(Message[] parts, Message whole, int seconds) =>
        parts.Where(part => part.Whole("time") <= whole.Whole("time") && part.Whole("time") > whole.Whole("time") - seconds);

    private static Simulation Run(double latitude, int daysAfterMidsummer, string more)
    {
        string settings = FormattableString.Invariant($"{Station}latitude = {latitude}\n{more}");
        Simulation sim = Simulation.Create(settings, new SyntheticSky(latitude, 0, 0, 3), Rigs.Midsummer + (daysAfterMidsummer * 86400L));
        sim.Run((3 * 86400) + 30);
        return sim;
    }
}
