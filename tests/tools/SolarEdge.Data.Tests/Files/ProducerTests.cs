using System.Globalization;
using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Data.Tests.Files;

/// <summary>The samples are invented, in each producer's layout. Most hold the same four intervals of 14 June 2021.</summary>
[TestClass]
public sealed class ProducerTests
{
    private const string Site = "lat 46.5|lon 7.5";
    private const string Three = "880,100,860 892,104,864 900,108,868 904,112,872";
    private const string GhiAlone = "880,, 892,, 900,, 904,,";

    internal static string Folder => Path.Combine(Needs.RepositoryRoot, "tests/tools/SolarEdge.Data.Tests/Files/Samples");

    [TestMethod]
    [DataRow("cams.csv", "", "10:45", 15, Three, 0)]
    [DataRow("nsrdb-hourly.csv", "", "10:00", 60, Three, 0)]
    [DataRow("nsrdb-30min.csv", "", "10:15", 30, Three, 0)]
    [DataRow("sam-hour.csv", "", "10:00", 60, Three, 0)]
    [DataRow("pangaea.tab", "", "11:01", 1, Three, 0)]
    [DataRow("solargis.csv", "", "10:30", 30, "880,100,860 892,104,864 ,, 904,112,872", 0)]
    [DataRow("pvgis-tmy.csv", "", "10:00", 60, Three, 0)]
    [DataRow("pvgis-tmy.csv", "stamp start", "10:00", 60, Three, 0)]
    [DataRow("home-assistant.csv", Site + "|columns ghi=state", "11:01", 1, GhiAlone, 1)]
    [DataRow("home-assistant.csv", Site + "|columns ghi=sensor.roof_solar_radiation", "11:01", 1, GhiAlone, 0)]
    [DataRow("uscrn.txt", "", "18:05", 5, "880,, 892,, ,, 904,,", 1)]
    [DataRow("spn1.csv", Site + "|zone UTC", "11:00", 1, "880,100, 892,104, 900,108, 904,112,", 0)]
    [DataRow("on-change.csv", Site, "11:01", 1, "881,, 882,, 882,, 883.5,, 885,, 885,, 886,, 887.5,, 888,, 888,, 889,,", 0)]
    [DataRow("nasa-power.csv", "", "10:00", 60, Three, 0)]
    [DataRow("datataker.csv", Site + "|zone UTC", "11:00", 1, GhiAlone, 0)]
    [DataRow("weather.epw", "", "10:00", 60, Three, 0)]
    [DataRow("weatherlink.txt", Site + "|zone +01:00|units temp=F", "10:50", 5, GhiAlone, 0)]
    [DataRow("idaweb.csv", Site, "11:00", 10, GhiAlone, 0)]
    [DataRow("meteo-france.csv", "", "10:00", 60, "800,100,850 825,100,850 850,100,850 875,100,850", 0)]
    [DataRow("comment-header.csv", "", "11:00", 1, Three, 0)]
    [DataRow("grafana.csv", Site + "|zone UTC", "11:00", 1, "880,, 950,, 1020,, 904,,", 0)]
    [DataRow("langley.csv", Site + "|columns ghi=SI|units langley", "10:00", 60, "697.3,, 813.6,, 929.8,, 813.6,,", 0)]
    [DataRow("dwd.zip", "", "11:00", 10, "800,100, 850,100, 900,100, 950,100,", 0)]
    public void ASampleIsReadByItsProducersRules(string file, string options, string firstEnd, int minutes, string values, int warnings)
    {
        static string Cell(Measurement value) => double.IsNaN(value.Mean) ? "" : value.Mean.ToString("0.#", CultureInfo.InvariantCulture);
        Outcome outcome = Read(file, options);

        Assert.AreEqual(values, string.Join(' ', outcome.Readings.Select(reading => $"{Cell(reading.Ghi)},{Cell(reading.Dhi)},{Cell(reading.Dni)}")));
        outcome.AssertEnds([.. outcome.Readings.Select((_, i) => Outcome.Iso(Outcome.Unix("2021-06-14T" + firstEnd) + (60 * minutes * i)))]);
        Assert.AreEqual(file switch { "uscrn.txt" => (40, -100), "meteo-france.csv" => (44.5, 5), _ => (46.5, 7.5) }, (outcome.Info.Site!.Latitude, outcome.Info.Site.Longitude));
        Assert.HasCount(warnings, outcome.Warnings, string.Join('\n', outcome.Warnings));
    }

    [TestMethod]
    [DataRow("pvgis-tilted.csv", "", "tilted 35°")]
    [DataRow("wind-dir.csv", Site + "|zone UTC", "no irradiance: 'Dir'")]
    [DataRow("tmy2.tm2", "", "TMY2 file")]
    [DataRow("spn1.csv", "", "(Europe/Madrid). It also needs --lat and --lon")]
    public void ASampleThatCannotBeReadIsRefusedWithItsCause(string file, string options, string cause) => Outcome.AssertRefused(() => Read(file, options), cause);

    [TestMethod]
    public void TemperaturesAreReadAndFahrenheitIsNoticed()
    {
        Assert.AreEqual(22.5, Read("pangaea.tab").Readings[0].Temperature);
        Read("fahrenheit.csv").AssertWarned(FindingKind.Assumption, "'Temperature'", "°F", "--units temp=F");
        Assert.AreEqual("15 15.5 16 16.5", string.Join(' ', Read("fahrenheit.csv", "units temp=F").Readings.Select(reading => Math.Round(reading.Temperature, 6).ToString(CultureInfo.InvariantCulture))));
    }

    [TestMethod]
    public void AYearMayCloseWithHourZeroOfTheDayAfterItsLast() =>
        Read("day-366.txt", Site + "|zone UTC").AssertEnds("2021-12-31T22:30", "2021-12-31T23:00", "2021-12-31T23:30", "2022-01-01T00:00");

    [TestMethod]
    [DataRow("own yes", "1985")]
    [DataRow("", "1999")]
    public void ATmy3YearLosesNoRow(string options, string year)
    {
        Outcome outcome = Read("tmy3.csv.gz", options);
        Reading reading = outcome.Readings.Single(reading => reading.End == Outcome.Unix(year + "-06-01T17:00"));
        Assert.AreEqual((768, 810, 104, 843, 700), (outcome.Readings.Count, reading.Ghi.Mean, reading.Dhi.Mean, reading.Dni.Mean, outcome.Info.Site!.Elevation));
        outcome.AssertNoWarning();
    }

    [TestMethod]
    public void AStuckAndThenDeadPyranometerRaisesItsFaults()
    {
        List<string> events = [];
        using FileReplay replay = new([Path.Combine(Folder, "stuck.csv")], Outcome.Options(Site), new StationSettings(), _ => { });
        replay.Run(record => events.AddRange(record.Table == Table.Event ? [EventText.DetailsOf(record)] : []));
        Assert.Contains("fault=stuck", string.Join(' ', events));
        Assert.Contains("ghi_dead", string.Join(' ', events));
    }

    [TestMethod]
    [DataRow("nasa-power.csv", "in UTC|in LST|7.5|-100.2", "17:00", 880.0)]
    [DataRow("nasa-power.csv", "-END|ALLSKY_SFC_SW_DWN  CERES (MJ/hr)\n-END|,880,|,1.8,", "10:00", 500.0)]
    [DataRow("pvgis-tilted.csv", "Slope: 35|Slope: 0", "09:40", 930.0)]
    [DataRow("pvgis-tmy.csv", "(h): 0.5|(h): 0.1761", "09:41", 880.0)]
    [DataRow("solargis.csv", "center of|start of|[W/m2]|[Wh/m2]|880|440", "10:45", 880.0)]
    [DataRow("weather.epw", "1,1,Data|1,2,Data|11,60|11,30|12,60|11,60|13,60|12,30|14,60|12,60", "09:30", 880.0)]
    [DataRow("weather.epw", "1,1,Data|1,2,Data|11,60|11,0|12,60|11,30|13,60|12,0|14,60|12,30", "09:30", 880.0)]
    [DataRow("weather.epw", "880|9999", "10:00", double.NaN)]
    [DataRow("comment-header.csv", "# altitude|# missing rows were filled, UTC-5 at first\n# altitude|880|-5", "11:00", -5.0)]
    [DataRow("comment-header.csv", "# altitude|# missing value: -5\n# altitude|880|-5|the end|the start", "11:01", double.NaN)]
    [DataRow("meteo-france.csv", "288;1|288;2", "10:00", double.NaN)]
    public void AProducersVariantIsFollowed(string file, string edits, string firstEnd, double ghi)
    {
        string text = edits.Split('|').Chunk(2).Aggregate(File.ReadAllText(Path.Combine(Folder, file)), (text, edit) => text.Replace(edit[0], edit[1], StringComparison.Ordinal));
        Reading first = Outcome.Of(text).Readings[0];
        Assert.AreEqual((Outcome.Unix("2021-06-14T" + firstEnd), ghi), (first.End, Math.Round(first.Ghi.Mean, 6)));
    }

    [TestMethod]
    [DataRow("Lat/Lon: -33.9, -18.25\nAll times are in UTC+2")]
    [DataRow("Site at latitude 33°54'S, longitude 18° 15' 00\" W\nTimezone: Africa/Johannesburg")]
    [DataRow("LATITUDE:;-33,9\nLONGITUDE:;-18,25\ntz;+02:00")]
    [DataRow("latitude (deg S) = 33.9\nlongitude (degrees west) = 18.25\nCreated 2024-07-01 10:00 UTC\nstamps: GMT+02:00")]
    [DataRow("lat;lng;tz\n-33.9;-18.25;2")]
    [DataRow("Latitude: -33.9\nLongitude: -18.25\nTime zone: EET")]
    public void AHeaderIsUnderstoodHoweverItIsLaidOut(string header)
    {
        Outcome outcome = Outcome.Of(header + "\ntime;ghi\n2024-06-21 12:00;1\n2024-06-21 12:01;2\n");
        Assert.AreEqual((-33.9, -18.25), (outcome.Info.Site!.Latitude, outcome.Info.Site.Longitude));
        outcome.AssertEnds("2024-06-21T10:00", "2024-06-21T10:01");
    }

    [TestMethod]
    public void OneMessageNamesAllTheOptionsThatAreNeeded() => Outcome.AssertRefused(
        () => Outcome.Of("station,time,GHI (mV)\na,01/02/2024 12:00,1\nb,01/02/2024 12:01,2\n"), "--sensitivity", "--lat and --lon", "--station", "--zone", "--date-order");

    private static Outcome Read(string file, string options = "") => Outcome.OfPaths(options, Path.Combine(Folder, file));
}
