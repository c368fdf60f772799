using System.IO.Compression;
using System.Text;
using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class FormatTests
{
    public static IEnumerable<string> Formats => Specimens.ByFormat.Keys;

    internal static byte[] Gzip(byte[] bytes)
    {
        using MemoryStream zipped = new();
        using (GZipStream zip = new(zipped, CompressionLevel.Fastest))
        {
            zip.Write(bytes);
        }

        return zipped.ToArray();
    }

    [TestMethod]
    [DynamicData(nameof(Formats))]
    public void EveryFormatIsReadWithoutOptionsHoweverItWasSaved(string format)
    {
        string text = Specimens.ByFormat[format].Replace("\r", "", StringComparison.Ordinal);
        byte[][] saved =
        [
            Encoding.UTF8.GetBytes(Specimens.ByFormat[format]),
            Encoding.UTF8.GetBytes("\uFEFF" + text.Replace("\n", "\r\n", StringComparison.Ordinal) + "\r\n  \r\n"),
            Encoding.Latin1.GetBytes(text.Replace('\n', '\r').ToLowerInvariant().Replace("t18", "T18", StringComparison.Ordinal)),
            Encoding.BigEndianUnicode.GetBytes(text),
            Gzip(Encoding.Unicode.GetBytes("\uFEFF" + text)),
        ];
        foreach (Outcome outcome in saved.Select(bytes => Outcome.Of(bytes)))
        {
            outcome.AssertEnds("2024-06-21T18:01", "2024-06-21T18:02", "2024-06-21T18:03");
            outcome.AssertGhi(501, 502, 503);
            Assert.AreEqual((60, 103.0, 703.0), (outcome.Readings[2].StepSeconds, outcome.Readings[2].Dhi.Mean, outcome.Readings[2].Dni.Mean));
            Assert.HasCount(format == "srml" ? 1 : 0, outcome.Warnings, string.Join('\n', outcome.Warnings));
        }
    }

    [TestMethod]
    [DataRow("bsrn")]
    [DataRow("surfrad")]
    [DataRow("solrad")]
    [DataRow("keys above values")]
    public void TheSiteComesFromTheHeader(string format)
    {
        Solar.Site site = Outcome.Of(Specimens.ByFormat[format]).Info.RequireSite();
        Assert.AreEqual((35.5, -106.5, 1600.0), (site.Latitude, site.Longitude, site.Elevation));
    }

    [TestMethod]
    [DataRow("bsrn")]
    [DataRow("surfrad")]
    [DataRow("srml")]
    public void ATitleAboveAnArchiveFormatIsPassedOver(string format) => Outcome.Of("June, as downloaded\n\n" + Specimens.ByFormat[format]).AssertGhi(501, 502, 503);

    [TestMethod]
    public void LinesAboveATableCanGiveTheStationSiteAndZone()
    {
        Outcome outcome = Outcome.Of("# Station: Roof\n# Latitude: 33.9 S\n# Longitude = 18.4\n# Time zone: UTC+2\ntime,ghi\n2024-06-21 12:00,1\n2024-06-21 12:01,2\n");
        Assert.AreEqual(("Roof", -33.9, 18.4), (outcome.Info.Name, outcome.Info.Site!.Latitude, outcome.Info.Site.Longitude));
        outcome.AssertEnds("2024-06-21T10:00", "2024-06-21T10:01");
    }

    [TestMethod]
    public void StatisticsStayWithTheirSensor()
    {
        Assert.AreEqual(new Measurement(501, 490, 510, 4.2, 60), Outcome.Of(Specimens.ByFormat["export"]).Readings[0].Ghi);
        Assert.AreEqual(new Measurement(501, 490, 510, 4.2), Outcome.Of(Specimens.ByFormat["bsrn"]).Readings[0].Ghi);
        Assert.AreEqual(new Measurement(701, Std: 2.2), Outcome.Of(Specimens.ByFormat["solrad"]).Readings[0].Dni);
    }

    [TestMethod]
    public void AFlaggedValueIsMissingWhateverItsNumber()
    {
        Outcome surfrad = Outcome.Of(Specimens.ByFormat["surfrad"].Replace("502.0 0", "502.0 1", StringComparison.Ordinal));
        surfrad.AssertGhi(501, double.NaN, 503);
        surfrad.AssertWarned(FindingKind.BadValues, "flagged", "line 4");
        Outcome.Of(Specimens.ByFormat["srml"].Replace("502\t12", "502\t99", StringComparison.Ordinal)).AssertGhi(501, double.NaN, 503);
    }

    [TestMethod]
    [DataRow(" 21 1081    502   4.2  490  510    702   1.0  699  705\n")]
    [DataRow("            102   0.3   99  104   -999 -99.9 -999 -999     21.5  40.0  800\n")]
    public void ALostBsrnLineCostsOnlyItsMinute(string line)
    {
        Outcome outcome = Outcome.Of(Specimens.ByFormat["bsrn"].Replace(line, "", StringComparison.Ordinal));
        outcome.AssertGhi(501, 503);
        Assert.AreEqual(103, outcome.Readings[1].Dhi.Mean);
        outcome.AssertWarned(FindingKind.SkippedRows, "1 row");
    }

    [TestMethod]
    public void AZoneIsNotAppliedToAFormatThatIsAlwaysUtc()
    {
        Outcome outcome = Outcome.Of(Specimens.ByFormat["surfrad"], "zone -07:00");
        Assert.AreEqual(Outcome.Unix("2024-06-21T18:01"), outcome.Readings[0].End);
        outcome.AssertWarned(FindingKind.Assumption, "--zone was not applied");
    }

    [TestMethod]
    public void ACampbellLoggersZoneIsAskedFor() =>
        Outcome.AssertRefused(() => Outcome.Of(Specimens.ByFormat["toa5"].Replace("SolarEdge", "CR1000", StringComparison.Ordinal)), "line 5", "--zone");

    [TestMethod]
    public void JsonIsReadInAnyLayout()
    {
        string json = Specimens.ByFormat["json"];
        Outcome.Of(json.Replace("\n", "", StringComparison.Ordinal)).AssertGhi(501, 502, 503);
        Outcome.Of(json.Replace(",", ",\n  ", StringComparison.Ordinal)).AssertGhi(501, 502, 503);
        Outcome.Of(json.Replace("502.0", " NaN", StringComparison.Ordinal)).AssertGhi(501, double.NaN, 503);
        Outcome.Of(json[..^20]).AssertWarned(FindingKind.SkippedRows, "cut off", "line 4");
    }

    [TestMethod]
    public void ACutOffGzipFileIsRefused() =>
        Outcome.AssertRefused(() => Outcome.Of(Gzip(Encoding.UTF8.GetBytes(Specimens.ByFormat["csv"]))[..^12]), "gzip", "cut off");

    [TestMethod]
    [DataRow("", "empty")]
    [DataRow("time_utc,ghi\n", "no irradiance")]
    [DataRow("PK\u0003\u0004 and so on", "spreadsheet")]
    [DataRow("time_utc,ghi\n2024-06-21T12:00Z,\n2024-06-21T12:01Z,NaN\n", "every value")]
    [DataRow("time_utc,wind\n2024-06-21T12:00Z,3\n", "'wind'")]
    [DataRow("n,ghi\n1,500\n2,501\n", "--columns time=")]
    [DataRow("time_utc,ghi,dhi\n2024-06-21T12:00Z,500,5,100,5\n2024-06-21T12:01Z,501,5,101,5\n", "semicolons")]
    public void AFileThatCannotBeReadIsRefusedWithItsCause(string text, string cause) => Outcome.AssertRefused(() => Outcome.Of(text), "data.txt", cause);

    [TestMethod]
    public void LinesAndColumnsPastTheLimitsAreRefused()
    {
        string csv = Specimens.ByFormat["csv"];
        Outcome.AssertRefused(() => Outcome.Of(csv + new string('1', 65537) + "\n"), "line 5", "65536 bytes");
        Outcome.AssertRefused(() => Outcome.Of(csv + new string(',', 4096) + "1\n"), "line 5", "4096");
        Outcome.Of(csv + new string('1', 65536) + "\n").AssertGhi(501, 502, 503);
    }
}
