namespace SolarEdge.Logger;

/// <summary>
/// Chooses the next record to send, and moves the cursors. A cursor passes a record only when the broker has acknowledged
/// either that record or the event that reports it lost, so no cut or outage can hide a gap.
/// </summary>
internal sealed class Delivery
{
    private const int SaveAfterMs = 15 * 60_000;
    private const int LongestDamagedRun = 64;

    private readonly Journal _journal;
    private readonly EventQueue _events;
    private readonly ReadAhead _ahead;

    // Per table, the last number of a loss whose report is on its way, or 0. Such a table waits, except for the events themselves.
    private readonly int[] _reported = new int[Tables.Count];
    private int _nextEvent;
    private int _store;
    private int _unsaved;
    private int _unsavedSinceMs;

    public Delivery(Journal journal, EventQueue events, ReadAhead ahead)
    {
        _journal = journal;
        _events = events;
        _ahead = ahead;
    }

    /// <summary>Whether a record that was read from this store is the whole backlog, so that it need not be read again.</summary>
    public bool OwesOnly(Record record) =>
        _journal.Backlog == 1 && _store == _journal.Store && _reported[(int)record.Table] == 0 && _journal.Owed(record.Table) == record.Sequence;

    /// <summary>Reads the next record to send. Events go first.</summary>
    [NotInlined]
    public bool Next(Record record)
    {
        if (_journal.Backlog == 0)
        {
            return false;
        }

        // If every event has gone out and a report was not among them, meeting the gap again makes another.
        bool awaitsReport = (_reported[0] | _reported[1] | _reported[2] | _reported[3]) != 0;
        if (_store != _journal.Store || (awaitsReport && _events.Count == 0 && _nextEvent >= _journal.Next(Table.Event)))
        {
            _store = _journal.Store;
            _nextEvent = _journal.Owed(Table.Event);
            System.Array.Clear(_reported, 0, Tables.Count);
        }

        return Next(Table.Event, record) || Next(Table.Minute, record) || Next(Table.Hour, record) || Next(Table.Day, record);
    }

    public void Acknowledge(Record record, int nowMs)
    {
        _unsavedSinceMs = _unsaved++ == 0 ? nowMs : _unsavedSinceMs;
        if (record.Table == Table.Event)
        {
            _nextEvent = record.Sequence + 1;
            Settle(record);
        }
        else if (record.Table != Table.Minute && record.Sequence == _journal.Next(record.Table) - 1)
        {
            // Saved at once. If it is damaged later, a restart must know that it went out, or would make it again under another number.
            _unsaved = Journal.CursorLag;
        }

        if (_reported[(int)record.Table] == 0)
        {
            _journal.Pass(_store, record.Table, record.Sequence, ReadResult.Ok);
        }
    }

    [NotInlined]
    public void SaveIfDue(int nowMs)
    {
        if (_unsaved >= Journal.CursorLag || (_unsaved > 0 && nowMs - _unsavedSinceMs >= SaveAfterMs))
        {
            _unsaved = _journal.SaveCursors() ? 0 : 1;
            _unsavedSinceMs = nowMs;
        }
    }

    private bool Next(Table table, Record record)
    {
        int sequence = table == Table.Event ? _nextEvent : _journal.Owed(table);
        if (sequence >= _journal.Next(table) || (table != Table.Event && _reported[(int)table] != 0))
        {
            return false;
        }

        ReadResult result = _journal.Read(table, sequence, record, _ahead);

        // While writes fail, each attempt can leave one more damaged record, so the range is not known yet.
        if (result == ReadResult.Ok || result == ReadResult.Failed || (result == ReadResult.Damaged && _journal.FailuresInARow > 0))
        {
            return result == ReadResult.Ok;
        }

        int last = result == ReadResult.Absent ? _journal.First(table) - 1 : sequence;
        bool goesOn = result == ReadResult.Damaged;
        while (goesOn && (goesOn = _journal.Read(table, last + 1, record, _ahead) == ReadResult.Damaged) && last - sequence < LongestDamagedRun)
        {
            last++;
        }

        if (last < sequence)
        {
            return false;
        }

        // For events a report starts at the cursor, so it also covers an earlier one that may itself be lost, and a long run needs only the last.
        if (table != Table.Event || !goesOn)
        {
            _events.Add(result == ReadResult.Absent ? EventKind.RecordsOverwritten : EventKind.RecordsDamaged, (int)table, _journal.Owed(table), last);
        }

        _reported[(int)table] = last;
        _nextEvent = table == Table.Event ? last + 1 : _nextEvent;
        return false;
    }

    private void Settle(Record report)
    {
        int table = report.EventSubject;
        if (report.Event is not (EventKind.RecordsOverwritten or EventKind.RecordsDamaged) || table >= Tables.Count
            || report.EventSecond != _reported[table] || report.EventFirst > _journal.Owed((Table)table))
        {
            return;
        }

        _journal.Pass(_store, (Table)table, report.EventSecond, report.Event == EventKind.RecordsDamaged ? ReadResult.Damaged : ReadResult.Absent);
        _reported[table] = 0;

        // Saved at once, so that a restart does not report and count the same loss again.
        _unsaved = Journal.CursorLag;
    }
}
