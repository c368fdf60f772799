using System.IO.Compression;
using System.Text;
using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

[TestClass]
public sealed class ArchiveTests
{
    // Rows 2 and 3 are 12:00 and 12:10 on 21 June 2024, with a date's style and a time's.
    internal const string Sheet = """
        <row r="1"><c r="A1" t="inlineStr"><is><t>Date</t></is></c><c r="B1" t="inlineStr"><is><t>Time UTC</t></is></c><c r="D1" t="inlineStr"><is><t>GHI
        (W/m2)</t></is></c></row>
        <row r="2"><c r="A2" s="1"><v>45464</v></c><c r="B2" s="2"><v>0.5</v></c><c r="D2"><v>1.033</v></c></row>
        <row r="3"><c r="A3" s="1"><v>45464</v></c><c r="B3" s="2"><v>0.50694444</v></c><c r="D3"><v>250</v></c></row>
        """;

    private static readonly long Start = Outcome.Unix("2024-06-21");

    internal static byte[] Zip(params (string Name, string Text)[] members)
    {
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in members)
            {
                using Stream member = zip.CreateEntry(name).Open();
                member.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>The least parts of ECMA-376, with a sheet of notes before the data.</summary>
    internal static byte[] Xlsx(string rows)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        return Zip(
            ("xl/workbook.xml", $"""<workbook {Main} xmlns:r="{Types}"><sheets><sheet name="Notes" sheetId="1" r:id="a"/><sheet name="Data" sheetId="2" r:id="b"/></sheets></workbook>"""),
            ("xl/_rels/workbook.xml.rels", $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="{Types}/worksheet" Target="a.xml"/>"""
                + $"""<Relationship Id="b" Type="{Types}/worksheet" Target="b.xml"/><Relationship Id="c" Type="{Types}/styles" Target="styles.xml"/></Relationships>"""),
            ("xl/styles.xml", $"""<styleSheet {Main}><cellXfs><xf numFmtId="0"/><xf numFmtId="14" applyNumberFormat="1"/><xf numFmtId="20" applyNumberFormat="1"/></cellXfs></styleSheet>"""),
            ("xl/a.xml", $"""<worksheet {Main}><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>From the roof</t></is></c></row></sheetData></worksheet>"""),
            ("xl/b.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>"));
    }

    [TestMethod]
    public void AWorkbooksSheetOfDataIsRead()
    {
        Outcome outcome = Outcome.Of(Xlsx(Sheet));
        outcome.AssertGhi(1.033, 250);
        outcome.AssertEnds("2024-06-21T12:00", "2024-06-21T12:10");
        outcome.AssertNoWarning();
    }

    [TestMethod]
    public void ASeriesCutIntoMembersAnywhereReadsBackWhole()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Random random = new(seed);
            (long End, double Ghi)[] rows = [.. Enumerable.Range(0, 120).Select(i => (Start + (60 * i), (double)random.Next(1000)))];
            (string, string)[] members = [("readme.txt", "Made on the roof."), .. rows.Chunk(2 * random.Next(1, 40)).Select((part, i) => ($"days/{i}.csv", Outcome.Table(part)))];
            random.Shuffle(members);
            Outcome outcome = Outcome.Of(Zip(members));
            outcome.AssertGhi([.. rows.Select(row => row.Ghi)]);
            outcome.AssertNoWarning();
        }
    }

    [TestMethod]
    public void ADamagedArchiveIsRefused()
    {
        byte[] zip = Zip(("a.csv", Specimens.ByFormat["csv"]), ("b.csv", Specimens.ByFormat["csv"]));
        Outcome.AssertRefused(() => Outcome.Of(zip[..^30]), "cut off");

        // The checksum in the last member's directory entry.
        zip[zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 16] ^= 1;
        Outcome.AssertRefused(() => Outcome.Of(zip), "b.csv", "damaged");
        Outcome.AssertRefused(() => Outcome.Of(Xlsx(Sheet[..^9])), "workbook is damaged");
    }

    [TestMethod]
    public void WhatIsPastTheLimitsIsRefused()
    {
        using MemoryStream zeros = new();
        using (GZipStream gzip = new(zeros, CompressionLevel.Optimal))
        {
            gzip.Write(new byte[20 << 20]);
        }

        Outcome.AssertRefused(() => Outcome.Of(zeros.ToArray()), "200 times");
        Outcome.AssertRefused(() => Outcome.Of(Zip(("a.csv", new string('\n', 20 << 20)))), "200 times");
        Outcome.AssertRefused(() => Outcome.Of(Zip([.. Enumerable.Range(0, 10_001).Select(i => ($"{i}", ""))])), "limit of 10000");
        Outcome.AssertRefused(() => Outcome.Of(Xlsx(Sheet + """<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>""")), "limit of 100000000 cells");
    }
}
