using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Times the sampler's ticks, keeping the wait for sensors apart from the logger's own work.</summary>
internal sealed class TickTimer
{
    public int Ticks;
    public long SensorMicroseconds;
    public long WorkMicroseconds;
    public long LongestWorkMicroseconds;

    private readonly IClock _clock;
    private long _mark;
    private long _work;

    public TickTimer(IClock clock)
    {
        _clock = clock;
        _mark = clock.Microseconds;
    }

    public void BeginTick()
    {
        Lap();
        _work = 0;
    }

    public void BeginSensors()
    {
        _work += Lap();
    }

    public void EndSensors()
    {
        SensorMicroseconds += Lap();
    }

    public void EndTick()
    {
        _work += Lap();
        WorkMicroseconds += _work;
        LongestWorkMicroseconds = _work > LongestWorkMicroseconds ? _work : LongestWorkMicroseconds;
        Ticks++;
    }

    private long Lap()
    {
        long before = _mark;
        _mark = _clock.Microseconds;
        return _mark - before;
    }
}
