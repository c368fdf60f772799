using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Milliseconds since start-up, carried over the wraps of the board's counter. It must be read at least every 24 days.</summary>
internal sealed class Uptime
{
    private readonly IClock _clock;
    private readonly object _gate = new();
    private int _counter;
    private long _totalMs;

    public Uptime(IClock clock)
    {
        _clock = clock;
        _counter = clock.Milliseconds;
    }

    [NotInlined]
    public long NowMs()
    {
        lock (_gate)
        {
            int counter = _clock.Milliseconds;
            _totalMs += counter - _counter;
            _counter = counter;
            return _totalMs;
        }
    }
}
