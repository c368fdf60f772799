namespace SolarEdge.Solar.Tests;

[TestClass]
public class ZeroOffsetTests
{
    private const long Midnight = 1700006400;

    [TestMethod]
    public void TheDaysOffsetIsTheMeanOfTheHoursBeforeDawnAndAfterDusk()
    {
        // The sun passes 108° at 04:00 and 20:00, and each reading is minus the hour of the day at its middle.
        ZeroOffset offset = new(600);
        Feed(offset, 0, 12, 148, 10);
        Check.Near(-3.5, offset.Latest, 1e-6);
        Feed(offset, 12, 24, 148, 10);
        Check.Near(-20.5, offset.Latest, 1e-6);
        Check.Near(-12, offset.Daily, 1e-6);
    }

    [TestMethod]
    public void ABrightNightUsesTheHourAroundSolarMidnight()
    {
        ZeroOffset offset = new(600);
        Feed(offset, 12, 30, 103, 5);
        Check.Near(-24, offset.Latest, 0.09);
        Check.Near(-24, offset.Daily, 0.09);
    }

    [TestMethod]
    public void DeepPolarNightUsesTheHourAroundSolarMidnight()
    {
        ZeroOffset offset = new(600);
        Feed(offset, 12, 30, 114, 0.2);
        Check.Near(-24, offset.Daily, 0.09);
    }

    [TestMethod]
    public void PolarDayHasNoOffsetAndAnOldOneIsForgotten()
    {
        ZeroOffset offset = new(600);
        Assert.IsTrue(double.IsNaN(offset.Latest) && double.IsNaN(offset.Daily));
        Feed(offset, 0, 12, 148, 10);
        Feed(offset, 12, 28, 88, 2);
        Check.Near(-3.5, offset.Latest, 1e-6);
        Feed(offset, 28, 30, 88, 2);
        Assert.IsTrue(double.IsNaN(offset.Latest) && double.IsNaN(offset.Daily));
    }

    [TestMethod]
    public void AnHourNeedsHalfItsReadings()
    {
        for (int missing = 3; missing <= 4; missing++)
        {
            ZeroOffset offset = new(600);
            for (int i = 0; i < 7; i++)
            {
                offset.Add(Midnight + 600 * i, 119 - 2 * i, i < missing ? double.NaN : -2);
            }

            Assert.AreEqual(missing == 4, double.IsNaN(offset.Latest));
        }
    }

    [TestMethod]
    public void AGapAcrossDuskLeavesTheMorningsOffset()
    {
        ZeroOffset offset = new(600);
        Feed(offset, 0, 19, 148, 10);
        Feed(offset, 22, 24, 148, 10);
        Check.Near(-3.5, offset.Daily, 1e-6);
    }

    [TestMethod]
    public void AGapAfterDuskDoesNotLetMidnightTakeTheMorningsPlace()
    {
        // The day ends at 01:00, as it does where the clock is behind the sun.
        ZeroOffset offset = new(600);
        Feed(offset, 1, 22, 148, 10);
        Feed(offset, 23, 25, 148, 10);
        Check.Near(-12, offset.Daily, 1e-6);
    }

    private static void Feed(ZeroOffset offset, int fromHour, int toHour, double midnightZenith, double degreesPerHour)
    {
        for (int step = 6 * fromHour; step < 6 * toHour; step++)
        {
            double hour = (step + 0.5) / 6;
            double fromMidnight = 12 - Real.Abs(hour % 24 - 12);
            offset.Add(Midnight + 600 * (step + 1), midnightZenith - degreesPerHour * fromMidnight, -hour);
        }
    }
}
