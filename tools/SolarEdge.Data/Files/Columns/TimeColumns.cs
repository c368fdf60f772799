using System.Text;

namespace SolarEdge.Data.Files;

/// <summary>Where a row's time is, in one cell or several, and how it is spelled.</summary>
internal sealed class TimeColumns
{
    private const int Absent = -1;
    private const int SpreadsheetDayOf1970 = 25569;
    private readonly Heading[] _headings;
    private readonly int[] _at = new int[(int)TimePart.Hhmm + 1];
    private readonly int? _year;
    private readonly bool _tenDigitsAreUnix;
    private readonly ClockForm _clockForm;
    private readonly bool _doyHasClock;
    private readonly bool _isOneCell;

    /// <summary>Finds the columns by the user's choice, then by what <paramref name="sample"/> holds, then by name.</summary>
    public TimeColumns(InputFile file, FileLayout layout, List<Cells> sample, UserChoices choices)
    {
        (_headings, _year) = (layout.Headings, layout.Year);
        for (TimePart part = 0; part <= TimePart.Hhmm; part++)
        {
            this[part] = choices.ColumnOf(UserChoices.KeyOf(part), file, _headings) ?? Absent;
        }

        List<Cells> everyRow = sample;
        sample = [.. sample.Where((_, i) => i % ((sample.Count / 40) + 1) == 0)];
        Spelling[] spellings = [.. _headings.Select((heading, i) => SpellingOf(sample, i, heading))];
        if (this[TimePart.Time] >= 0 && this[TimePart.Date] < 0 && spellings[this[TimePart.Time]] is Spelling.Date or Spelling.DateAndClock or Spelling.Number && IsStamp(sample, this[TimePart.Time]))
        {
            (this[TimePart.Date], this[TimePart.Time]) = (this[TimePart.Time], Absent);
        }

        FindDate(sample, spellings);
        if (this[TimePart.Date] < 0 && !((this[TimePart.Year] >= 0 || _year is not null) && (this[TimePart.Doy] >= 0 || (this[TimePart.Month] >= 0 && this[TimePart.Day] >= 0))))
        {
            throw file.Refuse("no column of dates was found. Name it with --columns time=NAME, or date=NAME,time=NAME; dates such as 2024-06-21 12:00 always work.");
        }

        int date = this[TimePart.Date];
        _tenDigitsAreUnix = !sample.All(row => row[date].IsEmpty || TimeText.TryParse(row[date], DateOrder.Ymd, out _));
        if (!sample.Any(row => HasClock(row[date])))
        {
            FindClock(spellings);
        }

        int clock = this[TimePart.Time];
        _doyHasClock = clock < 0 && this[TimePart.Hour] < 0 && this[TimePart.Hhmm] < 0 && this[TimePart.Minute] < 0;
        _clockForm = ClockForms.Of(everyRow, clock);
        if (clock >= 0 && spellings[clock] == Spelling.Number && _clockForm == ClockForm.Plain)
        {
            // MIDC names its HHMM column after the zone.
            bool hhmm = sample.Exists(row => NumberReader.Plain(row[clock]) > 24) || (_headings[clock].Words is [string word] && Zone.ParseOffset(Encoding.ASCII.GetBytes(word)) is not null);
            (this[hhmm ? TimePart.Hhmm : TimePart.Hour], this[TimePart.Time]) = (clock, Absent);
        }
        else if (sample.Count(row => NumberReader.Plain(row[this[TimePart.Hour]]) >= 100) > sample.Count / 2)
        {
            (this[TimePart.Hhmm], this[TimePart.Hour]) = (this[TimePart.Hour], Absent);
        }

        _isOneCell = DateIndex >= 0 && Indexes.Length == 1 && this[TimePart.Time] < 0;
    }

    private enum Spelling
    {
        Other,
        Number,
        Clock,
        Date,
        DateAndClock,
    }

    /// <summary>The columns in use, from left to right.</summary>
    public int[] Indexes => [.. _at.Where(index => index >= 0).Distinct().Order()];

    /// <summary>The column that holds whole dates, or -1.</summary>
    public int DateIndex => this[TimePart.Date];

    public string Description => "time = " + string.Join(" + ", Indexes.Select(i => _headings[i].Describe(i)));

    /// <summary>Whether the names say that the stamps mark the start of their intervals.</summary>
    public bool NamedAsStart => Indexes.Any(i => IsStart(_headings[i]));

    /// <summary>The offset from UTC that the names or units state, as in <c>time_utc</c>, <c>MST</c> or <c>Time (GMT+01:00)</c>.</summary>
    public int? NamedOffset => Indexes.Select(i => FileClock.OffsetIn(_headings[i])).LastOrDefault(offset => offset is not null);

    private int this[TimePart part]
    {
        get => _at[(int)part];
        set => _at[(int)part] = value;
    }

    /// <summary>The row's time in seconds from 1970 on the file's clock, or null. The offset is set if the row gives one.</summary>
    public long? Read(Cells row, DateOrder order, out int? offset)
    {
        offset = null;
        long? time = DateIndex >= 0 ? Stamp(row[DateIndex], order, out offset) : DateFromParts(row);
        if (_isOneCell)
        {
            return time;
        }

        if (this[TimePart.Time] >= 0)
        {
            ReadOnlySpan<byte> cell = row[this[TimePart.Time]];
            if (_clockForm != ClockForm.Plain)
            {
                return time + ClockForms.Read(_clockForm, cell);
            }

            bool parsed = TimeText.TryParse(cell, order, out TimeText clock);
            offset = clock.Offset ?? offset;
            return parsed && time is { } date ? date - (date % TimeText.SecondsPerDay) + clock.Clock : null;
        }

        if (this[TimePart.Hhmm] >= 0)
        {
            int hhmm = Whole(row, TimePart.Hhmm);
            time += TimeText.TimeOfDay(hhmm / 100, hhmm % 100, 0);
        }

        bool minuteOfDay = this[TimePart.Hour] < 0 && this[TimePart.Hhmm] < 0;
        return this[TimePart.Hour] < 0 && this[TimePart.Minute] < 0 && this[TimePart.Second] < 0 ? time
            : time + Part(row, TimePart.Hour, 24, 3600) + Part(row, TimePart.Minute, minuteOfDay ? 1440 : 60, 60) + Part(row, TimePart.Second, 60, 1);
    }

    private static long? Seconds(double count, double most, int seconds) => count >= 0 && count <= most ? (long)Math.Round(count * seconds) : null;

    private static bool IsStart(Heading heading) => heading.Words.Any(word => word is "start" or "begin" or "beginning" or "starting");

    private static Spelling SpellingOf(List<Cells> sample, int column, Heading heading)
    {
        int[] counts = new int[(int)Spelling.DateAndClock + 1];
        foreach (Cells row in sample)
        {
            bool isTime = TimeText.TryParseAnyOrder(row[column], out TimeText time);
            counts[(int)(!isTime ? (double.IsNaN(NumberReader.Plain(row[column])) ? Spelling.Other : Spelling.Number)
                : time.Date is null ? Spelling.Clock : time.Clock is null ? Spelling.Date : Spelling.DateAndClock)]++;
        }

        // Campbell tables also hold the times of their extremes.
        counts[(int)Spelling.Other] = heading.Words.Any(word => word is "tmx" or "tmn" or "mx" or "mn" or "sunrise" or "sunset") ? int.MaxValue : counts[(int)Spelling.Other] / 4;
        return (Spelling)Array.IndexOf(counts, counts.Max());
    }

    // A spreadsheet may write dates with a time of 00:00 beside a column of times, so midnight alone does not count.
    private bool HasClock(ReadOnlySpan<byte> cell) =>
        (Stamp(cell, DateOrder.Dmy, out int? offset) ?? Stamp(cell, DateOrder.Mdy, out offset) ?? 0) % TimeText.SecondsPerDay != 0 || offset is not null;

    private bool IsStamp(List<Cells> sample, int column) =>
        sample.Any(row => TimeText.TryParseAnyOrder(row[column], out TimeText time) ? time.Date is not null : NumberReader.Plain(row[column]) > SpreadsheetDayOf1970)
        && _headings[column].Meaning is null;

    private void FindDate(List<Cells> sample, Spelling[] spellings)
    {
        if (this[TimePart.Date] < 0 && this[TimePart.Day] < 0 && this[TimePart.Doy] < 0)
        {
            this[TimePart.Date] = Best(i => spellings[i] >= Spelling.Date
                || (spellings[i] == Spelling.Number && (_headings[i].TimePart <= TimePart.Date || (i == 0 && _headings[i].Label.Length == 0 && NumberReader.Plain(sample[0][0]) > 1e9)) && IsStamp(sample, i)));
        }

        for (TimePart part = TimePart.Year; part <= TimePart.Doy && this[TimePart.Date] < 0; part++)
        {
            FindByName(part);
        }

        if (this[TimePart.Date] < 0 && this[TimePart.Doy] < 0)
        {
            FindBeside(TimePart.Month, TimePart.Year, "mm", "m");
            FindBeside(TimePart.Month, TimePart.Day, "mm", "m");
            FindBeside(TimePart.Day, TimePart.Month, "d");
        }

        if (this[TimePart.Doy] < 0 && this[TimePart.Month] < 0)
        {
            (this[TimePart.Doy], this[TimePart.Day]) = (this[TimePart.Day], Absent);
        }
    }

    private void FindClock(Spelling[] spellings)
    {
        if (this[TimePart.Time] < 0 && this[TimePart.Hour] < 0 && this[TimePart.Hhmm] < 0)
        {
            this[TimePart.Time] = Best(i => i != DateIndex && spellings[i] == Spelling.Clock);
            for (TimePart part = TimePart.Hour; part <= TimePart.Hhmm && this[TimePart.Time] < 0; part++)
            {
                FindByName(part);
            }
        }

        if (this[TimePart.Time] < 0 && this[TimePart.Hhmm] < 0)
        {
            FindBeside(TimePart.Hour, TimePart.Day, "h");
            FindBeside(TimePart.Hour, TimePart.Year, "h");
            FindBeside(TimePart.Minute, TimePart.Hour, "mm", "m", "mn");
        }

        if (this[TimePart.Time] < 0 && this[TimePart.Hour] < 0 && this[TimePart.Hhmm] < 0)
        {
            this[TimePart.Time] = Best(i => i != DateIndex && _headings[i].TimePart == TimePart.Time && spellings[i] == Spelling.Number);
        }
    }

    /// <summary>For names such as <c>mm</c>, which is the month beside the year, the minute beside the hour, and rain elsewhere.</summary>
    private void FindBeside(TimePart part, TimePart neighbour, params string[] names)
    {
        foreach (int i in (int[])[this[neighbour] + 1, this[neighbour] - 1])
        {
            if (this[part] < 0 && this[neighbour] >= 0 && _headings.ElementAtOrDefault(i)?.Words is [string word] && names.Contains(word) && !_at.Contains(i))
            {
                this[part] = i;
            }
        }
    }

    private void FindByName(TimePart part) => this[part] = this[part] >= 0 ? this[part] : Array.FindIndex(_headings, heading => heading.TimePart == part);

    /// <summary>Of several possible columns: one that is named as a time, states its zone, and is not the start.</summary>
    private int Best(Func<int, bool> isPossible) => Enumerable.Range(0, _headings.Length).Where(isPossible)
        .OrderByDescending(i => (_headings[i].TimePart is not null || i == 0 ? 4 : 0) + (FileClock.OffsetIn(_headings[i]) is null ? 0 : 2) + (IsStart(_headings[i]) ? 0 : 1))
        .FirstOrDefault(Absent);

    private long? Stamp(ReadOnlySpan<byte> cell, DateOrder order, out int? offset)
    {
        offset = null;
        double number = cell.Length > 4 && cell[4] == '-' ? double.NaN : NumberReader.Plain(cell);
        if (number is >= SpreadsheetDayOf1970 and < 100_000)
        {
            return (long)Math.Round((number - SpreadsheetDayOf1970) * TimeText.SecondsPerDay);
        }

        // Unix microseconds and nanoseconds, as InfluxDB and pandas write them.
        number /= number is >= 1e15 and < 5e15 ? 1e3 : number is >= 1e18 and < 5e18 ? 1e6 : 1;
        if (number is >= 1e12 and < 5e12 || (number is >= 1e8 and < 5e9 && _tenDigitsAreUnix))
        {
            offset = 0;
            return (long)Math.Round(number < 1e12 ? number : number / 1000);
        }

        bool parsed = TimeText.TryParse(cell, order, out TimeText time);
        offset = time.Offset;
        return parsed ? time.Date + (time.Clock ?? 0) : null;
    }

    private long? DateFromParts(Cells row)
    {
        int year = this[TimePart.Year] >= 0 ? Whole(row, TimePart.Year) : _year ?? Absent;
        if (this[TimePart.Month] >= 0 && this[TimePart.Day] >= 0)
        {
            return TimeText.Midnight(year, Whole(row, TimePart.Month), Whole(row, TimePart.Day));
        }

        long? date = TimeText.Midnight(year, 1, 1) + (_doyHasClock
            ? Part(row, TimePart.Doy, 367, TimeText.SecondsPerDay) is >= TimeText.SecondsPerDay and long seconds ? seconds - TimeText.SecondsPerDay : null
            : Seconds(Whole(row, TimePart.Doy) - 1, 366, TimeText.SecondsPerDay));

        // A year may close with hour 0 of the day after its last.
        bool atMidnight = _doyHasClock || !(Whole(row, TimePart.Hhmm) > 0 || NumberReader.Plain(row[this[TimePart.Hour]]) > 0 || Whole(row, TimePart.Minute) > 0 || row[this[TimePart.Time]].ContainsAnyInRange((byte)'1', (byte)'9'));
        return date <= TimeText.Midnight(year, 12, 31) + (atMidnight ? TimeText.SecondsPerDay : 0) ? date : null;
    }

    private int Whole(Cells row, TimePart part) => NumberReader.Plain(row[this[part]]) is >= 0 and <= 9999 and double number && number % 1 == 0 ? (int)number : Absent;

    private long? Part(Cells row, TimePart part, int most, int seconds)
    {
        ReadOnlySpan<byte> cell = row[this[part]];
        long? time = this[part] < 0 ? 0 : Seconds(NumberReader.Plain(cell), most, seconds);
        if (seconds <= 60 || time is not { } exact || exact % 60 == 0)
        {
            return time;
        }

        // 12.17 hours is 12:10, as nearly as two decimals can say it.
        long minute = (exact + 30) / 60 * 60;
        return Math.Abs(exact - minute) <= (seconds / Math.Pow(10, NumberReader.Decimals(cell)) / 2) + 0.5 ? minute : exact;
    }
}
