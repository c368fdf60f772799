using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The message on the <c>health</c> topic.</summary>
internal sealed class HealthMessage
{
    // Short lists, since finding a word costs the interpreter the whole list for each character.
    private static readonly string Start = "store|time|clock_age_s|clock|uptime_s|restarts|restart_cause";
    private static readonly string Load = "overruns|free_memory|supply_v|backlog|waiting";
    private static readonly string Losses = "overwritten|damaged|storage_errors|commands_refused";
    private static readonly string Errors = "ghi_errors|dhi_errors|dni_errors";
    private static readonly string Present = "ghi_today_wh|problem";
    private static readonly string Problems = "storage|no_time|sensor_fault";

    private readonly Journal _journal;
    private readonly WaitingRoom _waiting;
    private readonly TimeKeeper _time;
    private readonly Instruments _instruments;
    private readonly MinuteJudge _judge;
    private readonly Summariser _summariser;
    private readonly ISystem _system;
    private readonly int _restarts;
    private readonly RestartCause _cause;

    public HealthMessage(Journal journal, WaitingRoom waiting, TimeKeeper time, Instruments instruments, MinuteJudge judge, Summariser summariser,
        ISystem system, int restarts, RestartCause cause)
    {
        _journal = journal;
        _waiting = waiting;
        _time = time;
        _instruments = instruments;
        _judge = judge;
        _summariser = summariser;
        _system = system;
        _restarts = restarts;
        _cause = cause;
    }

    public void Write(TextBuffer text, Identity identity, int commandsRefused)
    {
        long uptimeMs = _time.Uptime.NowMs();
        text.Cut(0);
        text.Add(identity.Opening);
        JsonWriter.Number(text, Start, 0, _journal.Store);
        if (_time.IsTrusted)
        {
            JsonWriter.Number(text, Start, 1, (uptimeMs + _time.OffsetMs) / 1000);
            JsonWriter.Number(text, Start, 2, (uptimeMs - _time.SetAtMs) / 1000);
        }

        JsonWriter.Word(text, Start, 3, EventText.Sources, (int)_time.Source);
        JsonWriter.Number(text, Start, 4, uptimeMs / 1000);
        JsonWriter.Number(text, Start, 5, _restarts);
        JsonWriter.Word(text, Start, 6, EventText.Causes, (int)_cause);
        JsonWriter.Number(text, Load, 0, _instruments.Overruns);
        JsonWriter.Number(text, Load, 1, _system.FreeMemoryBytes());
        if (_instruments.SupplyMillivolts >= 0)
        {
            JsonWriter.Number(text, Load, 2, (_instruments.SupplyMillivolts + 5) / 10, 2);
        }

        JsonWriter.Number(text, Load, 3, _journal.Unsent);
        JsonWriter.Number(text, Load, 4, _waiting.Count);
        JsonWriter.Number(text, Losses, 0, _journal.Overwritten);
        JsonWriter.Number(text, Losses, 1, _journal.Damaged);
        JsonWriter.Number(text, Losses, 2, _journal.Errors);
        JsonWriter.Number(text, Losses, 3, commandsRefused);
        for (int i = 0; i < Channels.Count; i++)
        {
            Channel channel = _instruments.Radiometers[i];
            if (channel.Calibration != null)
            {
                JsonWriter.Number(text, Errors, i, channel.Health.Errors);
            }
        }

        // While the day is being rebuilt, its sum is too low.
        int today = _time.IsTrusted ? _summariser.TenthsOfWhAt((uptimeMs + _time.OffsetMs) / 1000) : -1;
        if (today >= 0)
        {
            JsonWriter.Number(text, Present, 0, today, 1);
        }

        WriteProblem(text);
        text.Add(identity.HealthEnding);
    }

    // The worst that stands.
    private void WriteProblem(TextBuffer text)
    {
        int problem = !_journal.IsOpen || _journal.FailuresInARow > 0 ? 0 : !_time.IsTrusted ? 1 : _instruments.HasFault ? 2 : -1;
        int alerts = (int)_judge.Alerts;
        int alert = 0;
        while (alerts != 0 && ((alerts >> alert) & 1) == 0)
        {
            alert++;
        }

        if (problem >= 0 || alerts != 0)
        {
            JsonWriter.Word(text, Present, 1, problem >= 0 ? Problems : EventText.Problems, problem >= 0 ? problem : alert);
        }
    }
}
