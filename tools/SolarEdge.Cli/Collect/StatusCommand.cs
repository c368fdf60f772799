using System.CommandLine;
using System.Globalization;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data.Network;

namespace SolarEdge.Cli.Collect;

internal static class StatusCommand
{
    private static readonly Column[] Columns =
    [
        new("station"), new("state"), new("problems"), new("last_heard"), new("newest_minute"), new("backlog"), new("missing"),
        new("battery_v", 2), new("v_per_day", 2), new("complete_pct", 1), new("cleaned_days", 1), new("advice"),
    ];

    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "status",
            "Show how each station in a collector's database is, and what needs attention. The exit code is 1 if anything does.",
            "solaredge status solaredge.db",
            "solaredge status postgresql://solar@localhost/solar --silent-after 3600 --format json");
        Argument<string> database = DatabaseArgument.AddTo(command);
        LimitOptions limits = new(command);
        Option<OutputFormat?> format = Options.Format();
        command.Options.Add(format);
        command.SetAction(parsed =>
        {
            NetworkStatus network = NetworkStatus.Read(DatabaseArgument.Read(parsed, database), limits.Read(parsed));
            Explain(network, terminal);
            ResultWriter result = ResultWriter.Create(terminal, parsed.GetValue(format), Columns);
            foreach (StationStatus station in network.Stations)
            {
                Write(station, result);
            }

            result.Finish();
            return network.NeedsAttention ? 1 : 0;
        });
        return command;
    }

    private static void Explain(NetworkStatus network, Terminal terminal)
    {
        if (network is { IsCollectorStalled: true, LastListened: { } listened })
        {
            string since = DateTime.UnixEpoch.AddSeconds(listened).ToString("s", CultureInfo.InvariantCulture);
            terminal.Warn($"No collector has listened since {since}Z, so nothing newer is known. Check that 'solaredge collect' runs and reaches its broker.");
        }
        else if (network.LastListened is null && network.Stations.Count > 0)
        {
            terminal.Note("An older collector wrote this database, and kept no times of arrival. Silence is judged by the stations' own clocks, and may be the collector's.");
        }
    }

    private static void Write(StationStatus station, ResultWriter result)
    {
        string state = station.Contact != Contact.Heard ? station.Contact.ToString().ToLowerInvariant() : station.Concerns.Count > 0 ? "attention" : "ok";
        result.Text(station.Name).Text(state).Text(Joined(station.Concerns.Select(concern => concern.Name)));
        foreach (long? time in (long?[])[station.LastHeard, station.NewestMinute])
        {
            _ = time is { } known ? result.Time(known) : result.Missing();
        }

        foreach (double? value in (double?[])[station.Backlog, station.MissingRecords, station.BatteryVolts, station.BatteryVoltsPerDay, 100 * station.Completeness, station.DaysSinceCleaning])
        {
            result.Number(value ?? double.NaN);
        }

        result.Text(station.RenamedTo is { } name ? $"It is now '{name}'." : Joined(station.Concerns.Select(concern => concern.Advice))).EndRow();
    }

    private static string? Joined(IEnumerable<string> parts) => string.Join(' ', parts.Distinct()) is { Length: > 0 } text ? text : null;
}
