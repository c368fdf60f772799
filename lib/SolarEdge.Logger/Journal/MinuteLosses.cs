namespace SolarEdge.Logger;

/// <summary>Counts lost minutes, so that a run of them is one event.</summary>
internal sealed class MinuteLosses
{
    private readonly int[] _counts = new int[(int)LossReason.Damaged + 1];
    private readonly EventQueue _events;

    public MinuteLosses(EventQueue events) => _events = events;

    public void Count(LossReason reason, int minutes) => _counts[(int)reason] += minutes;

    /// <summary>Queues the events. Returns whether there were any.</summary>
    public bool Report()
    {
        bool any = false;
        for (int reason = 0; reason < _counts.Length; reason++)
        {
            if (_counts[reason] > 0)
            {
                _events.Add(EventKind.MinutesLost, reason, _counts[reason], 0);
                _counts[reason] = 0;
                any = true;
            }
        }

        return any;
    }
}
