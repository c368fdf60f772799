using System.Globalization;

namespace SolarEdge.Cli.Tests.Reporting;

/// <summary>What the page says of the clock, the level and dirt.</summary>
[TestClass]
public sealed class SlowFaultReportTests : IDisposable
{
    private static readonly InventedStation Clear = new(FirstDay: "2024-05-01", Days: 45, StepMinutes: 5) { IsClear = true };

    private readonly TempFolder _folder = new();

    /// <summary>A lone pyranometer that loses 0.3 % a day, and is cleaned at ten on the first day and every tenth after it.</summary>
    internal static InventedStation Dusty { get; } = Clear with
    {
        Columns = "ghi",
        StepMinutes = 1,
        Spoil = (hour, values) => [values[0] * (1 - (0.003 * ((hour + 230) % 240) / 24)), values[1], values[2]],
    };

    [TestMethod]
    public void ASoundStationGetsItsSizesAndNoFault()
    {
        Page page = Page.Of(Clear.Save(_folder));

        Assert.AreEqual("Faults No faults found", page["faults"]);
        Assert.AreEqual(0, page.NumberAfter("slow-faults", "2024-05-01 to 2024-06-14"), 1);
        Assert.Contains("North to south needs all three components", page["slow-faults"]);
        Assert.Contains("Dirt: none is sure", page["slow-faults"]);
    }

    [TestMethod]
    public void AClockAndATiltAreNamedWithSizeDirectionAndRemedy()
    {
        Page page = Page.Of((Clear with { ClockAhead = -8, TiltWest = 2 }).Save(_folder));

        Assert.Contains("min behind What to do: Compare the logger's clock", page.Fault("Clock out"));
        Assert.Contains("° to the west; north to south cannot be told What to do: Raise the low side", page.Fault("Pyranometer not level"));
        Assert.AreEqual(8, page.NumberAfter("faults", "the stamps are"), 1);
        Assert.AreEqual(2, page.NumberAfter("faults", "it leans"), 0.4);
    }

    [TestMethod]
    public void AWeekShowsThatOneOfTheTwoIsWrongButNotWhich()
    {
        Page page = Page.Of((Clear with { Days = 7, TiltWest = 2 }).Save(_folder));

        Assert.MatchesRegex(@"leant \d\.\d ± \d\.\d° to the west, or the stamps were \d+\.\d ± \d\.\d min ahead", page.Fault("Tilt or clock error"));
        Assert.DoesNotContain("not level", page["faults"]);
    }

    [TestMethod]
    public void ADatabasesCleaningsShowALonePyranometersDirt()
    {
        using InventedNetwork network = new();
        network.Add("dusty", Dusty);
        LogCleanings(network, "dusty");

        Page page = Page.Of(network.Path);

        Assert.Contains("in the 10 days between cleanings (4 measured) What to do: Clean it more often", page.Fault("GHI dome gets dirty"));
        Assert.AreEqual(0.3, page.NumberAfter("faults", "against a clear sky by"), 0.03);
    }

    [TestMethod]
    public void ADayIsTooShortAndThePageSaysSo() => Assert.Contains("clock, level and dirt (they need", Page.Of((Clear with { Days = 1 }).Save(_folder))["sources"]);

    public void Dispose() => _folder.Dispose();

    internal static void LogCleanings(InventedNetwork network, string station)
    {
        for (int day = 0; day < Dusty.Days; day += 10)
        {
            network.AddEvent(station, DateTime.Parse(Dusty.FirstDay, CultureInfo.InvariantCulture).AddDays(day).AddHours(10).ToString("s"), "cleaning", ("minutes", 6));
        }
    }
}
