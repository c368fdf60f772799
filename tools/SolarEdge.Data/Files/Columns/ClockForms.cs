namespace SolarEdge.Data.Files;

/// <summary>A way to write the time of day that a single cell does not give away.</summary>
internal enum ClockForm
{
    /// <summary>Each cell speaks for itself.</summary>
    Plain,

    /// <summary>0.5 is noon, as in a spreadsheet.</summary>
    DayFraction,

    /// <summary>12.30 is half past twelve, as in the Nordic countries.</summary>
    HourPointMinute,

    /// <summary>123000, perhaps without leading zeros.</summary>
    Hhmmss,

    /// <summary>12:00-13:00, which alone would be a time with an offset.</summary>
    Range,
}

internal static class ClockForms
{
    /// <summary>The form that a column's first rows show.</summary>
    public static ClockForm Of(List<Cells> sample, int column)
    {
        if (column < 0)
        {
            return ClockForm.Plain;
        }

        double[] numbers = [.. sample.Select(row => NumberReader.Plain(row[column])).Where(double.IsFinite)];
        double[] hundredths = [.. numbers.Select(number => Math.Round(number % 1 * 100, 6))];
        int rangeEnds = sample.Select(row => Read(ClockForm.Range, row[column])).OfType<long>().Distinct().Count();

        // A zone has at most two offsets. Decimal hours reach .6 within an hour, unless they are halves.
        return rangeEnds > 2 ? ClockForm.Range
            : numbers.Count(number => number > 2400) > numbers.Length / 2 ? ClockForm.Hhmmss
            : numbers.All(number => number <= 1) && numbers.Any(number => number % 1 != 0) ? ClockForm.DayFraction
            : hundredths.All(part => part < 60 && part % 1 == 0) && hundredths.Any(part => part is not (0 or 50)) && numbers.Max() <= 24 ? ClockForm.HourPointMinute
            : ClockForm.Plain;
    }

    /// <summary>Seconds from midnight, or null; of a range, its end.</summary>
    public static long? Read(ClockForm form, ReadOnlySpan<byte> cell)
    {
        if (form == ClockForm.Range)
        {
            int dash = cell.IndexOf((byte)'-');
            return dash > 0 && TimeText.TryParse(cell[(dash + 1)..].Trim((byte)' '), DateOrder.Ymd, out TimeText end) && end.Date is null
                ? (end.Clock == 0 ? TimeText.SecondsPerDay : end.Clock)
                : null;
        }

        double number = NumberReader.Plain(cell);
        if (form == ClockForm.DayFraction)
        {
            return number is >= 0 and <= 1 ? (long)Math.Round(number * TimeText.SecondsPerDay) : null;
        }

        double digits = form == ClockForm.Hhmmss ? number : Math.Round(number * 100) * 100;
        return digits is >= 0 and <= 240_000 ? TimeText.TimeOfDay((int)digits / 10_000, (int)digits / 100 % 100, (int)digits % 100) : null;
    }
}
