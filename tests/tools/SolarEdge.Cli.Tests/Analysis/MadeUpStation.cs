using System.Globalization;
using System.Text;
using SolarEdge.Simulator;
using SolarEdge.Solar;

namespace SolarEdge.Cli.Tests;

/// <summary>Writes files of a station at Évora, from 1 March 2024.</summary>
internal static class MadeUpStation
{
    public const long Start = 1709251200;

    public static readonly string[] Place = ["--lat", "38.57", "--lon", "-7.91", "--format", "csv"];

    /// <summary>A file whose cells follow from the sun of each interval.</summary>
    public static string Csv(string columns, int days, int stepSeconds, Func<SunInterval, double[]> cells)
    {
        SunInterval sun = new(new Site(38.57, -7.91, 0));
        StringBuilder text = new($"time_utc,{columns}\n");
        for (long start = Start; start < Start + (days * 86400L); start += stepSeconds)
        {
            sun.Set(start, stepSeconds);
            IEnumerable<string> numbers = cells(sun).Select(value => double.IsNaN(value) ? "" : value.ToString("0.####", CultureInfo.InvariantCulture));
            text.Append(CultureInfo.InvariantCulture, $"{DateTime.UnixEpoch.AddSeconds(start + stepSeconds):s}Z,{string.Join(',', numbers)}\n");
        }

        return text.ToString();
    }

    /// <summary>A file of some components of the simulator's sky, every ten minutes unless told otherwise.</summary>
    public static string Cloudy(string columns, int days, Func<SunInterval, double[], double[]>? change = null, int stepSeconds = 600)
    {
        SyntheticSky sky = new(38.57, -7.91, 0, seed: 5);
        Quantity[] quantities = [.. columns.Split(',').Select(name => Enum.Parse<Quantity>(name, ignoreCase: true))];
        return Csv(columns, days, stepSeconds, sun =>
        {
            double[] values = Array.ConvertAll(quantities, quantity => sky.At(quantity, 1000 * (sun.Start + (stepSeconds / 2))));
            return change is null ? values : change(sun, values);
        });
    }

    public static int DayOfMonth(SunInterval sun) => DateTime.UnixEpoch.AddSeconds(sun.Start).Day;

    public static ToolRun Run(string command, string file, params string[] options)
    {
        using TempFolder folder = new();
        return ToolRun.Of([command, folder.Write("station.csv", file), .. Place, .. options]);
    }

    public static CsvRow Model(this List<CsvRow> rows, string name) => rows.Single(row => row["model"] == name);
}
