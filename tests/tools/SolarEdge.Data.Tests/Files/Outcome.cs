using System.Globalization;
using System.Text;
using SolarEdge.Data.Files;

namespace SolarEdge.Data.Tests.Files;

/// <summary>All that reading some files gave.</summary>
internal sealed record Outcome(SourceInfo Info, List<Reading> Readings, List<Finding> Findings)
{
    public List<Finding> Warnings => Findings.FindAll(finding => finding.Kind != FindingKind.Note);

    public double[] Ghi => [.. Readings.Select(reading => reading.Ghi.Mean)];

    public static long Unix(string utc) => DateTimeOffset.Parse(utc, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).ToUnixTimeSeconds();

    public static string Iso(long unix) => DateTimeOffset.FromUnixTimeSeconds(unix).ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    /// <summary>Options from text such as <c>zone -07:00|columns ghi=2</c>.</summary>
    public static ReadOptions Options(string text)
    {
        Dictionary<string, string> given = text.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(item => item.Split(' ', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        double? Number(string key) => given.TryGetValue(key, out string? value) ? double.Parse(value, CultureInfo.InvariantCulture) : null;
        return new ReadOptions
        {
            Latitude = Number("lat"),
            Longitude = Number("lon"),
            Zone = given.GetValueOrDefault("zone"),
            Columns = given.GetValueOrDefault("columns"),
            Sensitivity = given.GetValueOrDefault("sensitivity"),
            Units = given.GetValueOrDefault("units"),
            Station = given.GetValueOrDefault("station"),
            Stamp = given.TryGetValue("stamp", out string? stamp) ? Enum.Parse<Stamp>(stamp, ignoreCase: true) : null,
            DateOrder = given.TryGetValue("order", out string? order) ? Enum.Parse<DateOrder>(order, ignoreCase: true) : null,
            From = given.TryGetValue("from", out string? from) ? Unix(from) : null,
            To = given.TryGetValue("to", out string? to) ? Unix(to) : null,
            OwnYears = given.ContainsKey("own"),
            NamedColumnsOnly = given.ContainsKey("only"),
        };
    }

    public static Outcome OfPaths(string options, params string[] paths)
    {
        (List<Reading> readings, List<Finding> findings) = ([], []);
        using IReadingSource source = StationFiles.Open(paths, Options(options), findings.Add);
        while (source.Read(out Reading reading))
        {
            readings.Add(reading);
        }

        return new Outcome(source.Info, readings, findings);
    }

    public static Outcome Of(string text, string options = "") => Of(Encoding.UTF8.GetBytes(text), options);

    public static Outcome Of(byte[] bytes, string options = "")
    {
        using TempFolder folder = new();
        return OfPaths(options, folder.Write("data.txt", bytes));
    }

    public static Outcome OfFiles(string options, params string[] texts)
    {
        using TempFolder folder = new();
        return OfPaths(options, [.. texts.Select((text, i) => folder.Write($"{i}.csv", text))]);
    }

    /// <summary>A clean file of GHI alone.</summary>
    public static string Table(IEnumerable<(long End, double Ghi)> rows) =>
        "time_utc,ghi\n" + string.Concat(rows.Select(row => FormattableString.Invariant($"{Iso(row.End)},{row.Ghi}\n")));

    public static void AssertRefused(Func<Outcome> read, params string[] words)
    {
        string message = Assert.ThrowsExactly<InputException>(read).Message;
        Array.ForEach(words, word => Assert.Contains(word, message));
    }

    /// <summary>Asserts that there is exactly one warning of a kind, and that it holds these words.</summary>
    public Finding AssertWarned(FindingKind kind, params string[] words)
    {
        List<Finding> found = Findings.FindAll(finding => finding.Kind == kind);
        Assert.HasCount(1, found, string.Join('\n', Findings));
        Array.ForEach(words, word => Assert.Contains(word, found[0].Message));
        return found[0];
    }

    public void AssertNoWarning() => Assert.IsEmpty(Warnings, string.Join('\n', Warnings));

    public void AssertGhi(params double[] expected) => Assert.AreEqual(string.Join(' ', expected), string.Join(' ', Ghi.Select(value => Math.Round(value, 6))));

    public void AssertEnds(params string[] expected) =>
        Assert.AreEqual(string.Join(' ', expected.Select(time => Iso(Unix(time)))), string.Join(' ', Readings.Select(reading => Iso(reading.End))));
}
