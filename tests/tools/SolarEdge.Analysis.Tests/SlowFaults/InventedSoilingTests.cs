namespace SolarEdge.Analysis.Tests;

/// <summary>Dirt and drift under an invented sky.</summary>
[TestClass]
public class InventedSoilingTests
{
    private static readonly Sky Year = Sky.Invent(-25, 28, 365);
    private static readonly long[] Cleanings = Year.Every(20);

    [TestMethod]
    [DataRow(false, 0)]
    [DataRow(true, 0)]
    [DataRow(false, 12)]
    public void ADirtyDomeIsSizedAtCleaningsByDayOrByNight(bool alone, int hoursLater)
    {
        long[] cleanings = Array.ConvertAll(Cleanings, time => time + (3600 * hoursLater));
        Sky sky = Year.Soiled(cleanings, ghi: 0.2);

        Response found = (alone ? sky.GhiAlone() : sky).Examine(cleanings).Responses[0];

        Assert.IsTrue(found.IsSoiled);
        Assert.AreEqual(-0.2, found.Soiling!.Rate.Value, 0.03);
        Assert.AreEqual(-4, found.Soiling.BeforeCleaning.Value, 0.6);
    }

    [TestMethod]
    public void ADirtyPyrheliometerRaisesClosureAndLeavesGhi()
    {
        IReadOnlyList<Response> found = Year.Soiled(Cleanings, ghi: 0, dni: 0.2).Examine(Cleanings).Responses;

        // The beam is about five sixths of the sum.
        Assert.IsTrue(found is [{ Yardstick: Yardstick.Components, IsSoiled: true }, { IsSoiled: false }]);
        Assert.AreEqual(0.17, found[0].Soiling!.Rate.Value, 0.02);
    }

    [TestMethod]
    public void DirtOnAllThreeShowsOnlyAgainstTheSky()
    {
        IReadOnlyList<Response> found = Year.Soiled(Cleanings, 0.2, 0.2, 0.2).Examine(Cleanings).Responses;

        Assert.IsTrue(found is [{ IsSoiled: false }, { Yardstick: Yardstick.ClearSky, IsSoiled: true }]);
        Assert.AreEqual(-0.2, found[1].Soiling!.Rate.Value, 0.03);
    }

    [TestMethod]
    public void WithNoCleaningLoggedOnlyThreeComponentsShowDirt()
    {
        Sky sky = Year.Soiled(Cleanings, ghi: 0.2);

        Response three = sky.Examine().Responses[0];

        Assert.IsTrue(three is { IsSoiled: true, Soiling.Cleanings: 0 });
        Assert.AreEqual(-0.2, three.Soiling.Rate.Value, 0.03);
        Assert.IsTrue(sky.GhiAlone().Examine().Responses is [{ Soiling: null, Drift: null }]);
    }

    [TestMethod]
    public void ALossThatNoCleaningGivesBackIsDriftAndNotDirt()
    {
        Response found = Year.Soiled([], ghi: 5.0 / 365).Examine(Cleanings).Responses[0];

        Assert.IsTrue(found is { IsSoiled: false, Drift.IsFault: true });
        Assert.AreEqual(-5.0 * (found.Drift.To - found.Drift.From) / (365 * Sky.Day), found.Drift.Change.Value, 0.3);
    }
}
