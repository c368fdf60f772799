using SolarEdge.Analysis;

namespace SolarEdge.Report;

/// <summary>The page of several stations: all at a glance, their monthly means side by side, then each in turn.</summary>
internal sealed class NetworkPage(string title, int stationCount)
{
    // Each station's charts take up to 2 MB.
    private const int MostCharted = 12;

    private readonly Html _sections = new();
    private readonly List<Row> _rows = [];
    private readonly List<(string Name, string Reason)> _leftOut = [];
    private bool _qc;

    /// <summary>Writes a station's section at once, so that only one station's summary is in memory at a time.</summary>
    public void Add(StationReport report, CancellationToken cancel)
    {
        StationSummary summary = report.Summary;
        Row row = new(_sections.NewId(), report.Name, summary.Dates, summary.Measured.Min(measured => measured.Coverage.OfTime),
            [.. report.Faults.Select(fault => fault.Problem).Where(problem => problem.Severity != Severity.Notice)], report.Months);
        _rows.Add(row);
        _qc = report.Qc;
        _sections.Add($"""<article id="{row.Id}"><header><p class="kind">Station</p><h1><bdi>{report.Name}</bdi></h1>""");
        StationPage.WriteOpening(_sections, report);
        List<string> absent = stationCount <= MostCharted ? StationPage.WritePanels(_sections, report, cancel) : ["charts (the network is large; report on one station with --station)"];
        StationPage.WriteSources(_sections, report, absent);
        _sections.Add($"</article>");
    }

    public void AddLeftOut(string name, string reason) => _leftOut.Add((name, reason));

    public string ToHtml()
    {
        Html html = new();
        html.Add($"""<header><p class="kind">Solar radiation report</p><h1><bdi>{title}</bdi></h1><p class="facts"><span>{Html.Count(stationCount, "station")}</span></p></header>""");
        html.Section("stations", "Stations", () =>
        {
            html.Add($"""<div class="table words"><table><thead><tr><th>Station</th><th>Complete</th><th>Faults</th></tr></thead><tbody>""");
            foreach (Row row in _rows)
            {
                string style = row.Problems is [Problem worst, ..] ? FaultList.StyleOf(worst.Severity) : "sound";
                html.Add($"""
                    <tr><td><a href="#{row.Id}"><bdi>{row.Name}</bdi></a><small>{row.Dates}</small></td><td>{Opening.Percent(row.Complete)}</td>
                    <td class="{style}">{(row.Problems.Length == 0 ? "None" : string.Join("; ", row.Problems.Select(problem => problem.Title)))}</td></tr>
                    """);
            }

            _leftOut.ForEach(station => html.Add($"""<tr><td><bdi>{station.Name}</bdi></td><td>–</td><td class="loss">{station.Reason}</td></tr>"""));
            html.Add($"""</tbody></table></div><p class="note">Completeness is that of the station's least complete component.</p>""");
        });
        MonthlyTables.Write(html, [.. _rows.Select(row => (row.Name, row.Months))], _qc);
        html.Add($"{new Markup(_sections.ToString())}");
        return Html.Document(title, html);
    }

    private sealed record Row(string Id, string Name, string Dates, double Complete, Problem[] Problems, IReadOnlyList<MonthlyMean> Months);
}
