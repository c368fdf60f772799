using SolarEdge.Analysis;

namespace SolarEdge.Report;

/// <summary>Mean daily totals by month, as in the tables of Cavaco et al. (2016).</summary>
internal static class MonthlyTables
{
    private const int StationsPerTable = 8;

    /// <summary>One station's table, with a column for each component. It returns false if there is no mean.</summary>
    public static bool Write(Html html, StationReport report) =>
        Write(html, [("", [.. Component.All.Select(component => ColumnOf(component.Name, report.Months, component))])], report.Qc);

    /// <summary>A table for each component, with a column for each station.</summary>
    public static void Write(Html html, (string Name, IReadOnlyList<MonthlyMean> Months)[] stations, bool qc) => Write(
        html,
        [.. Component.All.Select(component => ($"{component.LongName}, {component.Name}", stations.Select(station => ColumnOf(station.Name, station.Months, component)).ToArray()))],
        qc);

    private static bool Write(Html html, (string Heading, Column[] Columns)[] tables, bool qc)
    {
        tables = [.. tables.Select(table => table with { Columns = Array.FindAll(table.Columns, column => column.Means.Count > 0) }).Where(table => table.Columns.Length > 0)];
        if (tables.Length == 0)
        {
            return false;
        }

        html.Section("monthly-means", "Monthly means", () =>
        {
            html.Add($"""
                <p class="note">Mean daily irradiation in kWh/m² a day, and in brackets the days that it rests on:
                those with values for 95 % of their sunlight{(qc ? " that passed quality control and had no fault (--qc off keeps the others too)" : "")}.</p>
                """);
            foreach ((string heading, Column[] columns) in tables)
            {
                if (heading != "")
                {
                    html.Add($"<h3>{heading}</h3>");
                }

                foreach (Column[] some in columns.Chunk(StationsPerTable))
                {
                    html.Table(["Month", .. some.Select(column => column.Name)], Rows(some), "months");
                }
            }
        });
        return true;
    }

    // The first month of a gap keeps its row, so that the gap shows.
    private static IEnumerable<string[]> Rows(Column[] columns)
    {
        DateOnly[] months = [.. columns.SelectMany(column => column.Means.Keys).Order()];
        foreach (DateOnly month in months.SelectMany(month => new[] { month, month.AddMonths(1) }).Distinct().Where(month => month <= months[^1]).Order())
        {
            yield return
            [
                FormattableString.Invariant($"{month:MMM yyyy}"),
                .. columns.Select(column => column.Means.TryGetValue(month, out DailyMean mean) ? FormattableString.Invariant($"{Html.Number(mean.KwhPerDay, "0.00")} ({mean.Days})") : "–"),
            ];
        }
    }

    private static Column ColumnOf(string name, IEnumerable<MonthlyMean> months, Component component) => new(
        name,
        months.Select(month => (Month: new DateOnly(month.Year, month.Month, 1), Mean: new[] { month.Ghi, month.Dhi, month.Dni }[component.Channel]))
            .Where(cell => cell.Mean.Days > 0).ToDictionary());

    private sealed record Column(string Name, Dictionary<DateOnly, DailyMean> Means);
}
