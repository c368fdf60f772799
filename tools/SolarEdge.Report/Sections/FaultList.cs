namespace SolarEdge.Report;

/// <summary>Each problem with its dates and what to do.</summary>
internal static class FaultList
{
    // With more spells than this, a problem shows its dates and folds the times away.
    private const int MostUnfolded = 4;
    private const int MostDates = 60;

    // Any more would push the totals out of sight, and are folded away.
    private const int MostProblems = 8;

    // The least share of a strip that can be seen.
    private const double Sliver = 0.003;

    public static string StyleOf(Severity severity) => severity.ToString().ToLowerInvariant();

    public static void Write(Html html, StationReport report) => html.Section("faults", "Faults", () =>
    {
        if (report.Faults.All(fault => fault.Problem.Severity == Severity.Notice))
        {
            string caveat = report.Summary.Measured.Length == 1 ? "A lone radiometer is checked only against the sun." : "";
            html.Add($"""<div class="card sound"><h3>No faults found <span>{caveat}</span></h3></div>""");
        }

        void WriteEach(Fault[] faults) => Array.ForEach(faults, fault => Write(html, fault, report.Summary));
        Fault[] rest = [.. report.Faults.Skip(MostProblems)];
        WriteEach([.. report.Faults.Take(MostProblems)]);
        if (rest.Length > 0)
        {
            html.Folded($"{Html.Count(rest.Length, "more problem")}: {string.Join("; ", rest.Select(fault => fault.Problem.Title))}", () => WriteEach(rest));
        }
    });

    private static void Write(Html html, Fault fault, StationSummary summary)
    {
        StationClock clock = summary.Clock;
        (long Start, long End)[] timed = [.. fault.Spells.Where(spell => spell.Start is not null).Select(spell => (spell.Start!.Value, spell.End!.Value))];
        long count = fault.Spells.Count + fault.Unlisted;
        bool lasts = fault.Seconds > 0 && fault.Unlisted == 0 && fault.Spells.All(spell => spell.Detail == "");
        string?[] facts = [count > 1 ? Html.Count(count, "time") : null, lasts ? StationClock.Duration(fault.Seconds) : null, fault.IsOpen ? "not cleared by the end" : null];
        html.Add($"""<div class="card {StyleOf(fault.Problem.Severity)}"><h3>{fault.Problem.Title} <span>{string.Join(" · ", facts.OfType<string>())}</span></h3>""");
        if (timed.Length > 0 && fault.Problem.Severity != Severity.Notice)
        {
            double Share(long time) => Math.Clamp((double)(time - summary.Start) / (summary.End - summary.Start), 0, 1);
            html.Strip(timed.Select(spell => (Math.Min(Share(spell.Start), 1 - Sliver), Math.Max(Share(spell.End), Share(spell.Start) + Sliver), 1.0)));
        }

        if (fault.Spells.Count <= MostUnfolded)
        {
            WriteSpells(html, fault.Spells, clock);
        }
        else
        {
            List<(long Start, long End)> runs = RunsOfDays(timed, clock);
            html.Add($"""<p class="dates">{(runs.Count > MostDates ? "…" : "")}""");
            foreach ((long start, long end) in runs.TakeLast(MostDates))
            {
                html.Add($"<span>{clock.Dates(start, end)}</span>");
            }

            html.Add($"</p>");
            html.Folded(fault.Unlisted > 0 ? $"The last {Html.Count(fault.Spells.Count, "time")}" : "Every time", () => WriteSpells(html, fault.Spells, clock));
        }

        if (fault.Problem.Action != "")
        {
            html.Add($"<p><b>What to do:</b> {fault.Problem.Action}.</p>");
        }

        html.Add($"</div>");
    }

    private static void WriteSpells(Html html, IEnumerable<Spell> spells, StationClock clock)
    {
        html.Add($"<ul>");
        foreach (Spell spell in spells)
        {
            string when = spell is { Start: { } start, End: { } end, IsSelfDated: false } ? clock.Times(start, end) : "";
            html.Add($"<li>{when}{(when != "" && spell.Detail != "" ? " · " : "")}{spell.Detail}</li>");
        }

        html.Add($"</ul>");
    }

    /// <summary>The unbroken runs of days that the spells touch.</summary>
    private static List<(long Start, long End)> RunsOfDays((long Start, long End)[] spells, StationClock clock)
    {
        List<(long Start, long End)> runs = [];
        foreach ((long start, long end) in spells)
        {
            (long from, long to) = (clock.Midnight(start), clock.Midnight(Math.Max(start, end - 1)) + StationClock.Day);
            if (runs is [.., var last] && from <= last.End)
            {
                runs[^1] = (last.Start, Math.Max(last.End, to));
            }
            else
            {
                runs.Add((from, to));
            }
        }

        return runs;
    }
}
