using SolarEdge.Solar;

namespace SolarEdge.Report;

/// <summary>Completeness and totals.</summary>
internal static class Opening
{
    /// <summary>A share, rounded down so that only what is whole reads 100 %.</summary>
    public static string Percent(double share) => Html.Number(Math.Floor((share * 1000) + 1e-6) / 10, "0.0") + "\u00a0%";

    public static void WriteCompleteness(Html html, StationSummary summary) => html.Section("completeness", "Completeness", () =>
    {
        html.Add($"""<div class="covers">""");
        foreach (ComponentSummary measured in summary.Measured)
        {
            html.Add($"""<span>{measured.Component.Name}</span><b>{Percent(measured.Coverage.OfTime)}</b><div style="--colour:{measured.Component.Colour.Css()}">""");
            html.Strip(Stretches(measured.Coverage.Presence, summary.End));
            html.Add($"</div>");
        }

        html.Add($"""<div class="ends"><span>{summary.Clock.Time(summary.Start)}</span><span>{summary.Clock.Time(summary.End)}</span></div></div>""");
        string[] sunlight = [.. summary.Measured.Where(measured => measured.Coverage.OfSunlight < 1).Select(measured => $"{measured.Component.Name} {Percent(measured.Coverage.OfSunlight)}")];
        html.Add($"""<p class="note">The share of the period's {StationClock.Duration(summary.End - summary.Start)} with a value.""");
        html.Add($"{(sunlight.Length > 0 ? $"Weighted by extraterrestrial irradiance, so that nights do not count: {string.Join(", ", sunlight)}." : "")}</p>");
    });

    public static void WriteTotals(Html html, StationSummary summary) => html.Section("totals", "Totals", () =>
    {
        string format = summary.IsShort ? "N2" : summary.End - summary.Start < 100 * StationClock.Day ? "N1" : "N0";
        html.Add($"""<div class="tiles">""");
        foreach (ComponentSummary part in summary.All)
        {
            (double wh, string how) = part.Coverage.Exists ? (part.MeasuredWh, $"highest {Html.Number(part.Highest, "N0")} W/m²")
                : !double.IsNaN(part.DerivedWh) ? (part.DerivedWh, "derived from the other two")
                : (part.ModelledWh, "modelled from GHI");
            if (!double.IsNaN(wh))
            {
                html.Add($"""
                    <div class="tile" style="--colour:{part.Component.Colour.Css()}">{part.Component.LongName}, {part.Component.Name}
                    <b>{Html.Number(wh / 1000, format)} <span>kWh/m²</span></b><small>{how}</small></div>
                    """);
            }
        }

        if (summary.ExtraterrestrialWh > 0)
        {
            double kt = Clearness.Index(summary.All[Component.Ghi.Channel].MeasuredWh, summary.ExtraterrestrialWh);
            html.Add($"""<div class="tile">Clearness index, Kt <b>{kt:0.00}</b><small>GHI over extraterrestrial</small></div>""");
            html.Add($"""<div class="tile">Sunshine <b>{Html.Number(summary.SunshineMinutes / 60, summary.IsShort ? "N1" : "N0")} <span>h</span></b><small>duration of direct sun</small></div>""");
        }

        html.Add($"""</div><p class="note">Sums of all that was measured, faults included, less any zero offset. Gaps are not filled.</p>""");
    });

    // Neighbours that are equally full become one stretch.
    private static List<(double From, double To, double Opacity)> Stretches(TimeGrid presence, long end)
    {
        List<(double From, double To, double Opacity)> stretches = [];
        double length = end - presence.Origin;
        for (int column = 0; column < presence.Columns; column++)
        {
            double from = column * presence.Seconds;
            double to = Math.Min(length, from + presence.Seconds);
            double share = Math.Round(Math.Min(1, presence.Weight(column, 0) / (to - from)), 1);
            if (stretches is [.., var last] && last.Opacity == share)
            {
                stretches[^1] = last with { To = to / length };
            }
            else
            {
                stretches.Add((from / length, to / length, share));
            }
        }

        return stretches;
    }
}
