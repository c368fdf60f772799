using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Times the sampler's ticks, keeping the wait for sensors apart from the logger's own work.</summary>
internal sealed class TickTimer
{
    public const int WantedTicks = 60;

    private readonly IClock _clock;
    private long _mark;
    private long _work;

    public TickTimer(IClock clock) => _clock = clock;

    public int Ticks { get; private set; }

    public long SensorMicroseconds { get; private set; }

    public long WorkMicroseconds { get; private set; }

    public long LongestWorkMicroseconds { get; private set; }

    [NotInlined] public void BeginTick() => _mark = _clock.Microseconds;

    [NotInlined] public void BeginSensors() => _work += Lap();

    [NotInlined] public void EndSensors() => SensorMicroseconds += Lap();

    /// <summary>Returns whether that was the last tick wanted.</summary>
    [NotInlined]
    public bool EndTick()
    {
        _work += Lap();
        WorkMicroseconds += _work;
        LongestWorkMicroseconds = _work > LongestWorkMicroseconds ? _work : LongestWorkMicroseconds;
        _work = 0;
        return ++Ticks >= WantedTicks;
    }

    [NotInlined]
    private long Lap()
    {
        long before = _mark;
        _mark = _clock.Microseconds;
        return _mark - before;
    }
}
