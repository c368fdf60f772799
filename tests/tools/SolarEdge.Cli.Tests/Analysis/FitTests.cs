using SolarEdge.Data.Files;
using SolarEdge.Logger;
using SolarEdge.Solar;
using static SolarEdge.Cli.Tests.MadeUpStation;

namespace SolarEdge.Cli.Tests;

[TestClass]
public class FitTests
{
    private static readonly Lazy<string> FourMonths = new(() => Cloudy("ghi,dhi", 120));
    private static readonly Lazy<string> TwoMonthsOfMinutes = new(() => Cloudy("ghi,dhi", 62, stepSeconds: 60));

    [TestMethod]
    [DataRow("minute", "evora-fit", "model_minute", "evora")]
    [DataRow("hour", "evora-fit", "model_hour", "evora")]
    [DataRow("hour", "yang4", "model_hour", "yang4")]
    [DataRow("minute", "flicker", "model_minute", "flicker")]
    [DataRow("hour", "flicker", "model_hour", "sum")]
    [DataRow("day", "flicker", "model_day", "sum")]
    [DataRow("day", "evora-fit", "model_day", "evora")]
    [DataRow("day", "logistic", "model_day", "logistic")]
    [DataRow("day", "piecewise", "model_day", "piecewise")]
    public void TheLoggerLoadsTheSettingsAndThenScoresAsRanked(string period, string model, string setting, string value)
    {
        using TempFolder folder = new();
        string file = folder.Write("station.csv", (model == "flicker" ? TwoMonthsOfMinutes : FourMonths).Value);
        CsvRow ranked = ToolRun.Of(["fit", file, .. Place, "--qc", "off", "--period", period, "--model", model, "--output", folder.PathOf("fit.conf")]).Rows().Model(model);
        StationSettings settings = Load(folder.PathOf("fit.conf"));
        Assert.AreEqual(value, settings.Get(setting));

        settings.Set("learn", "off");
        List<double> errors = [];
        using FileReplay replay = new([file], new ReadOptions(), settings, _ => { });
        SunPosition sun = new(replay.Site);
        replay.Run(record =>
        {
            // The record's own zenith is rounded, which can put it on the other side of 85°.
            sun.Set(record.Time - (record.Seconds / 2));
            double kd = record.Get(Field.DiffuseFraction);
            bool bright = record.Table == Table.Day || (sun.Zenith < 85 && record.Get(Field.Ghi) > 20);
            bool even = DateTime.UnixEpoch.AddSeconds(record.Time - (record.Seconds / 2)).Day % 2 == 0;
            if (record.Table == Enum.Parse<Table>(period, ignoreCase: true) && bright && even && kd is > 0 and <= 1.1)
            {
                errors.Add(record.Get(Field.DiffuseFractionModel) - kd);
            }
        });
        Assert.AreEqual(ranked.Number("n"), errors.Count, 2);
        Assert.AreEqual(ranked.Number("rmse"), Math.Sqrt(errors.Average(error => error * error)), 0.0005);
    }

    [TestMethod]
    public void AnHourlyFitPutsAWholeDayModelInTheDaysSetting()
    {
        using TempFolder folder = new();
        List<CsvRow> rows = Run("fit", FourMonths.Value, "--model", "piecewise", "-o", folder.PathOf("fit.conf")).Rows();
        Assert.AreEqual("piecewise", Load(folder.PathOf("fit.conf")).Get("model_day"));
        Assert.HasCount(1, rows.DistinctBy(row => row["n"]));

        Run("fit", FourMonths.Value, "-o", folder.PathOf("fit.conf")).Rows();
        string best = rows.Select(row => row["model"])
            .First(name => name is not ("learned" or "learned-online" or "brl" or "logistic" or "piecewise")
                && !name.EndsWith("-site", StringComparison.Ordinal) && !name.StartsWith("starke", StringComparison.Ordinal));
        Assert.AreEqual(best.Replace("-fit", "", StringComparison.Ordinal), Load(folder.PathOf("fit.conf")).Get("model_hour"));
    }

    [TestMethod]
    public void NoFitLearnsFromTheEvenDays()
    {
        // With a fifth less diffuse light on even days, an estimate that ignores them stays put, and only its bias moves.
        List<CsvRow> plain = Run("fit", Cloudy("ghi,dhi", 60), "--qc", "off", "--zero-offset", "off").Rows();
        List<CsvRow> changed = Run("fit", Cloudy("ghi,dhi", 60, (sun, v) => [v[0], DayOfMonth(sun) % 2 == 0 ? 0.8 * v[1] : v[1]]), "--qc", "off", "--zero-offset", "off").Rows();
        double Shift(string model) => changed.Model(model).Number("mbe") - plain.Model(model).Number("mbe");
        Assert.IsGreaterThan(0.05, Shift("erbs"));
        foreach (string model in (string[])["learned", "evora-fit", "logistic"])
        {
            Assert.AreEqual(Shift("erbs"), Shift(model), 3e-5, model);
        }

        Assert.IsLessThan(0.8 * Shift("erbs"), Shift("learned-online"));
    }

    [TestMethod]
    [DataRow("ghi", 30, "hour", "no DHI or DNI")]
    [DataRow("ghi,dhi", 1, "minute", "too few points")]
    [DataRow("ghi,dhi", 4, "hour", "too few points")]
    [DataRow("ghi,dhi", 30, "day", "too few points")]
    public void WithoutEnoughDiffuseMeasurementsThereAreNoCoefficients(string columns, int days, string period, string cause)
    {
        using TempFolder folder = new();
        ToolRun run = Run("fit", Cloudy(columns, days), "--period", period, "--output", folder.PathOf("fit.conf"));
        run.AssertRefused(cause);
        Assert.DoesNotContain("model_", run.Error);
        Assert.IsFalse(File.Exists(folder.PathOf("fit.conf")));
    }

    [TestMethod]
    public void AnEmptyDiffuseColumnIsRefusedLikeAMissingOne() =>
        Run("fit", Cloudy("ghi,dhi", 10, (_, v) => [v[0], double.NaN])).AssertRefused("no DHI or DNI");

    [TestMethod]
    public void AFileThatFitDidNotWriteIsKeptAndBadChoicesAreRefused()
    {
        using TempFolder folder = new();
        string file = Cloudy("ghi,dhi", 12);
        string own = folder.Write("station.conf", "station = roof\n");
        Run("fit", file, "--output", own).AssertRefused("exists");
        Assert.AreEqual("station = roof\n", File.ReadAllText(own));
        Run("fit", file, "--output", folder.PathOf("absent/fit.conf")).AssertRefused("cannot be written");
        Run("fit", file, "--model", "learned").AssertRefused("Choose from");
    }

    private static StationSettings Load(string path)
    {
        // The file must also hold over the coefficients of an earlier fit.
        StationSettings settings = new();
        settings.Set("model_hour_coefficients", "1.5 1.8 40");
        Assert.AreEqual("", string.Join('\n', SettingsFile.Read(File.ReadAllBytes(path), settings)));
        Assert.AreEqual("", string.Join('\n', Station.Check(settings)));
        return settings;
    }
}
