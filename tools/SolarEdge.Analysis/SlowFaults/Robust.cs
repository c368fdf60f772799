namespace SolarEdge.Analysis;

/// <summary>A value that one day gave.</summary>
/// <param name="Noon">The day's mean solar noon, in Unix seconds.</param>
/// <param name="Value">The value.</param>
public readonly record struct DayValue(long Noon, double Value);

/// <summary>Statistics that a few wild values do not move. Each needs at least one value.</summary>
internal static class Robust
{
    private const int LeastDaysOfALevel = 10;
    private const double LeastStepInDoubts = 2.5;

    public static double Median(this IEnumerable<double> values) => values.Quantile(0.5);

    public static double Median(this IEnumerable<DayValue> days) => days.Select(day => day.Value).Median();

    public static double Quantile(this IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double place = share * (sorted.Length - 1);
        return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
    }

    /// <summary>The standard deviation, from the median distance to the median.</summary>
    public static double Spread(this IReadOnlyCollection<double> values)
    {
        double median = values.Median();
        return 1.4826 * values.Select(value => Math.Abs(value - median)).Median();
    }

    /// <summary>The median of four days or more, with two standard errors. Few days understate their own spread, hence the 3.</summary>
    public static Estimate Middle(this IEnumerable<DayValue> days)
    {
        double[] values = [.. days.Select(day => day.Value)];
        return new Estimate(values.Median(), 2 * 1.2533 * values.Spread() / Math.Sqrt(values.Length - 3));
    }

    /// <summary>The times at which a daily series moves to another level, by at least <paramref name="least"/>, in order.</summary>
    public static List<long> Steps(DayValue[] days, double least)
    {
        if (days.Length < 2 * LeastDaysOfALevel)
        {
            return [];
        }

        int at = Enumerable.Range(LeastDaysOfALevel, days.Length - (2 * LeastDaysOfALevel) + 1).MinBy(split => Misfit(days[..split]) + Misfit(days[split..]));
        (Estimate before, Estimate after) = (days[..at].Middle(), days[at..].Middle());
        return Math.Abs(after.Value - before.Value) < Math.Max(least, LeastStepInDoubts * double.Hypot(before.Doubt, after.Doubt))
            ? []
            : [.. Steps(days[..at], least), (days[at - 1].Noon + days[at].Noon) / 2, .. Steps(days[at..], least)];

        static double Misfit(DayValue[] part)
        {
            double median = part.Median();
            return part.Sum(day => Math.Abs(day.Value - median));
        }
    }
}
