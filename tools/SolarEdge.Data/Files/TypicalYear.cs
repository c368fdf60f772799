namespace SolarEdge.Data.Files;

/// <summary>A year whose months come from different years, and the one calendar year that it can be laid onto.</summary>
internal sealed class TypicalYear
{
    // Typical years are not made at shorter steps, and such files are too long to read twice.
    private const int LeastStep = 300;
    private const int Day = TimeText.SecondsPerDay;

    // A stamp of 00:00 that marks an end belongs to the day before.
    private readonly int _lead;
    private readonly DateTime _first;

    private TypicalYear(int year, DateTime first, int lead) => (Year, _first, _lead) = (year, first, lead);

    public int Year { get; }

    public int FirstYear { get; private init; }

    public int LastYear { get; private init; }

    /// <summary>
    /// Reads up to a year of the file. It is a typical year if it runs once through the calendar, and its year changes only where a month does.
    /// One from before 1970 counts too, since it cannot stay there.
    /// </summary>
    public static TypicalYear? Find(FilePlan plan)
    {
        if (plan.StepSeconds is < LeastStep or > 3600)
        {
            return null;
        }

        using RowReader reader = new(plan, _ => { });
        int lead = plan.Stamp == Stamp.End ? 1 : 0;
        (int earliest, int latest, int leapRows, int jumps) = (int.MaxValue, 0, 0, 0);
        (DateTime first, DateTime before) = (default, default);
        for (Row row = default; reader.Read(ref row);)
        {
            DateTime time = DateTime.UnixEpoch.AddSeconds(reader.LocalTime - lead);
            (first, before) = latest == 0 ? (time, time) : (first, before);

            // The same dates in a leap year, which has them all.
            double gap = (Place(time, first, 2000) - Place(before, first, 2000)).TotalSeconds;
            bool jumped = Math.Abs((time - before).TotalSeconds - gap) > 2 * Day;
            if (gap < 0 || (jumped && (gap > 2 * Day || time.Day is > 1 and < 28)))
            {
                return null;
            }

            (earliest, latest, before) = (Math.Min(earliest, time.Year), Math.Max(latest, time.Year), time);
            (leapRows, jumps) = (leapRows + (time is { Month: 2, Day: 29 } ? 1 : 0), jumps + (jumped ? 1 : 0));
        }

        // The latest of its years that has a 29 February just if the file has.
        int year = latest < 1975 ? Producers.AnyYear : latest;
        while (DateTime.IsLeapYear(year + (first.Month > 2 && before.Month <= first.Month ? 1 : 0)) != leapRows * plan.StepSeconds > Day / 2)
        {
            year--;
        }

        return jumps > 0 || latest < 1970 ? new TypicalYear(year, first, lead) { FirstYear = earliest, LastYear = latest } : null;
    }

    /// <summary>A time on the file's clock, moved into the one year.</summary>
    public long Lay(long local) => (long)(Place(DateTime.UnixEpoch.AddSeconds(local - _lead), _first, Year) - DateTime.UnixEpoch).TotalSeconds + _lead;

    /// <summary>The same date and time within the twelve months that begin at <paramref name="first"/>'s date in <paramref name="year"/>.</summary>
    private static DateTime Place(DateTime time, DateTime first, int year)
    {
        static DateTime In(DateTime time, int year) => time.AddYears(year - time.Year);
        return In(time, 2000) < In(first, 2000) ? In(time, year + 1) : In(time, year);
    }
}
