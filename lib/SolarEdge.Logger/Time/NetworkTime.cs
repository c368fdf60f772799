using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// Judges SNTP's answers. The platform reports none: it only steps the system clock. So that clock is kept slightly wrong
/// on purpose, and an answer is seen as a change in its distance from uptime.
/// </summary>
internal sealed class NetworkTime
{
    private const int JitterMs = 30;
    private const int MostReadings = 8;
    private const int AskAgainAfterMs = 20_000;
    private const int HurryForMs = 300_000;
    private const int RearmAfterMs = 3 * 3600_000;

    // An empty SNTP answer decodes to this instant, 2036-02-07T06:28:16Z.
    private const long EraRollover = 2085978496;

    private readonly TimeKeeper _time;
    private readonly IClock _clock;
    private readonly EventQueue _events;
    private long _systemOffsetMs;
    private long _changedAtMs;
    private long _candidateMs;
    private int _agreeing;
    private bool _mustAsk;
    private bool _refusalReported;

    public NetworkTime(TimeKeeper time, IClock clock, EventQueue events)
    {
        _time = time;
        _clock = clock;
        _events = events;
    }

    /// <summary>Whether a second answer is awaited soon.</summary>
    public bool IsConfirming { get; private set; }

    /// <summary>Sets the system clock a second or two behind the station's: close enough for TLS, and far enough for the next answer to show.</summary>
    [NotInlined]
    public void ResetSystemClock()
    {
        _clock.SetSystemTime(_time.NowMs() / 1000 + (_time.IsTrusted ? -1 : 1));
        _systemOffsetMs = ReadSystemOffset(out _changedAtMs);
    }

    public void Poll()
    {
        long offsetMs = ReadSystemOffset(out long uptimeMs);
        if (!Within(offsetMs - _systemOffsetMs, JitterMs))
        {
            _systemOffsetMs = offsetMs;
            _changedAtMs = uptimeMs;
            Judge(offsetMs, (uptimeMs + offsetMs) / 1000);
        }

        long quietMs = uptimeMs - _changedAtMs;
        IsConfirming &= quietMs < HurryForMs;
        if (_mustAsk && quietMs >= AskAgainAfterMs)
        {
            _mustAsk = false;
            _clock.RequestNetworkTime();
        }
        else if (quietMs > RearmAfterMs)
        {
            ResetSystemClock();
        }
    }

    private static bool Within(long differenceMs, int limitMs) => differenceMs <= limitMs && differenceMs >= -limitMs;

    // Another task, or the collector, can run between the two readings, and that pause would look like an answer.
    private long ReadSystemOffset(out long uptimeMs)
    {
        for (int attempt = 1; ; attempt++)
        {
            int before = _clock.Milliseconds;
            uptimeMs = _time.Uptime.NowMs();
            long offsetMs = _clock.SystemTimeMs - uptimeMs;
            if (_clock.Milliseconds - before < JitterMs / 2 || attempt == MostReadings)
            {
                return offsetMs;
            }
        }
    }

    private void Judge(long offsetMs, long unixSeconds)
    {
        bool plausible = unixSeconds >= TimeKeeper.Earliest && unixSeconds < TimeKeeper.Latest
            && (unixSeconds < EraRollover - 60 || unixSeconds > EraRollover + 3600);
        int agreeing = !plausible ? 0 : Within(offsetMs - _candidateMs, TimeKeeper.StepMs) ? _agreeing + 1 : 1;

        // After a long silence, a second stray answer may match the first by chance, so it takes a third.
        bool believed = agreeing >= (IsConfirming ? 2 : 3) || (_time.IsTrusted && Within(offsetMs - _time.OffsetMs, TimeKeeper.StepMs));
        if ((_agreeing > 0 && agreeing < 2) || (!plausible && !believed))
        {
            if (!_refusalReported)
            {
                _events.Add(EventKind.ClockRefused, (int)TimeSource.Sntp, 0, 0);
            }

            _refusalReported = true;
        }

        _agreeing = believed ? 0 : agreeing;
        _candidateMs = offsetMs;
        _mustAsk = !believed;
        IsConfirming = !believed;
        if (believed)
        {
            _refusalReported = false;
            _time.Accept(offsetMs, TimeSource.Sntp);
        }
        else
        {
            ResetSystemClock();
        }
    }
}
