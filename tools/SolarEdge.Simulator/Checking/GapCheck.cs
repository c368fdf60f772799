namespace SolarEdge.Simulator;

/// <summary>Every minute of the run has a record, or a reason: the logger was not running, or it said that the minute was lost.</summary>
internal sealed class GapCheck(long start, long retentionSeconds, FaultHistory history, Verdict verdict)
{
    private readonly List<long> _unexplained = [];
    private long _admitted;

    /// <summary>The stamp of the latest minute.</summary>
    public long LastTime { get; private set; } = start - start % 60;

    /// <summary>Takes the count of a <c>minutes_lost</c> event.</summary>
    public void Admit(long minutes) => _admitted += minutes;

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

        for (long end = LastTime + 60; end <= time - 60; end += 60)
        {
            verdict.MinutesMissing++;
            int slack = ValueCheck.StampSeconds + history.MisledSeconds(end);
            bool away = history.Off.Touches(end - 60 - slack, end + slack) || history.Paused.Touches(end - 60 - slack, end + slack);

            // A step forward passes over as many stamps as it is long.
            bool stepped = time - LastTime <= 2 * slack + 120 && slack > 2 * ValueCheck.StampSeconds;
            if (!away && !stepped && !history.Wiped.Touches(end - 60, now) && skipped-- <= 0)
            {
                _unexplained.Add(end);
            }
        }

        LastTime = time;
    }

    public void Finish(long end)
    {
        Add(end - end % 60 + 60, 0, end);
        if (_unexplained.Count > _admitted)
        {
            verdict.Fail(_unexplained[0], $"{_unexplained.Count} minutes, from this one on, are missing while the logger ran; it reported {_admitted} as lost");
        }
    }
}
