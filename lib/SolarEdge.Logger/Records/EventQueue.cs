namespace SolarEdge.Logger;

/// <summary>Events on their way to the journal. Any task adds; the sampler stores them once there is a trusted time.</summary>
internal sealed class EventQueue
{
    private const int Capacity = 16;
    private const int Width = 4;

    private readonly int[] _entries = new int[Capacity * Width];
    private readonly object _gate = new();
    private readonly Uptime? _uptime;
    private int _head;
    private int _lost;

    /// <summary>Without an uptime, every event has the time that is given to <see cref="Peek"/>.</summary>
    public EventQueue(Uptime? uptime) => _uptime = uptime;

    public int Count { get; private set; }

    /// <summary>Whether an event that can wait should be added now. A quarter of the room is kept for those that cannot.</summary>
    public bool HasRoom => Count < Capacity * 3 / 4;

    /// <summary>Adds an event whose fields are in a stored text; for 0, it has none.</summary>
    public void Add(EventKind kind, long text) => Add(kind, 0, (int)(text >> 32), (int)text);

    public void Add(EventKind kind, int subject, int first, int second)
    {
        lock (_gate)
        {
            if (Count == Capacity)
            {
                _lost++;
                return;
            }

            int entry = (_head + Count) % Capacity * Width;
            _entries[entry] = _uptime == null ? 0 : (int)(_uptime.NowMs() / 1000);
            _entries[entry + 1] = ((int)kind << 8) | subject;
            _entries[entry + 2] = first;
            _entries[entry + 3] = second;
            Count++;
        }
    }

    /// <summary>Fills in the oldest event, which stays queued until <see cref="Remove"/>.</summary>
    public void Peek(Record record, long offsetMs)
    {
        int entry = _head * Width;
        long time = _entries[entry] + Calendar.RoundToSeconds(offsetMs);
        record.SetEvent(time, (EventKind)(_entries[entry + 1] >> 8), _entries[entry + 1] & 0xFF, _entries[entry + 2], _entries[entry + 3]);
    }

    public void Remove()
    {
        int lost;
        lock (_gate)
        {
            _head = (_head + 1) % Capacity;
            Count--;
            lost = _lost;
            _lost = 0;
        }

        if (lost > 0)
        {
            Add(EventKind.EventsLost, 0, lost, 0);
        }
    }
}
