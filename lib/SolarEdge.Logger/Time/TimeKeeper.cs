using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>UTC, as uptime plus an offset that only a believed source may change. The sampler and the console change it, under its lock.</summary>
internal sealed class TimeKeeper
{
    /// <summary>Up to this, a change is a correction. Above it, it is a step: confirmed, flagged and reported.</summary>
    public const int StepMs = 2000;

    /// <summary>1980 and 2100.</summary>
    public const long Earliest = 315532800;
    public const long Latest = 4102444800;

    public readonly Uptime Uptime;

    private readonly IClock _clock;
    private readonly EventQueue _events;
    private readonly object _gate = new();
    private readonly NetworkTime _network;

    public TimeKeeper(IClock clock, Uptime uptime, EventQueue events, Ds3231? rtc)
    {
        _clock = clock;
        Uptime = uptime;
        _events = events;
        _network = new NetworkTime(this, clock, events);
        Rtc = rtc == null ? null : new RtcTime(this, rtc);
    }

    public RtcTime? Rtc { get; }

    /// <summary>UTC less uptime; 0 while there is no trusted time.</summary>
    public long OffsetMs { get; private set; }

    /// <summary>What was added to uptime when the time first came, in whole seconds. It dates what was measured before.</summary>
    public long FirstOffsetSeconds { get; private set; }

    public TimeSource Source { get; private set; }

    /// <summary>The uptime at which <see cref="Source"/> last spoke.</summary>
    public long SetAtMs { get; private set; }

    /// <summary>Whether <see cref="Poll"/> is wanted every second rather than every minute.</summary>
    public bool Hurried { get; private set; } = true;

    public bool IsTrusted => Source != TimeSource.None;

    /// <summary>Unix milliseconds if <see cref="IsTrusted"/>, and otherwise uptime.</summary>
    [NotInlined] public long NowMs() => Uptime.NowMs() + OffsetMs;

    /// <summary>Takes the time from what survives a restart.</summary>
    /// <param name="notBefore">The newest stamp in the journal. A clock that is well behind it has lost its time.</param>
    /// <param name="note">What the logger wrote down if it restarted itself.</param>
    [NotInlined]
    public void Start(long notBefore, Restarter note)
    {
        long keptMs = _clock.SystemTimeMs + note.SystemClockLagMs - Uptime.NowMs();
        long rtcMs = 0;
        bool rtcRuns = Rtc != null && Rtc.FindOffset(_clock, ref rtcMs);
        if (rtcRuns && (Uptime.NowMs() + rtcMs) / 1000 >= notBefore - 120)
        {
            Accept(rtcMs, TimeSource.Rtc);
        }
        else if (note.Vouches((Uptime.NowMs() + keptMs) / 1000))
        {
            Accept(keptMs, TimeSource.Kept);
        }
        else if (Rtc != null)
        {
            _events.Add(EventKind.ClockRefused, (int)TimeSource.Rtc, 0, 0);
        }

        _network.ResetSystemClock();
    }

    /// <summary>Consults the sources. The sampler calls it at the start of a second, which is when the RTC must be read and written.</summary>
    [NotInlined]
    public void Poll()
    {
        lock (_gate)
        {
            _network.Poll();
            Rtc?.Poll();
            Hurried = !IsTrusted || _network.IsConfirming || (Rtc != null && Rtc.NeedsWriting);
        }
    }

    [NotInlined]
    public void SetFromConsole(long unixSeconds)
    {
        lock (_gate)
        {
            Accept(1000 * unixSeconds - Uptime.NowMs(), TimeSource.Console);
            _network.ResetSystemClock();
            Hurried = true;
        }
    }

    public void Accept(long offsetMs, TimeSource source)
    {
        long changeMs = offsetMs - OffsetMs;
        if (!IsTrusted)
        {
            FirstOffsetSeconds = Calendar.RoundToSeconds(offsetMs);
            _events.Add(EventKind.ClockSet, (int)source, 0, 0);
        }
        else if (changeMs > StepMs || changeMs < -StepMs)
        {
            long seconds = Calendar.RoundToSeconds(changeMs);
            _events.Add(EventKind.ClockStepped, (int)source, seconds > int.MaxValue ? int.MaxValue : seconds < -int.MaxValue ? -int.MaxValue : (int)seconds, 0);
        }

        OffsetMs = offsetMs;
        Source = source;
        SetAtMs = Uptime.NowMs();
        if (source != TimeSource.Rtc)
        {
            Rtc?.Outdate();
        }
    }
}
