using SolarEdge.Cli.Tests.Reporting;

namespace SolarEdge.Cli.Tests.Exporting;

[TestClass]
public sealed class CorrectionTests : ExportTest
{
    private const string Mistyped = "2024-06-11 2024-06-11 ghi sensitivity 9.0 10.0 # typed from the wrong certificate";
    private static readonly InventedStation Sound = new(Days: 3, StepMinutes: 10);

    [TestMethod]
    public void AWrongSensitivityIsCorrectedFromADatabaseWhichStaysAsItWas()
    {
        InventedStation sound = Sound with { StepMinutes = 1 };
        using InventedNetwork network = new();
        network.Add("roof", Spoilt(sound, 24, 48, v => [v[0] / 0.9, v[1], v[2]]));
        string[] args = ["export", network.Path, "--table", "day", "--format", "csv"];
        string before = ToolRun.Of(args).Out;

        ToolRun run = ToolRun.Of([.. args, .. With(Mistyped)]);

        AssertDaysAreTrue(sound, run.Rows());
        Assert.Contains("line 1 corrected 1440 rows: typed from the wrong certificate", run.Error);
        Assert.AreNotEqual(before, run.Out);
        Assert.AreEqual(before, ToolRun.Of(args).Out);
    }

    [TestMethod]
    public void AWrongSensitivityIsCorrectedFromAStationsOwnRecordsDespiteTheirAlerts()
    {
        string[] wrong = Spoilt(Sound, 24, 48, v => [v[0] / 0.9, v[1], v[2]]).Save(Folder);
        wrong[0] = Folder.Write("records.csv", ToolRun.Of(["replay", .. wrong, "--table", "minute", "--format", "csv"]).Out);

        AssertDaysAreTrue(Sound, ToolRun.Of(["export", .. wrong, "--table", "day", "--format", "csv", .. With(Mistyped)]).Rows());
        Assert.Contains("(3)", Page.Of([.. wrong, .. With(Mistyped)])["monthly-means"]);
    }

    [TestMethod]
    public void DriftGrowsEvenlyFromOneCalibrationToTheNext()
    {
        InventedStation drifting = Sound with { Spoil = (hour, v) => [v[0], v[1], v[2] * (1 - (0.06 * hour / 72))] };

        AssertDaysAreTrue(Sound, Export(drifting, "day", With("\uFEFF# The roof\r\n\r\n2024-06-10T02:00+02:00\t2024-06-13T00:00Z DNI drift 8.0 7.52 # yearly calibration\r\n")));
    }

    [TestMethod]
    [DataRow(60, "-1h")]
    [DataRow(-30, "+30min")]
    public void AClockShiftPutsTheValuesBackAndTheUnshiftedWinAnOverlap(double minutesAhead, string shift)
    {
        InventedStation right = Sound with { IsClear = true };
        double[][] late = [.. (right with { ClockAhead = minutesAhead }).Rows().Select(row => row.Values)];
        InventedStation station = right with { Spoil = (hour, v) => hour is > 32 and <= 60 ? late[(int)Math.Round(6 * hour) - 1] : v };

        ToolRun run = Run(station, ["--table", "minute", "--format", "csv", "--zero-offset", "off", .. With($"2024-06-11T08:00Z 2024-06-12T12:00Z all shift {shift} # summer time")]);

        List<CsvRow> rows = run.Rows();
        Assert.HasCount(3 * 144, rows);
        Assert.Contains($"{Math.Abs(minutesAhead) / 10} rows were shifted to the time of another", run.Error);
        Assert.AreEqual(Math.Abs(minutesAhead) / 10, rows.Count(row => row["ghi_source"] == "interpolated"));
        foreach ((CsvRow row, (_, double[] values)) in rows.Zip(right.Rows()))
        {
            Assert.AreEqual(values[0], row.Number("ghi"), row["ghi_source"] == "interpolated" ? 15 : 0.06);
        }
    }

    [TestMethod]
    public void ADiscardedPeriodIsFilledAndALineThatDoesNothingIsNamed()
    {
        ToolRun run = Run(Sound, ["--format", "csv", .. With("2024-06-11T10:00Z 2024-06-11T11:00Z dhi,dni discard # tracker service\n2023-06-11 2023-06-12 all factor 2 # wrong year")]);

        Assert.AreEqual("measured measured measured|measured modelled modelled|measured measured measured", string.Join('|', run.Rows()[33..36].Select(Sources)));
        Assert.Contains("line 2 corrected nothing", run.Error);
    }

    [TestMethod]
    [DataRow("2024-06-11 ghi factor 1.1 # why", "'ghi' is not a date")]
    [DataRow("2024-02-30 2024-06-11 ghi factor 1.1 # why", "'2024-02-30' is not a date")]
    [DataRow("2024-06-12 2024-06-11 ghi factor 1.1 # why", "does not end after")]
    [DataRow("2024-06-11 2024-06-11 gni factor 1.1 # why", "'gni' does not name")]
    [DataRow("2024-06-11 2024-06-11 ghi factor 1,1 # why", "'1,1' is not a number")]
    [DataRow("2024-06-11 2024-06-11 ghi factor 0 # why", "above 0")]
    [DataRow("2024-06-11 2024-06-11 ghi factor NaN # why", "above 0")]
    [DataRow("2024-06-11 2024-06-11 ghi sensitivity 9.5 8.64e-6 # why", "one unit")]
    [DataRow("2024-06-11 2024-06-11 ghi sensitivity 9.5 # why", "is not an action")]
    [DataRow("2024-06-11 2024-06-11 ghi factor 1.1", "no reason")]
    [DataRow("2024-06-11 2024-06-11 ghi shift 1h # why", "one clock")]
    [DataRow("2024-06-11 2024-06-11 all shift 60 # why", "is not a shift")]
    [DataRow("2024-06-10 2024-06-11 all shift 2h # why", "overlaps line 2")]
    [DataRow("2024-06-10 2024-06-11 all factor 1.5 # why", "overlaps line 3")]
    [DataRow("nonsense", "FROM TO SENSORS ACTION")]
    public void AWrongLineIsRefusedByItsNumberAndNothingIsWritten(string line, string cause)
    {
        string output = Folder.Write("out.csv", "kept");

        Run(Sound with { Days = 1 }, ["--output", output, .. With($"# Notes\n2024-06-01 2024-06-10 all shift 1h # a\n2024-06-01 2024-06-10 dni factor 1.5 # b\n{line}\n")])
            .AssertRefused("corrections.txt, line 4: ", cause);

        Assert.AreEqual("kept", File.ReadAllText(output));
    }

    [TestMethod]
    [DataRow("compare --format csv")]
    [DataRow("fit --format csv")]
    [DataRow("dni --table fit --format csv")]
    public void TheAnalysesGiveForACorrectedRecordWhatTheyGiveForASoundOne(string command)
    {
        // Doubling a value of whole tenths loses nothing.
        InventedStation sound = new(Days: 12, StepMinutes: 60) { Spoil = (_, v) => Array.ConvertAll(v, value => Math.Round(value, 1)) };
        InventedStation wrong = sound with { Spoil = (hour, v) => [(hour > 24 ? 2 : 1) * Math.Round(v[0], 1), Math.Round(v[1], 1), Math.Round(v[2], 1)] };

        ToolRun expected = ToolRun.Of([.. command.Split(' '), .. sound.Save(Folder)]);
        ToolRun corrected = ToolRun.Of([.. command.Split(' '), .. wrong.Save(Folder), .. With("2024-06-11 2024-12-31 ghi factor 0.5 # amplifier")]);

        Assert.IsNotEmpty(expected.Rows());
        Assert.AreEqual(expected.Out, corrected.Out);
    }

    [TestMethod]
    public void OneStationsCorrectionsAreRefusedForANetwork()
    {
        using InventedNetwork network = new();
        network.Add("a", Sound with { Days = 1 });
        network.Add("b", Sound with { Days = 1 });

        ToolRun.Of(["report", network.Path, "--output", "-", .. With(Mistyped)]).AssertRefused("--station");
    }

    private static void AssertDaysAreTrue(InventedStation sound, List<CsvRow> days)
    {
        double[][][] truth = [.. Truth(sound).Chunk(1440 / sound.StepMinutes)];
        Assert.HasCount(truth.Length, days);
        foreach ((CsvRow day, double[][] values) in days.Zip(truth))
        {
            Assert.AreEqual("measured measured measured", Sources(day));
            Assert.AreEqual(1, day.Number("ghi") / values.Average(v => v[0]), 0.0005);
            Assert.AreEqual(1, day.Number("dni") / values.Average(v => v[2]), 0.0005);
        }
    }

    private string[] With(string corrections) => ["--corrections", Folder.Write("corrections.txt", corrections)];
}
