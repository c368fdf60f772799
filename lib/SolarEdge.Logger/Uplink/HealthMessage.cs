using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The message on the <c>health</c> topic.</summary>
internal sealed class HealthMessage
{
    private static readonly string Members =
        "store|time|uptime_s|restarts|restart_cause|overruns|free_memory|supply_v|clock|clock_age_s|backlog|waiting|overwritten|damaged|"
        + "storage_errors|commands_refused|ghi_errors|dhi_errors|dni_errors";

    private readonly Journal _journal;
    private readonly WaitingRoom _waiting;
    private readonly TimeKeeper _time;
    private readonly Instruments _instruments;
    private readonly ISystem _system;
    private readonly int _restarts;
    private readonly RestartCause _cause;

    public HealthMessage(Journal journal, WaitingRoom waiting, TimeKeeper time, Instruments instruments, ISystem system, int restarts, RestartCause cause)
    {
        _journal = journal;
        _waiting = waiting;
        _time = time;
        _instruments = instruments;
        _system = system;
        _restarts = restarts;
        _cause = cause;
    }

    private enum Member
    {
        Store, Time, Uptime, Restarts, RestartCause, Overruns, FreeMemory, Supply, Clock, ClockAge, Backlog, Waiting, Overwritten,
        Damaged, StorageErrors, CommandsRefused, GhiErrors,
    }

    public void Write(TextBuffer text, Identity identity, int commandsRefused)
    {
        long uptimeMs = _time.Uptime.NowMs();
        text.Cut(0);
        text.Add(identity.Opening);
        Number(text, Member.Store, _journal.Store);
        if (_time.IsTrusted)
        {
            Number(text, Member.Time, (uptimeMs + _time.OffsetMs) / 1000);
            Number(text, Member.ClockAge, (uptimeMs - _time.SetAtMs) / 1000);
        }

        JsonWriter.Word(text, Members, (int)Member.Clock, EventText.Sources, (int)_time.Source);
        Number(text, Member.Uptime, uptimeMs / 1000);
        Number(text, Member.Restarts, _restarts);
        JsonWriter.Word(text, Members, (int)Member.RestartCause, EventText.Causes, (int)_cause);
        Number(text, Member.Overruns, _instruments.Overruns);
        Number(text, Member.FreeMemory, _system.FreeMemoryBytes());
        if (_instruments.SupplyMillivolts >= 0)
        {
            JsonWriter.Number(text, Members, (int)Member.Supply, (_instruments.SupplyMillivolts + 5) / 10, 2);
        }

        Number(text, Member.Backlog, _journal.Unsent);
        Number(text, Member.Waiting, _waiting.Count);
        Number(text, Member.Overwritten, _journal.Overwritten);
        Number(text, Member.Damaged, _journal.Damaged);
        Number(text, Member.StorageErrors, _journal.Errors);
        Number(text, Member.CommandsRefused, commandsRefused);
        for (int i = 0; i < Channels.Count; i++)
        {
            Channel channel = _instruments.Radiometers[i];
            if (channel.Calibration != null)
            {
                Number(text, Member.GhiErrors + i, channel.Health.Errors);
            }
        }

        text.Add(identity.HealthEnding);
    }

    private static void Number(TextBuffer text, Member member, long value) => JsonWriter.Number(text, Members, (int)member, value);
}
