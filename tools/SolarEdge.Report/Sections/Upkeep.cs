using OxyPlot.Axes;
using SolarEdge.Data.Network;

namespace SolarEdge.Report;

/// <summary>What a collector knows of a station's battery and of the work done on it.</summary>
internal static class Upkeep
{
    // Earlier entries are folded away.
    private const int MostUnfolded = 12;

    public static void WriteBattery(Html html, StationReport report)
    {
        // A mistyped year would squeeze the record into a corner.
        BatteryDay[] days = [.. (report.Upkeep?.Battery ?? []).Where(day => day.Start + StationClock.Day > report.Summary.Start && day.Start <= report.Summary.End)];
        if (days.Length == 0)
        {
            return;
        }

        html.Section("battery", "Battery", () =>
        {
            html.Wide("The supply on each UTC day", 220, chart =>
            {
                chart.TimeAxis(report.Summary.Clock, days[0].Start, days[^1].Start + StationClock.Day);
                chart.Axis(AxisPosition.Left, "Supply (V)").MinimumRange = 1;
                chart.Line("Highest", Points(days, day => day.Max), Chart.Grey);
                chart.Line("Mean", Points(days, day => day.Mean), Chart.Slate);
                chart.Line("Lowest", Points(days, day => day.Min), Chart.Red);
            });
            BatteryDay worst = days.MinBy(day => day.Min)!;
            html.Add($"""
                <p class="note">Lowest {worst.Min:0.00} V, on {new StationClock(0).Date(worst.Start)}; on the last day {days[^1].Min:0.00} to {days[^1].Max:0.00} V.
                Nothing is known of the times when the station or the collector was away.</p>
                """);
        });
    }

    public static void WriteMaintenance(Html html, StationReport report)
    {
        if (report.Upkeep is not { Maintenance: [_, ..] entries } upkeep)
        {
            return;
        }

        html.Section("maintenance", "Maintenance", () =>
        {
            Write(entries.Reverse().Take(MostUnfolded));
            if (entries.Count > MostUnfolded)
            {
                string rest = upkeep.EarlierEntries > 0 ? $"; solaredge note lists {upkeep.EarlierEntries} more" : "";
                html.Folded($"Earlier work{rest}", () => Write(entries.Reverse().Skip(MostUnfolded)));
            }
        });

        void Write(IEnumerable<MaintenanceEntry> some) => html.Table(
            ["Time", "What", "Details"],
            some.Select(entry => new[] { entry.Time is { } time ? report.Summary.Clock.Time(time) : "unknown", entry.Kind + (entry.IsFromDesk ? ", from the desk" : ""), entry.Text }),
            "words");
    }

    // The line breaks at a day without a reading.
    private static List<(double X, double Y)> Points(BatteryDay[] days, Func<BatteryDay, double> volts)
    {
        List<(double X, double Y)> points = [];
        foreach ((int index, BatteryDay day) in days.Index())
        {
            if (index > 0 && day.Start > days[index - 1].Start + StationClock.Day)
            {
                points.Add((day.Start, double.NaN));
            }

            points.Add((day.Start + (StationClock.Day / 2), volts(day)));
        }

        return points;
    }
}
