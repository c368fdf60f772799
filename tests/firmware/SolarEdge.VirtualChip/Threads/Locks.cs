namespace SolarEdge.VirtualChip;

/// <summary>The interpreter's monitors. A lock can be entered again by its owner, and passes to the thread that has waited longest.</summary>
public sealed class Locks(Scheduler scheduler)
{
    // For each lock: its owner, once for each entry, and then the threads that wait.
    private readonly Dictionary<object, List<Strand>> _lines = new(ReferenceEqualityComparer.Instance);

    /// <summary>Plants a race: a lock is not taken where this says so. Threads still switch there.</summary>
    public Func<bool>? Omit { get; set; }

    public void Enter(object key)
    {
        scheduler.Point();
        if (Omit?.Invoke() == true)
        {
            return;
        }

        Strand self = Scheduler.Current;
        List<Strand> line = _lines.TryGetValue(key, out List<Strand>? known) ? known : _lines[key] = [];
        line.Insert(line.Count > 0 && line[0] == self ? 0 : line.Count, self);
        try
        {
            while (line[0] != self)
            {
                scheduler.WaitUntil(long.MaxValue);
            }
        }
        catch (Exception)
        {
            Leave(key);
            throw;
        }
    }

    public void Exit(object key)
    {
        Leave(key);
        scheduler.QuietPoint();
    }

    private void Leave(object key)
    {
        if (_lines.TryGetValue(key, out List<Strand>? line) && line.IndexOf(Scheduler.Current) is >= 0 and int place)
        {
            line.RemoveAt(place);
            if (line.Count == 0)
            {
                _lines.Remove(key);
            }
            else if (place == 0)
            {
                scheduler.Wake(line[0]);
            }
        }
    }
}
