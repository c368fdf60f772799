using OxyPlot;
using OxyPlot.Axes;

namespace SolarEdge.Report;

/// <summary>The components and their zero offsets over time.</summary>
internal static class TimePanels
{
    public static void WriteComponents(Html html, StationReport report) => html.Section("components", "Components over time", () =>
    {
        StationSummary summary = report.Summary;
        if (!summary.IsShort && summary.Measured.Any(measured => measured.Totals.Has(0)))
        {
            TimeGrid days = summary.Extraterrestrial;
            html.Wide(days.Seconds > StationClock.Day ? $"Daily totals, averaged over {StationClock.Duration(days.Seconds)}" : "Daily totals of whole days", 280, chart =>
            {
                chart.TimeAxis(summary.Clock, days.Origin, days.End);
                chart.Axis(AxisPosition.Left, "Irradiation (kWh/m² a day)", 0).MinimumRange = 0.1;
                Lines(chart, report, days.Row(0), measured => measured.Totals.Row(0), days.Origin);
            });
        }

        TimeGrid recent = Recent(summary);
        if (summary.Measured.Any(measured => recent.Has(measured.Component.Channel)))
        {
            string means = $"means over {StationClock.Duration(recent.Seconds)}";
            html.Wide(summary.IsShort ? $"Irradiance, {means}" : $"The last days, {means}", 280, chart =>
            {
                chart.TimeAxis(summary.Clock, recent.Origin, summary.End);
                LinearAxis axis = chart.Axis(AxisPosition.Left, "Irradiance (W/m²)");
                (axis.MinimumRange, axis.MinimumPadding) = (5, 0.02);
                Lines(chart, report, recent.Row(Moment.Extraterrestrial), measured => recent.Row(measured.Component.Channel), recent.Origin);
            });
        }
    });

    public static bool WriteZeroOffset(Html html, StationSummary summary)
    {
        TimeGrid Offsets(ComponentSummary measured) => summary.IsShort ? measured.HourOffsets : measured.DayOffsets;
        if (!summary.Measured.Any(measured => Offsets(measured).Row(0).Exists(point => Math.Abs(point.Y) > 0)))
        {
            return false;
        }

        html.Section("zero-offset", "Zero offset", () =>
        {
            html.Wide(summary.IsShort ? "The offset taken off each hour" : "The offset taken off each day", 220, chart =>
            {
                chart.TimeAxis(summary.Clock, summary.Start, summary.End);
                chart.Axis(AxisPosition.Left, "Offset (W/m²)").MinimumRange = 1;
                chart.Line(null, [(summary.Start, 0), (summary.End, 0)], Chart.Grey, 1);
                foreach (ComponentSummary measured in summary.Measured.Where(measured => Offsets(measured).Has(0)))
                {
                    chart.Line(measured.Component.Name, Offsets(measured).Row(0), measured.Component.Colour);
                }
            });
            html.Add($"""
                <p class="note">What each radiometer reads in the hours before astronomical dawn and after dusk (Cavaco et al. 2016).
                A thermopile that cools to the sky reads a few W/m² below zero; a step points to the wiring or the ventilation.</p>
                """);
        });
        return true;
    }

    /// <summary>The recent minutes, in as many columns as a chart can show. The rows are those of a <see cref="Moment"/>.</summary>
    public static TimeGrid Recent(StationSummary summary)
    {
        Moment first = summary.Recent.Peek();
        TimeGrid grid = new(first.End - first.Seconds, summary.Recent.Max(moment => moment.Seconds), Moment.Count, 1500);
        foreach (Moment moment in summary.Recent)
        {
            for (int row = 0; row < Moment.Count; row++)
            {
                grid.Add(moment.End - (moment.Seconds / 2), row, moment[row]);
            }
        }

        return grid;
    }

    private static void Lines(Chart chart, StationReport report, List<(double X, double Y)> extraterrestrial, Func<ComponentSummary, List<(double X, double Y)>> points, long start)
    {
        double thickness = chart.Width < 500 ? 1 : 1.3;
        if (extraterrestrial.Exists(point => point.Y > 0))
        {
            chart.Line("Extraterrestrial, horizontal", extraterrestrial, Chart.Grey, 1);
        }

        // GHI goes on top, since it is the one that every station has.
        foreach (ComponentSummary measured in Enumerable.Reverse(report.Summary.Measured))
        {
            chart.Line(measured.Component.Name, points(measured), measured.Component.Colour, thickness);
        }

        chart.Legend.Reverse();
        foreach (Spell spell in report.Faults.Where(fault => fault.Problem.SpoilsComponent).SelectMany(fault => fault.Spells))
        {
            if (spell is { Start: { } from, End: { } to } && to > start)
            {
                chart.Shade("DNI or DHI at fault", from, to);
            }
        }
    }
}
