namespace SolarEdge.Simulator;

/// <summary>Notes when the faults left a start of the logger with no source of time. It looks at the board, never at the logger.</summary>
internal sealed class TimelessStarts(TaskRunner runner, FaultHistory history)
{
    // The longest wait before Wi-Fi is tried again, and two answers.
    private const int SyncSeconds = 7 * 60;

    private long? _since;
    private long _onlineSince;

    private SimulatedBoard Board => runner.Board;

    public void NoteStart()
    {
        (long stopped, long now) = (runner.StoppedMs / 1000, Board.Clock.TrueSeconds);
        if (_since is long since)
        {
            history.Timeless.Add(since, stopped);
            history.Undatable.Add(since, stopped);
        }

        // An RTC that is behind the journal is rightly refused. Each of the two can have been misled.
        bool rtcServes = Board.Rtc is { OscillatorStopped: false } && history.MisledSeconds(stopped) + history.MisledSeconds(now) < 120 + now - stopped;
        (_since, _onlineSince) = (rtcServes ? null : now, now);
    }

    /// <summary>Call it every minute.</summary>
    public void Watch()
    {
        long now = Board.Clock.TrueSeconds;
        if (_since is long since && runner.IsOn)
        {
            bool hindered = !Board.Network.WifiUp || Board.Clock.BogusAnswers > 0 || history.Hung.Touches(now, now);
            _onlineSince = hindered ? now : _onlineSince;
            _since = now - _onlineSince > SyncSeconds ? null : since;
            history.Timeless.Add(since, now);
        }
    }
}
