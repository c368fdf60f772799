using System.Globalization;
using SolarEdge.Cli.Tests.Reporting;

namespace SolarEdge.Cli.Tests.Exporting;

/// <summary>What the tests of <c>export</c> share.</summary>
public abstract class ExportTest : IDisposable
{
    internal static readonly string[] Components = ["ghi", "dhi", "dni"];

    internal TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A station whose values are changed from one hour of its record to another.</summary>
    internal static InventedStation Spoilt(InventedStation station, double from, double to, Func<double[], double[]?> change) =>
        station with { Spoil = (hour, values) => hour > from && hour <= to ? change(values) : station.Spoil(hour, values) };

    /// <summary>What the sky gave, without the sensors' offset.</summary>
    internal static double[][] Truth(InventedStation station) =>
        [.. station.Rows().Select(row => new[] { row.Values[0] - InventedStation.Offset, row.Values[1] - InventedStation.Offset, row.Values[2] })];

    internal static string Sources(CsvRow row) => string.Join(' ', Components.Select(name => row[name + "_source"]));

    internal static DateTime TimeOf(CsvRow row) => DateTime.Parse(row["time_utc"], CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal);

    internal ToolRun Run(InventedStation station, params string[] options) => ToolRun.Of(["export", .. station.Save(Folder), .. options]);

    internal List<CsvRow> Export(InventedStation station, string table, params string[] options) => Run(station, ["--table", table, "--format", "csv", .. options]).Rows();
}
