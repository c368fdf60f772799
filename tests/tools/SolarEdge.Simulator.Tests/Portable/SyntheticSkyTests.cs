using SolarEdge.Solar;

namespace SolarEdge.Simulator.Tests;

[TestClass]
public class SyntheticSkyTests
{
    private const long Start = Rigs.Midsummer * 1000;

    [TestMethod]
    [DataRow(38.57)]
    [DataRow(-78.0)]
    public void ComponentsCloseToWithinTheThermalOffsets(double latitude)
    {
        var sky = new SyntheticSky(latitude, 10, 0, 3);
        var sun = new SunPosition(new Site(latitude, 10));
        for (long time = Start; time < Start + 365 * 86400000L; time += 1234567)
        {
            sun.Set(time / 1000.0);
            double sum = sky.At(Quantity.Dhi, time) + sky.At(Quantity.Dni, time) * Math.Max(0, Math.Cos(double.DegreesToRadians(sun.Zenith)));
            Assert.AreEqual(sum, sky.At(Quantity.Ghi, time), 1.1);
            Assert.IsInRange(0, 1200, sky.At(Quantity.Dni, time));
        }
    }

    [TestMethod]
    public void AYearAtEvoraHasAPlausibleTotalAndBothClearAndOvercastNoons()
    {
        var sky = new SyntheticSky(38.57, -7.91, 293, 1);
        double kilowattHours = Enumerable.Range(0, 365 * 144).Sum(i => sky.At(Quantity.Ghi, Start + i * 600000L)) / 6000;
        double[] noons = [.. Enumerable.Range(0, 365).Select(day => sky.At(Quantity.Dni, Start + day * 86400000L + 45000000))];
        Assert.IsInRange(1500, 2000, kilowattHours);
        Assert.IsGreaterThan(100, noons.Count(dni => dni > 700));
        Assert.IsGreaterThan(30, noons.Count(dni => dni < 10));
        Assert.IsInRange(-4, -0.5, sky.At(Quantity.Ghi, Start));
    }

    [TestMethod]
    public void TheWeatherDependsOnTheSeedAndNotOnTheOrderOfAsking()
    {
        long[] times = [.. Enumerable.Range(0, 500).Select(i => Start + 40000000 + i * 31000L)];
        double[] Ask(int seed, IEnumerable<long> order)
        {
            var sky = new SyntheticSky(38.57, -7.91, 293, seed);
            return [.. order.Select(time => sky.At(Quantity.Ghi, time))];
        }

        CollectionAssert.AreEqual(Ask(1, times), Ask(1, times.Reverse()).Reverse().ToArray());
        CollectionAssert.AreNotEqual(Ask(1, times), Ask(2, times));
    }
}
