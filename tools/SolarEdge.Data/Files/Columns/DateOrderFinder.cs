namespace SolarEdge.Data.Files;

/// <summary>Settles whether 01/02/2024 is in January or February, from evidence and never from the locale.</summary>
internal static class DateOrderFinder
{
    private const int Hour = 3600;

    /// <summary>
    /// Reads on until one order is left: the others give an impossible date, or a jump where it runs smoothly through midnight.
    /// Failing that it goes by the heading, then by dots, which no country writes month first. Gives null if doubt remains.
    /// </summary>
    public static DateOrder? Find(InputFile file, FileLayout layout, TimeColumns time, List<Cells> sample)
    {
        int column = time.DateIndex;
        Cells? example = Example(time, sample);
        if (example is null)
        {
            return DateOrder.Ymd;
        }

        List<DateOrder> orders = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];
        long?[] before = new long?[orders.Count];
        long?[] now = new long?[orders.Count];
        bool differ = false;
        Predicate<DateOrder> isValid = order => now[(int)order] is not null;
        Predicate<DateOrder> isSmooth = order => now[(int)order] - before[(int)order] is >= -Hour and <= Hour;
        Predicate<DateOrder> disagrees = order => now[(int)order] != now[(int)orders[0]];
        using Rows rows = layout.OpenRows(file);
        while (orders.Count > 1 && rows.Next())
        {
            foreach (DateOrder order in orders)
            {
                (before[(int)order], now[(int)order]) = (now[(int)order], time.Read(rows.Cells, order, out _));
            }

            KeepIfAny(orders, isValid);
            KeepIfAny(orders, isSmooth);
            differ |= orders.Exists(disagrees);
        }

        string heading = string.Concat(layout.Headings[column].FullText.Where(char.IsAsciiLetter));
        DateOrder? hint = heading.Contains("yymmdd", StringComparison.Ordinal) ? DateOrder.Ymd
            : heading.Contains("mmdd", StringComparison.Ordinal) ? DateOrder.Mdy
            : heading.Contains("ddmm", StringComparison.Ordinal) || example[column][..3].Contains((byte)'.') ? DateOrder.Dmy
            : null;
        return orders.Count == 1 || !differ ? orders[0] : orders.Exists(order => order == hint) ? hint : null;
    }

    /// <summary>The order that a file's dates show, if they are of the kind that can be in doubt.</summary>
    public static DateOrder? ShownBy(InputFile file, FileLayout layout, UserChoices choices)
    {
        try
        {
            List<Cells> sample = layout.Sample(file);
            TimeColumns time = new(file, layout, sample, choices);
            return Example(time, sample) is null ? null : Find(file, layout, time, sample);
        }
        catch (InputException)
        {
            // The file is refused when its own turn comes.
            return null;
        }
    }

    public static InputException Ambiguous(InputFile file, TimeColumns time, List<Cells> sample)
    {
        string example = Example(time, sample)!.Text(time.DateIndex);
        return file.Refuse($"dates such as '{example}' do not show which number is the day and which the month. Give --date-order dmy, mdy or ymd.");
    }

    /// <summary>The first row with a date, unless that begins with its year.</summary>
    private static Cells? Example(TimeColumns time, List<Cells> sample) =>
        sample.Find(row => TimeText.TryParseAnyOrder(row[time.DateIndex], out _)) is { } first
        && first[time.DateIndex][..4].IndexOfAnyExceptInRange((byte)'0', (byte)'9') >= 0 ? first : null;

    private static void KeepIfAny(List<DateOrder> orders, Predicate<DateOrder> fits)
    {
        for (int i = orders.Exists(fits) ? orders.Count - 1 : -1; i >= 0; i--)
        {
            if (!fits(orders[i]))
            {
                orders.RemoveAt(i);
            }
        }
    }
}
