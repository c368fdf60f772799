using System.Text;
using System.Text.Json;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Tests.Output;

[TestClass]
public sealed class ResultWriterTests
{
    private const string Awkward = "=SUM(A1),\"é\"\n<b>\\";

    [TestMethod]
    public void CsvKeepsTextAsTextAndMissingAsMissing() =>
        Assert.AreEqual("time_utc,name,ghi\n2024-02-17T18:00:00Z,\"'=SUM(A1),\"\"é\"\"\n<b>\\\",-1.3\n,,\n", Write(OutputFormat.Csv, TwoRows));

    [TestMethod]
    public void JsonKeepsTextAsTextAndHasNoNaN()
    {
        using JsonDocument json = JsonDocument.Parse(Write(OutputFormat.Json, TwoRows));
        Assert.AreEqual((Awkward, -1.3), (json.RootElement[0].GetProperty("name").GetString(), json.RootElement[0].GetProperty("ghi").GetDouble()));
        Assert.IsTrue(json.RootElement[1].EnumerateObject().All(field => field.Value.ValueKind == JsonValueKind.Null));
    }

    [TestMethod]
    public void ATableIsAlignedAndHasNoControlCharacters() => Assert.AreEqual(
        """
        time_utc              name                ghi
        ────────────────────  ─────────────────  ────
        2024-02-17T18:00:00Z  =SUM(A1),"é" <b>\  -1.3
        -                     -                     -

        """.ReplaceLineEndings("\n"),
        Write(OutputFormat.Table, TwoRows));

    [TestMethod]
    public void AnEmptyResultIsStillValid() =>
        Assert.AreEqual(("time_utc,name,ghi\n", "[]\n"), (Write(OutputFormat.Csv, _ => { }), Write(OutputFormat.Json, _ => { })));

    [TestMethod]
    public void ALongTableStreamsEveryRow()
    {
        string[] lines = Write(OutputFormat.Table, writer => Enumerable.Range(0, 4000).ToList().ForEach(i => writer.Time(i).Text("a").Number(i % 1000).EndRow())).Split('\n');
        Assert.AreEqual((4003, "1970-01-01T01:06:39Z  a     999.0"), (lines.Length, lines[^2]));
    }

    [TestMethod]
    [DataRow(-0.04, "0.0")]
    [DataRow(0.25, "0.3")]
    [DataRow(999.96, "1000.0")]
    [DataRow(1e300, "1E+300")]
    [DataRow(double.NegativeInfinity, "")]
    public void NumbersAreRoundedToTheirColumn(double value, string text) =>
        Assert.EndsWith($"\n,,{text}\n", Write(OutputFormat.Csv, writer => writer.Missing().Missing().Number(value).EndRow()));

    private static void TwoRows(ResultWriter writer)
    {
        writer.Time(1708192800).Text(Awkward).Number(-1.26).EndRow();
        writer.Missing().Text(null).Number(double.NaN).EndRow();
    }

    private static string Write(OutputFormat format, Action<ResultWriter> rows)
    {
        using MemoryStream output = new();
        Terminal terminal = new(Stream.Null, output, TextWriter.Null);
        ResultWriter writer = ResultWriter.Create(terminal, format, new Column("time_utc"), new Column("name"), new Column("ghi", 1));
        rows(writer);
        writer.Finish();
        terminal.Out.Flush();
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
