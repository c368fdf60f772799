namespace SolarEdge.Simulator;

/// <summary>One table of one store: every number arrives or is reported, in order, and every repeat is the same bytes.</summary>
internal sealed class DeliveryCheck(string table, Verdict verdict)
{
    private const int NotSeen = 0;

    private readonly List<int> _hashes = [];
    private readonly List<(int First, int Last, long Time)> _gaps = [];
    private readonly List<(int First, int Last)> _reports = [];

    /// <summary>The stamp of the highest number so far, or 0.</summary>
    public long LastTime { get; private set; }

    /// <summary>How many numbers the latest new record passed over.</summary>
    public int Skipped { get; private set; }

    /// <summary>Whether the table's first records were passed over.</summary>
    public bool LacksFirst => _gaps is [{ First: <= 3 }, ..];

    /// <summary>True for a record with a higher number than any before it.</summary>
    public bool Add(ReceivedRecord record, ReadOnlySpan<byte> payload)
    {
        var digest = default(HashCode);
        digest.AddBytes(payload);
        int hash = digest.ToHashCode() | 1;
        int sequence = record.Sequence;
        if (sequence <= _hashes.Count)
        {
            int before = _hashes[sequence - 1];
            verdict.Repeats++;
            _hashes[sequence - 1] = hash;
            if (before != NotSeen && before != hash)
            {
                verdict.Fail(record.Time, $"{table} {sequence} came again with other bytes");
            }
            else if (before == NotSeen && !IsReported(sequence))
            {
                verdict.Fail(record.Time, $"{table} {sequence} came out of order, after {_hashes.Count}");
            }

            return false;
        }

        if (table != "event" && record.Time <= LastTime)
        {
            verdict.Fail(record.Time, $"{table} {sequence} is stamped no later than the one before it");
        }

        Skipped = sequence - 1 - _hashes.Count;
        if (Skipped > 0)
        {
            _gaps.Add((_hashes.Count + 1, sequence - 1, record.Time));
            _hashes.AddRange(Enumerable.Repeat(NotSeen, Skipped));
        }

        verdict.Records++;
        _hashes.Add(hash);
        LastTime = record.Time;
        return true;
    }

    public void Report(int first, int last) => _reports.Add((first, last));

    public void Finish()
    {
        foreach ((int first, int last, long time) in _gaps)
        {
            int[] absent = [.. Enumerable.Range(first, last - first + 1).Where(sequence => _hashes[sequence - 1] == NotSeen)];
            int[] silent = [.. absent.Where(sequence => !IsReported(sequence))];
            verdict.Reported += absent.Length - silent.Length;
            if (silent.Length > 0)
            {
                verdict.Fail(time, $"{table} {silent[0]} to {silent[^1]} neither arrived nor was reported");
            }
        }
    }

    private bool IsReported(int sequence) => _reports.Exists(range => range.First <= sequence && sequence <= range.Last);
}
