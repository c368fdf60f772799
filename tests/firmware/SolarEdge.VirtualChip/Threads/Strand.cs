namespace SolarEdge.VirtualChip;

/// <summary>One of the interpreter's threads. A thread of the host carries it, and runs only while the scheduler says so.</summary>
public sealed class Strand
{
    internal Strand(Scheduler scheduler, int id)
    {
        Scheduler = scheduler;
        Id = id;
    }

    public bool IsAlive { get; internal set; } = true;

    /// <summary>Whether a reset is unwinding it.</summary>
    public bool IsReset => Doom is ResetException;

    /// <summary>The managed object that stands for it.</summary>
    public object? Owner { get; set; }

    internal Scheduler Scheduler { get; }

    internal int Id { get; }

    internal Turn Turn { get; } = new();

    internal long WakeAtUs { get; set; }

    /// <summary>What each of its calls throws from now on, after an abort or a reset.</summary>
    internal Exception? Doom { get; set; }
}

/// <summary>Unwinds a thread when the chip is reset. Nothing that the thread does after it has any effect.</summary>
public sealed class ResetException : Exception;

/// <summary>Lets one thread of the host go on.</summary>
internal sealed class Turn
{
    private readonly object _lock = new();
    private bool _given;

    public void Give()
    {
        lock (_lock)
        {
            _given = true;
            Monitor.Pulse(_lock);
        }
    }

    public bool Take(int timeoutMs = Timeout.Infinite)
    {
        lock (_lock)
        {
            bool given = _given || Monitor.Wait(_lock, timeoutMs);
            _given = false;
            return given;
        }
    }
}
