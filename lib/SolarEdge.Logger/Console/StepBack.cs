namespace SolarEdge.Logger;

/// <summary>What becomes of new minutes while the clock is behind the journal's stamps. No stored record is ever deleted for it.</summary>
internal static class StepBack
{
    // A gap that ends sooner is not worth stamps that step back.
    private const int LeastGapSeconds = 1800;

    // Minutes that closed between the step and the caretaker's turn are still waiting.
    private const int WaitingSeconds = 180;

    // Long enough for SNTP, or the person who typed the date, to correct it.
    private const int DoubtHours = 2;

    /// <summary>Lets the stamps step back if the clock has undone a jump, or is days behind and has stayed there.</summary>
    public static void Follow(Journal journal, TimeKeeper time)
    {
        long now = time.NowMs() / 1000;
        long gapStart = GapStart(journal, now);
        bool justTyped = time.Source == TimeSource.Console && time.Uptime.NowMs() - time.SetAtMs < DoubtHours * 3600_000;
        if (gapStart > 0)
        {
            journal.Resume(gapStart > now - WaitingSeconds ? gapStart : now - WaitingSeconds);
        }
        else if (journal.IsFarAheadOf(now) && !justTyped)
        {
            journal.Resume(0);
        }
    }

    /// <summary>What it costs that the clock shows this time; null if it is not behind the journal.</summary>
    public static string? Cost(Journal journal, long now)
    {
        long newest = journal.LastTime(Table.Minute);
        return newest <= now + 60 ? null : "the newest record is from " + IsoTime.Format(newest) + "; all records are kept, "
            + (GapStart(journal, now) > 0 ? "those from the future with their wrong stamps, and logging goes on"
                : journal.IsFarAheadOf(now) ? "and new minutes wait in flash for up to " + DoubtHours.ToString() + " h, in case this date is the wrong one"
                : "but the minutes of the next " + IsoTime.Duration(newest - now) + " are dropped, since their stamps are used");
    }

    // The stamp from which the minutes jumped over this time; 0 if they did not.
    private static long GapStart(Journal journal, long now)
    {
        if (journal.LastTime(Table.Minute) - now <= LeastGapSeconds)
        {
            return 0;
        }

        // A time typed by hand can be up to a minute slow.
        var minute = new Record();
        int later = journal.Find(Table.Minute, now + 60, minute);
        return journal.Read(Table.Minute, later, minute) == ReadResult.Ok && minute.Time - now > LeastGapSeconds
            && journal.Read(Table.Minute, later - 1, minute) == ReadResult.Ok && minute.Time < now + 60 ? minute.Time : 0;
    }
}
