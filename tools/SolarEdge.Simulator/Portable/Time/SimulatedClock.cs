using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>The true time, the board's crystal, and the system clock that SNTP steps.</summary>
public sealed class SimulatedClock : IClock
{
    /// <summary>2036-02-07T06:28:16Z, which an SNTP answer of all zeros stands for.</summary>
    public const long BogusTimeMs = 2085978496000;

    /// <summary>What <see cref="Milliseconds"/> reads at the next start. A value near <see cref="int.MaxValue"/> brings the wrap forward.</summary>
    public int UptimeAtStartMs;

    /// <summary>Whether the time server answers, given Wi-Fi.</summary>
    public bool SntpAnswers = true;

    /// <summary>How far ahead of the true time every SNTP answer is.</summary>
    public long SntpErrorMs;

    /// <summary>How many of the next SNTP answers say <see cref="BogusTimeMs"/>.</summary>
    public int BogusAnswers;

    /// <summary>Milliseconds of the board's crystal since the simulation began.</summary>
    internal long Ticks;

    /// <summary>Runs the other tasks while one waits, or null if they wait too.</summary>
    internal ITaskRunner? Others;

    internal bool Online;

    private const int SchedulerTickMs = 10;
    private const int SntpDelayMs = 300;
    private const int SntpRetryMs = 15000;
    private const int SntpPeriodMs = 3600000;

    private long _trueOffsetMs;
    private long _driftSince;

    // The share of a tick that is not true time, in units of 2^-32.
    private long _drift;
    private long _uptimeOffset;
    private long _systemOffset;
    private long _sntpDue = long.MaxValue;

    internal SimulatedClock(long startUnixSeconds)
    {
        _trueOffsetMs = startUnixSeconds * 1000;
    }

    /// <summary>The true time in Unix milliseconds.</summary>
    public long TrueMs => TrueMsAt(Ticks);

    /// <summary>The true time in Unix seconds.</summary>
    public long TrueSeconds => TrueMs / 1000;

    /// <summary>The true time of the last SNTP answer that was not bogus, or 0.</summary>
    public long LastSntpMs { get; private set; }

    /// <inheritdoc/>
    public int Milliseconds => (int)(Ticks + _uptimeOffset);

    /// <inheritdoc/>
    public long Microseconds => Ticks * 1000;

    /// <inheritdoc/>
    public long SystemTimeMs
    {
        get
        {
            if (Ticks >= _sntpDue)
            {
                AskServer();
            }

            return Ticks + _systemOffset;
        }
    }

    /// <summary>Makes the crystal run fast, or slow if negative, from now on.</summary>
    public void SetDrift(double partsPerMillion)
    {
        _trueOffsetMs = TrueMs - Ticks;
        _driftSince = Ticks;
        _drift = (long)(4294967296.0 * partsPerMillion / (1e6 + partsPerMillion));
    }

    /// <summary>Lets time pass while no task runs, as during a TLS handshake.</summary>
    public void Freeze(int milliseconds) => Ticks += milliseconds;

    /// <summary>Steps the system clock once, as a single wrong SNTP answer does.</summary>
    public void StepSystemTime(long milliseconds) => _systemOffset += milliseconds;

    /// <inheritdoc/>
    public void SetSystemTime(long unixSeconds) => _systemOffset = unixSeconds * 1000 - Ticks;

    /// <inheritdoc/>
    public void RequestNetworkTime()
    {
        if (_sntpDue != long.MaxValue)
        {
            _sntpDue = Ticks + SntpDelayMs;
        }
    }

    /// <summary>As on a board, it ends at the first scheduler tick by which that long has surely passed: 10 ms take up to 20.</summary>
    public void Sleep(int milliseconds)
    {
        milliseconds = (milliseconds + 2 * SchedulerTickMs - 2) / SchedulerTickMs * SchedulerTickMs - (int)(Ticks % SchedulerTickMs);
        if (Others == null)
        {
            Ticks += milliseconds;
        }
        else
        {
            Others.RunOthers(milliseconds);
        }
    }

    /// <summary>The crystal's count at a true time that is still to come.</summary>
    internal long TicksAt(long trueMs)
    {
        long remaining = trueMs - TrueMs;
        long ticks = Ticks + remaining + ((remaining * _drift) >> 32);
        while (TrueMsAt(ticks) < trueMs)
        {
            ticks++;
        }

        return ticks;
    }

    internal void StartSntp()
    {
        if (_sntpDue == long.MaxValue)
        {
            _sntpDue = Ticks + SntpDelayMs;
        }
    }

    /// <summary>The system clock outlives a restart, but not a power cut.</summary>
    internal void Start(bool afterPowerCut)
    {
        _uptimeOffset = UptimeAtStartMs - Ticks;
        _systemOffset = afterPowerCut ? -Ticks : _systemOffset;
        _sntpDue = long.MaxValue;
    }

    private long TrueMsAt(long ticks) => _trueOffsetMs + ticks - (((ticks - _driftSince) * _drift) >> 32);

    private void AskServer()
    {
        bool answered = Online && SntpAnswers;
        _sntpDue = Ticks + (answered ? SntpPeriodMs : SntpRetryMs);
        if (answered && BogusAnswers > 0)
        {
            BogusAnswers--;
            _systemOffset = BogusTimeMs - Ticks;
        }
        else if (answered)
        {
            LastSntpMs = TrueMs;
            _systemOffset = LastSntpMs + SntpErrorMs - Ticks;
        }
    }
}
