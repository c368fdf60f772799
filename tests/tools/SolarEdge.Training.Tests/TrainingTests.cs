using SolarEdge.Analysis;
using SolarEdge.Data.Files;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Training.Tests;

[TestClass]
public class TrainingTests
{
    private static readonly Lazy<Course> Shared = new(() => new Course(Needs.SharedFile("data/series")));

    [TestMethod]
    public void TheTrainingReproducesTheShippedNumbers() => Assert.AreEqual(
        File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "lib/SolarEdge.Solar/Diffuse/FlickerNetwork.cs")).ReplaceLineEndings("\n"),
        Shared.Value.Source(),
        "Train again, as docs/learning.md says, and renew its scores.");

    [TestMethod]
    public void AtEachLongStationANetworkThatNeverSawItMeetsTheTargets()
    {
        List<double> months = [];
        foreach (Series station in Shared.Value.Stations.Where(station => station.Days.Length >= 30))
        {
            Exam exam = new(station, Shared.Value.Without(station));
            string name = station.Station.Name;
            Assert.IsLessThanOrEqualTo(0.78, exam.Plain.MinuteRatio, name);
            Assert.IsLessThanOrEqualTo(0.70, exam.Plain.HourRatio, name);
            Assert.IsLessThanOrEqualTo(0.06, exam.Plain.Days.Rmse, name);
            Assert.IsLessThanOrEqualTo(0.9, exam.NoisyRatio, name);
            Assert.IsLessThanOrEqualTo(0.9, exam.GainRatio, name);
            Assert.IsLessThanOrEqualTo(0.72, exam.LearnedRatio(), name);
            months.AddRange(exam.Plain.MonthErrors);
        }

        Assert.IsGreaterThan(30, months.Count);
        Assert.IsLessThanOrEqualTo(0.05, Scores.Rms(months));
    }

    [TestMethod]
    public void TheScoresAreThoseOfALoggersOwnRecords()
    {
        Series series = Shared.Value.Stations.Single(each => each.Station.Name == "Qiqihar");
        Scores scores = new(series, DiffuseModels.Create("flicker", 60));
        StationSettings settings = new();
        settings.Set("model_minute", "flicker");
        settings.Set("learn", "off");
        settings.Set("zero_offset", "off");
        Site site = series.Station.Site;
        using FileReplay replay = new(
            [Needs.SharedFile("data/series/" + series.Station.File)], new ReadOptions { Latitude = site.Latitude, Longitude = site.Longitude, Elevation = site.Elevation }, settings, _ => { });
        Dictionary<Table, ErrorStatistics> logged = new() { [Table.Minute] = new(), [Table.Hour] = new(), [Table.Day] = new() };
        replay.Run(record =>
        {
            double kd = record.Get(Field.DiffuseFraction);
            if (logged.TryGetValue(record.Table, out ErrorStatistics? errors) && (record.Flags & RecordFlags.Incomplete) == 0
                && (record.Table == Table.Day || ErrorStatistics.IsScorable(record.Get(Field.SolarZenith), record.Get(Field.Ghi), kd)))
            {
                errors.Add(record.Get(Field.DiffuseFractionModel), kd);
            }
        });
        foreach ((ErrorStatistics own, Table table) in new[] { (scores.Minutes, Table.Minute), (scores.Hours, Table.Hour), (scores.Days, Table.Day) })
        {
            Assert.AreEqual(logged[table].Count, own.Count, 0.02 * own.Count, $"{table}");
            Assert.AreEqual(logged[table].Rmse, own.Rmse, 0.001, $"{table}");
        }
    }

    [TestMethod]
    public void ARecordThatIsNotTheExpectedTableIsRefusedByName()
    {
        using TempFolder folder = new();
        TrainingStation station = TrainingStation.All[0];
        string path = folder.Write(station.File, "time_utc,ghi,dhi,dni\n");
        Assert.Contains(path, Assert.ThrowsExactly<InvalidDataException>(() => Series.Read(Path.GetDirectoryName(path)!, station)).Message);
    }
}
