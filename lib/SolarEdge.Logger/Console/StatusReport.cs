using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary><c>status</c>.</summary>
internal sealed class StatusReport
{
    private readonly SettingsStore _settings;
    private readonly TimeKeeper _time;
    private readonly SamplerCommands _sampler;
    private readonly Journal _journal;
    private readonly WaitingRoom _waiting;
    private readonly Uplink _uplink;
    private readonly ISystem _system;
    private readonly string _started;

    public StatusReport(SettingsStore settings, TimeKeeper time, SamplerCommands sampler, Journal journal, WaitingRoom waiting, Uplink uplink, ISystem system, RestartCause cause, int restarts)
    {
        _settings = settings;
        _time = time;
        _sampler = sampler;
        _journal = journal;
        _waiting = waiting;
        _uplink = uplink;
        _system = system;
        _started = ", started by " + Words.TextOf(EventText.Causes, (int)cause) + ", " + restarts.ToString() + " restarts, ";
    }

    public string? Write(Terminal terminal)
    {
        StationSettings settings = _settings.Current;
        terminal.WriteRow("station", settings.Text(Key.Station) + (settings.Has(Key.Board) ? " on " + settings.Text(Key.Board) : ""));
        terminal.WriteRow("site", _settings.Models.Site == null ? "not set" : settings.Text(Key.Latitude) + " N, " + settings.Text(Key.Longitude) + " E, " + settings.Text(Key.Elevation) + " m");
        terminal.WriteRow("time", TimeCommands.Describe(_time));
        terminal.WriteRow("uptime", IsoTime.Duration(_time.Uptime.NowMs() / 1000) + _started + _sampler.Overruns.ToString() + " overruns, " + _system.FreeMemoryBytes().ToString() + " bytes free");
        _sampler.WriteLive(terminal);
        string stored = "";
        for (Table table = Table.Minute; table <= Table.Event; table++)
        {
            stored += (_journal.Next(table) - _journal.First(table)).ToString() + " " + Tables.NameOf(table) + "s, ";
        }

        terminal.WriteRow("journal", (_journal.IsOpen ? stored : "cannot be opened, ") + _waiting.Count.ToString() + " minutes waiting");
        terminal.WriteRow("network", _uplink.Status);
        terminal.WriteRow("delivery", _journal.Unsent.ToString() + " to send, " + _journal.Overwritten.ToString() + " overwritten unsent, " + _journal.Damaged.ToString() + " damaged");
        string? cause = !_sampler.Measures ? "every channel is off; type test"
            : !_journal.IsOpen || _journal.FailuresInARow > 0 ? "the journal cannot be written; type test"
            : !_time.IsTrusted ? "the time is not set, and a power cut would lose the minutes that wait for it"
            : StepBack.Cost(_journal, _time.NowMs() / 1000);
        if (cause != null)
        {
            terminal.WriteRow("problem", "nothing is being stored: " + cause);
        }

        if (_uplink.Rivalry() is string rivalry)
        {
            terminal.WriteRow("problem", rivalry);
        }

        foreach (string problem in _settings.Problems())
        {
            terminal.WriteRow("problem", problem);
        }

        return _settings.HasChanges ? terminal.Done("settings  changed but not saved") : null;
    }
}
