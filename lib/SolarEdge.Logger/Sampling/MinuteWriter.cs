namespace SolarEdge.Logger;

/// <summary>Gets each measured minute into flash at once: into the journal, or into the waiting room while it cannot go there.</summary>
internal sealed class MinuteWriter
{
    private readonly Journal _journal;
    private readonly WaitingRoom _waiting;
    private readonly TimeKeeper _time;
    private readonly MinuteAnalyser _analyser;
    private readonly ReadAhead _ahead;
    private Record _measured = new();
    private Record _analysed = new();
    private bool _hasMeasured;
    private bool _hasAnalysed;
    private bool _dated;
    private int _refusals;

    public MinuteWriter(Journal journal, WaitingRoom waiting, TimeKeeper time, MinuteAnalyser analyser, ReadAhead ahead)
    {
        _journal = journal;
        _waiting = waiting;
        _time = time;
        _analyser = analyser;
        _ahead = ahead;
    }

    /// <summary>The record to fill with a closed minute's measurements.</summary>
    public Record Begin(long end)
    {
        _waiting.Losses.Count(LossReason.NoRoom, _hasMeasured ? 1 : 0);
        _hasMeasured = false;
        _measured.Reset(Table.Minute, end, 60);
        return _measured;
    }

    public void End(bool dated)
    {
        _hasMeasured = true;
        _dated = dated;
        _refusals = 0;
    }

    /// <summary>Returns whether there was a minute to store, or the time that dates the waiting ones.</summary>
    public bool StoreMeasured(bool writable)
    {
        if (!_hasMeasured)
        {
            return _time.IsTrusted && _waiting.RememberOffset(_time.FirstOffsetSeconds, _measured, _ahead);
        }

        // A write that the waiting room refused may have gone through, which a second try finds out.
        if (!writable || !_dated || _hasAnalysed || _waiting.Count > 0 || _refusals == 1 || _journal.IsFarAheadOf(_measured.Time))
        {
            // A flash that keeps failing must not starve the other jobs.
            _hasMeasured = !_waiting.Add(_measured, _dated);
            _refusals++;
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
    [NotInlined]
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
            _waiting.Losses.Report();
        }

        return true;
    }

    /// <summary>Returns whether the waiting room had anything to do.</summary>
    public bool TakeWaiting()
    {
        // With the journal in the future, minutes wait until it has been resumed.
        if (_waiting.IsEmpty || _journal.IsFarAheadOf(_time.NowMs() / 1000))
        {
            return false;
        }

        if (_waiting.Take(_analysed, _ahead, _time.FirstOffsetSeconds, _journal.LastTime(Table.Minute), out bool busy))
        {
            Analyse();
        }

        return busy;
    }

    /// <summary>Returns whether there was work in clearing out what earlier starts left, while this one has no time.</summary>
    public bool SweepWaiting(bool open)
    {
        if (_time.IsTrusted || _hasAnalysed)
        {
            return false;
        }

        long after = _journal.LastTime(Table.Minute);
        if (!open || !_waiting.TakeEarlier(_analysed, _ahead, after))
        {
            return _waiting.Sweep(_analysed, _ahead);
        }

        if (_analysed.Time > after)
        {
            Analyse();
        }

        return true;
    }

    [NotInlined]
    private void Analyse()
    {
        _hasAnalysed = _analysed.Time > _journal.LastTime(Table.Minute);
        if (_hasAnalysed)
        {
            _analyser.Complete(_analysed);
        }
        else
        {
            _waiting.Losses.Count(LossReason.ClockBehind, 1);
        }
    }
}
