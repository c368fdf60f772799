using System.Globalization;
using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

/// <summary>Files that hold several series, sites or years.</summary>
[TestClass]
public sealed class SeriesTests
{
    internal const string Download = "time_utc,ghi,station,latitude,longitude,elevation,utc_offset\n2024-06-21T12:00:00Z,1,roof,,,,\n2024-06-21T12:01:00Z,2,roof,38.57,-7.91,293,1\n"
        + "2024-06-21T12:02:00Z,3,roof,39.74,-105.18,1829,-7\n2024-06-21T12:03:00Z,4,roof,39.74,-105.18,1829,-7\n";

    internal const string Influx = "#group,false,false,true,true,false,false,true,true\n,result,table,_start,_stop,_time,_value,_field,_measurement\n"
        + ",,0,2024-06-01T00:00:00Z,2024-07-01T00:00:00Z,2024-06-21T12:00:00Z,12.5,battery,roof\n,,1,2024-06-01T00:00:00Z,2024-07-01T00:00:00Z,2024-06-21T12:00:00Z,500,ghi,roof\n"
        + ",,1,2024-06-01T00:00:00Z,2024-07-01T00:00:00Z,2024-06-21T12:01:00Z,501,ghi,roof\n";

    private static readonly long Start = Outcome.Unix("2024-06-21");

    [TestMethod]
    public void ColumnsGiveTheNameTheSiteAndTheDayOfThePeriodThatIsRead()
    {
        Outcome.AssertRefused(() => Outcome.Of(Download), "at 2024-06-21T12:02:00Z", "--to 2024-06-21T12:01:00Z or --from");
        SourceInfo before = Outcome.Of(Download, "to 2024-06-21T12:01").Info;
        SourceInfo after = Outcome.Of(Download, "from 2024-06-21T12:01").Info;
        Assert.AreEqual(("roof", 38.57, 293.0, 1.0), (before.Name, before.Site!.Latitude, before.Site.Elevation, before.UtcOffset!.Value));
        Assert.AreEqual((-105.18, 1829.0, -7.0), (after.Site!.Longitude, after.Site.Elevation, after.UtcOffset!.Value));
        Outcome.Of(Download, "lat 38.57|lon -7.91").AssertWarned(FindingKind.Assumption, "the site changes");
    }

    [TestMethod]
    public void InfluxsFieldsAreColumnsAndItsTagsKeepSensorsApart()
    {
        Outcome.Of(Influx).AssertEnds("2024-06-21T12:00", "2024-06-21T12:01");
        string two = Influx.Replace("battery,roof", "ghi,field", StringComparison.Ordinal);
        Outcome.AssertRefused(() => Outcome.Of(two), "'field' and 'roof'");
        Outcome.Of(two, "columns ghi=roof").AssertGhi(500, 501);
    }

    [TestMethod]
    public void ALongTableOrSchedulesInAnyOrderReadAsTheWideTable()
    {
        string[] names = ["ghi", "dhi", "temp_air", "battery"];
        for (int seed = 0; seed < 40; seed++)
        {
            Random random = new(seed);
            int[][] values = [.. Enumerable.Range(0, random.Next(3, 40)).Select(_ => names.Select(_ => random.Next(50)).ToArray())];
            (int Row, int Series)[] cells = [.. Enumerable.Range(0, values.Length * names.Length).Select(i => (i % values.Length, i / values.Length))];
            random.Shuffle(cells);
            string Line(int row, int series) => seed % 2 == 0
                ? $"{Outcome.Iso(Start + (600 * row))},{names[series]},{values[row][series]}\n"
                : $"{Outcome.Iso(Start + (600 * row))},n,{new string(',', series)}{values[row][series]}\n";

            Outcome outcome = Outcome.Of((seed % 2 == 0 ? "time,variable,value\n" : $"Timestamp,TZ,{string.Join(',', names)}\n") + string.Concat(cells.Select(cell => Line(cell.Row, cell.Series))));

            CollectionAssert.AreEqual(values.Select((row, i) => new Reading(Start + (600 * i), 600, new(row[0]), new(row[1]), Measurement.Missing, row[2])).ToList(), outcome.Readings, $"seed {seed}");
            outcome.AssertNoWarning();
        }
    }

    [TestMethod]
    public void RowsWrittenOnlyOnAChangeGiveTheWholeSeriesOrAWarning()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Random random = new(seed);
            double[] minutes = new double[600];
            for (int i = 0; i < minutes.Length; i++)
            {
                minutes[i] = i is >= 200 and < 400 ? 0 : i is 0 or 400 or 599 || random.Next(3) == 0 ? 100 + i : minutes[i - 1];
            }

            string text = Outcome.Table(minutes.Select((value, i) => (Start + (60 * i), value)).Where((row, i) => i == 0 || row.value != minutes[i - 1]));
            Outcome.Of(text, "stamp change").AssertGhi(minutes);
            Assert.Contains("--stamp change", string.Concat(Outcome.Of(text).Warnings));
        }
    }

    [TestMethod]
    public void AWideTableWithANameAndAStateStaysWide() =>
        Outcome.Of("time_utc,name,state,CMP11\n2024-06-21T12:00Z,roof,0,500\n2024-06-21T12:01Z,roof,0,501\n", "columns ghi=CMP11").AssertGhi(500, 501);

    [TestMethod]
    public void DaylightIsNotHeldThroughAnOutage() => Outcome.Of(Outcome.Table([(Start, 500), (Start + 7200, 600)]), "stamp change").AssertGhi(500, 600);

    [TestMethod]
    public void ATypicalYearOfAnyYearsBecomesOneUnbrokenYear()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            Random random = new(seed);
            int[] years = [.. Enumerable.Range(0, 12).Select(_ => random.Next(1961, 2020))];
            string rows = string.Concat(Enumerable.Range(0, 8760).Select(i => new DateTime(2001, 1, 1).AddHours(i))
                .Select((time, i) => string.Create(CultureInfo.InvariantCulture, $"{time:MM'/'dd}/{years[time.Month - 1]},{time.Hour + 1:00}:00,{i % 1000}\n")));

            List<Reading> readings = Outcome.Of("1,Town,XX,-6.0,40,-100,700\nDate (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2)\n" + rows).Readings;

            Assert.EndsWith("-01-01T07:00:00Z", Outcome.Iso(readings[0].End));
            Assert.IsTrue(readings.Select(reading => (reading.End, reading.Ghi.Mean)).SequenceEqual(Enumerable.Range(0, 8760).Select(i => (readings[0].End + (3600 * i), i % 1000.0))), $"seed {seed}");
        }
    }

    [TestMethod]
    [DataRow("2022-06-15T00:00", "2023-06-15T01:00")]
    [DataRow("2022-06-30T23:00", "2023-09-01T00:00")]
    [DataRow("2022-12-31T23:00", "2023-01-01T00:00")]
    public void AGapOrANewYearMakesNoTypicalYear(string before, string after)
    {
        long[] ends = [Outcome.Unix(before) - 3600, Outcome.Unix(before), Outcome.Unix(after), Outcome.Unix(after) + 3600];
        Outcome.Of(Outcome.Table(ends.Select(end => (end, 1.0)))).AssertEnds([.. ends.Select(Outcome.Iso)]);
    }
}
