using OxyPlot.Axes;
using SolarEdge.Analysis;

namespace SolarEdge.Report;

/// <summary>The clock, the tilt, dirt and drift, with their doubts, whether or not they are faults.</summary>
internal static class SlowPanels
{
    private const int LeastDays = 5;
    private const string Unknown = "cannot be told";

    public static bool Write(Html html, StationReport report)
    {
        SlowFaults slow = report.Slow;
        Response[] responses = [.. slow.Responses.Where(response => response.Levels.Count >= LeastDays)];
        if (responses.Length == 0 && slow.Alignments.All(found => (found.Clock ?? found.Asymmetry) is null))
        {
            return false;
        }

        html.Section("slow-faults", "Clock, level and dirt", () =>
        {
            WriteAlignments(html, slow.Alignments, report.Summary.Clock);

            // Beside the components, a clear sky adds something only where it can show dirt that all three share.
            foreach (Response response in responses.Where((response, index) => index == 0 || response.Soiling is not null))
            {
                WriteResponse(html, response, slow.Cleanings, report.Summary.Clock);
            }
        });
        return true;
    }

    private static void WriteAlignments(Html html, IReadOnlyList<Alignment> alignments, StationClock clock)
    {
        html.Table(
            ["Period", "Time stamps", "GHI tilt, east to west", "North to south"],
            alignments.Select(found => new[]
            {
                SlowFindings.Dates(clock, found.Start, found.End),
                found.Clock is { } minutes ? SlowFindings.Clock(minutes) : Unknown,
                found.East is { } east ? SlowFindings.Lean(east, "east", "west")
                    : found.Asymmetry is { } either ? SlowFindings.Lean(either, "east", "west") + ", if the clock is right" : Unknown,
                found.North is { } north ? SlowFindings.Lean(north, "north", "south") : Unknown,
            }),
            "words sizes");
        string?[] needs =
        [
            alignments.Any(found => found.Clock is null) ? "The clock needs 20 dawns and 20 dusks with their nights, at a step that resolves them." : null,
            alignments.Any(found => found.Asymmetry is null) ? "East to west needs five days that are clear before and after noon." : null,
            alignments.Any(found => found.North is null) ? "North to south needs all three components in good order, and clear days in several seasons." : null,
        ];
        html.Add($"""
            <p class="note">The clock comes from dawn and dusk, and the tilt from clear mornings and afternoons; the pyranometer leans to its low side.
            A size within its ± is no sign of anything. Faults begin at {Alignment.LeastMinutes} min and {Alignment.LeastDegrees}°. {string.Join(' ', needs.OfType<string>())}</p>
            """);
    }

    private static void WriteResponse(Html html, Response response, IReadOnlyList<long> cleanings, StationClock clock)
    {
        (long start, long end) = (response.Levels[0].Noon - StationClock.Day, response.Levels[^1].Noon + StationClock.Day);
        long[] shown = [.. cleanings.Where(time => time > start && time < end)];
        html.Wide($"GHI against {SlowFindings.NameOf(response.Yardstick)} on clear days, without the tilt", 220, chart =>
        {
            (double low, double high) = (Math.Floor(response.Levels.Min(day => day.Value) - 1), Math.Ceiling(response.Levels.Max(day => day.Value) + 1));
            chart.TimeAxis(clock, start, end);
            chart.Axis(AxisPosition.Left, "Difference (%)", low, high);

            // Lines that stand close would hide the days, so they become ticks.
            double top = shown.Length < chart.Width / 12 ? high : double.Lerp(low, high, 0.05);
            if (shown.Length > 0)
            {
                chart.Line("Cleaning", [.. shown.SelectMany(time => new (double, double)[] { (time, low), (time, top), (time, double.NaN) })], Chart.Grey, 1);
            }

            chart.Dots("Clear day", response.Levels.Select(day => ((double)day.Noon, day.Value)), Component.Ghi.Colour, chart.Width < 500 ? 1.5 : 2.2);
        });

        bool byComponents = response.Yardstick == Yardstick.Components;
        string dirt = response.Soiling is { } soiling ? $"{(response.IsSoiled ? "a fault" : "none is sure")}. {SlowFindings.SoilingOf(soiling, response.Yardstick)}"
            : $"{Unknown}. It needs at least four logged cleanings with clear weather around them{(byComponents ? ", or more clear days" : "")}";
        html.Add($"<p><b>Dirt:</b> {dirt}.</p>");
        if (byComponents)
        {
            string drift = response.Drift is { } found ? $"{(found.IsFault ? "a fault" : "none is sure")}. From {clock.Date(found.From)} to {clock.Date(found.To)}, {SlowFindings.DriftOf(found)}"
                : $"{Unknown}. It needs two months with clear days";
            html.Add($"<p><b>Drift:</b> {drift}.</p>");
        }

        string note = !byComponents ? "Haze and the seasons move this by several percent, so only the steps at logged cleanings count as dirt, and drift cannot be told."
            : "A dirty GHI dome lowers this, and a dirty pyrheliometer raises it. Dirt that dims all three alike does not show."
            + (response.Soiling is { Cleanings: 0 } ? " Without logged cleanings, frequent ones hide the dirt between them." : "");
        html.Add($"""<p class="note">{note}</p>""");
    }
}
