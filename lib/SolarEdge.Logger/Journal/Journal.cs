using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The four tables of one store. The sampler appends; any task may read.</summary>
internal sealed class Journal
{
    /// <summary>At most this many acknowledgements go unsaved.</summary>
    public const int CursorLag = 128;

    /// <summary>Each table's counters. Read them freely, but read and append through the journal, which locks.</summary>
    public readonly SegmentLog[] Logs = new SegmentLog[Tables.Count];
    public readonly Cursors Cursors;
    public readonly int SegmentBytes;

    /// <summary>The journal's lock. Whoever moves a cursor holds it, so that an erase cannot come in between.</summary>
    public readonly object Gate = new();
    public bool IsOpen;

    /// <summary>Names this journal among all that the station has had.</summary>
    public int Store;

    /// <summary>No hour or day that was stored before the journal was opened ends later than this.</summary>
    public long NewestMinuteAtOpen;

    /// <summary>Failed writes since start-up.</summary>
    public int Errors;

    /// <summary>Failed writes since the last one that worked.</summary>
    public int FailuresInARow;

    private const int MostDamagedInSearch = 16;

    private readonly ISystem _system;
    private readonly EventQueue _events;

    public Journal(IStorage storage, StationSettings settings, ISystem system, EventQueue events)
    {
        _system = system;
        _events = events;
        Cursors = new Cursors(storage);
        SegmentBytes = 1024 * settings.GetWhole("segment_kib");
        for (int table = 0; table < Tables.Count; table++)
        {
            int segments = settings.GetWhole(Tables.Names.TextOf(table) + "_segments");
            Logs[table] = new SegmentLog(storage, (FileKind)table, SegmentBytes, segments);
        }
    }

    public SegmentLog this[Table table] => Logs[(int)table];

    /// <summary>Finds what is stored, or begins a new store. It allocates, and can be called again after false.</summary>
    public bool Open()
    {
        lock (Gate)
        {
            int store = 0;
            bool empty = true;
            foreach (SegmentLog log in Logs)
            {
                store = !log.Open() ? -1 : store == 0 ? log.FindStore() : store;
                empty &= log.Segments == 0;
                if (store < 0)
                {
                    return false;
                }
            }

            Cursors.Load();
            store = store == 0 && !empty ? Cursors.Store : store;
            Adopt(store == 0 ? NewStore() : store);
            var scratch = new Record();
            for (int table = 0; table < Tables.Count; table++)
            {
                SegmentLog log = Logs[table];
                if (!log.FindLastTime(Cursors.Owed[table], scratch))
                {
                    return false;
                }

                // Files have vanished. Their numbers were published, and so perhaps were some beyond the saved cursor.
                if (Cursors.Owed[table] > log.NextSequence)
                {
                    log.SkipTo(Cursors.Owed[table] + CursorLag);
                }
            }

            NewestMinuteAtOpen = this[Table.Minute].LastTime;
            AnnounceIfNew();
            IsOpen = true;
            return true;
        }
    }

    /// <summary>Deletes every record and begins a new store.</summary>
    public bool Erase()
    {
        lock (Gate)
        {
            // With the cursors saved, a cut in the middle cannot lead to a number being used twice.
            bool erased = IsOpen && Cursors.Save();
            foreach (SegmentLog log in Logs)
            {
                erased = erased && log.Clear();
            }

            if (erased)
            {
                foreach (SegmentLog log in Logs)
                {
                    log.SkipTo(1);
                }

                Adopt(NewStore());
                AnnounceIfNew();
            }

            return erased;
        }
    }

    /// <summary>Commits a record. After false, call it again with the same record before any other of that table.</summary>
    public bool Append(Record record)
    {
        lock (Gate)
        {
            if (!Logs[(int)record.Table].Append(record))
            {
                DoubtMedium();
                Errors++;
                FailuresInARow++;
                return false;
            }
        }

        if (FailuresInARow > 0)
        {
            _events.Add(EventKind.StorageRecovered, 0, FailuresInARow, 0);
            FailuresInARow = 0;
        }

        return true;
    }

    /// <summary>Reads a record's stored fields. <see cref="DerivedFields"/> gives the rest.</summary>
    public ReadResult Read(Table table, int sequence, Record record)
    {
        lock (Gate)
        {
            ReadResult result = Logs[(int)table].Read(sequence, record);
            if (result == ReadResult.Failed)
            {
                DoubtMedium();
            }

            return result;
        }
    }

    /// <summary>A sequence number before which every record is older than <paramref name="time"/>: the highest, unless many are damaged.</summary>
    public int Find(Table table, long time, Record scratch)
    {
        int low = this[table].FirstSequence;
        for (int high = this[table].NextSequence; low < high;)
        {
            int middle = low + (high - low) / 2;
            int probe = middle;
            ReadResult result = Read(table, probe, scratch);
            while (result == ReadResult.Damaged && probe + 1 < high && probe < middle + MostDamagedInSearch)
            {
                result = Read(table, ++probe, scratch);
            }

            bool older = result == ReadResult.Ok && scratch.Time < time;
            low = older ? probe + 1 : low;
            high = older ? high : middle;
        }

        return low;
    }

    /// <summary>Deletes the oldest segment of minutes if there are more than <paramref name="segments"/>.</summary>
    public void ShrinkMinutes(int segments)
    {
        lock (Gate)
        {
            if (this[Table.Minute].Segments > segments)
            {
                this[Table.Minute].DropBefore(int.MaxValue);
            }
        }
    }

    public bool SaveCursors()
    {
        lock (Gate)
        {
            bool saved = Cursors.Save();
            if (!saved)
            {
                DoubtMedium();
            }

            return saved;
        }
    }

    // The card that answers next may be another, on which appending blindly would make files with no header.
    private void DoubtMedium()
    {
        foreach (SegmentLog log in Logs)
        {
            log.DoubtEnd();
        }
    }

    private int NewStore()
    {
        int store = _system.NextRandom() % (int.MaxValue - 1) + 1;
        return store == Cursors.Store ? store + 1 : store;
    }

    private void Adopt(int store)
    {
        foreach (SegmentLog log in Logs)
        {
            log.Store = store;
        }

        if (Cursors.Store != store)
        {
            Cursors.Reset(store);
        }

        // Last, since the other tasks take it as the sign that the cursors are this store's.
        Store = store;
    }

    private void AnnounceIfNew()
    {
        if (this[Table.Event].NextSequence == 1)
        {
            _events.Add(EventKind.StoreCreated, 0, 0, 0);
        }
    }
}
