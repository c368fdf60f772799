namespace SolarEdge.Simulator;

/// <summary>What was really done to a station, and when, in true Unix seconds. The checker excuses nothing else.</summary>
internal sealed class FaultHistory
{
    private const int BucketSeconds = 1200;

    private readonly Dictionary<long, int> _clockErrors = [];

    /// <summary>The logger was not running.</summary>
    public Timeline Off { get; } = new();

    /// <summary>The sampler was frozen or stalled.</summary>
    public Timeline Paused { get; } = new();

    /// <summary>Some task was stalled.</summary>
    public Timeline Hung { get; } = new();

    /// <summary>The internal flash refused writes.</summary>
    public Timeline Unwritable { get; } = new();

    /// <summary>A write was torn or garbled, or a stored bit was flipped.</summary>
    public Timeline Damaged { get; } = new();

    /// <summary>When a bit was flipped in a file of minutes.</summary>
    public List<long> MinuteFlips { get; } = [];

    /// <summary>The same among the minutes that wait. The checker takes out each that has excused a minute.</summary>
    public List<long> WaitingFlips { get; } = [];

    public Timeline Wiped { get; } = new();

    /// <summary>A start of the logger had no source of time yet.</summary>
    public Timeline Timeless { get; } = new();

    /// <summary>Those starts that ended so.</summary>
    public Timeline Undatable { get; } = new();

    /// <summary>Per channel: the tracker or the shade that it needs had failed.</summary>
    public Timeline[] Misaligned { get; } = [new(), new(), new()];

    /// <summary>Per channel: it or its chip was broken.</summary>
    public Timeline[] Broken { get; } = [new(), new(), new()];

    /// <summary>Per channel: it was stuck, on an input that cannot be tested.</summary>
    public Timeline[] StuckUnseen { get; } = [new(), new(), new()];

    /// <summary>Notes that the best time the station could have had was this far out, which must be under twenty minutes.</summary>
    public void Mislead(long time, int seconds)
    {
        for (long bucket = time / BucketSeconds - 1; seconds > 0 && bucket <= time / BucketSeconds + 1; bucket++)
        {
            _clockErrors[bucket] = Math.Max(seconds, _clockErrors.GetValueOrDefault(bucket));
        }
    }

    public int MisledSeconds(long time) => _clockErrors.GetValueOrDefault(time / BucketSeconds);

    /// <summary>The most that the station was misled by between two times.</summary>
    public int MisledSeconds(long from, long to)
    {
        int most = MisledSeconds(to);
        for (long time = from; time < to; time += BucketSeconds)
        {
            most = Math.Max(most, MisledSeconds(time));
        }

        return most;
    }
}

/// <summary>Periods of time, with both ends included. Those that touch are joined.</summary>
internal sealed class Timeline
{
    private readonly List<long> _starts = [];
    private readonly List<long> _ends = [];

    /// <summary>Adds a period that ends no earlier than the last one begins.</summary>
    public void Add(long start, long end)
    {
        while (_ends.Count > 0 && _ends[^1] >= start)
        {
            start = Math.Min(start, _starts[^1]);
            end = Math.Max(end, _ends[^1]);
            _starts.RemoveAt(_starts.Count - 1);
            _ends.RemoveAt(_ends.Count - 1);
        }

        _starts.Add(start);
        _ends.Add(end);
    }

    /// <summary>The periods, oldest first.</summary>
    public IEnumerable<(long Start, long End)> Periods => _starts.Zip(_ends);

    public bool Touches(long start, long end) => StartOfFirst(start, end) is not null;

    /// <summary>When the first period that touches the given one began.</summary>
    public long? StartOfFirst(long start, long end) => IndexOfFirst(start, end) is int index ? _starts[index] : null;

    /// <summary>When the first period that touches the given one ended.</summary>
    public long? EndOfFirst(long start, long end) => IndexOfFirst(start, end) is int index ? _ends[index] : null;

    private int? IndexOfFirst(long start, long end)
    {
        int index = _ends.BinarySearch(start);
        index = index < 0 ? ~index : index;
        return index < _starts.Count && _starts[index] <= end ? index : null;
    }
}
