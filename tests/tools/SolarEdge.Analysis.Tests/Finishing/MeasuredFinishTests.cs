using System.Globalization;
using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Analysis.Tests;

/// <summary>Real years, finished as they are and with <see cref="PlantedFaults"/>. <c>FINISH_SEEDS</c> says how often they are planted.</summary>
[TestClass]
public class MeasuredFinishTests(TestContext context)
{
    // The limits are in percent. The last two stations miss the aim of 3: Golden has only hours to model from, and
    // Cachoeira's sensors miss closure by a few percent of GHI, all of which a derived DHI takes on.
    [TestMethod]
    [DataRow("lyngby_2016_1min", 55.79064, 12.52505, 50, 3, 10, 3)]
    [DataRow("qiqihar_2024_1min", 47.796, 124.485, 170, 3, 10, 3)]
    [DataRow("golden_2021-2022_1h", 39.742, -105.179, 1829, 3, 10, 5)]
    [DataRow("cachoeira_2017_1min", -22.6896, -45.0062, 574, 8, 12, 5)]
    public void MonthsWithPlantedFaultsComeOutAsTheUntouchedOnes(string name, double latitude, double longitude, double elevation, int firstMonth, int lastMonth, double limit)
    {
        string path = Needs.SharedFile($"data/series/{name}.csv.gz");
        ReadOptions options = new() { Latitude = latitude, Longitude = longitude, Elevation = elevation };
        Dictionary<long, (int Month, float[] Values, bool Kept)> untouched = Finish(null);
        int seeds = int.Parse(Environment.GetEnvironmentVariable("FINISH_SEEDS") ?? "1", CultureInfo.InvariantCulture);
        List<double[]> errors = [];
        int mostLost = 0;
        for (int seed = 1; seed <= seeds; seed++)
        {
            PlantedFaults faults = new(seed);
            Dictionary<long, (int Month, float[] Values, bool Kept)> planted = Finish(faults);
            errors.AddRange(untouched.GroupBy(step => step.Value.Month).Select(month => Enumerable.Range(0, 3).Select(channel => Math.Abs(
                (100 * month.Sum(step => planted.TryGetValue(step.Key, out var other) ? other.Values[channel] : 0.0) / month.Sum(step => (double)step.Value.Values[channel])) - 100)).ToArray()));
            mostLost = Math.Max(mostLost, planted.Count(step => !step.Value.Kept && !faults.Spoilt.Contains(step.Key) && untouched.GetValueOrDefault(step.Key).Kept));
        }

        double[] worst = [.. Enumerable.Range(0, 3).Select(channel => errors.Max(month => month[channel]))];
        context.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{name}: worst month {worst[0]:0.00}, {worst[1]:0.00}, {worst[2]:0.00} %; {errors.Count(month => month.Max() > 3)} of {errors.Count} beyond 3 %; "
            + $"of {untouched.Count} daylight steps {untouched.Values.Count(step => !step.Kept)} not kept untouched, and at most {mostLost} sound ones beside the faults"));
        Assert.IsLessThan(1, worst[0]);
        Assert.IsLessThan(limit, worst.Max());
        Assert.IsLessThan(0.01 * untouched.Count, mostLost);

        // The daylight steps of the months that count. One is kept if the screen dropped none of its values.
        Dictionary<long, (int Month, float[] Values, bool Kept)> Finish(IReadingFilter? filter)
        {
            using FileReplay replay = new([path], options, new StationSettings(), filter, _ => { });
            using Finisher finisher = new(replay.Settings, screens: true);
            HashSet<long> whole = [];
            replay.Run(record =>
            {
                finisher.Add(record);
                if (record.Table == Table.Minute && record.Has(Field.Ghi) && record.Has(Field.Dhi) && record.Has(Field.Dni))
                {
                    whole.Add(record.Time);
                }
            });
            return finisher.Finish(new FinishOptions(Resolution.Minute), _ => { })
                .Where(step => step.GhiExtra > 0 && !double.IsNaN(step.Ghi.Mean) && MonthOf(step) >= firstMonth && MonthOf(step) <= lastMonth)
                .ToDictionary(step => step.End, step => (
                    MonthOf(step),
                    new[] { (float)step.Ghi.Mean, (float)step.Dhi.Mean, (float)step.Dni.Mean },
                    !whole.Contains(step.End) || step.Ghi.Measured + step.Dhi.Measured + step.Dni.Measured == 3));

            int MonthOf(FinishedPeriod step) => DateTime.UnixEpoch.AddSeconds(step.Start + finisher.UtcOffsetSeconds).Month;
        }
    }
}
