using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class RealFileTests
{
    private const string Temixco = "native/toa5/2013_ESOLMET.csv";

    // Rows, first and last end, step; count and sum of GHI, DHI and DNI; sum of temperature: all worked out with pandas.
    [TestMethod]
    [DataRow("native/bsrn/qiq0124.dat.gz", "", 44640, "2024-01-01T00:01", "2024-02-01T00:00", 60, 44640, 3212061.0, 44640, 1183508.0, 44640, 7176286.0, -853581.8)]
    [DataRow("native/bsrn/qiq0524.dat.gz", "", 44640, "2024-05-01T00:01", "2024-06-01T00:00", 60, 40200, 10537977.0, 39840, 3628525.0, 39840, 10380417.0, 670861.6)]
    [DataRow("native/surfrad/surfrad-slv16001.dat", "", 1440, "2016-01-01T00:00", "2016-01-01T23:59", 60, 1440, 202130.7, 1440, 26045.8, 1440, 512474.6, -19769.3)]
    [DataRow("native/solrad/abq19090.dat", "", 1440, "2019-03-31T00:00", "2019-03-31T23:59", 60, 1440, 116603.9, 1440, 111742.9, 1440, 39014.5, 0.0)]
    [DataRow("native/solrad/abq19056.dat", "", 4, "2019-02-25T00:00", "2019-02-25T00:03", 60, 4, 411.8, 3, 288.8, 4, 262.3, 0.0)]
    [DataRow("native/solrad/msn19090.dat", "", 1440, "2019-03-31T00:00", "2019-03-31T23:59", 60, 1440, 373053.4, 1440, 81274.4, 1440, 520489.5, 0.0)]
    [DataRow("native/solrad/msn19095.dat", "", 1037, "2019-04-05T00:00", "2019-04-05T17:16", 60, 1037, 74649.4, 1037, 53843.3, 1037, 27006.2, 0.0)]
    [DataRow("native/midc/midc_raw_20181018.txt", "columns ghi=Global Horiz (platform)", 1440, "2018-10-18T07:00", "2018-10-19T06:59", 60, 1440, 329420.14, 1440, 37462.87, 1440, 557812.09, 28289.72)]
    [DataRow("native/midc/midc_20181014.txt", "", 1440, "2018-10-14T07:00", "2018-10-15T06:59", 60, 1440, 180271.24, 0, 0.0, 0, 0.0, -9693.06)]
    [DataRow("native/srml/SRML-day-EUPO1801.txt", "", 1440, "2018-01-01T08:01", "2018-01-02T08:00", 60, 1440, 44329.0, 0, 0.0, 1439, 6204.0, 0.0)]
    [DataRow("native/toa5/2013_ESOLMET.csv", "zone -05:00", 52535, "2013-01-01T05:00", "2014-01-01T04:50", 600, 52535, 12824945.88, 52535, 4316272.23, 52530, 10062397.45, 1205993.74)]
    [DataRow("native/toa5/Solar_1min_db_store.txt", "zone UTC|columns ghi=7,dhi=5|sensitivity ghi=8.63,dhi=8.64", 7741, "2021-04-21T00:00", "2021-04-26T09:00", 60, 7741, 1647143.78, 7741, 485944.76, 0, 0.0, 0.0)]
    [DataRow("native/other/meteo2020_03_04.txt", "zone Europe/Madrid", 1440, "2020-03-03T23:00", "2020-03-04T22:59", 60, 1440, 274037.71, 1440, 88257.21, 1440, 337879.17, 19478.43)]
    [DataRow("native/other/meteo2020_03_14.txt", "zone Europe/Madrid", 1440, "2020-03-13T23:00", "2020-03-14T22:59", 60, 1440, 304655.63, 1440, 287184.81, 1440, 461426.48, 22778.33)]
    [DataRow("native/other/dtu_2015_07.csv", "", 44640, "2015-07-01T00:00", "2015-07-31T23:59", 60, 30003, 6037489.65, 30003, 2992694.93, 30003, 5105164.21, 505329.8)]
    [DataRow("series/golden_2021-2022_1h.csv.gz", "", 8760, "2021-06-01T08:00", "2022-06-01T07:00", 3600, 8760, 1781019.9, 8760, 573533.8, 8760, 2177184.7, 108192.0)]
    public void ARealFileGivesWhatPandasReadsInIt(
        string file, string options, int rows, string first, string last, int step, int ghis, double ghi, int dhis, double dhi, int dnis, double dni, double temperature)
    {
        List<Reading> readings = Read(file, options).Readings;

        Assert.AreEqual((rows, Outcome.Unix(first), Outcome.Unix(last)), (readings.Count, readings[0].End, readings[^1].End));
        Assert.IsTrue(readings.TrueForAll(reading => reading.StepSeconds == step));
        Check(ghis, ghi, reading => reading.Ghi.Mean);
        Check(dhis, dhi, reading => reading.Dhi.Mean);
        Check(dnis, dni, reading => reading.Dni.Mean);
        Assert.AreEqual(temperature, readings.Select(reading => reading.Temperature).Where(double.IsFinite).Sum(), 0.01);

        void Check(int count, double sum, Func<Reading, double> value)
        {
            double[] values = [.. readings.Select(value).Where(double.IsFinite)];
            Assert.HasCount(count, values);
            Assert.AreEqual(sum, values.Sum(), 0.01);
        }
    }

    [TestMethod]
    [DataRow("native/bsrn/qiq0124.dat.gz", 47.796, 124.485, 170.0)]
    [DataRow("native/surfrad/surfrad-slv16001.dat", 37.7, -105.92, 2317.0)]
    [DataRow("native/solrad/msn19090.dat", 43.0725, -89.41133, 271.0)]
    public void AnArchiveFileBringsItsSiteAndAgreesWithItsSun(string file, double latitude, double longitude, double elevation)
    {
        Outcome outcome = Read(file, "");
        Assert.AreEqual((latitude, longitude, elevation), (outcome.Info.Site!.Latitude, outcome.Info.Site.Longitude, outcome.Info.Site.Elevation));
        outcome.AssertNoWarning();
    }

    [TestMethod]
    [DataRow("native/solrad/abq19094.dat", "is empty")]
    [DataRow("native/toa5/Solar_1min_files_header.csv", "no irradiance")]
    [DataRow("native/toa5/campbellsci-cr6-hour.dat", "no column of GHI, DHI or DNI")]
    [DataRow("native/toa5/Solar_1min_db_store.txt", "--columns ghi=")]
    [DataRow("native/midc/midc_raw_20181018.txt", "could each be GHI")]
    [DataRow("native/other/meteo2020_03_04.txt", "--zone")]
    public void ARealFileThatCannotBeReadAsItIsNamesTheCause(string file, string cause)
    {
        // Outside the assertion, which would take the skip for a wrong exception.
        string path = Needs.SharedFile("data/" + file);
        Outcome.AssertRefused(() => Outcome.OfPaths("", path), cause);
    }

    [TestMethod]
    public void TemixcosClockStepAndItsHourOfErrorAreFoundWithTheirDates()
    {
        Outcome outcome = Read(Temixco, "lat 18.84|lon -99.24|zone -05:00");

        Finding step = outcome.AssertWarned(FindingKind.ClockStep, "1 h", "line 43233", "6 rows");
        Assert.AreEqual((Outcome.Unix("2013-10-28T12:30"), Outcome.Unix("2013-10-28T13:20")), (step.Start!.Value, step.End!.Value));
        outcome.AssertWarned(FindingKind.SunMismatch, "from 2013-10-29 to 2013-12-31", "about 1 h earlier", "--zone UTC-06:00");
    }

    [TestMethod]
    public void TemixcoInItsCivilZoneShowsThatItsClockIgnoredTheWinter() =>
        Read(Temixco, "lat 18.84|lon -99.24|zone America/Mexico_City").AssertWarned(FindingKind.SunMismatch, "from 2013-01-01 to 2013-04-06", "about 1 h later");

    private static Outcome Read(string file, string options) => Outcome.OfPaths(options, Needs.SharedFile("data/" + file));
}
