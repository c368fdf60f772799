using Prometheus;
using SolarEdge.Data.Database;
using SolarEdge.Data.Network;

namespace SolarEdge.Data.Collecting;

/// <summary>The collector's own figures, and those of <c>status</c>, which each scrape reads from the database.</summary>
internal sealed class CollectorMetrics
{
    private static readonly (string Name, string Help, Func<StationStatus, double?> Value)[] StationGauges =
    [
        ("silent", "1 if nothing has come for too long, although a collector listened.", station => station.Contact == Contact.Silent ? 1 : 0),
        ("last_heard_timestamp_seconds", "When a record or a health message last came.", station => station.LastHeard),
        ("newest_minute_timestamp_seconds", "The end of the newest minute, by the station's clock.", station => station.NewestMinute),
        ("backlog_records", "Records that the station has yet to deliver.", station => station.Backlog),
        ("missing_records", "Records that were neither delivered nor reported lost.", station => station.MissingRecords),
        ("battery_volts", "The supply.", station => station.BatteryVolts),
        ("battery_daily_change_volts", "The supply's change since the day before.", station => station.BatteryVoltsPerDay),
        ("completeness_ratio", "The stored share of the 24 hours up to the newest minute.", station => station.Completeness),
        ("cleaning_age_seconds", "The time since the last cleaning.", station => station.DaysSinceCleaning * 86400),
    ];

    private readonly Lock _scraping = new();
    private readonly DatabaseAddress _database;
    private readonly StatusLimits _limits;
    private readonly Gauge[] _stations;
    private readonly Gauge _problems;
    private readonly Gauge _readable;
    private readonly Gauge _listened;
    private readonly Counter _messages;

    public CollectorMetrics(DatabaseAddress database, StatusLimits limits)
    {
        (_database, _limits) = (database, limits);
        MetricFactory factory = Metrics.WithCustomRegistry(Registry);
        _stations = Array.ConvertAll(StationGauges, gauge => factory.CreateGauge("solaredge_station_" + gauge.Name, gauge.Help, "station"));
        _problems = factory.CreateGauge("solaredge_station_problem", "1 for each thing that needs attention.", "station", "kind", "problem");
        _readable = factory.CreateGauge("solaredge_database_up", "1 if this scrape could read the database.");
        _listened = factory.CreateGauge("solaredge_collector_listened_timestamp_seconds", "When this collector last had both its broker and its database.");
        _messages = factory.CreateCounter("solaredge_collector_messages_total", "Records and bad messages, by what became of them.", "outcome");
        Registry.AddBeforeCollectCallback(Scrape);
    }

    public CollectorRegistry Registry { get; } = Metrics.NewCustomRegistry();

    public void NoteListening(CollectorTotals totals)
    {
        _listened.SetToCurrentTimeUtc();
        _messages.WithLabels("stored").IncTo(totals.Stored);
        _messages.WithLabels("repeat").IncTo(totals.Repeats);
        _messages.WithLabels("set_aside").IncTo(totals.SetAside);
    }

    /// <summary>Gives a gauge these series and no others.</summary>
    private static void Show(Gauge gauge, IEnumerable<(string[] Labels, double? Value)> series)
    {
        HashSet<string> shown = [];
        foreach ((string[] labels, double? value) in series.Where(each => each.Value is not null))
        {
            gauge.WithLabels(labels).Set(value!.Value);
            shown.Add(string.Join('\0', labels));
        }

        gauge.GetAllLabelValues().Where(labels => !shown.Contains(string.Join('\0', labels))).ToList().ForEach(labels => gauge.RemoveLabelled(labels));
    }

    private void Scrape()
    {
        lock (_scraping)
        {
            StationStatus[]? read = Read();
            StationStatus[] stations = read ?? [];
            _readable.Set(read is null ? 0 : 1);
            foreach ((int index, Gauge gauge) in _stations.Index())
            {
                Show(gauge, stations.Select(station => ((string[])[station.Name], StationGauges[index].Value(station))));
            }

            Show(
                _problems,
                from station in stations
                from concern in station.Concerns
                select ((string[])[station.Name, concern.Kind == ConcernKind.Fault ? "fault" : concern.Name, concern.Name], (double?)1));
        }
    }

    private StationStatus[]? Read()
    {
        try
        {
            return [.. _database.Read(db => NetworkStatus.Read(db, _limits, Stamps.Now)).Stations.Where(station => station.Contact is not (Contact.Renamed or Contact.Retired))];
        }
        catch (Exception e) when (e is IOException or InputException)
        {
            // The collector meets the same fault, and explains it.
            return null;
        }
    }
}
