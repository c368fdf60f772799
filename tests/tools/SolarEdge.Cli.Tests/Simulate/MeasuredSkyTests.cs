using System.Globalization;

namespace SolarEdge.Cli.Tests;

[TestClass]
public class MeasuredSkyTests
{
    [TestMethod]
    public void AlamosasHoursArriveOverMqttWithinOneWattOfTheFileAndOfReplay()
    {
        string path = Needs.SharedFile("data/native/surfrad/surfrad-slv16001.dat");
        string[] options = ["--zero-offset", "off", "--table", "hour", "--format", "csv"];
        List<CsvRow> hours = ToolRun.Of(["simulate", "--sky", path, .. options]).Rows();
        List<CsvRow> replayed = ToolRun.Of(["replay", path, .. options]).Rows();

        // SURFRAD's rows: hour and minute of the interval's end in fields 4 and 5, then GHI in 8, DNI in 12 and DHI in 14.
        double[][][] expected =
        [
            .. File.ReadLines(path).Skip(2)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
                .GroupBy(row => Math.Ceiling(row[4] + row[5] / 60), (_, rows) => rows.ToArray()),
        ];
        Assert.HasCount(25, expected);
        CollectionAssert.AreEqual(replayed.ConvertAll(hour => hour["time_utc"]), hours.ConvertAll(hour => hour["time_utc"]));
        Assert.HasCount(expected.Length, hours);
        for (int i = 0; i < hours.Count; i++)
        {
            foreach ((string name, int field) in new[] { ("ghi", 8), ("dni", 12), ("dhi", 14) })
            {
                Assert.AreEqual(expected[i].Average(row => row[field]), hours[i].Number(name), 1, $"{name} {i}");
                Assert.AreEqual(replayed[i].Number(name), hours[i].Number(name), 1, $"{name} {i}");
            }
        }
    }

    [TestMethod]
    [DataRow("esp32-ads1115")]
    [DataRow("esp32-modbus")]
    [DataRow("esp32s3-ads122c04")]
    public void AFileSetsThePeriodAndTheChannelsAndItsGapsStayMissing(string board)
    {
        // Minute 10 has no row, and minute 20 no DHI.
        using TempFolder folder = new();
        string path = folder.Write("sky.csv", "time_utc,ghi,dhi\n" + string.Concat(Enumerable.Range(1, 50).Where(minute => minute != 10)
            .Select(minute => $"2019-05-01T11:{minute:00}:00Z,{600 + 3 * minute},{(minute == 20 ? "" : 100 + minute)}\n")));
        string[] options = ["--sky", path, "--board", board, "--lat", "40", "--lon", "0"];

        List<CsvRow> minutes = SimulateTests.Table("minute", options);
        Assert.HasCount(50, minutes);
        for (int minute = 1; minute <= 50; minute++)
        {
            CsvRow row = minutes[minute - 1];
            Assert.AreEqual($"2019-05-01T11:{minute:00}:00Z", row["time_utc"]);
            Assert.AreEqual((minute == 10, minute is 10 or 20, true), (row["ghi"] == "", row["dhi"] == "", row["dni"] == ""), row["time_utc"]);
            Assert.IsTrue(minute == 10 || Math.Abs(600 + 3 * minute - row.Number("ghi")) < 0.7);
        }

        Assert.AreEqual(49, Assert.ContainsSingle(SimulateTests.Table("hour", options)).Number("ghi_count"));
        Assert.AreEqual(48, Assert.ContainsSingle(SimulateTests.Table("day", options)).Number("dhi_count"));
    }

    [TestMethod]
    public void AFileWithoutASiteTakesTheSettingsOrIsRefused()
    {
        using TempFolder folder = new();
        string path = folder.Write("sky.csv", "time_utc,ghi\n2019-05-01T11:00:00Z,500\n2019-05-01T12:00:00Z,600\n2019-05-01T13:00:00Z,550\n");
        ToolRun.Of("simulate", "--sky", path).AssertRefused("--lat");
        Assert.HasCount(180, SimulateTests.Table("minute", "--sky", path, "--settings", folder.Write("station.conf", "latitude = 40\nlongitude = 0\n")));
    }
}
