using SolarEdge.Analysis;

namespace SolarEdge.Report;

/// <summary>Puts the slow faults into words, and those that are sure into the list of faults.</summary>
internal static class SlowFindings
{
    private static readonly string[] Compass = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];

    private static readonly Problem ClockOut = new(Severity.Fault, "Clock out",
        "Compare the logger's clock with a true one. If it is right, check the longitude (a quarter of a degree is a minute), and whether the stamps mark the start or the end of their interval (--stamp)");

    private static readonly Problem Tilted = new(Severity.Fault, "Pyranometer not level",
        "Raise the low side of the GHI pyranometer, and check it with a second spirit level. If it is level, check the site's coordinates");

    private static readonly Problem Either = new(Severity.Fault, "Tilt or clock error", "Check the GHI pyranometer's level, the logger's clock and the longitude");
    private static readonly Problem DirtyDome = new(Severity.Fault, "GHI dome gets dirty", "Clean it more often, and log each cleaning");
    private static readonly Problem DirtyWindow = new(Severity.Fault, "Pyrheliometer gets dirty", "Clean its window more often, and log each cleaning");
    private static readonly Problem Drifting = new(Severity.Fault, "Sensors drift apart", "Clean all three, and check the tracker's aim and the shade. If the difference stays, calibrate them against a reference");

    public static void Log(SlowFaults slow, StationClock clock, FaultLog faults)
    {
        void Add(Problem problem, long start, long end, string detail) => faults.Add(problem, new Spell(start, end, $"{Dates(clock, start, end)} · {detail}") { IsSelfDated = true });
        foreach (Alignment found in slow.Alignments)
        {
            if (found.ClockIsOut)
            {
                Add(ClockOut, found.Start, found.End, $"the stamps are {Clock(found.Clock!.Value)}");
            }

            if (found.IsTilted)
            {
                string unknown = found.North is null ? "; north to south cannot be told" : found.East is null ? "; east to west cannot be told" : "";
                Add(Tilted, found.Start, found.End, $"it leans {Size(found.Tilt!.Value, "0.0", "°")} to the {Compass[(int)Math.Round(found.Bearing / 45) % 8]}{unknown}");
            }

            if (found.IsEither)
            {
                Add(Either, found.Start, found.End, EitherOf(found));
            }
        }

        // Both yardsticks can show the same dirty dome, and the first is the surer.
        foreach (Response response in slow.Responses.Where(response => response.IsSoiled).DistinctBy(response => response.Soiling!.Rate.Value < 0))
        {
            Add(response.Soiling!.Rate.Value < 0 ? DirtyDome : DirtyWindow, response.Levels[0].Noon, response.Levels[^1].Noon, SoilingOf(response.Soiling, response.Yardstick));
        }

        foreach (Drift drift in slow.Responses.Select(response => response.Drift).OfType<Drift>().Where(drift => drift.IsFault))
        {
            Add(Drifting, drift.From, drift.To, DriftOf(drift));
        }
    }

    /// <summary>The dates of a stretch of solar days, whose ends can lie some hours into the next date.</summary>
    public static string Dates(StationClock clock, long start, long end) =>
        clock.Dates(start + Math.Min(StationClock.Day / 3, (end - start) / 2), end - Math.Min(StationClock.Day / 3, (end - start) / 2));

    public static string Clock(Estimate minutes) => $"{Size(minutes, "0.0", "\u00a0min")} {(minutes.Value < 0 ? "behind" : "ahead")}";

    public static string Lean(Estimate degrees, string positive, string negative) => $"{Size(degrees, "0.0", "°")} to the {(degrees.Value < 0 ? negative : positive)}";

    public static string EitherOf(Alignment found)
    {
        Estimate east = found.Asymmetry!.Value;
        Estimate clock = new(-east.Value * found.MinutesPerDegree, east.Doubt * found.MinutesPerDegree);
        return $"mornings differ from afternoons as if the pyranometer leant {Lean(east, "east", "west")}, or the stamps were {Clock(clock)}, or some of each";
    }

    public static string SoilingOf(Soiling soiling, Yardstick yardstick) => $"{Change(soiling.Rate, "0.00", yardstick, "\u00a0% a day")}" + (soiling.Cleanings > 0
        ? $", or {Size(soiling.BeforeCleaning, "0.0", "\u00a0%")} in the {Html.Number(soiling.Days, "0")} days between cleanings ({soiling.Cleanings} measured)"
        : " between nearby clear days");

    public static string DriftOf(Drift drift) => Change(drift.Change, "0.0", Yardstick.Components, "\u00a0%");

    public static string NameOf(Yardstick yardstick) => yardstick == Yardstick.Components ? "DNI cos Z + DHI" : "a clear sky";

    private static string Change(Estimate percent, string format, Yardstick yardstick, string unit) =>
        $"GHI {(percent.Value < 0 ? "falls" : "rises")} against {NameOf(yardstick)} by {Size(percent, format, unit)}";

    private static string Size(Estimate estimate, string format, string unit) => $"{Html.Number(Math.Abs(estimate.Value), format)}\u00a0±\u00a0{Html.Number(estimate.Doubt, format)}{unit}";
}
