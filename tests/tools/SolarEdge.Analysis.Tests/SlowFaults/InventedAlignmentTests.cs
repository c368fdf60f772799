namespace SolarEdge.Analysis.Tests;

/// <summary>Clock errors and tilts under invented skies, which have no faults of their own.</summary>
[TestClass]
public class InventedAlignmentTests
{
    private static readonly Sky Year = Sky.Invent(40, -8, 365);

    [TestMethod]
    [DataRow(40, -8, 5)]
    [DataRow(-34, 151, 15)]
    [DataRow(1, 104, 10)]
    [DataRow(-13, -172, 30)]
    [DataRow(52, 5, 60)]
    [DataRow(69, 19, 10)]
    public void ATiltAndAClockErrorAreSizedTogetherAnywhereAtAnyStep(double latitude, double longitude, int step)
    {
        Sky sky = Sky.Invent(latitude, longitude, 365);

        SlowFaults sound = sky.Averaged(step).Examine(sky.Every(14));
        Alignment found = sky.Tilted(1.5, 120).WithClockAhead(-10).Averaged(step).Examine().Alignments.Single();

        Assert.IsFalse(sound.HasFault());
        Assert.IsTrue(found is { ClockIsOut: true, IsTilted: true, IsEither: false }, found.ToString());
        Assert.AreEqual(-10, found.Clock!.Value.Value, 1);
        Assert.AreEqual(1.5, found.Tilt!.Value.Value, 0.25);
        Assert.AreEqual(120, found.Bearing, 10);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void AClockErrorAndTheTiltThatHidesItByDayAreBothFound(bool alone)
    {
        Sky sky = Year.Tilted(1, 90).WithClockAhead(5);

        Alignment found = (alone ? sky.GhiAlone() : sky).Examine().Alignments.Single();

        Assert.AreEqual(0, found.Asymmetry!.Value.Value, 0.2);
        Assert.IsTrue(found is { ClockIsOut: true, IsTilted: true }, found.ToString());
        Assert.AreEqual(5, found.Clock!.Value.Value, 1);
        Assert.AreEqual(1, found.East!.Value.Value, 0.25);
        Assert.AreEqual(alone, found.North is null);
    }

    [TestMethod]
    public void AKnockAndAnHoursStepBeginStretchesOfTheirOwn()
    {
        (long knock, long step) = (Sky.First + (100 * Sky.Day), Sky.First + (250 * Sky.Day));

        IReadOnlyList<Alignment> found = Year.Tilted(2, 270, knock).WithClockAhead(60, step).Examine().Alignments;

        CollectionAssert.AreEqual(new[] { (false, false), (true, false), (true, true) }, found.Select(part => (part.IsTilted, part.ClockIsOut)).ToArray());
        Assert.AreEqual(knock, found[1].Start, 4.0 * Sky.Day);
        Assert.AreEqual(step, found[2].Start, 2.0 * Sky.Day);
        Assert.AreEqual(-2, found[2].East!.Value.Value, 0.3);
        Assert.AreEqual(60, found[2].Clock!.Value.Value, 1);
    }

    [TestMethod]
    public void WithoutTwilightTheTwoAreNotToldApart()
    {
        Sky sky = Year.WithClockAhead(10);

        Alignment found = (sky with { Rows = Array.FindAll(sky.Rows, row => row.Ghi > 20) }).Examine().Alignments.Single();

        Assert.IsTrue(found is { Clock: null, East: null, IsTilted: false, IsEither: true }, found.ToString());

        // The asymmetry is sized as a tilt, which moves the beam's share alone. A clock moves the diffuse light too, so it comes out high.
        Assert.AreEqual(10, -found.Asymmetry!.Value.Value * found.MinutesPerDegree, 10 / 3.0);
    }

    [TestMethod]
    public void ASensorThatCannotResolveTwilightDoesNotVouchForTheClock() =>
        Assert.IsNull(Year.GhiAlone().Change(row => row with { Ghi = row.Ghi < 25 ? 0 : row.Ghi }).WithClockAhead(5).Examine().Alignments.Single().Clock);

    [TestMethod]
    public void ADniThatWasComputedFromTheOthersDoesNotVouchForTheLevel()
    {
        Sky tilted = Year.Tilted(1.5, 90);

        SlowFaults found = tilted.Change(row => row with { Dni = (row.Ghi - row.Dhi) / tilted.CosZenith(row) }).Examine();

        Assert.AreEqual(1.5, found.Alignments.Single().East!.Value.Value, 0.3);
        Assert.IsNull(found.Alignments.Single().North);
        Assert.AreEqual(Yardstick.ClearSky, found.Responses.Single().Yardstick);
    }

    [TestMethod]
    public void DirtInSummerIsNotATiltToTheSouth()
    {
        Sky sky = Year.Change(row => row with { Ghi = row.Ghi * (0.96 + (0.04 * Math.Cos(2 * Math.PI * (row.End - Sky.First) / (365 * Sky.Day)))) });

        SlowFaults found = sky.Examine();

        Assert.IsFalse(found.Alignments.Single().IsTilted, found.Alignments[0].ToString());
        Assert.IsTrue(found.Responses[0].Drift!.IsFault);
    }

    [TestMethod]
    public void TooLittleDataShowsNothing()
    {
        Sky[] poor = [Sky.Invent(40, 0, 3).Tilted(3, 90), Sky.Invent(85, 0, 40), Sky.Invent(-90, 0, 40), Year.Change(row => new Row(row.End, 0, 0, 0))];

        foreach (SlowFaults found in poor.Select(sky => sky.Examine(sky.Every(1))))
        {
            Assert.IsTrue(found.Alignments.All(part => part is { Clock: null, East: null, North: null }), found.Alignments[0].ToString());
            Assert.IsFalse(found.HasFault());
        }

        Assert.IsEmpty(Year.Change(row => row with { Ghi = double.NaN }).Examine().Alignments);
    }

    [TestMethod]
    public void ALongRecordIsTakenAYearAtATime()
    {
        SlowFaults found = Sky.Invent(30, 0, 3 * 365, 10).Tilted(1, 0, Sky.First + (730 * Sky.Day)).Examine();

        CollectionAssert.AreEqual((bool[])[false, false, true], found.Alignments.Select(year => year.IsTilted).ToArray());
        Assert.AreEqual(1, found.Alignments[2].North!.Value.Value, 0.15);
    }
}
