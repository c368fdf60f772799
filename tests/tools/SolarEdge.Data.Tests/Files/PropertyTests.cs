using System.Globalization;
using System.Text;
using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class PropertyTests
{
    private static readonly string[] TimeSpellings =
    [
        "yyyy-MM-dd'T'HH:mm:sszzz", "yyyy-MM-dd HH:mm", "yyyy/MM/dd H:mm:ss", "dd.MM.yyyy HH:mm", "d/M/yyyy H:mm", "M/d/yyyy h:mm tt", "dd-MMM-yyyy HH:mm",
        "yyyyMMddHHmm", "yyyy-MM-dd'|'HH:mm", "dd/MM/yyyy'|'H:mm:ss",
    ];

    [TestMethod]
    public void ASeriesReadsBackTheSameHoweverItIsSaved()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Random random = new(seed);
            int step = Pick(random, 60, 300, 600, 900, 3600);
            long start = Outcome.Unix($"{random.Next(1995, 2040)}-{random.Next(1, 13):00}-{random.Next(13, 27)}") + (step * random.Next(1, 10));
            double Value() => random.Next(8) == 0 ? double.NaN : (random.Next(-50, 14_000) | 1) / 10.0;
            List<Reading> series = [.. Enumerable.Range(0, random.Next(5, 60)).Where(i => i % 7 != 6).Select(i => new Reading(start + (i * step), step, new(Value()), new(Value()), new(100.5)))];
            (byte[] bytes, string options) = Save(series, random);

            Outcome outcome = Outcome.Of(bytes, options);

            CollectionAssert.AreEqual(series, outcome.Readings, $"seed {seed}");
            Assert.IsEmpty(outcome.Warnings, $"seed {seed}: {string.Join(' ', outcome.Warnings)}");
        }
    }

    [TestMethod]
    public void AFileCutAnywhereGivesNoWrongValueWithoutAWarning()
    {
        foreach ((string format, string text) in Specimens.ByFormat)
        {
            List<Reading> whole = Outcome.Of(text).Readings;
            int lastRow = text.LastIndexOf('\n', text.LastIndexOf("503", StringComparison.Ordinal));
            for (int length = lastRow; length < text.Length; length++)
            {
                Outcome cut = Outcome.Of(text[..length]);
                Assert.IsTrue(cut.Readings.SequenceEqual(whole.Take(cut.Readings.Count)) || cut.Warnings.Any(w => w.Message.Contains("cut off", StringComparison.Ordinal)), $"{format} at {length}");
                CollectionAssert.AreEqual(whole[..2], cut.Readings[..2], $"{format} at {length}");
            }
        }
    }

    [TestMethod]
    public void NumbersReadAsTheFrameworkReadsThem()
    {
        Random random = new(1);
        for (int i = 0; i < 20_000; i++)
        {
            string text = ((random.NextDouble() - 0.2) * Math.Pow(10, random.Next(-4, 6))).ToString(Pick(random, "F0", "F1", "F3", "F9", "R", "E4"), CultureInfo.InvariantCulture);
            new NumberReader(pointByDefault: true).Read(Encoding.ASCII.GetBytes(text), out double value);
            Assert.AreEqual(double.Parse(text, CultureInfo.InvariantCulture), value, 0, text);
        }
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static (byte[] Bytes, string Options) Save(List<Reading> series, Random random)
    {
        string spelling = Pick(random, TimeSpellings);
        string separator = Pick(random, ",", ";", "\t", ", ");
        string mark = separator[0] == ',' ? "." : Pick(random, ".", ",");
        (string quote, string missing, int offsetMinutes, bool atStart) = (Pick(random, "", "\""), Pick(random, "", "NaN", "-9999"), Pick(random, 0, 60, -420, 330), random.Next(2) == 0);
        bool reversed = random.Next(3) == 0;
        string Line(IEnumerable<string> cells) => string.Join(separator, (reversed ? cells.Reverse() : cells).Select(cell => quote + cell + quote));
        string Cell(Measurement value) => double.IsNaN(value.Mean) ? missing : value.Mean.ToString("F1", CultureInfo.InvariantCulture).Replace(".", mark, StringComparison.Ordinal);
        string[] Time(Reading reading) => DateTimeOffset.FromUnixTimeSeconds(reading.End - (atStart ? reading.StepSeconds : 0))
            .ToOffset(TimeSpan.FromMinutes(offsetMinutes)).ToString(spelling, CultureInfo.InvariantCulture).Split('|');

        string[] timeNames = spelling.Contains('|', StringComparison.Ordinal) ? ["Date", "Time"] : [Pick(random, "timestamp", "Date Time", "TIME")];
        string[] rows = [.. series.Select(reading => Line([.. Time(reading), Cell(reading.Ghi), Cell(reading.Dhi), Cell(reading.Dni), "ok"]))];
        if (random.Next(4) == 0)
        {
            random.Shuffle(rows);
        }

        string[] lines =
        [
            .. Pick<string[]>(random, [], ["Solar station on the roof", ""]),
            Line([.. timeNames, Pick(random, "GHI", "global (W/m²)"), Pick(random, "dhi", "Diffuse"), Pick(random, "Dni", "DIRECT NORMAL"), "remark"]),
            .. Pick<string[]>(random, [], [Line([.. timeNames.Select(_ => ""), "W/m²", "W/m²", "W/m²", ""])]),
            .. rows.SelectMany(row => random.Next(20) == 0 ? [row, ""] : (string[])[row]),
        ];
        Encoding encoding = Pick(random, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(string.Join(Pick(random, "\n", "\r\n", "\r"), [.. lines, ""]))];
        string zone = (offsetMinutes / 60.0).ToString(CultureInfo.InvariantCulture);
        return (random.Next(3) == 0 ? FormatTests.Gzip(bytes) : bytes, $"zone {zone}|stamp {(atStart ? "start" : "end")}");
    }
}
