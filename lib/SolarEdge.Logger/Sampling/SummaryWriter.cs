namespace SolarEdge.Logger;

/// <summary>
/// Feeds the summariser from the journal's minutes and stores the hours and days that are new. Since it is only a reader
/// that may be behind, rebuilding the open hour and day after a restart is nothing more than starting further back.
/// </summary>
internal sealed class SummaryWriter
{
    private const int MinutesPerCall = 3;

    private readonly Journal _journal;
    private readonly Summariser _summariser;
    private readonly ReadAhead _ahead;
    private readonly Record _minute;
    private Setup? _setup;
    private Record? _unsaved;
    private int _next;

    public SummaryWriter(Journal journal, Summariser summariser, ReadAhead ahead, Record scratch)
    {
        _journal = journal;
        _summariser = summariser;
        _ahead = ahead;
        _minute = scratch;
    }

    /// <summary>Minutes in the journal that no hour includes yet.</summary>
    public int Behind => _journal.Next(Table.Minute) - Position;

    private int Position => _next < _journal.First(Table.Minute) ? _journal.First(Table.Minute) : _next;

    public void Adopt(Setup setup)
    {
        _unsaved = _setup != null && _setup.Fits(_journal) ? _unsaved : null;
        _summariser.Restart(setup.Models);
        _setup = setup;
        _next = setup.SummaryStart;
    }

    /// <summary>Returns whether it used up the tick.</summary>
    public bool Work()
    {
        // A journal that has just been opened, erased or resumed gets a new setup at the next minute.
        if (!_setup!.Fits(_journal))
        {
            return false;
        }

        if (_unsaved != null)
        {
            _unsaved = _journal.Append(_unsaved) ? null : _unsaved;
            return true;
        }

        if (_summariser.IsDue)
        {
            Record? summary = _summariser.Work();
            if (summary != null && _journal.IsNew(summary))
            {
                _summariser.Exchange(summary, _setup.Learning?.Learner);
                _unsaved = summary;
            }

            return true;
        }

        int done = 0;
        for (; done < MinutesPerCall && Behind > 0 && !_summariser.IsDue; done++)
        {
            _next = Position;
            ReadResult result = _journal.Read(Table.Minute, _next, _minute, _ahead);
            if (result == ReadResult.Failed)
            {
                break;
            }

            _next += result != ReadResult.Ok || _journal.IsMisdated(_minute) || _summariser.Offer(_minute) ? 1 : 0;
        }

        // One minute is so little work that the tick can go on to another job.
        return done > 1 || _summariser.IsDue;
    }
}
