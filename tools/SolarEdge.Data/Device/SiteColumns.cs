using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SolarEdge.Logger;

namespace SolarEdge.Data.Device;

/// <summary>The cells that a download adds to each record: the name and the site at which it was measured.</summary>
internal sealed partial class SiteColumns
{
    public const string Header = ",station,latitude,longitude,elevation,utc_offset";

    private const int EventsPerRequest = 100;
    private static readonly string[] Numbers = Header.Split(',')[2..];

    // Newest first: from which seq on each holds.
    private readonly List<(long First, string Cells)> _sites = [];

    /// <summary>Reads the logger's <c>site</c> events back to a day before <paramref name="since"/>. If it has none, its settings hold for every record.</summary>
    public SiteColumns(ConsoleLink link, Table table, DateTimeOffset? since, Action<string> warn, CancellationToken cancel)
    {
        CheckedExport events = new(link, Tables.NameOf(Table.Event), cancel);
        string? before = null;
        bool farEnough = false;
        for (long last = events.Last; last >= events.First && !farEnough; last -= EventsPerRequest)
        {
            foreach ((long seq, string line) in events.Read(Math.Max(events.First, last - EventsPerRequest + 1), last).Reverse())
            {
                farEnough |= StationClock.LeadingTime(line) < since?.AddDays(-1);
                if (SiteEvent().Match(line) is { Success: true } site)
                {
                    var values = site.Groups["number"].Captures.Select(pair => pair.Value.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
                    string name = site.Groups["name"].Value.Replace("\"\"", "\"", StringComparison.Ordinal);
                    string former = site.Groups["former"].Value.Replace("\"\"", "\"", StringComparison.Ordinal);
                    long first = table == Table.Event ? seq : long.Parse(values["first_" + Tables.NameOf(table)], CultureInfo.InvariantCulture);
                    _sites.Add((first, Cells(name, values.GetValueOrDefault)));
                    before = Cells(former.Length > 0 ? former : name, number => values.GetValueOrDefault("former_" + number) ?? values.GetValueOrDefault(number));
                }
            }
        }

        _sites.Add((0, before ?? FromSettings(link, warn, cancel)));
    }

    public string Of(long seq) => _sites.Find(site => seq >= site.First).Cells;

    [GeneratedRegex(@"^[^""]*""site"",""(?:(?<number>[a-z_]+=[-0-9.]+) )+?name=(?<name>.*?)(?: former=(?<former>.*))?""$")]
    private static partial Regex SiteEvent();

    private static string FromSettings(ConsoleLink link, Action<string> warn, CancellationToken cancel)
    {
        List<string> lines = link.AskTwice("get site", cancel);
        if (lines.Exists(line => line.EndsWith("# not saved", StringComparison.Ordinal)))
        {
            warn("the logger's site has changes that are not saved, so the columns for its name and site are left empty.");
            return Cells("", _ => null);
        }

        StationSettings settings = new();
        SettingsFile.Read(Encoding.UTF8.GetBytes(string.Join('\n', lines)), settings);
        return Cells(settings.Get("station"), settings.Get);
    }

    private static string Cells(string name, Func<string, string?> number) => $",{CsvText.Escape(name)},{string.Join(',', Numbers.Select(number))}";
}
