using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class SunCheckTests
{
    private static readonly long Midnight = Outcome.Unix("2024-06-16");

    [TestMethod]
    [DataRow(0, "")]
    [DataRow(-3600, "about 1 h earlier")]
    [DataRow(-3600, "give --stamp start")]
    [DataRow(3600, "about 1 h later")]
    public void HourlyRowsThatAreAnHourOffGetThatShift(int error, string warning)
    {
        Outcome outcome = Outcome.Of(Table(3600, 10, error, Ghi), "lat 45|lon 30");
        Assert.HasCount(warning.Length == 0 ? 0 : 1, outcome.Warnings);
        Assert.Contains(warning, string.Concat(outcome.Warnings.Select(finding => finding.Message)));
    }

    [TestMethod]
    public void HourlyJoulesTakenForWattsAreNoticed() =>
        Outcome.Of(Table(3600, 10, 0, minute => 0.36 * Ghi(minute)), "lat 45|lon 30").AssertWarned(FindingKind.SunMismatch, "in 10 days", "--units");

    [TestMethod]
    public void AWrongSignGetsItsOwnShiftAndNoZone()
    {
        // Noon at 10:02 + 1:10 UTC is that of 12.5° E.
        Finding finding = Outcome.Of(Table(60, 1, 4200, Ghi).Replace("Z", "", StringComparison.Ordinal), "lat 45|lon -12.5")
            .AssertWarned(FindingKind.SunMismatch, "about 1 h 40 min earlier", "--lon 12.5 would fit");
        Assert.DoesNotContain("--zone UTC", finding.Message);
    }

    [TestMethod]
    public void TheFaintLightOfDuskCountsButAnOffsetThatWandersDoesNot()
    {
        // Under thick cloud 15 W/m² are passed 20 minutes from the horizon, and 6 W/m² eight minutes from it.
        Outcome.Of(Table(60, 1, 2220, minute => 0.28 * Ghi(minute)), "lat 45|lon 30").AssertWarned(FindingKind.SunMismatch, "later");
        Outcome.Of(Table(60, 1, 0, minute => Ghi(minute) + 4 + (4 * Math.Sin(minute / 7))), "lat 45|lon 30").AssertNoWarning();
    }

    [TestMethod]
    public void ASummerTimeChangeIsCalledThatThoughTheLongitudesSignWouldFit()
    {
        // An equinox at 7.9° W has noon at 12:37 UTC. This clock goes forward on 31 March.
        long start = Outcome.Unix("2024-03-27");
        string text = Outcome.Table(Enumerable.Range(1, 9 * 144)
            .Select(i => (start + (600 * i) + (i > 4 * 144 ? 3600 : 0), 1000 * Math.Max(0, 0.04 + (0.78 * Math.Cos(((10 * i) - 5 - 757) * Math.PI / 720))))));
        Finding finding = Outcome.Of(text.Replace("Z", "", StringComparison.Ordinal), "lat 38.57|lon -7.91").AssertWarned(FindingKind.SunMismatch, "from 2024-03-31", "change to or from summer time");
        Assert.DoesNotContain("--lon", finding.Message);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(8 * 3600)]
    public void AWeakNameIsBelievedOnlyIfItsColumnIsDarkEveryNight(int error)
    {
        Random random = new(1);
        static string Named(string table) => table.Replace("ghi", "Dir", StringComparison.Ordinal);
        Assert.IsTrue(Outcome.Of(Named(Table(600, 2, error, Ghi)), "lat 45|lon 30").Info.HasDni);
        Outcome.AssertRefused(() => Outcome.Of(Named(Table(600, 2, error, _ => random.Next(360))), "lat 45|lon 30"), "'Dir'", "not dark at night");
    }

    // The sun of the June solstice at 45° N, 30° E by the textbook formula, with noon at 10:02 UTC.
    private static double Ghi(double minute) => 1000 * Math.Max(0, (0.7071 * 0.3978) + (0.7071 * 0.9175 * Math.Cos((minute - 602) * Math.PI / 720)));

    private static string Table(int step, int days, int error, Func<double, double> ghi) => Outcome.Table(Enumerable.Range(1, days * 86400 / step)
        .Select(i => (Midnight + (i * step) + error, Enumerable.Range(0, step / 60).Average(back => ghi((i * step / 60) - back - 0.5)))));
}
