namespace SolarEdge.Simulator;

/// <summary>
/// Every minute of the run has a record, or a fault that explains its absence. If it was measured, the station must also count it in
/// a <c>minutes_lost</c> event, and may count no more than the faults explain.
/// </summary>
internal sealed class GapCheck(long start, long retentionSeconds, FaultHistory history, Verdict verdict)
{
    // A card is out for up to four hours, and may fail again soon after.
    private const int MostIdleSeconds = 12 * 3600;
    private const int HealthSeconds = 300;

    private readonly List<long> _lost = [];
    private long _heardAt;
    private long _idleSeconds;
    private long _admitted;
    private long _admittedDamaged;

    /// <summary>The stamp of the latest minute.</summary>
    public long LastTime { get; private set; } = start - start % 60;

    /// <summary>Takes a health message. A station that is online must deliver, or a later wipe would excuse all that it sat on.</summary>
    public void Hear(long now)
    {
        _idleSeconds += Math.Min(now - _heardAt, HealthSeconds);
        _heardAt = now;
        if (_idleSeconds > MostIdleSeconds)
        {
            verdict.Fail(now, $"the station has been online for {_idleSeconds / 3600} hours without sending a new minute");
            _idleSeconds = 0;
        }
    }

    /// <summary>Takes a <c>minutes_lost</c> event.</summary>
    public void Admit(string? reason, long minutes, long now)
    {
        if (reason == "damaged")
        {
            // A cut tears the write that it meets, and failed writes leave traces that a later start cannot tell from minutes.
            _admittedDamaged += minutes;
            if (!history.Damaged.Touches(LastTime - retentionSeconds, now) && !history.Off.Touches(LastTime - retentionSeconds, now))
            {
                verdict.Fail(now, $"{minutes} waiting minutes were given up as damaged, with no harm done to them");
            }

            return;
        }

        if (reason != "clock_behind")
        {
            _admitted += minutes;
            return;
        }

        // Their stamps were used, so they leave no gap. The clock can step from one wrong source to another.
        int misled = history.MisledSeconds(LastTime - 1200, now);
        if (minutes > (misled == 0 ? 0 : 2 * misled / 60 + 1))
        {
            verdict.Fail(now, $"{minutes} minutes were lost to a step back, but the clock was misled by only {misled} s");
        }
    }

    /// <param name="time">The stamp of a new minute.</param>
    /// <param name="skipped">The numbers that it passed over, whose reports another check demands.</param>
    /// <param name="now">When it arrived.</param>
    public void Add(long time, int skipped, long now)
    {
        // A record is damaged only by a fault, and overwritten only after the time that the journal promises.
        if (skipped > 0 && now - LastTime < retentionSeconds && !history.Damaged.Touches(LastTime - 600, now) && !history.Off.Touches(LastTime - 600, now))
        {
            verdict.Fail(time, $"{skipped} minutes were given up after {(now - LastTime) / 60} minutes, with no harm done to the journal");
        }

        // Among minutes that were given up, nothing shows which stamps a misled clock stepped over.
        int steppedOver = skipped > 0 ? (history.MisledSeconds(LastTime, time) + 59) / 60 : 0;
        List<(long End, Excuse? Cause)> missing = [];
        for (long end = LastTime + 60; end <= time - 60; end += 60)
        {
            missing.Add((end, Explain(end, time, now)));
        }

        // Nor does anything show which stamps the numbers had. They go first to those that nothing else explains,
        // and then to those that a fault may or may not have cost.
        List<long> unexplained = [];
        foreach ((long end, Excuse? cause) in missing.OrderBy(minute => minute.Cause is not null))
        {
            verdict.MinutesMissing++;
            Excuse? excuse = cause is not (null or Excuse.MinuteUndated or Excuse.MinuteUnstored) ? cause
                : skipped-- > 0 ? Excuse.MinuteReported
                : steppedOver-- > 0 ? Excuse.MinuteSteppedUnseen
                : cause ?? TakeFlip(end, time, now);
            if (excuse is not null)
            {
                verdict.Allow(excuse.Value);
            }

            (excuse is null ? unexplained : excuse is Excuse.MinuteUndated or Excuse.MinuteUnstored or Excuse.MinuteFlipped ? _lost : null)?.Add(end);
        }

        if (unexplained.Count > 0)
        {
            verdict.Fail(unexplained[0], $"{unexplained.Count} minutes, from this one on, are missing while the logger ran, and no fault explains it");
        }

        (LastTime, _idleSeconds) = (time, 0);
    }

    public void Finish(long end)
    {
        Add(end - end % 60 + 60, 0, end);
        if (_lost.Count > _admitted + _admittedDamaged)
        {
            verdict.Fail(_lost[0], $"{_lost.Count} minutes, from this one on, were measured and lost; the station reported {_admitted + _admittedDamaged}");
        }

        long explained = history.Undatable.Periods.Concat(history.Unwritable.Periods).Sum(period => (period.End - period.Start) / 60 + 1)
            + history.Timeless.Periods.Sum(period => Math.Max(0, period.End - period.Start - retentionSeconds / 2) / 60);
        if (_admitted > explained)
        {
            verdict.Fail(end, $"{_admitted} minutes were reported as lost for want of time or room, but the faults explain only {explained}");
        }
    }

    private Excuse? Explain(long end, long next, long now)
    {
        int slack = Slack(end, next);
        (long from, long to) = (end - 60 - slack, end + slack);

        // A step forward passes over as many stamps as it is long. Waiting minutes have most of the journal's room.
        return WasStopped(end, slack) ? (WasStopped(end, ValueCheck.StampSeconds + history.MisledSeconds(end)) ? Excuse.MinuteStopped : Excuse.MinuteMisdated)
            : next - LastTime <= 2 * slack + 120 && slack > 2 * ValueCheck.StampSeconds ? Excuse.MinuteStepped
            : history.Wiped.Touches(end - 60, now) ? Excuse.MinuteWiped
            : history.Undatable.Touches(from, to) ? Excuse.MinuteUndated
            : history.Unwritable.Touches(from, to) || history.Timeless.EndOfFirst(from, to) - end > retentionSeconds / 2 ? Excuse.MinuteUnstored
            : null;
    }

    private Excuse? TakeFlip(long end, long next, long now)
    {
        long from = end - 60 - Slack(end, next);
        return history.WaitingFlips.Remove(history.WaitingFlips.Find(time => time >= from && time <= now)) ? Excuse.MinuteFlipped : null;
    }

    // Minutes that wait for the time are dated when it comes, and are then as far out as it is.
    private int Slack(long end, long next) => ValueCheck.StampSeconds + history.MisledSeconds(end, history.Timeless.EndOfFirst(end, next) + 60 ?? end);

    private bool WasStopped(long end, int slack) => history.Off.Touches(end - 60 - slack, end + slack) || history.Paused.Touches(end - 60 - slack, end + slack);
}
