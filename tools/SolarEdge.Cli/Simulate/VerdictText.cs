using System.Globalization;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

internal static class VerdictText
{
    private const int MostTimesListed = 3;

    public static IEnumerable<string> Lines(Verdict verdict, StationPlan plan)
    {
        yield return $"Run      {(plan.End - plan.Start) / 60} minutes on {plan.Settings.Get("board")}, seed {plan.Seed}";
        yield return "Faults   " + string.Join(", ", verdict.Faults.Select(fault => $"{fault.Key.ToString().ToLowerInvariant()} {fault.Value}"));
        yield return $"Records  {verdict.Records} delivered, {verdict.Repeats} repeats, {verdict.Reported} reported as overwritten or damaged";
        yield return $"Minutes  {verdict.MinutesMissing} without a record; {verdict.ValuesCompared} means compared with the true sky";
        yield return "Hours    " + Describe(verdict.Hours);
        yield return "Days     " + Describe(verdict.Days);
        foreach ((Excuse excuse, (long count, long unwarned)) in verdict.Excuses)
        {
            yield return $"Excused  {count} {Describe(excuse)}" + (unwarned > 0 ? $"; {unwarned} without a warning" : "");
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

    private static string Describe(PeriodScore score) =>
        $"{score.Compared} compared with the true sky; {score.Unwarned.Count} more than 2 % and 10 W/m² wrong without a warning"
        + string.Concat(score.Unwarned.OrderBy(period => period.Cause).Take(MostTimesListed).Select((period, index) =>
            (index == 0 ? ", such as " : ", ") + DateTime.UnixEpoch.AddSeconds(period.End).ToString("s", CultureInfo.InvariantCulture) + "Z"));

    private static string Describe(Excuse excuse) => excuse switch
    {
        Excuse.MinuteStopped => "minutes missing while the logger was off or frozen",
        Excuse.MinuteStepped => "minutes that the clock stepped over",
        Excuse.MinuteWiped => "minutes lost with a wiped store",
        Excuse.MinuteReported => "minutes reported as overwritten or damaged",
        Excuse.MinuteUndated => "minutes lost in starts that had no source of time",
        Excuse.MinuteUnstored => "minutes lost to failing flash, or to days without a time",
        Excuse.MinuteSteppedUnseen => "minutes that a misled clock may have stepped over among overwritten ones",
        Excuse.MinuteMisdated => "minutes missing beside a cut, before those that a misled clock dated",
        Excuse.MinuteFlipped => "minutes lost to a bit flipped while they waited",
        Excuse.ExtremeRare => "highest or lowest samples 6 to 7.5 deviations out on the ESP32's converter",
        Excuse.SamplesFew => "means short of samples, for a cut, a freeze or a wrong clock",
        Excuse.MeanPartial => "means of fewer than 60 samples, held only against the sky's range",
        Excuse.MeanStuck => "means wrong before a stuck Modbus or amplified sensor could be told",
        Excuse.MeanMisaligned => "means wrong for the tracker or the shade",
        Excuse.MeanMisdated => "means wrong while every source of time was",
        Excuse.PeriodBroken => "hours and days wrong for a broken sensor",
        Excuse.PeriodMisaligned => "hours and days wrong for the tracker or the shade",
        Excuse.PeriodMisdated => "hours and days wrong while every source of time was",
        Excuse.PeriodCut => "hours and days wrong for a minute that a cut or a freeze left few samples",
        Excuse.PeriodUnknown => "hours and days not held against the sky, for lost records or minutes that overlap",
        Excuse.PeriodUnsummed => "hours and days not added up, for lost records or minutes that overlap",
        Excuse.OffsetUnknown => "daily zero offsets not checked, for want of a whole dawn and dusk",
        Excuse.ClockMisled => "health messages with the clock out while every source of time was",
        _ => throw new ArgumentOutOfRangeException(nameof(excuse)),
    };
}
