using System;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

internal sealed class Esp32Clock : IClock
{
    private const int SchedulerTickMs = 10;

    private readonly long _epochTicks = DateTime.UnixEpoch.Ticks;
    private readonly SntpClient _sntp;

    public Esp32Clock(SntpClient sntp)
    {
        _sntp = sntp;
    }

    public int Milliseconds
    {
        [NotInlined]
        get => (int)(HighResTimer.GetCurrent() / 1000);
    }

    public long Microseconds
    {
        [NotInlined]
        get => (long)HighResTimer.GetCurrent();
    }

    public long SystemTimeMs => (DateTime.UtcNow.Ticks - _epochTicks) / TimeSpan.TicksPerMillisecond;

    public void SetSystemTime(long unixSeconds)
    {
        Rtc.SetSystemTime(new DateTime(_epochTicks + unixSeconds * TimeSpan.TicksPerSecond));
    }

    public void RequestNetworkTime()
    {
        _sntp.Request();
    }

    // A sleep counts from the start of the current tick, and so can end up to a tick early.
    [NotInlined]
    public void Sleep(int milliseconds)
    {
        Thread.Sleep(milliseconds + SchedulerTickMs - 1);
    }
}
