using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// The four tables of one store, and the only way from the sampler to the uplink. The sampler appends, the uplink moves the
/// cursors, and the console opens, resumes and erases, each under the journal's lock. Any task may read.
/// </summary>
internal sealed class Journal
{
    /// <summary>At most this many acknowledgements go unsaved.</summary>
    public const int CursorLag = 128;

    public readonly int SegmentBytes;
    public readonly int MinuteSegments;

    private readonly SegmentLog[] _logs = new SegmentLog[Tables.Count];
    private readonly Cursors _cursors;
    private readonly EventTexts _texts;
    private readonly object _gate = new();
    private readonly ISystem _system;
    private readonly EventQueue _events;

    // No hour or day that was stored before the journal was opened ends later than this.
    private long _newestMinuteAtOpen;

    public Journal(IStorage storage, StationSettings budgets, ISystem system, EventQueue events)
    {
        _system = system;
        _events = events;
        _cursors = new Cursors(storage);
        SegmentBytes = 1024 * budgets.Whole(Key.SegmentKib);
        MinuteSegments = budgets.Whole(Key.MinuteSegments);
        _texts = new EventTexts(storage, SegmentBytes * budgets.Whole(Key.EventSegments));
        ReadAhead scratch = SegmentLog.NewScratch(FileKind.Day);
        for (int table = 0; table < Tables.Count; table++)
        {
            _logs[table] = new SegmentLog(storage, (FileKind)table, SegmentBytes, budgets.Whole(Key.MinuteSegments + table), scratch);
        }
    }

    public bool IsOpen { get; private set; }

    /// <summary>Names this journal among all that the station has had.</summary>
    public int Store { get; private set; }

    /// <summary>Failed writes since start-up.</summary>
    public int Errors { get; private set; }

    /// <summary>Failed writes since the last one that worked.</summary>
    public int FailuresInARow { get; private set; }

    /// <summary>Records that have been neither acknowledged nor reported lost.</summary>
    public int Backlog { get; private set; }

    /// <summary>Those of the backlog that are still stored.</summary>
    public int Unsent => Backlog - CountOwed(true);

    /// <summary>Records that were overwritten before they were sent, whether or not that has been reported.</summary>
    public int Overwritten => _cursors.Overwritten + CountOwed(true);

    public int Damaged => _cursors.Damaged;

    public int First(Table table) => _logs[(int)table].FirstSequence;

    public int Next(Table table) => _logs[(int)table].NextSequence;

    /// <summary>The lowest sequence number that has been neither acknowledged nor reported lost.</summary>
    public int Owed(Table table) => _cursors.Owed(table);

    /// <summary>The newest readable record's time, or 0. With none since <see cref="Resume"/>, it is the time given there.</summary>
    public long LastTime(Table table) => _logs[(int)table].LastTime;

    /// <summary>The first number since the last <see cref="Resume"/>, or 0. From there on the stamps rise.</summary>
    public int RunStart(Table table) => _cursors.RunStart(table);

    /// <summary>Whether a stored record was stamped by a clock that was then found to be ahead.</summary>
    public bool IsMisdated(Record record) => record.Sequence < RunStart(record.Table) && record.Time > _cursors.ResumedAfter;

    /// <summary>Whether the stamps are more than a day ahead of a time. Sitting that out could take years.</summary>
    public bool IsFarAheadOf(long time) => LastTime(Table.Minute) - time > Calendar.SecondsPerDay;

    /// <summary>Finds what is stored, or begins a new store. It allocates, and can be called again after false.</summary>
    public bool Open()
    {
        lock (_gate)
        {
            int store = 0;
            bool empty = true;
            foreach (SegmentLog log in _logs)
            {
                store = !log.Open() ? -1 : store == 0 ? log.FindStore() : store;
                empty &= log.Segments == 0;
                if (store < 0)
                {
                    return false;
                }
            }

            _cursors.Load();
            store = store == 0 && !empty ? _cursors.Store : store;
            Adopt(store == 0 ? NewStore() : store);
            var scratch = new Record();
            for (int table = 0; table < Tables.Count; table++)
            {
                SegmentLog log = _logs[table];
                if (!log.FindLastTime(_cursors, scratch))
                {
                    return false;
                }

                // Files have vanished. Their numbers were published, and so perhaps were some beyond the saved cursor.
                int used = Owed((Table)table) > RunStart((Table)table) ? Owed((Table)table) : RunStart((Table)table);
                if (used > log.NextSequence)
                {
                    log.SkipTo(used + CursorLag);
                }
            }

            _newestMinuteAtOpen = LastTime(Table.Minute);
            Backlog = CountOwed(false);
            AnnounceIfNew();
            IsOpen = true;
            return true;
        }
    }

    /// <summary>Deletes every record and begins a new store.</summary>
    public bool Erase()
    {
        lock (_gate)
        {
            // With the cursors saved, a cut in the middle cannot lead to a number being used twice.
            bool erased = IsOpen && _cursors.Save();
            foreach (SegmentLog log in _logs)
            {
                erased = erased && log.Clear();
            }

            if (erased)
            {
                _texts.Clear();
                foreach (SegmentLog log in _logs)
                {
                    log.SkipTo(1);
                }

                Adopt(NewStore());
                Backlog = 0;
                AnnounceIfNew();
            }

            return erased;
        }
    }

    /// <summary>Lets the stamps step back and go on after a time. Every record stays, and so do the store and the numbers.</summary>
    public void Resume(long after)
    {
        lock (_gate)
        {
            for (int table = 0; table < Tables.Count; table++)
            {
                _cursors.BeginRun((Table)table, _logs[table].NextSequence, after);
                _logs[table].ResumeAfter(after);
            }

            _newestMinuteAtOpen = 0;
            SaveCursors();
        }
    }

    /// <summary>Commits a record. After false, call it again with the same record before any other of that table.</summary>
    public bool Append(Record record)
    {
        lock (_gate)
        {
            bool stored = _logs[(int)record.Table].Append(record);
            Backlog = CountOwed(false);
            if (!stored)
            {
                DoubtMedium();
                Errors++;
                FailuresInARow++;
                return false;
            }
        }

        // A write that went through although it was refused is no recovery: the event's own write would fail next, and make another.
        if (FailuresInARow > 0 && !_logs[(int)record.Table].IsInDoubt)
        {
            _events.Add(EventKind.StorageRecovered, 0, FailuresInARow, 0);
            FailuresInARow = 0;
        }

        return true;
    }

    /// <summary>Stores the text for an event, and returns what <see cref="EventQueue"/> takes for it; 0 if that failed. It allocates.</summary>
    public long AddText(string members)
    {
        lock (_gate)
        {
            return IsOpen ? _texts.Add(members, _events.Count == 0 && Owed(Table.Event) >= Next(Table.Event)) : 0;
        }
    }

    /// <summary>Reads a record's stored fields, and with <paramref name="ahead"/> an event's text. <see cref="DerivedFields"/> gives the rest.</summary>
    public ReadResult Read(Table table, int sequence, Record record, ReadAhead? ahead = null)
    {
        lock (_gate)
        {
            ReadResult result = _logs[(int)table].Read(sequence, record, ahead);
            if (table == Table.Event && result == ReadResult.Ok && ahead != null && record.RefersToText)
            {
                result = _texts.Read(record, ahead.Borrow());
            }

            if (result == ReadResult.Failed)
            {
                DoubtMedium();
            }

            return result;
        }
    }

    /// <summary>A sequence number before which every record is older than <paramref name="time"/> or misdated: the highest, or lower by at most twice a run of damaged ones.</summary>
    public int Find(Table table, long time, Record scratch)
    {
        bool earlierRun = _cursors.ResumedAfter > 0 && time <= _cursors.ResumedAfter;
        int oldest = earlierRun || RunStart(table) < First(table) ? First(table) : RunStart(table);
        int low = oldest;
        for (int high = earlierRun ? RunStart(table) : Next(table); low < high;)
        {
            // The oldest is tried first, which settles a search for the beginning with one file opened.
            int middle = low == oldest ? low : low + (high - low) / 2;
            int probe = middle;
            ReadResult result = Read(table, probe, scratch);

            // Failing writes leave hundreds of damaged records in a row. Taken for new ones, they would send the search back by months.
            for (int stride = 1; result == ReadResult.Damaged && middle + stride < high; stride *= 2)
            {
                result = Read(table, probe = middle + stride, scratch);
            }

            bool older = result == ReadResult.Ok && scratch.Time < time;
            low = older ? probe + 1 : low;
            high = older ? high : middle;
        }

        return low;
    }

    /// <summary>Whether an hour or a day is later than every one that has been stored. After a restart, most rebuilt ones are not.</summary>
    [NotInlined]
    public bool IsNew(Record summary)
    {
        lock (_gate)
        {
            // One that was delivered and then damaged is not stored again, which would publish one stamp under two numbers.
            if (summary.Time <= _newestMinuteAtOpen)
            {
                _logs[(int)summary.Table].AccountFor(summary.Time);
            }

            return summary.Time > LastTime(summary.Table);
        }
    }

    /// <summary>From their next segment on, the minutes keep this many fewer than their budget.</summary>
    public void Lend(int segments) => _logs[(int)Table.Minute].Limit = MinuteSegments - segments;

    /// <summary>Deletes the oldest segment of minutes, unless they are this many below their budget already.</summary>
    public void Vacate(int segments)
    {
        lock (_gate)
        {
            if (_logs[(int)Table.Minute].Segments > MinuteSegments - segments)
            {
                _logs[(int)Table.Minute].DropBefore(int.MaxValue);
            }
        }
    }

    /// <summary>Moves a cursor past records that were acknowledged, or whose loss was; unless their store has been erased since.</summary>
    public void Pass(int store, Table table, int last, ReadResult fate)
    {
        lock (_gate)
        {
            if (store == Store)
            {
                _cursors.Pass(table, last, fate);
                Backlog = CountOwed(false);
            }
        }
    }

    [NotInlined]
    public bool SaveCursors()
    {
        lock (_gate)
        {
            bool saved = _cursors.Save();
            if (!saved)
            {
                DoubtMedium();
            }

            return saved;
        }
    }

    private int CountOwed(bool overwrittenOnly)
    {
        int sum = 0;
        for (int table = 0; table < Tables.Count; table++)
        {
            int count = (overwrittenOnly ? _logs[table].FirstSequence : _logs[table].NextSequence) - _cursors.Owed((Table)table);
            sum += count > 0 ? count : 0;
        }

        return sum;
    }

    // The card that answers next may be another, on which appending blindly would make files with no header.
    private void DoubtMedium()
    {
        foreach (SegmentLog log in _logs)
        {
            log.DoubtEnd();
        }
    }

    private int NewStore()
    {
        int store = _system.NextRandom() % (int.MaxValue - 1) + 1;
        return store == _cursors.Store ? store + 1 : store;
    }

    private void Adopt(int store)
    {
        foreach (SegmentLog log in _logs)
        {
            log.BelongTo(store);
        }

        if (_cursors.Store != store)
        {
            _cursors.Reset(store);
        }

        // Last, since the other tasks take it as the sign that the cursors are this store's.
        Store = store;
    }

    private void AnnounceIfNew()
    {
        if (Next(Table.Event) == 1)
        {
            _events.Add(EventKind.StoreCreated, 0, 0, 0);
        }
    }
}
