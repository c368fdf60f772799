using System.Text.Json;
using SolarEdge.Analysis;
using SolarEdge.Data;
using SolarEdge.Data.Database;
using SolarEdge.Data.Files;
using SolarEdge.Data.Network;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Report;

/// <summary>Gathers all that is known of one station: the records of one replay, the readers' findings and the logger's own events.</summary>
internal sealed class StationReport : IDisposable
{
    private const int MostEvents = 200;
    private const int MostSources = 20;

    private readonly FaultLog _faults = new();
    private readonly EventWatch _replayed;
    private readonly EventWatch _logged;
    private readonly StationHistory _history;
    private readonly SlowFaultWatch _slow;
    private readonly Finisher _finisher;
    private readonly Site _site;
    private readonly StationClock _clock;
    private StationSummary? _summary;

    /// <param name="name">What the page calls the station.</param>
    /// <param name="settings">The replay's settings, with the site.</param>
    /// <param name="qc">Whether failed records are left out of the ranking, the monthly means and the finished totals.</param>
    public StationReport(string name, StationSettings settings, bool qc)
    {
        (Name, Qc) = (name, qc);
        _finisher = new Finisher(settings, qc);
        (_site, _clock) = (_finisher.Site, new StationClock(_finisher.UtcOffsetSeconds));
        _history = new StationHistory(name, _site);
        _slow = new SlowFaultWatch(_site);
        (_replayed, _logged) = (new EventWatch(_faults), new EventWatch(_faults));
    }

    public string Name { get; }

    public bool Qc { get; }

    /// <exception cref="InputException">There was no irradiance.</exception>
    public StationSummary Summary => _summary is { Measured: [_, ..] } ? _summary : throw new InputException($"{Name} has no irradiance values to report. Check its sensors and columns.");

    /// <summary>Where the data came from, and how it was read.</summary>
    public List<string> Sources { get; } = [];

    /// <summary>The logger's newest events, routine ones included.</summary>
    public Queue<CollectedEvent> Events { get; } = [];

    /// <summary>Null unless the source is a database.</summary>
    public StationUpkeep? Upkeep { get; private set; }

    /// <summary>Filled by <see cref="Finish"/>.</summary>
    public IReadOnlyList<Fault> Faults { get; private set; } = [];

    /// <summary>Filled by <see cref="Finish"/>.</summary>
    public IReadOnlyList<MonthlyMean> Months { get; private set; } = [];

    /// <summary>Filled by <see cref="Finish"/>.</summary>
    public SlowFaults Slow { get; private set; } = new([], [], []);

    /// <summary>The months of the finished series. Filled by <see cref="Finish"/>.</summary>
    public IReadOnlyList<FinishedPeriod> Finished { get; private set; } = [];

    public void Add(Record record)
    {
        _finisher.Add(record);
        if (record.Table == Table.Event)
        {
            using JsonDocument json = JsonDocument.Parse(EventText.ToJson(record));
            _replayed.Add(new CollectedEvent(record.Time, EventText.NameOf(record), json.RootElement.EnumerateObject().ToDictionary(field => field.Name, field => field.Value.ToString())));
            return;
        }

        _history.Add(record);
        _slow.Add(record);
        (_summary ??= new StationSummary(_site, _clock, _faults, record)).Add(record);
    }

    public void Add(Finding finding)
    {
        // The page gets forwarded, and its maker's folders are nobody's business.
        string text = $"{Path.GetFileName(finding.Source)}: {finding.Message}";
        if (finding.Kind != FindingKind.Note)
        {
            _faults.Add(Problem.Of(finding.Kind), new Spell(finding.Start, finding.End ?? finding.Start, text) { IsSelfDated = finding.Kind == FindingKind.SunMismatch });
        }
        else if (Sources.Count < MostSources)
        {
            Sources.Add(text);
        }
    }

    /// <summary>Takes the next of the logger's own events.</summary>
    public void Add(CollectedEvent happened)
    {
        _logged.Add(happened);
        if (happened is { Name: "cleaning", Time: { } time })
        {
            _slow.AddCleaning(time);
        }

        Events.Enqueue(happened);
        if (Events.Count > MostEvents)
        {
            Events.Dequeue();
        }
    }

    /// <summary>Takes what a collector knows of the station's present state.</summary>
    public void Add(CollectedStation station, StationUpkeep upkeep)
    {
        Upkeep = upkeep;
        if (upkeep is { IsSilent: true, LastHeard: { } heard })
        {
            string last = station.LastMinute is { } minute ? $"; its last minute ended {_clock.Time(minute)}" : "";
            _faults.Add(Problem.Silent, new Spell(null, null, $"Nothing has come since {_clock.Time(heard)}{last}") { IsOpen = true });
        }
        else if (station.Status == "offline")
        {
            _faults.Add(Problem.Offline, new Spell(station.LastMinute, station.LastMinute, "its last minute"));
        }

        if (station.MissingRecords > 0)
        {
            _faults.Add(Problem.Undelivered, new Spell(null, null, Html.Count(station.MissingRecords, "record")));
        }
    }

    public void Finish(CancellationToken cancel)
    {
        Summary.Finish();
        _replayed.Finish(Summary.End);
        _logged.Finish(Summary.End);
        Slow = _slow.Finish();
        SlowFindings.Log(Slow, _clock, _faults);
        Faults = _faults.List();
        Months = MonthlyMean.Of(_history, Qc);
        Finished = [.. _finisher.Finish(new FinishOptions(Resolution.Month), _ => { }, cancel)];
    }

    /// <summary>The models ranked on hours, or null if no hour can be scored.</summary>
    public ModelRanking? Rank(CancellationToken cancel)
    {
        try
        {
            return ModelRanking.Compare(_history, Period.Hour, Qc, cancel);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        _history.Dispose();
        _finisher.Dispose();
    }
}
