using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Keeps the battery-backed clock and the station's time together. The RTC leads while no better source has spoken.</summary>
internal sealed class RtcTime
{
    private const int LeadAfterMs = 4 * 3600_000;
    private const int StartOfSecondMs = 100;
    private const int EdgePollMs = 10;

    // Once a minute, this follows a crystal that is up to 160 ppm off.
    private const int NudgeMs = 10;

    private readonly TimeKeeper _time;
    private readonly Ds3231 _chip;

    public RtcTime(TimeKeeper time, Ds3231 chip)
    {
        _time = time;
        _chip = chip;
    }

    public bool NeedsWriting { get; private set; }

    /// <summary>What the chip last gave: a time, <see cref="Ds3231.Silent"/> or <see cref="Ds3231.Unset"/>.</summary>
    public long LastReading { get; private set; } = Ds3231.Silent;

    /// <summary>Has the chip set at the start of a coming second.</summary>
    public void Outdate() => NeedsWriting = true;

    /// <summary>Waits for the chip's next second, and gives UTC less uptime. False if it holds no time or does not run.</summary>
    public bool FindOffset(IClock clock, ref long offsetMs)
    {
        long first = _chip.Read();
        LastReading = first;
        for (int startMs = clock.Milliseconds; first >= 0 && LastReading == first && clock.Milliseconds - startMs < 1200;)
        {
            clock.Sleep(EdgePollMs);
            LastReading = _chip.Read();
        }

        offsetMs = 1000 * LastReading - _time.Uptime.NowMs();
        return first >= 0 && LastReading == first + 1;
    }

    public void Poll()
    {
        long nowMs = _time.NowMs();
        if (!_time.IsTrusted || nowMs % 1000 >= StartOfSecondMs)
        {
            return;
        }

        long second = nowMs / 1000;
        if (NeedsWriting)
        {
            NeedsWriting = false;
            _chip.Write(second);
            LastReading = _chip.Read();
            return;
        }

        // The processor's crystal cannot jump, so if the two are seconds apart, the chip is the one that is wrong.
        LastReading = _chip.Read();
        NeedsWriting = LastReading != Ds3231.Silent && (LastReading > second + 2 || LastReading < second - 3);
        bool leads = _time.Source == TimeSource.Rtc || nowMs - _time.OffsetMs - _time.SetAtMs > LeadAfterMs;
        if (leads && LastReading >= 0 && !NeedsWriting)
        {
            // Read just after our second begins, the chip shows whether its own began before or after: a lock to its phase.
            _time.Accept(_time.OffsetMs + (LastReading < second ? -NudgeMs : NudgeMs), TimeSource.Rtc);
        }
    }
}
