using System.CommandLine;
using System.Globalization;
using System.IO.Compression;
using SolarEdge.Testing;

namespace SolarEdge.Benchmarks.Desktop;

/// <summary>Times <c>replay --table hour</c> beside pandas and pvlib, and on ten times the data.</summary>
internal static class ReplayBenchmark
{
    private const int Repeats = 5;
    private const int Copies = 10;

    public static Command Create()
    {
        Argument<FileInfo> file = new Argument<FileInfo>("FILE") { Description = "A year of minutes as gzipped CSV, with time_utc first and a ghi column." }.AcceptExistingOnly();
        Option<string> latitude = new("--lat") { Required = true };
        Option<string> longitude = new("--lon") { Required = true };
        Option<string> python = new("--python") { Description = "A Python that has pandas and pvlib.", DefaultValueFactory = _ => "python3" };
        Command command = new("replay", "Replay a year to hours beside pandas and pvlib, and then ten years.") { file, latitude, longitude, python };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(file).FullName, parsed.GetRequiredValue(latitude), parsed.GetRequiredValue(longitude), parsed.GetRequiredValue(python)));
        return command;
    }

    private static void Run(string year, string latitude, string longitude, string python)
    {
        using TempFolder folder = new();
        string decade = folder.PathOf("decade.csv.gz");
        Repeat(year, decade);
        string[] Replay(string path) => [ProcessCost.Tool, "replay", path, "--lat", latitude, "--lon", longitude, "--table", "hour", "--format", "csv"];
        string[] baseline = [python, Path.Combine(AppContext.BaseDirectory, "Desktop", "pvlib_hours.py"), year, latitude, longitude];
        ProcessCost[] costs = ProcessCost.Medians(Repeats, baseline, Replay(year), Replay(decade));
        Console.WriteLine(costs[0].Row("pandas and pvlib, a year"));
        Console.WriteLine($"{costs[1].Row("replay, a year")}   {costs[0].Seconds / costs[1].Seconds:F1} times as fast as the baseline");
        Console.WriteLine($"{costs[2].Row("replay, ten years")}   {costs[2].Seconds / costs[1].Seconds:F1} times as long as one");
    }

    // Each copy begins where the one before it ends.
    private static void Repeat(string source, string target)
    {
        using StreamReader reader = new(new GZipStream(File.OpenRead(source), CompressionMode.Decompress));
        string[] lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        (DateTimeOffset Time, string Values)[] rows = [.. lines.Skip(1).Select(line => line.Split(',', 2)).Select(cells => (DateTimeOffset.Parse(cells[0], CultureInfo.InvariantCulture), cells[1]))];
        TimeSpan length = rows[^1].Time - rows[0].Time + (rows[1].Time - rows[0].Time);
        using StreamWriter writer = new(new GZipStream(File.Create(target), CompressionLevel.Optimal)) { NewLine = "\n" };
        writer.WriteLine(lines[0]);
        for (int copy = 0; copy < Copies; copy++)
        {
            foreach ((DateTimeOffset time, string rest) in rows)
            {
                writer.WriteLine($"{(time + (copy * length)).UtcDateTime:s}Z,{rest}");
            }
        }
    }
}
