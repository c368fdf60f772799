using System.Globalization;
using SolarEdge.Analysis;

namespace SolarEdge.Report;

/// <summary>Each month's and each year's totals as measured, and as <c>solaredge export</c> finishes them.</summary>
internal static class FinishedTotals
{
    // Less than this share of a period's sunlight is not worth a word.
    private const double Notable = 0.0005;

    public static void Write(Html html, StationReport report)
    {
        StationSummary summary = report.Summary;
        Component[] components = Array.FindAll(Component.All, component => report.Finished.Any(month => !double.IsNaN(month[component.Channel].Wh)));
        FinishedPeriod[] months = [.. report.Finished.Where(month => components.Any(component => month[component.Channel].Missing < 1 - Notable))];
        if (months.Length == 0)
        {
            return;
        }

        html.Section("finished", "Finished totals", () =>
        {
            html.Add($"""
                <p class="note">In kWh/m². The finished series is that of solaredge export: {(report.Qc ? "what failed is dropped, and " : "")}missing values come from
                the other two components, from GHI by the station's model, or across gaps of up to {Finisher.ShortGapSeconds / 3600.0} h of daylight from the clear-sky index.
                In brackets is the share that the sensor itself measured. Missing is the share of the sunlight in longer gaps and beyond the record's ends, which no total includes.</p>
                """);
            html.Table(
                ["Period", .. components.SelectMany(component => new[] { $"{component.Name} measured", $"{component.Name} finished" }), "Missing"],
                months.GroupBy(month => DateOf(month).Year).SelectMany(year => year.Select(MonthRow).Concat(year.Count() > 1 ? [YearRow(year.Key, [.. year])] : [])),
                "totals");
        });

        DateOnly DateOf(FinishedPeriod month) => DateOnly.FromDateTime(summary.Clock.Local(month.Start));

        string[] MonthRow(FinishedPeriod month) => Row(FormattableString.Invariant($"{DateOf(month):MMM yyyy}"), [month], month.Start, month.End);

        string[] YearRow(int year, FinishedPeriod[] parts) =>
            Row(year.ToString(CultureInfo.InvariantCulture), parts, summary.Clock.Unix(new DateTime(year, 1, 1)), summary.Clock.Unix(new DateTime(year + 1, 1, 1)));

        string[] Row(string name, FinishedPeriod[] parts, long start, long end)
        {
            Solar.SunInterval sun = new(summary.Site);
            double sunlight = sun.ExtraterrestrialWh(start, end);
            double covered = parts.Sum(month => sun.ExtraterrestrialWh(month.Start, month.End) * (1 - components.Max(component => month[component.Channel].Missing)));
            double missing = sunlight > 0 ? 1 - (covered / sunlight) : 0;
            return [name, .. components.SelectMany(component => Cells(component, parts)), missing < Notable ? "–" : Html.Number(100 * missing, "0.0") + " %"];
        }

        string[] Cells(Component component, FinishedPeriod[] parts)
        {
            FinishedValue[] values = [.. parts.Select(month => month[component.Channel])];
            double measured = Sum(parts.Select(month => summary.All[component.Channel].MeasuredWhByMonth.GetValueOrDefault(DateOf(month), double.NaN)));
            double finished = Sum(values.Select(value => value.Wh));
            string share = finished > 0 ? $" ({Html.Number(100 * Sum(values.Select(value => value.Wh * value.Measured)) / finished, "0")} %)" : "";
            string format = summary.IsShort ? "N2" : "N1";
            return [Html.Number(measured / 1000, format), Html.Number(finished / 1000, format) + share];
        }
    }

    private static double Sum(IEnumerable<double> values) => values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Sum();
}
