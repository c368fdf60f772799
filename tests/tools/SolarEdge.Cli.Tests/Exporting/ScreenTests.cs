using SolarEdge.Cli.Tests.Reporting;

namespace SolarEdge.Cli.Tests.Exporting;

[TestClass]
public sealed class ScreenTests : ExportTest
{
    private static readonly InventedStation Sunny = new(Days: 3) { IsClear = true };

    [TestMethod]
    [DataRow(40, 1)]
    [DataRow(-35, 10)]
    [DataRow(40, 60)]
    public void SoundValuesLoseOnlyTheirZeroOffset(double latitude, int stepMinutes)
    {
        InventedStation station = new(latitude, Days: 2, StepMinutes: stepMinutes);
        List<CsvRow> finished = Export(station, "minute");
        List<CsvRow> plain = Export(station, "minute", "--zero-offset", "off");

        Assert.HasCount(2 * 1440 / stepMinutes, finished);
        foreach ((int i, (DateTime end, double[] read)) in station.Rows().Index())
        {
            Assert.AreEqual(end, TimeOf(finished[i]));
            Assert.AreEqual("measured measured measured", Sources(finished[i]));
            foreach ((int channel, string name) in Components.Index())
            {
                Assert.AreEqual(read[channel], plain[i].Number(name), 0.0501);
                Assert.AreEqual(read[channel] - (channel < 2 ? InventedStation.Offset : 0), finished[i].Number(name), 0.0501);
            }
        }
    }

    [TestMethod]
    [DataRow("tracker and shade", "measured modelled modelled")]
    [DataRow("tracker", "measured measured derived")]
    [DataRow("shade", "measured derived measured")]
    [DataRow("swapped", "measured modelled modelled")]
    [DataRow("dead ghi", "derived measured measured")]
    [DataRow("dead dhi", "measured derived measured")]
    [DataRow("stuck ghi", "derived measured measured")]
    [DataRow("stuck dni", "measured measured derived")]
    [DataRow("floating dhi", "measured derived measured")]
    [DataRow("shaded ghi", "derived measured measured")]
    public void AFaultIsDroppedFromItsFirstMinuteToItsLastAndNoFurther(string fault, string sources)
    {
        // Under a higher sun, swapped values would close as well as the right ones.
        InventedStation sound = Sunny with { Latitude = -20, Days = 2 };
        Random dice = new(1);
        int count = 0;
        InventedStation station = Spoilt(sound, 34, 39, v => fault switch
        {
            "tracker and shade" => [v[0], v[0], dice.NextDouble()],
            "tracker" => [v[0], v[1], dice.NextDouble()],
            "shade" => [v[0], 0.99 * v[0], v[2]],
            "swapped" => [v[0], v[2], v[1]],
            "dead ghi" => [dice.NextDouble(), v[1], v[2]],
            "dead dhi" => [v[0], dice.NextDouble(), v[2]],
            "stuck ghi" => [630.4, v[1], v[2]],
            "stuck dni" => [v[0], v[1], 811.3],
            "floating dhi" => [v[0], count++ % 2 == 0 ? -4000 * dice.NextDouble() - 200 : 130 + dice.NextDouble(), v[2]],
            _ => [v[1] + 20, v[1], v[2]],
        });

        List<CsvRow> rows = Export(station, "minute");

        // A floating input is trusted again only after an hour without a wild value.
        int end = (39 * 60) + (fault == "floating dhi" ? 60 : 0);
        Assert.AreEqual(sources, string.Join('|', rows[(34 * 60)..(39 * 60)].Select(Sources).Distinct()));
        Assert.IsEmpty(rows[..(34 * 60)].Concat(rows[end..]).Select(Sources).Distinct().Where(source => source.Contains("derived") || source.Contains("modelled")));
        double[][] truth = Truth(sound);
        for (int i = 34 * 60; i < 39 * 60; i++)
        {
            Assert.AreEqual(truth[i][0], rows[i].Number("ghi"), 5);
            Assert.AreEqual(truth[i][2], rows[i].Number("dni"), sources.Contains("modelled") ? 60 : 6);
        }
    }

    [TestMethod]
    public void ATrackerThatStoppedAtNightIsDroppedFromDawnAlthoughTheJudgeNeedsAHigherSun()
    {
        List<CsvRow> rows = Export(Spoilt(Sunny, 24, 48, v => [v[0], v[0], 0]), "minute");

        // The sun is 5° high at 05:07.
        Assert.AreEqual("measured modelled modelled", Sources(rows[(29 * 60) + 7]));
        Assert.AreEqual(Truth(Sunny)[1440..2880].Sum(v => v[2]), rows[1440..2880].Sum(row => row.Number("dni")), 0.05 * Truth(Sunny)[1440..2880].Sum(v => v[2]));
    }

    [TestMethod]
    public void ADullDayBeforeAFaultStaysAsMeasured()
    {
        InventedStation dull = Spoilt(Sunny, 24, 48, v => [0.2 * v[0], 0.2 * v[0], 0]);

        List<CsvRow> days = Export(Spoilt(dull, 48, 72, v => [v[0], v[0], 0]), "day");

        Assert.AreEqual(1, days[1].Number("dhi_measured_fraction"), 0.001);
        Assert.AreEqual(0, days[1].Number("dni"));
        Assert.IsLessThan(0.02, days[2].Number("dni_measured_fraction"));
    }

    [TestMethod]
    [DataRow(0, "derived measured measured")]
    [DataRow(2, "measured measured derived")]
    public void AWrongGainIsBlamedOnItsSensorWhenThereIsSunAndCloud(int channel, string sources)
    {
        InventedStation station = new(Days: 4, StepMinutes: 10)
        {
            Spoil = (hour, v) =>
            {
                v = hour % 24 is > 13 and <= 15 ? [0.3 * v[0], 0.3 * v[0], 0] : v;
                v[channel] *= hour is > 24 and <= 72 ? 0.8 : 1;
                return v;
            },
        };

        List<CsvRow> rows = Export(station, "minute");

        Assert.AreEqual(sources, Sources(rows[35 * 6]));
        Assert.AreEqual(sources, Sources(rows[59 * 6]));
        Assert.AreEqual("measured measured measured", Sources(rows[83 * 6]));
    }

    [TestMethod]
    public void ADisagreementThatNoSensorCanBeBlamedForIsKeptAndMarked()
    {
        // The sun is high only in the hours that are left, and under one sky a low GHI looks like a high DNI.
        InventedStation station = Sunny with { Spoil = (hour, v) => hour % 24 is > 11 and <= 11.5 ? [0.88 * v[0], v[1], v[2]] : null };

        CsvRow row = Export(station, "minute")[10];

        Assert.AreEqual("doubtful doubtful doubtful", Sources(row));
        Assert.AreEqual(0.88 * Truth(Sunny)[(11 * 60) + 10][0], row.Number("ghi"), 2);
    }

    [TestMethod]
    public void ASpikeAndACleaningAreFilledUnlessQualityControlIsOff()
    {
        InventedStation station = Spoilt(new(Columns: "ghi"), 6, 6.02, v => [1400, v[1], v[2]]);
        string cleaned = MadeUpStation.Csv("ghi,ghi_extra,qc_tested,qc_failed,flags", 1, 60, sun => sun.Start % 86400 / 300 == 144 ? [50, 0, 0, 0, 128] : [0.7 * sun.GhiExtra, 0, 0, 0, 0]);

        Assert.AreEqual(Truth(new())[360][0], Export(station, "minute")[360].Number("ghi"), 5);
        Assert.AreEqual(1400, Export(station, "minute", "--qc", "off")[360].Number("ghi"), 2);
        Assert.AreEqual("interpolated", MadeUpStation.Run("export", cleaned, "--table", "minute").Rows()[722]["ghi_source"]);
    }
}
