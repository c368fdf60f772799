using System.Text.Json;
using SolarEdge.Cli.Tests.Reporting;

namespace SolarEdge.Cli.Tests.Exporting;

[TestClass]
public sealed class FillTests : ExportTest
{
    private static readonly InventedStation Sunny = new(Days: 3, StepMinutes: 10) { IsClear = true };

    [TestMethod]
    [DataRow("ghi", "derived measured measured")]
    [DataRow("dhi", "measured derived measured")]
    [DataRow("dni", "measured measured derived")]
    [DataRow("dhi dni", "measured modelled modelled")]
    [DataRow("ghi dhi", "interpolated interpolated measured")]
    [DataRow("ghi dni", "interpolated measured interpolated")]
    [DataRow("ghi dhi dni", "interpolated interpolated interpolated")]
    [DataRow("row", "interpolated interpolated interpolated")]
    public void WhatIsMissingComesFromTheBestSourceAndTheThreeAgree(string missing, string sources)
    {
        InventedStation station = Spoilt(Sunny, 32, 34, v => missing == "row" ? null : [.. v.Select((value, i) => missing.Contains(Components[i]) ? double.NaN : value)]);

        List<CsvRow> rows = Export(station, "minute", "--tilt", "0");

        Assert.HasCount(3 * 144, rows);
        for (int i = 32 * 6; i < 34 * 6; i++)
        {
            CsvRow row = rows[i];
            Assert.AreEqual(sources, Sources(row));

            // The invented sky is not the clear sky that the index is taken against.
            Assert.AreEqual(Truth(Sunny)[i][0], row.Number("ghi"), 0.04 * row.Number("ghi"));
            Assert.AreEqual(row.Number("ghi"), row.Number("dhi") + (row.Number("dni") * Math.Cos(double.DegreesToRadians(row.Number("solar_zenith")))), 0.2);
        }
    }

    [TestMethod]
    public void ALongGapStaysOpenUntilTheUserAsks()
    {
        InventedStation station = Spoilt(Sunny, 32, 40, _ => null);

        ToolRun run = Run(station, "--format", "csv");
        CsvRow day = Export(station, "day")[1];
        CsvRow filled = Export(station, "day", "--max-gap", "8h")[1];

        Assert.HasCount(72, run.Rows());
        Assert.AreEqual(("", "missing", "1.000"), (run.Rows()[35]["ghi"], run.Rows()[35]["ghi_source"], run.Rows()[35]["ghi_missing_fraction"]));
        Assert.Contains("from 2024-06-11T08:00Z to 2024-06-11T16:00Z. The limit is 4h of daylight; give --max-gap 8h", run.Error);
        Assert.AreEqual(("", "measured+missing"), (day["ghi"], day["ghi_source"]));

        // The integral of cos Z over four hours each side of noon, against that from sunrise to sunset.
        Assert.AreEqual(0.763, day.Number("ghi_missing_fraction"), 0.003);
        double[] truth = [.. Truth(Sunny).Select(values => values[0] / 6)];
        Assert.AreEqual(truth[144..288].Sum(), filled.Number("ghi_wh"), 0.03 * truth[144..288].Sum());
        Assert.AreEqual((truth[144..288].Sum() - truth[192..240].Sum()) / filled.Number("ghi_wh"), filled.Number("ghi_measured_fraction"), 0.002);
    }

    [TestMethod]
    public void ALoggerThatLeavesTheNightOutGetsDarkNights()
    {
        InventedStation station = Sunny with { Spoil = (hour, v) => hour % 24 is > 4 and <= 20 ? v : null };

        List<CsvRow> hours = Export(station, "hour", "--max-gap", "0");
        CsvRow first = Export(station, "day", "--zero-offset", "off")[0];

        Assert.AreEqual(station.Rows().Take(96).Sum(row => row.Values[0]) / 144, first.Number("ghi"), 0.02);
        Assert.AreEqual(("2024-06-11T00:00:00Z", "0.0", "night night night"), (hours[19]["time_utc"], hours[19]["ghi"], Sources(hours[19])));
    }

    [TestMethod]
    public void ALonePyranometerGetsTheOtherTwoModelledAndALonePyrheliometerNothing()
    {
        CsvRow day = Export(Sunny with { Columns = "ghi" }, "day")[1];
        CsvRow station = ToolRun.Of(["replay", .. (Sunny with { Columns = "ghi" }).Save(Folder), "--table", "day", "--format", "csv"]).Rows()[1];
        ToolRun beam = Run(Sunny with { Columns = "dni" }, "--table", "day", "--format", "csv");

        Assert.AreEqual(("measured modelled modelled", 0.0), (Sources(day), day.Number("dni_measured_fraction")));
        Assert.AreEqual(station.Number("dni_model_wh"), day.Number("dni_wh"), 0.01 * day.Number("dni_wh"));
        Assert.AreEqual("missing missing measured", Sources(beam.Rows()[1]));
        Assert.Contains("no GHI to fill it from", beam.Error);
    }

    [TestMethod]
    public void MonthsFollowTheCalendarOfTheStationsZoneAndSayWhatTheyLack()
    {
        InventedStation station = new(-30, "2024-01-30", Days: 33, StepMinutes: 60);

        using JsonDocument json = JsonDocument.Parse(Run(station, "--table", "month", "--format", "json", "--utc-offset", "-3.5").Out);

        JsonElement february = json.RootElement[1];
        Assert.AreEqual(3, json.RootElement.GetArrayLength());
        Assert.AreEqual(("2024-02", "2024-03-01T03:30:00Z"), (february.GetProperty("date").GetString(), february.GetProperty("time_utc").GetString()));
        Assert.AreEqual(Truth(station)[48..(31 * 24)].Average(v => v[0]), february.GetProperty("ghi").GetDouble(), 0.02);
        Assert.AreEqual(0, february.GetProperty("ghi_missing_fraction").GetDouble());
        Assert.AreEqual(29 / 31.0, json.RootElement[0].GetProperty("ghi_missing_fraction").GetDouble(), 0.005);
    }

    [TestMethod]
    public void FilesOfTwoStepsShareTheFinerGridAndKeepTheirEnergy()
    {
        InventedStation first = new(StepMinutes: 60), second = new(FirstDay: "2024-06-11", StepMinutes: 10);
        File.Move(first.Save(Folder)[0], Folder.PathOf("first.csv"));

        List<CsvRow> rows = Export(second, "minute", Folder.PathOf("first.csv"));

        Assert.HasCount(288, rows);
        Assert.AreEqual(first.GhiTotal + second.GhiTotal, rows.Sum(row => row.Number("ghi")) / 6000, 0.002);
    }

    // From pvlib's SPA and get_total_irradiance, for the middle of the ten minutes. The first of each pair is at sunrise.
    [TestMethod]
    [DataRow("38.57", "-7.91", "07:20", "12,10,60", 20.12, 8.24, 11.53, 0.35)]
    [DataRow("38.57", "-7.91", "12:40", "650,100,800", 940.59, 795.24, 126.34, 19.01)]
    [DataRow("-33.9", "18.4", "04:50", "12,10,60", 7.97, 0, 7.62, 0.35)]
    [DataRow("-33.9", "18.4", "12:40", "650,100,800", 838.60, 709.49, 110.11, 19.01)]
    public void APlaneThatFacesTheEquatorGetsPvlibsValues(string latitude, string longitude, string time, string values, double global, double direct, double sky, double ground)
    {
        IEnumerable<string> lines = Enumerable.Range(0, 3).Select(i => $"2024-03-01T{TimeSpan.Parse(time, null) + TimeSpan.FromMinutes(10 * i)}Z,{values}\n");
        string file = Folder.Write("plane.csv", "time_utc,ghi,dhi,dni\n" + string.Concat(lines));

        CsvRow row = ToolRun.Of("export", file, "--lat", latitude, "--lon", longitude, "--tilt", "40", "--qc", "off", "--table", "minute", "--format", "csv").Rows()[0];

        Assert.AreEqual(global, row.Number("poa_global"), 0.15);
        Assert.AreEqual(direct, row.Number("poa_direct"), 0.15);
        Assert.AreEqual(sky, row.Number("poa_sky_diffuse"), 0.15);
        Assert.AreEqual(ground, row.Number("poa_ground_diffuse"), 0.15);
    }

    [TestMethod]
    public void TheReportGivesTheFinishedTotalsBesideTheMeasuredOnes()
    {
        InventedStation sound = Sunny with { FirstDay = "2024-06-29", Days = 4 };
        double day = Truth(sound).Sum(v => v[2]) / 6000 / 4;

        string text = Page.Of(Spoilt(sound, 24, 48, v => [v[0], v[1], 0]).Save(Folder))["finished"];

        // After the period come GHI and DHI, each measured, finished and with its share.
        double Dni(string period, int place) => double.Parse(text.Split(period)[^1].Trim().Split(' ')[8 + place].TrimStart('('), null);
        Assert.AreEqual(day, Dni("Jun 2024", 0), 0.01 * day);
        Assert.AreEqual(2 * day, Dni("Jun 2024", 1), 0.03 * day);
        Assert.AreEqual(50, Dni("Jun 2024", 2), 1);
        Assert.AreEqual(3 * day, Dni("% 2024", 0), 0.01 * day);
        Assert.AreEqual(4 * day, Dni("% 2024", 1), 0.03 * day);
    }
}
