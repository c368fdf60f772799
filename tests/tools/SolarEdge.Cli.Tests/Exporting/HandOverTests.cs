using SolarEdge.Cli.Output;
using SolarEdge.Cli.Tests.Reporting;

namespace SolarEdge.Cli.Tests.Exporting;

[TestClass]
public sealed class HandOverTests : ExportTest
{
    private static readonly InventedStation Leap = new(-30, "2024-02-28", Days: 3, StepMinutes: 10);

    [TestMethod]
    public void AnEpwNumbersItsLocalHoursByTheirEndAndMarksWhatItLacks()
    {
        ToolRun run = Run(Leap, "--format", "epw", "--utc-offset", "1");
        CsvRow noon = Export(Leap, "hour").Single(row => row["time_utc"] == "2024-02-29T12:00:00Z");

        string[] lines = run.Out.TrimEnd('\n').Split('\n');
        Assert.HasCount(8 + 72, lines);
        Assert.EndsWith(",-30,0,1.0,0.0", lines[0]);
        Assert.AreEqual(("HOLIDAYS/DAYLIGHT SAVINGS,Yes,0,0,0", "DATA PERIODS,1,1,Data,Wednesday,2/28,3/1"), (lines[4], lines[7]));
        string[] cells = lines.Single(line => line.StartsWith("2024,2,29,13,", StringComparison.Ordinal)).Split(',');
        Assert.HasCount(35, cells);
        Assert.AreEqual((noon.Number("ghi"), noon.Number("dni"), noon.Number("dhi")), (double.Parse(cells[13], null), double.Parse(cells[14], null), double.Parse(cells[15], null)));
        Assert.AreEqual(("99.9", "999"), (cells[6], cells[21]));
        Assert.Contains("absent and marked as missing: air temperature; humidity; wind", run.Error);
    }

    [TestMethod]
    [DataRow("0", "0", "2024,2,29,11,30,", "2024-02-29T12:00:00Z")]
    [DataRow("2.5", "2", "2024,2,29,14,0,", "2024-02-29T12:30:00Z")]
    [DataRow("-3.5", "-4", "2024,2,29,8,0,", "2024-02-29T12:30:00Z")]
    public void ASamFileStampsTheMiddleOfEachHourInAWholeZone(string offset, string zone, string stamp, string end)
    {
        string[] lines = Run(Leap, "--format", "sam", "--utc-offset", offset).Out.TrimEnd('\n').Split('\n');
        CsvRow hour = Export(Leap, "hour", "--utc-offset", offset).Single(row => row["time_utc"] == end);

        Assert.HasCount(3 + 72, lines);
        Assert.AreEqual(zone, lines[1].Split(',')[Array.IndexOf(lines[0].Split(','), "Time Zone")]);
        Assert.AreEqual("Year,Month,Day,Hour,Minute,GHI,DHI,DNI", lines[2]);
        CollectionAssert.AreEqual(
            Array.ConvertAll(Components, hour.Number),
            Array.ConvertAll(lines.Single(line => line.StartsWith(stamp, StringComparison.Ordinal)).Split(',')[5..], cell => double.Parse(cell, null)));
    }

    [TestMethod]
    [DataRow("epw", "1")]
    [DataRow("epw", "5.75")]
    [DataRow("sam", "-3")]
    [DataRow("sam", "5.5")]
    [DataRow("sam", "5.75")]
    [DataRow("csv", "5.5")]
    public void OurOwnReadersGetTheSameValuesAtTheSameTimes(string format, string offset)
    {
        InventedStation station = Leap with { StepMinutes = 5 };
        Dictionary<string, CsvRow> hours = Export(station, "hour", "--utc-offset", offset).ToDictionary(row => row["time_utc"]);
        string file = Folder.Write("weather.txt", Run(station, "--format", format, "--utc-offset", offset).Out);

        List<CsvRow> read = ToolRun.Of(["replay", file, "--table", "minute", "--format", "csv", .. format == "csv" ? ["--lat", "-30", "--lon", "0"] : Array.Empty<string>()]).Rows();

        Assert.IsGreaterThanOrEqualTo(48, read.Count(row => hours.ContainsKey(row["time_utc"])));
        foreach (CsvRow row in read.Where(row => hours.ContainsKey(row["time_utc"])))
        {
            CollectionAssert.AreEqual(Array.ConvertAll(Components, hours[row["time_utc"]].Number), Array.ConvertAll(Components, row.Number), row["time_utc"]);
        }
    }

    [TestMethod]
    [DataRow(2, ",Temperature,Relative Humidity", "20,9.3,50")]
    [DataRow(8, ",Relative Humidity", "99.9,99.9,50")]
    public void TheWeatherIsCarriedAcrossAShortGapOnly(int hours, string samColumns, string epwCells)
    {
        string file = MadeUpStation.Csv("ghi,temp_air,relative_humidity", 1, 3600, sun => [0.6 * sun.GhiExtra, sun.Start % 86400 / 3600 is >= 10 and var hour && hour < 10 + hours ? double.NaN : 20, 50]);
        string[] args = ["export", Folder.Write("weather.csv", file), "--lat", "38.57", "--lon", "-7.91", "--utc-offset", "0", "--format"];

        Assert.Contains($"GHI,DHI,DNI{samColumns}\n", ToolRun.Of([.. args, "sam"]).Out);
        Assert.Contains($"2024,3,1,11,60,?,{epwCells},", ToolRun.Of([.. args, "epw"]).Out);
    }

    [TestMethod]
    [DataRow("epw")]
    [DataRow("sam")]
    public void AnOpenGapIsRefusedWithARemedyThatWorks(string format)
    {
        InventedStation station = Spoilt(Leap, 32, 40, _ => null);
        string output = Folder.Write("out.txt", "kept");

        Run(station, "--format", format, "--output", output).AssertRefused("2024-02-29T08:00Z", "--max-gap 8h", "--format csv");

        Assert.AreEqual("kept", File.ReadAllText(output));
        Assert.AreEqual(0, Run(station, "--format", format, "--output", output, "--max-gap", "8h").ExitCode);
        Assert.Contains("2024,3,1,", File.ReadAllText(output));
    }

    [TestMethod]
    public void ADayThatTheRecordOnlyBeginsIsLeftOutWithAWarning()
    {
        ToolRun run = Run(Spoilt(Leap, 62, 72, _ => null), "--format", "sam");

        Assert.HasCount(3 + 48, run.Out.TrimEnd('\n').Split('\n'));
        Assert.Contains("2024-03-01 is left out", run.Error);
    }

    [TestMethod]
    public void TheOutputReplacesAnEarlierExportButNeverMeasurementsOrAnInput()
    {
        InventedStation station = Leap with { Days = 1 };
        string other = Folder.Write("other.csv", File.ReadAllText(station.Save(Folder)[0]));
        string corrections = Folder.Write("corrections.txt", "# none yet");

        Run(station, "--output", other).AssertRefused("holds measurements");
        Run(station, "--output", Folder.PathOf("station.csv")).AssertRefused("will not be replaced");
        Run(station, "--output", corrections, "--corrections", corrections).AssertRefused("will not be replaced");
        foreach (string name in (string[])["a.csv", "a.json", "a.epw", "a.csv", "a.json", "a.epw"])
        {
            Assert.AreEqual(0, Run(station, "--output", Folder.PathOf(name)).ExitCode, name);
            Assert.StartsWith(name switch { "a.csv" => "time_utc,ghi,dhi,dni,", "a.json" => "[\n{", _ => "LOCATION," }, File.ReadAllText(Folder.PathOf(name)));
        }
    }

    [TestMethod]
    [DataRow("kept")]
    [DataRow("")]
    public void AFileWhoseWritingFailsStaysAsItWas(string before)
    {
        string path = Folder.Write("out.csv", before);

        Assert.ThrowsExactly<OperationCanceledException>(() => WholeFile.Write(path, file =>
        {
            file.Out.Write(new string('x', 100_000));
            throw new OperationCanceledException();
        }));

        Assert.AreEqual(before, File.ReadAllText(Directory.GetFiles(Folder.Root).Single()));
    }

    [TestMethod]
    [DataRow("--format epw --table day", "holds hours")]
    [DataRow("--format sam --tilt 30", "Leave out --tilt")]
    [DataRow("--albedo 0.3", "Give --tilt")]
    [DataRow("--max-gap 3", "with its unit")]
    [DataRow("--max-gap -3h", "with its unit")]
    [DataRow("--utc-offset 5.30", "5.5")]
    [DataRow("--output no/such/folder.csv", "folder")]
    [DataRow("--corrections none.txt", "no such corrections file")]
    [DataRow("--format epw --to 2024-02-28T09:00Z", "no whole day")]
    public void AWrongOptionIsRefusedWithItsRemedy(string options, string remedy) => Run(Leap with { Days = 1 }, options.Split(' ')).AssertRefused(remedy);
}
