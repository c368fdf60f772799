using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

internal static class VerdictText
{
    public static IEnumerable<string> Lines(Verdict verdict, StationPlan plan)
    {
        yield return $"Run      {(plan.End - plan.Start) / 60} minutes on {plan.Settings.Get("board")}, seed {plan.Seed}";
        yield return "Faults   " + string.Join(", ", verdict.Faults.Select(fault => $"{fault.Key.ToString().ToLowerInvariant()} {fault.Value}"));
        yield return $"Records  {verdict.Records} delivered, {verdict.Repeats} repeats, {verdict.Reported} reported as overwritten or damaged";
        yield return $"Minutes  {verdict.MinutesMissing} without a record; {verdict.ValuesCompared} means compared with the true sky";
        if (verdict.ValuesStuckUnseen > 0)
        {
            yield return $"Stuck    {verdict.ValuesStuckUnseen} of those were wrong, in the half hour that it takes to tell that a Modbus or amplified sensor is stuck; "
                + $"{verdict.ValuesStuckUnflagged} of them had no flag";
        }

        yield return $"Flash    {verdict.FlashPeakBytes / 1024} of {verdict.FlashCapacityBytes / 1024} KiB at most";
        yield return $"Memory   {verdict.LeastMemoryBytes} to {verdict.MostMemoryBytes} bytes";
        foreach (string problem in verdict.Problems)
        {
            yield return "Problem  " + problem;
        }

        yield return verdict.ProblemCount == 0
            ? "PASS     every record delivered or reported, repeats identical, stamps and means right, gaps explained"
            : $"FAIL     {verdict.ProblemCount} problem{(verdict.ProblemCount == 1 ? "" : "s")}";
    }
}
