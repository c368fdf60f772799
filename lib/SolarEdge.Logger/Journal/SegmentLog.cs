using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>How reading a stored record ended.</summary>
internal enum ReadResult
{
    Ok,

    /// <summary>Its bytes are gone or fail their checksum. Trying again will not help.</summary>
    Damaged,

    /// <summary>It has been overwritten, or not written yet.</summary>
    Absent,

    /// <summary>The medium did not answer.</summary>
    Failed,
}

/// <summary>
/// Records of one size in append-only files, each named by its first sequence number and deleted whole. A record's place
/// follows from its number, so a damaged one costs no other. It takes no lock.
/// </summary>
internal sealed class SegmentLog
{
    // Beyond this a file's name is not one of ours, and counting on from it could overflow.
    private const int HighestSequence = 2_000_000_000;
    private const int MostDamagedAtEnd = 256;

    private readonly IStorage _storage;
    private readonly FileKind _kind;
    private readonly RecordLayout _layout;

    // Has room for a header and any one record, and holds the one written last, which spares the flash a read.
    private readonly ReadAhead _scratch;
    private int[] _firsts;

    // Sealed into every checksum, so that another store's record cannot pass for one of these.
    private int _store;

    // How many of the newest records were delivered and have been damaged since. LastTime is that many behind.
    private int _lostAtEnd;
    private int _room;
    private bool _endUnknown;

    public SegmentLog(IStorage storage, FileKind kind, int segmentBytes, int limit, ReadAhead? scratch = null)
    {
        _storage = storage;
        _kind = kind;
        _layout = new RecordLayout(kind);
        _scratch = scratch ?? NewScratch(kind);
        _firsts = new int[limit];
        Limit = limit;

        // littlefs keeps a few pointers in every block of a file but the first.
        RecordsPerSegment = (segmentBytes - SegmentHeader.Size - 8 * ((segmentBytes - 1) / 4096)) / _layout.Size;
    }

    public int RecordsPerSegment { get; }

    /// <summary>How many segments may exist.</summary>
    public int Limit { get; set; }

    public int Segments { get; private set; }

    public int NextSequence { get; private set; } = 1;

    /// <summary>The newest readable record's time, or 0.</summary>
    public long LastTime { get; private set; }

    /// <summary>Changes whenever a number may come to stand for another record than before.</summary>
    public int Numbering { get; private set; }

    public int FirstSequence => Segments == 0 ? NextSequence : _firsts[0];

    public bool IsSegmentFull => _room == 0;

    /// <summary>Whether no write is known to have worked since the medium last failed.</summary>
    public bool IsInDoubt => _endUnknown;

    /// <summary>Working memory for logs of this kind and of smaller records. Those that are used under one lock can share it.</summary>
    public static ReadAhead NewScratch(FileKind kind) => new(SegmentHeader.Size + new RecordLayout(kind).Size);

    /// <summary>Finds the segments and mends a torn end. It allocates. False if the medium fails.</summary>
    public bool Open()
    {
        int[]? found = _storage.List(_kind);
        if (found == null)
        {
            return false;
        }

        // After a budget has been lowered there are more. They go gradually, in case it was a mistake.
        _firsts = found.Length > _firsts.Length ? new int[found.Length] : _firsts;
        Segments = 0;
        foreach (int first in found)
        {
            if (first >= 1 && first <= HighestSequence)
            {
                int place = Segments++;
                for (; place > 0 && _firsts[place - 1] > first; place--)
                {
                    _firsts[place] = _firsts[place - 1];
                }

                _firsts[place] = first;
            }
        }

        // A log that is used although its end could not be mended must not append blindly.
        bool mended = Segments == 0 || FindEnd();
        _endUnknown |= !mended;
        return mended;
    }

    public void BelongTo(int store)
    {
        _store = store;
        Numbering++;
    }

    /// <summary>The store that the newest sound header names, 0 if there is none, or -1 if the medium fails.</summary>
    public int FindStore()
    {
        byte[] header = _scratch.Borrow();
        for (int i = Segments - 1; i >= 0; i--)
        {
            int length = _storage.Read(_kind, _firsts[i], 0, header, SegmentHeader.Size);
            if (length == StorageResult.Failed || (length == SegmentHeader.Size && SegmentHeader.IsSound(header)))
            {
                return length < 0 ? -1 : SegmentHeader.Store(header);
            }
        }

        return 0;
    }

    /// <summary>Sets <see cref="LastTime"/>, from the records since the stamps last stepped back. False if the medium fails.</summary>
    public bool FindLastTime(Cursors cursors, Record scratch)
    {
        int owed = cursors.Owed((Table)_kind);
        ReadResult result = ReadResult.Damaged;
        _lostAtEnd = 0;
        for (int back = 1; back <= MostDamagedAtEnd && NextSequence - back >= cursors.RunStart((Table)_kind) && result == ReadResult.Damaged; back++)
        {
            result = Read(NextSequence - back, scratch, null);
            _lostAtEnd += result == ReadResult.Damaged && NextSequence - back < owed ? 1 : 0;
        }

        LastTime = result == ReadResult.Ok ? scratch.Time : cursors.ResumedAfter;
        return result != ReadResult.Failed;
    }

    /// <summary>Counts that time as the newest, whatever is stored.</summary>
    public void ResumeAfter(long time)
    {
        LastTime = time;
        _lostAtEnd = 0;
    }

    /// <summary>Counts a record of that time as one of those that were delivered and then damaged, if any is unaccounted for.</summary>
    public void AccountFor(long time)
    {
        if (_lostAtEnd > 0 && time > LastTime)
        {
            _lostAtEnd--;
            LastTime = time;
        }
    }

    /// <summary>Leaves the numbers below <paramref name="sequence"/> unused.</summary>
    public void SkipTo(int sequence)
    {
        NextSequence = sequence;
        Numbering++;
        _room = 0;
    }

    /// <summary>Has the next append look at the newest file first.</summary>
    public void DoubtEnd() => _endUnknown = Segments > 0;

    /// <summary>Stores the record and gives it its sequence number. After false, call it again with the same record.</summary>
    public bool Append(Record record)
    {
        int sequence = NextSequence;
        if (_endUnknown)
        {
            // The write that was reported as failed may have gone through all the same.
            ReadResult earlier = !FindEnd() ? ReadResult.Failed : ReadBytes(sequence, _scratch, out _, out _);
            if (earlier == ReadResult.Failed)
            {
                NextSequence = sequence;
                return false;
            }

            _endUnknown = earlier == ReadResult.Ok && LittleEndian.GetUnsigned(_scratch.Bytes, 0) == record.Time;
            if (_endUnknown)
            {
                record.Sequence = sequence;
                LastTime = record.Time;
                return true;
            }

            sequence = NextSequence;
        }

        byte[] bytes = _scratch.Borrow();
        int start = 0;
        if (_room == 0)
        {
            if (!StartSegment())
            {
                return false;
            }

            SegmentHeader.Write(bytes, _kind, _layout, _store, sequence);
            start = SegmentHeader.Size;
        }

        _layout.Encode(record, bytes, start, Seal(sequence));
        _endUnknown = true;
        if (!_storage.Append(_kind, _firsts[Segments - 1], bytes, start + _layout.Size))
        {
            return false;
        }

        _endUnknown = false;
        System.Array.Copy(bytes, start, bytes, 0, _layout.Size);
        _scratch.Holds(this, sequence, 1);
        _room--;
        record.Sequence = sequence;
        LastTime = record.Time;
        NextSequence = sequence + 1;
        return true;
    }

    /// <summary>Reads a record's stored fields. A reader that will go on to the next ones brings a <paramref name="ahead"/>.</summary>
    public ReadResult Read(int sequence, Record record, ReadAhead? ahead)
    {
        ahead = ahead == null || _scratch.IndexOf(this, sequence) >= 0 ? _scratch : ahead;
        ReadResult result = ReadBytes(sequence, ahead, out int start, out int version);
        if (result == ReadResult.Ok)
        {
            _layout.Decode(ahead.Bytes, start, version, record);
            record.Sequence = sequence;
        }

        return result;
    }

    /// <summary>Deletes the oldest segment if all of it lies before <paramref name="sequence"/>. False if there is no such one, or it stays.</summary>
    [NotInlined] public bool DropBefore(int sequence) => Segments > 0 && (Segments > 1 ? _firsts[1] : NextSequence) <= sequence && DropOldest();

    /// <summary>Deletes every segment. The numbers start again only if <see cref="SkipTo"/> says so.</summary>
    public bool Clear()
    {
        while (Segments > 0 && DropOldest())
        {
        }

        LastTime = Segments == 0 ? 0 : LastTime;
        _lostAtEnd = 0;
        return Segments == 0;
    }

    // Nearby numbers differ in a bit or two, so unmixed, one flipped bit could make a misplaced record pass.
    private int Seal(int sequence) => _store ^ (int)(sequence * 2654435761L);

    [NotInlined]
    private bool StartSegment()
    {
        for (int dropped = 0; Segments >= Limit && dropped < 2; dropped++)
        {
            if (!DropOldest())
            {
                return false;
            }
        }

        _firsts[Segments++] = NextSequence;
        _room = RecordsPerSegment;
        return true;
    }

    [NotInlined]
    private bool DropOldest()
    {
        if (!_storage.Delete(_kind, _firsts[0]))
        {
            return false;
        }

        Segments--;
        System.Array.Copy(_firsts, 1, _firsts, 0, Segments);
        if (Segments == 0)
        {
            _room = 0;
            _endUnknown = false;
        }

        return true;
    }

    private ReadResult ReadBytes(int sequence, ReadAhead ahead, out int start, out int version)
    {
        start = version = 0;
        if (sequence < FirstSequence || sequence >= NextSequence)
        {
            return ReadResult.Absent;
        }

        int index = ahead.IndexOf(this, sequence);
        if (index < 0)
        {
            int count = Fetch(sequence, ahead.Borrow());
            if (count <= 0)
            {
                return count == StorageResult.Failed ? ReadResult.Failed : ReadResult.Damaged;
            }

            ahead.Holds(this, sequence, count);
        }

        start = index < 0 ? 0 : index * _layout.Size;
        version = _layout.VersionOf(ahead.Bytes, start, Seal(sequence));
        return version > 0 ? ReadResult.Ok : ReadResult.Damaged;
    }

    // Reads records from one file, and none that is not committed. Returns how many came whole, or one of StorageResult.
    private int Fetch(int sequence, byte[] bytes)
    {
        int most = bytes.Length / _layout.Size;
        int segment = 0;
        for (int above = Segments; above - segment > 1;)
        {
            int middle = (segment + above) / 2;
            segment = _firsts[middle] <= sequence ? middle : segment;
            above = segment == middle ? above : middle;
        }

        long position = SegmentHeader.Size + (long)(sequence - _firsts[segment]) * _layout.Size;
        int left = (segment + 1 < Segments ? _firsts[segment + 1] : NextSequence) - sequence;
        int length = position > int.MaxValue / 2 ? 0 : _storage.Read(_kind, _firsts[segment], (int)position, bytes, (left < most ? left : most) * _layout.Size);
        return length < 0 ? length : length / _layout.Size;
    }

    // Works out from the newest file's length where the next record goes.
    private bool FindEnd()
    {
        byte[] bytes = _scratch.Borrow();
        int first = _firsts[Segments - 1];
        int length = _storage.Length(_kind, first);
        if (length == StorageResult.Failed || _storage.Read(_kind, first, 0, bytes, SegmentHeader.Size) == StorageResult.Failed)
        {
            return false;
        }

        bool foreign = length >= SegmentHeader.Size && SegmentHeader.IsUnknownFormat(bytes, _layout);
        int size = foreign ? SegmentHeader.RecordSize(bytes) : _layout.Size;
        int records = length < SegmentHeader.Size + size ? 0 : (length - SegmentHeader.Size + size - 1) / size;
        if (records == 0 && NextSequence <= first)
        {
            // Its first write was torn, so nothing in it was ever committed.
            NextSequence = first;
            if (!_storage.Delete(_kind, first))
            {
                return false;
            }

            Segments--;
            _endUnknown = false;
            SkipTo(first);
            return true;
        }

        if (foreign || first + records < NextSequence)
        {
            // Not a file to append to: a later firmware wrote it, or it has shrunk, as when a card is swapped.
            SkipTo(first + records < NextSequence ? NextSequence : first + records);
            return true;
        }

        // A torn record is filled up, so that the ones after it stay in their places. It then reads as damaged.
        int missing = SegmentHeader.Size + records * size - length;
        System.Array.Clear(bytes, 0, missing);
        NextSequence = first + records;
        _room = records < RecordsPerSegment ? RecordsPerSegment - records : 0;
        return missing == 0 || _storage.Append(_kind, first, bytes, missing);
    }
}
