using System.Collections.Concurrent;
using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Analysis.Tests;

/// <summary>Real stations, each read once, with quality control and the zero offset off.</summary>
[TestClass]
public class MeasuredSeriesTests
{
    private static readonly ReadOptions Lyngby = new() { Latitude = 55.79064, Longitude = 12.52505, Elevation = 50 };

    private static readonly Dictionary<string, (string Path, ReadOptions Options)> Files = new()
    {
        ["lyngby"] = ("series/lyngby_2016_1min.csv.gz", Lyngby),
        ["qiqihar"] = ("series/qiqihar_2024_1min.csv.gz", new() { Latitude = 47.796, Longitude = 124.485, Elevation = 170 }),
        ["golden"] = ("series/golden_2021-2022_1h.csv.gz", new() { Latitude = 39.742, Longitude = -105.179, Elevation = 1829 }),
        ["lyngby-july"] = ("native/other/dtu_2015_07.csv", Lyngby),
        ["patras"] = ("native/toa5/Solar_1min_db_store.txt", new()
        {
            Latitude = 38.29136,
            Longitude = 21.78858,
            Zone = "UTC",
            Columns = "time=1,dhi=5,ghi=7",
            Sensitivity = "ghi=8.63,dhi=8.64",
        }),
    };

    private static readonly ConcurrentDictionary<string, StationHistory> Histories = new();

    [ClassCleanup]
    public static void RemoveTemporaryFiles() => Histories.Values.ToList().ForEach(history => history.Dispose());

    // The expected figures were computed apart from this project's code.
    [TestMethod]
    [DataRow("lyngby", Period.Hour, 3744, 0.118, 0.121, 0.129, 0.110)]
    [DataRow("qiqihar", Period.Hour, 3897, 0.130, 0.124, 0.137, 0.105)]
    [DataRow("golden", Period.Hour, 3996, 0.141, 0.123, 0.134, 0.117)]
    [DataRow("lyngby", Period.Day, 360, 0.094, 0.086, 0.085, null)]
    [DataRow("qiqihar", Period.Day, 358, 0.089, 0.097, 0.102, null)]
    [DataRow("golden", Period.Day, 364, 0.125, 0.115, 0.106, null)]
    public void PublishedModelsScoreAsInAnIndependentCalculation(string station, Period period, int points, double evora, double erbs, double ruizArias, double? brl)
    {
        ModelRanking ranking = ModelRanking.Compare(Read(station), period, qc: false);
        Assert.AreEqual(points, ranking.Scores[0].Errors.Count, 0.03 * points);
        Assert.AreEqual(evora, Rmse(ranking, "evora"), 0.005);
        Assert.AreEqual(erbs, Rmse(ranking, "erbs"), 0.005);
        Assert.AreEqual(ruizArias, Rmse(ranking, "ruiz-arias"), 0.005);
        if (brl is not null)
        {
            Assert.AreEqual(brl.Value, Rmse(ranking, "brl"), 0.005);
        }
    }

    [TestMethod]
    [DataRow("lyngby")]
    [DataRow("qiqihar")]
    [DataRow("lyngby-july")]
    [DataRow("patras")]
    public void TheLearnedModelBeatsBrlByHoursAndEngerer2ByMinutes(string station)
    {
        ModelRanking hours = ModelRanking.Fit(Read(station), Period.Hour, qc: false);
        ModelRanking minutes = ModelRanking.Fit(Read(station), Period.Minute, qc: false);
        Assert.IsLessThan(0.78, Rmse(hours, "learned") / Rmse(hours, "brl"));
        Assert.IsLessThan(0.72, Rmse(minutes, "learned") / Rmse(minutes, "engerer2"));
        Assert.IsLessThan(Rmse(minutes, "engerer2"), Rmse(minutes, "learned-online"));
        Assert.HasCount(1, minutes.Scores.DistinctBy(score => score.Errors.Count));
    }

    [TestMethod]
    [DataRow("lyngby")]
    [DataRow("qiqihar")]
    public void YangAndStarkeBeatEngerer2OnTheSitesClearSky(string station)
    {
        ModelRanking minutes = ModelRanking.Compare(Read(station), Period.Minute, qc: false);
        Assert.IsLessThan(Rmse(minutes, "engerer2"), Rmse(minutes, "yang4-site"));
        Assert.IsLessThan(Rmse(minutes, "yang5-4"), Rmse(minutes, "yang5-4-site"));
        Assert.IsLessThan(Rmse(minutes, "engerer2"), Rmse(minutes, "starke2021-c"));
    }

    // Patras is the one record on which a rival, Yang5 with the site's clear sky, is ahead of flicker.
    [TestMethod]
    [DataRow("lyngby-july", 0.78, true)]
    [DataRow("patras", 0.9, false)]
    public void FlickerBeatsEngerer2OnRecordsOutsideItsTrainingAndKnowsItsStations(string station, double ratio, bool trainedOn)
    {
        ModelRanking minutes = ModelRanking.Compare(Read(station), Period.Minute, qc: false);
        Assert.IsLessThan(ratio, Rmse(minutes, "flicker") / Rmse(minutes, "engerer2"));
        Assert.AreEqual(trainedOn, minutes.Notes.Any(note => note.StartsWith("flicker was trained on", StringComparison.Ordinal)));
    }

    [TestMethod]
    [DataRow("lyngby", 0.111, 0.101, 0.098)]
    [DataRow("qiqihar", 0.107, 0.101, 0.101)]
    public void KuosFormsScoreAsInAnIndependentCalculation(string station, double brl, double logistic, double piecewise)
    {
        ModelRanking hours = ModelRanking.Fit(Read(station), Period.Hour, qc: false);
        Assert.AreEqual(brl, Rmse(hours, "brl"), 0.003);
        Assert.AreEqual(logistic, Rmse(hours, "logistic"), 0.003);
        Assert.AreEqual(piecewise, Rmse(hours, "piecewise"), 0.005);
    }

    private static double Rmse(ModelRanking ranking, string model) => ranking.Scores.Single(score => score.Name == model).Errors.Rmse;

    private static StationHistory Read(string station) => Histories.GetOrAdd(station, _ =>
    {
        StationSettings settings = new();
        settings.Set("zero_offset", "off");
        using FileReplay replay = new([Needs.SharedFile("data/" + Files[station].Path)], Files[station].Options, settings, _ => { });
        return StationHistory.Read(replay);
    });
}
