namespace SolarEdge.Logger;

/// <summary>
/// Chooses the next record to send, and moves the cursors. A cursor passes a record only when the broker has acknowledged
/// either that record or the event that reports it lost, so no cut or outage can hide a gap.
/// </summary>
internal sealed class Delivery
{
    private const int SaveAfterMs = 15 * 60_000;
    private const int LongestDamagedRun = 64;
    private const int Event = (int)Table.Event;

    private readonly Journal _journal;
    private readonly Cursors _cursors;
    private readonly EventQueue _events;

    // Per table, the last number of a loss whose report is on its way, or 0. Such a table waits, except for the events themselves.
    private readonly int[] _reported = new int[Tables.Count];
    private int _nextEvent;
    private int _store;
    private int _unsaved;
    private int _unsavedSinceMs;

    public Delivery(Journal journal, EventQueue events)
    {
        _journal = journal;
        _cursors = journal.Cursors;
        _events = events;
    }

    /// <summary>Records that have been neither acknowledged nor reported lost.</summary>
    public int Backlog => Sum(false);

    /// <summary>Those of the backlog that have been overwritten.</summary>
    public int Unreported => Sum(true);

    /// <summary>Reads the next record to send. Events go first.</summary>
    public bool Next(Record record)
    {
        // Most calls find nothing, and this tells so in a third of the instructions.
        int[] owed = _cursors.Owed;
        SegmentLog[] logs = _journal.Logs;
        if (owed[0] == logs[0].NextSequence && owed[1] == logs[1].NextSequence && owed[2] == logs[2].NextSequence && owed[Event] == logs[Event].NextSequence)
        {
            return false;
        }

        if (_store != _journal.Store)
        {
            _store = _journal.Store;
            _nextEvent = _cursors.Owed[Event];
            System.Array.Clear(_reported, 0, Tables.Count);
        }

        if (_events.Count == 0 && _nextEvent >= _journal[Table.Event].NextSequence && (_reported[0] | _reported[1] | _reported[2] | _reported[Event]) != 0)
        {
            // Every event has gone out, and the report was not among them. Meeting the gap again makes another.
            _nextEvent = _cursors.Owed[Event];
            System.Array.Clear(_reported, 0, Tables.Count);
        }

        return Next(Event, _nextEvent, record) || Next(0, _cursors.Owed[0], record) || Next(1, _cursors.Owed[1], record) || Next(2, _cursors.Owed[2], record);
    }

    public void Acknowledge(Record record, int nowMs)
    {
        lock (_journal.Gate)
        {
            if (_store != _journal.Store)
            {
                return;
            }

            _unsavedSinceMs = _unsaved++ == 0 ? nowMs : _unsavedSinceMs;
            if (record.Table == Table.Event)
            {
                _nextEvent = record.Sequence + 1;
                Settle(record);
            }

            if (_reported[(int)record.Table] == 0)
            {
                _cursors.Owed[(int)record.Table] = record.Sequence + 1;
            }
        }
    }

    public void SaveIfDue(int nowMs)
    {
        if (_unsaved >= Journal.CursorLag || (_unsaved > 0 && nowMs - _unsavedSinceMs >= SaveAfterMs))
        {
            _unsaved = _journal.SaveCursors() ? 0 : 1;
            _unsavedSinceMs = nowMs;
        }
    }

    private bool Next(int table, int sequence, Record record)
    {
        SegmentLog log = _journal[(Table)table];
        if (sequence >= log.NextSequence || (table != Event && _reported[table] != 0))
        {
            return false;
        }

        ReadResult result = _journal.Read((Table)table, sequence, record);
        if (result == ReadResult.Ok || result == ReadResult.Failed)
        {
            return result == ReadResult.Ok;
        }

        int last = result == ReadResult.Absent ? log.FirstSequence - 1 : sequence;
        while (result == ReadResult.Damaged && last - sequence < LongestDamagedRun && _journal.Read((Table)table, last + 1, record) == ReadResult.Damaged)
        {
            last++;
        }

        if (last >= sequence)
        {
            // For events this starts at the cursor, so it also covers an earlier report that may itself be lost.
            _events.Add(result == ReadResult.Absent ? EventKind.RecordsOverwritten : EventKind.RecordsDamaged, table, _cursors.Owed[table], last);
            _reported[table] = last;
            _nextEvent = table == Event ? last + 1 : _nextEvent;
        }

        return false;
    }

    private void Settle(Record report)
    {
        var kind = (EventKind)report.Values[(int)Hidden.EventKind];
        int table = report.Values[(int)Hidden.EventSubject];
        int last = report.Values[(int)Hidden.EventSecond];
        if ((kind != EventKind.RecordsOverwritten && kind != EventKind.RecordsDamaged) || table >= Tables.Count
            || last != _reported[table] || report.Values[(int)Hidden.EventFirst] > _cursors.Owed[table])
        {
            return;
        }

        int lost = last + 1 - _cursors.Owed[table];
        _cursors.Overwritten += kind == EventKind.RecordsOverwritten ? lost : 0;
        _cursors.Damaged += kind == EventKind.RecordsDamaged ? lost : 0;
        _cursors.Owed[table] = last + 1;
        _reported[table] = 0;

        // Saved at once, so that a restart does not report and count the same loss again.
        _unsaved = Journal.CursorLag;
    }

    private int Sum(bool overwrittenOnly)
    {
        int sum = 0;
        for (int table = 0; table < Tables.Count; table++)
        {
            SegmentLog log = _journal[(Table)table];
            int count = (overwrittenOnly ? log.FirstSequence : log.NextSequence) - _cursors.Owed[table];
            sum += count > 0 ? count : 0;
        }

        return sum;
    }
}
