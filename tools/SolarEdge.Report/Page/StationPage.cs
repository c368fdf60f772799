namespace SolarEdge.Report;

/// <summary>One station's sections, in their order.</summary>
internal static class StationPage
{
    public static string Create(StationReport report, CancellationToken cancel)
    {
        Html html = new();
        html.Add($"""<header><p class="kind">Solar radiation report</p><h1><bdi>{report.Name}</bdi></h1>""");
        WriteOpening(html, report);
        List<string> absent = WritePanels(html, report, cancel);
        if (!MonthlyTables.Write(html, report))
        {
            absent.Add(report.Qc ? "monthly means (there is no whole day that passed quality control)" : "monthly means (there is no whole day)");
        }

        WriteSources(html, report, absent);
        return Html.Document(report.Name, html);
    }

    /// <summary>Completes a header that the caller began, and writes what an operator must know.</summary>
    public static void WriteOpening(Html html, StationReport report)
    {
        StationSummary summary = report.Summary;
        (double latitude, double longitude) = (summary.Site.Latitude, summary.Site.Longitude);
        html.Add($"""
            <p class="facts"><span>{summary.Dates}</span>
            <span>{Math.Abs(latitude):0.###}° {(latitude < 0 ? "S" : "N")}, {Math.Abs(longitude):0.###}° {(longitude < 0 ? "W" : "E")}, {summary.Site.Elevation:0} m</span>
            <span>{StationClock.Duration(summary.StepSeconds)} step</span> <span>Times in {summary.Clock.Zone}</span></p></header>
            """);
        Opening.WriteCompleteness(html, summary);
        FaultList.Write(html, report);
        Opening.WriteTotals(html, summary);
        FinishedTotals.Write(html, report);
        Upkeep.WriteMaintenance(html, report);
    }

    /// <summary>Writes the panels that have something to show, and returns the names of the others, with the reasons.</summary>
    public static List<string> WritePanels(Html html, StationReport report, CancellationToken cancel)
    {
        StationSummary summary = report.Summary;
        bool sunless = !summary.Tests.Any();
        bool split = summary.Measured is [{ Component.Channel: 0 }, _, ..];
        string noFraction = !split ? "it needs GHI, and DHI or DNI" : "the sun was too low";
        List<string> absent = [];
        TimePanels.WriteComponents(html, report);
        Try(() => HeatMaps.Write(html, summary), "day-by-hour maps (the record is under two hours long)");
        Try(() => ModelPanels.WriteFractions(html, summary), $"diffuse fraction ({noFraction})");
        Try(() => ModelPanels.WriteRanking(html, report.Rank(cancel), report.Qc), $"model ranking ({(split && !sunless ? "no hour can be scored" : noFraction)})");
        Try(() => QualityPanels.WriteClosure(html, summary), $"closure ({(summary.Measured.Length < 3 ? "it needs all three components" : "there was too little light")})");
        Try(() => SlowPanels.Write(html, report), "clock, level and dirt (they need GHI on 20 days, or on five clear ones)");
        Try(() => QualityPanels.WriteLimits(html, summary), "quality limits (the sun was not up)");
        Try(() => TimePanels.WriteZeroOffset(html, summary), "zero offset (it is switched off, there was no dark hour, or the nights read exactly 0)");
        Upkeep.WriteBattery(html, report);
        return absent;

        void Try(Func<bool> write, string otherwise)
        {
            cancel.ThrowIfCancellationRequested();
            if (!write())
            {
                absent.Add(otherwise);
            }
        }
    }

    public static void WriteSources(Html html, StationReport report, List<string> absent) => html.Section("sources", "About this record", () =>
    {
        report.Sources.ForEach(source => html.Add($"""<p class="note">{source}</p>"""));
        if (absent.Count > 0)
        {
            html.Add($"""<p class="note">Not shown: {string.Join("; ", absent)}.</p>""");
        }

        if (report.Events.Count > 0)
        {
            html.Folded($"The logger's last {Html.Count(report.Events.Count, "event")}", () => html.Table(
                ["Time", "Event", "Details"],
                report.Events.Select(happened => new[] { happened.Time is { } time ? report.Summary.Clock.Time(time) : "unknown", happened.Name, EventWatch.DetailsOf(happened) }),
                "words"));
        }
    });
}
