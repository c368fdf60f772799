namespace SolarEdge.Logger;

/// <summary>
/// Feeds the summariser from the journal's minutes and stores the hours and days that are new. Since it is only a reader
/// that may be behind, rebuilding the open hour and day after a restart is nothing more than starting further back.
/// </summary>
internal sealed class SummaryWriter
{
    /// <summary>The minute that was appended last, which spares decoding it again; or null.</summary>
    public Record? Newest;

    // The open day's zero offset needs the evening before it.
    private const int LeadInSeconds = 12 * 3600;
    private const int MinutesPerCall = 3;

    private readonly Journal _journal;
    private readonly SegmentLog _minutes;
    private readonly Record _minute = new();
    private Setup? _setup;
    private Record? _unsaved;
    private int _next;

    public SummaryWriter(Journal journal)
    {
        _journal = journal;
        _minutes = journal[Table.Minute];
    }

    /// <summary>Minutes in the journal that no hour includes yet.</summary>
    public int Behind => _minutes.NextSequence - (_next < _minutes.FirstSequence ? _minutes.FirstSequence : _next);

    /// <summary>The first minute that a new summariser must see. The search is too long for a tick.</summary>
    public static int FindStart(Journal journal)
    {
        return journal.IsOpen ? journal.Find(Table.Minute, journal[Table.Day].LastTime - LeadInSeconds, new Record()) : 1;
    }

    public void Adopt(Setup setup)
    {
        _unsaved = _setup != null && _setup.Store == setup.Store ? _unsaved : null;
        Newest = null;
        _setup = setup;
        _next = setup.SummaryStart;
    }

    /// <summary>Returns whether it used up the tick.</summary>
    public bool Work()
    {
        // A journal that has just been opened or erased gets a new setup at the next minute.
        Setup setup = _setup!;
        Summariser summariser = setup.Summariser;
        if (setup.Store != _journal.Store)
        {
            return false;
        }

        if (_unsaved != null)
        {
            _unsaved = _journal.Append(_unsaved) ? null : _unsaved;
            return true;
        }

        if (summariser.IsDue)
        {
            Record? summary = summariser.Work();
            if (summary != null && IsNew(summary))
            {
                summariser.Exchange(summary, setup.Learner);
                _unsaved = summary;
            }

            return true;
        }

        if (Newest != null && Newest.Sequence == _next)
        {
            // This is so little work that the tick can go on to another job.
            _next += summariser.Offer(Newest) ? 1 : 0;
            return summariser.IsDue;
        }

        int done = 0;
        for (; done < MinutesPerCall && _next < _minutes.NextSequence && !summariser.IsDue; done++)
        {
            _next = _next < _minutes.FirstSequence ? _minutes.FirstSequence : _next;
            ReadResult result = _journal.Read(Table.Minute, _next, _minute);
            if (result == ReadResult.Failed || (result == ReadResult.Absent && Behind == 0))
            {
                break;
            }

            _next += result != ReadResult.Ok || summariser.Offer(_minute) ? 1 : 0;
        }

        return done > 0;
    }

    private bool IsNew(Record summary)
    {
        SegmentLog log = _journal[summary.Table];
        if (log.LostAtEnd > 0 && summary.Time > log.LastTime && summary.Time <= _journal.NewestMinuteAtOpen)
        {
            // Storing it again would publish one stamp under two numbers.
            log.LostAtEnd--;
            log.LastTime = summary.Time;
        }

        return summary.Time > log.LastTime;
    }
}
