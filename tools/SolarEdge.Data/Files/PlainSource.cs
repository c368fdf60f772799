using System.Globalization;
using System.IO.Compression;

namespace SolarEdge.Data.Files;

/// <summary>Reads SURFRAD, and CSV with a <c>time_utc</c> column.</summary>
internal sealed class PlainSource : IReadingSource
{
    private readonly List<Reading> _readings = [];
    private int _next;

    public PlainSource(IReadOnlyList<string> paths, ReadOptions options, Action<Finding> report)
    {
        Site? site = null;
        foreach (string path in paths)
        {
            using Stream file = File.Exists(path) ? File.OpenRead(path) : throw new InputException($"{path}: no such file. Check the path.");
            using StreamReader text = new(path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : file);
            string[] names = (text.ReadLine() ?? "").Split(',');
            bool csv = names[0] == "time_utc";
            if (!csv)
            {
                double[] place = [.. Words(text.ReadLine() ?? "").Take(3).Select(Number)];
                site = new Site(place[0], -Math.Abs(place[1]), place[2]);
            }

            report(new Finding(FindingKind.Note, path, csv ? "CSV" : "SURFRAD"));
            while (text.ReadLine() is { } line)
            {
                string[] f = csv ? line.Split(',') : Words(line);
                double Value(string name, int position) => !csv ? Number(f[position]) : names.Contains(name) ? Number(f[Array.IndexOf(names, name)]) : double.NaN;
                long end = DateTimeOffset.Parse(csv ? f[0] : $"{f[0]}-{f[2]}-{f[3]} {f[4]}:{f[5]}Z", CultureInfo.InvariantCulture).ToUnixTimeSeconds();
                _readings.Add(new Reading(end, 0, new(Value("ghi", 8)), new(Value("dhi", 14)), new(Value("dni", 12)), Value("temp_c", 38), Value("rh", 40)));
            }
        }

        _readings.Sort((a, b) => a.End.CompareTo(b.End));
        site = options is { Latitude: { } lat, Longitude: { } lon } ? new Site(lat, lon, options.Elevation ?? 0) : site;
        Info = new SourceInfo(Path.GetFileName(paths[0]), site, (int)(_readings[1].End - _readings[0].End), true, true, true);
    }

    public SourceInfo Info { get; }

    public double Progress => (double)_next / _readings.Count;

    public bool Read(out Reading reading)
    {
        bool more = _next < _readings.Count;
        reading = more ? _readings[_next++] with { StepSeconds = Info.StepSeconds } : default;
        return more;
    }

    public void Dispose() => _readings.Clear();

    private static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static double Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) && value > -999 ? value : double.NaN;
}
