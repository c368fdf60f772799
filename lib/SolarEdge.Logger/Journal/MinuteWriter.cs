namespace SolarEdge.Logger;

/// <summary>Gets each measured minute into flash at once: into the journal, or into the waiting room while it cannot go there.</summary>
internal sealed class MinuteWriter
{
    private readonly Journal _journal;
    private readonly SegmentLog _log;
    private readonly WaitingRoom _waiting;
    private readonly TimeKeeper _time;
    private readonly SummaryWriter _summaries;
    private readonly Channel[] _channels;
    private Record _measured = new();
    private Record _analysed = new();
    private MinuteAnalyser? _analyser;
    private bool _hasMeasured;
    private bool _hasAnalysed;
    private bool _dated;

    public MinuteWriter(Journal journal, WaitingRoom waiting, TimeKeeper time, SummaryWriter summaries, Channel[] channels)
    {
        _journal = journal;
        _log = journal[Table.Minute];
        _waiting = waiting;
        _time = time;
        _summaries = summaries;
        _channels = channels;
    }

    /// <summary>
    /// Whether the journal's stamps are more than a day ahead of the trusted time. Sitting that out could take years,
    /// so minutes wait until the store has been erased.
    /// </summary>
    public bool JournalIsInFuture => _time.IsTrusted && _log.LastTime - _time.NowMs() / 1000 > Calendar.SecondsPerDay;

    public void Adopt(MinuteAnalyser analyser)
    {
        _analyser = analyser;
    }

    public Record Begin(long end)
    {
        if (_hasMeasured)
        {
            _waiting.Losses.Count(LossReason.NoRoom, 1);
            _hasMeasured = false;
        }

        _measured.Reset(Table.Minute, end, 60);
        return _measured;
    }

    public void End(bool dated)
    {
        _hasMeasured = true;
        _dated = dated;
    }

    /// <summary>Returns whether there was a minute to store, or the time that dates the waiting ones.</summary>
    public bool StoreMeasured(bool writable)
    {
        if (!_hasMeasured)
        {
            return _waiting.RememberOffset();
        }

        if (!writable || !_dated || _hasAnalysed || _waiting.Count > 0 || _log.LastTime - _measured.Time > Calendar.SecondsPerDay)
        {
            // A flash that keeps failing must not starve the other jobs.
            _hasMeasured = !_waiting.Add(_measured, _dated);
            return !_hasMeasured;
        }

        _hasMeasured = false;
        Record minute = _measured;
        _measured = _analysed;
        _analysed = minute;
        Analyse();
        if (StoreAnalysed() && _hasAnalysed)
        {
            _waiting.KeepCopy(minute);
        }

        return true;
    }

    /// <summary>Returns whether there was an analysed minute to append.</summary>
    public bool StoreAnalysed()
    {
        if (!_hasAnalysed)
        {
            return false;
        }

        _waiting.LimitLender();
        _hasAnalysed = !_journal.Append(_analysed);
        if (!_hasAnalysed)
        {
            _summaries.Newest = _analysed;
            _waiting.Losses.Report();
        }

        return true;
    }

    /// <summary>Returns whether the waiting room had anything to do.</summary>
    public bool TakeWaiting()
    {
        if (_waiting.IsEmpty || JournalIsInFuture)
        {
            return false;
        }

        _summaries.Newest = null;
        if (_waiting.Take(_analysed, _log.LastTime, out bool busy))
        {
            Analyse();
            foreach (Channel channel in _channels)
            {
                channel.DoubtDarkness(_analyser!, _analysed);
            }
        }

        return busy;
    }

    /// <summary>Returns whether there was work in clearing out minutes that can never be dated.</summary>
    public bool SweepWaiting()
    {
        return !_time.IsTrusted && _waiting.Sweep(_analysed);
    }

    private void Analyse()
    {
        _summaries.Newest = null;
        _hasAnalysed = _analysed.Time > _log.LastTime;
        if (_hasAnalysed)
        {
            _analyser!.Complete(_analysed);
        }
        else
        {
            _waiting.Losses.Count(LossReason.ClockBehind, 1);
        }
    }
}
