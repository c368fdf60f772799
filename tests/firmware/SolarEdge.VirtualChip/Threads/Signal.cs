namespace SolarEdge.VirtualChip;

/// <summary>An event that resets itself, for one waiting thread.</summary>
public sealed class Signal(Scheduler scheduler)
{
    private Strand? _waiter;
    private bool _set;

    public void Set()
    {
        _set = true;
        if (_waiter is not null)
        {
            scheduler.Wake(_waiter);
        }
    }

    public void Reset() => _set = false;

    /// <summary>False if the time ran out first.</summary>
    public bool Wait(int milliseconds = Scheduler.Forever)
    {
        scheduler.Point();
        return WaitUntil(scheduler.DeadlineUs(milliseconds));
    }

    internal bool WaitUntil(long deadlineUs)
    {
        try
        {
            _waiter = Scheduler.Current;
            if (!_set)
            {
                scheduler.WaitUntil(deadlineUs);
            }
        }
        finally
        {
            _waiter = null;
        }

        bool set = _set;
        _set = false;
        return set;
    }
}
