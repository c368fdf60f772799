using System.Collections.Concurrent;

namespace SolarEdge.Analysis.Tests;

/// <summary>Real years. Each has small faults of its own, so a planted one is scored by how far it moves the result.</summary>
[TestClass]
public class MeasuredSlowFaultTests
{
    private static readonly Dictionary<string, (string File, double Latitude, double Longitude)> Stations = new()
    {
        ["lyngby"] = ("series/lyngby_2016_1min.csv.gz", 55.79064, 12.52505),
        ["qiqihar"] = ("series/qiqihar_2024_1min.csv.gz", 47.796, 124.485),
        ["golden"] = ("series/golden_2021-2022_1h.csv.gz", 39.742, -105.179),
        ["cachoeira"] = ("series/cachoeira_2017_1min.csv.gz", -22.6896, -45.0062),
    };

    private static readonly ConcurrentDictionary<string, Sky> Skies = new();
    private static readonly (double Degrees, double Bearing, int Minutes)[] Plants = [(0, 0, 5), (1, 270, 0), (1, 0, 0), (1, 135, -5)];

    // Cachoeira's tracker and shade are astray for months, so its closure cannot show a tilt to the north.
    [TestMethod]
    [DataRow("lyngby", true)]
    [DataRow("qiqihar", true)]
    [DataRow("golden", true)]
    [DataRow("cachoeira", false)]
    public void ADegreeAndFiveMinutesAreToldApartAndSizedWithinAThird(string station, bool closes)
    {
        Sky sky = Read(station);
        Sky[] planted = Array.ConvertAll(Plants, plant => sky.Tilted(plant.Degrees, plant.Bearing).WithClockAhead(plant.Minutes));
        foreach (bool alone in (bool[])[false, true])
        {
            Alignment Examine(Sky year) => (alone ? year.GhiAlone() : year).Examine().Alignments.Single();
            Alignment own = Examine(sky);
            Assert.IsTrue(own is { ClockIsOut: false, IsTilted: false, IsEither: false }, own.ToString());
            Assert.AreEqual(closes && !alone, own.North is not null);
            foreach (((double degrees, double bearing, int minutes), Sky year) in Plants.Zip(planted))
            {
                Alignment found = Examine(year);

                (double east, double north) = Math.SinCos(double.DegreesToRadians(bearing));
                double eastError = found.East!.Value.Value - own.East!.Value.Value - (degrees * east);
                double northError = own.North is { } before ? found.North!.Value.Value - before.Value - (degrees * north) : 0;
                Assert.AreEqual(minutes, found.Clock!.Value.Value - own.Clock!.Value.Value, 5 / 3.0, found.ToString());
                Assert.IsLessThan(1 / 3.0, double.Hypot(eastError, northError), found.ToString());
                Assert.AreEqual(minutes != 0, found.ClockIsOut, found.ToString());
                if (bearing == 270 || degrees == 0)
                {
                    Assert.AreEqual(degrees > 0, found.IsTilted, found.ToString());
                }
            }
        }
    }

    [TestMethod]
    [DataRow("lyngby")]
    [DataRow("qiqihar")]
    [DataRow("golden")]
    public void PlantedDirtIsSizedAndCleaningsOfACleanDomeShowNone(string station)
    {
        Sky sky = Read(station);
        long[] cleanings = sky.Every(30);

        Response found = sky.Soiled(cleanings, ghi: 0.15).Examine(cleanings).Responses[0];

        Assert.IsFalse(sky.Examine().HasFault());
        Assert.IsFalse(sky.Examine(cleanings).HasFault());
        Assert.IsTrue(found.IsSoiled);
        Assert.AreEqual(-0.15, found.Soiling!.Rate.Value, 0.05);
    }

    [TestMethod]
    public void TemixcosClockGoesBackAnHourOn28October()
    {
        IReadOnlyList<Alignment> found = Sky.Read("native/toa5/2013_ESOLMET.csv", 18.84, -99.24, "-05:00").Examine().Alignments;

        Assert.IsTrue(found is [{ ClockIsOut: false, IsTilted: false, North: null }, { ClockIsOut: true }]);
        Assert.AreEqual(DateTimeOffset.Parse("2013-10-28T13:00Z", null).ToUnixTimeSeconds(), found[1].Start, 1.0 * Sky.Day);
        Assert.AreEqual(-60, found[1].Clock!.Value.Value, 2);
    }

    private static Sky Read(string station) => Skies.GetOrAdd(station, _ => Sky.Read(Stations[station].File, Stations[station].Latitude, Stations[station].Longitude));
}
