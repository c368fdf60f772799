using System.Globalization;
using OxyPlot.Axes;

namespace SolarEdge.Report;

/// <summary>An axis of Unix times, with its ticks on the station's round hours, days, months or years.</summary>
internal sealed class TimeAxis : LinearAxis
{
    private const long Hour = StationClock.Hour;
    private const long Day = StationClock.Day;
    private const long Month = 30 * Day;

    private static readonly long[] Steps =
        [60, 300, 900, 1800, Hour, 2 * Hour, 3 * Hour, 6 * Hour, 12 * Hour, Day, 2 * Day, 4 * Day, 7 * Day, 14 * Day, Month, 2 * Month, 3 * Month, 6 * Month, 12 * Month, 24 * Month, 60 * Month, 240 * Month];

    private readonly List<double> _ticks = [];

    /// <summary>Makes an axis with up to about <paramref name="mostTicks"/> ticks, none closer than <paramref name="leastStep"/> seconds.</summary>
    public TimeAxis(StationClock clock, long start, long end, int mostTicks, long leastStep = 0)
    {
        (Minimum, Maximum) = (start, end);
        long step = Steps.FirstOrDefault(candidate => candidate >= leastStep && (end - start) / candidate < mostTicks, Steps[^1]);
        DateTime first = clock.Local(start);
        DateTime tick = step >= Month ? new DateTime(first.Year, 1, 1) : first.Date;
        for (; clock.Unix(tick) <= end; tick = step >= Month ? tick.AddMonths((int)(step / Month)) : tick.AddSeconds(step))
        {
            if (tick >= first)
            {
                _ticks.Add(clock.Unix(tick));
            }
        }

        // OxyPlot works out ticks of its own first, and would make too many of them.
        MajorStep = MinorStep = end - start;
        LabelFormatter = value => Label(clock.Local((long)value), step);
        (int firstYear, int lastYear) = (first.Year, clock.Local(end - 1).Year);
        Caption = step < Day ? $"Time ({clock.Zone})"
            : step >= Month && _ticks.Exists(tick => clock.Local((long)tick).Month == 1) ? "Date"
            : FormattableString.Invariant($"Date ({firstYear}{(lastYear > firstYear ? $" to {lastYear}" : "")})");
    }

    /// <summary>What the axis should be called.</summary>
    public string Caption { get; }

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
        (majorLabelValues, majorTickValues, minorTickValues) = (_ticks, _ticks, []);

    private static string Label(DateTime time, long step) =>
        time.ToString(step >= Month ? (time.Month == 1 ? "yyyy" : "MMM") : time == time.Date ? "d MMM" : "HH:mm", CultureInfo.InvariantCulture);
}
