namespace SolarEdge.Analysis;

/// <summary>The surest change of GHI against the components between two spells of 30 days.</summary>
/// <param name="Change">In percent.</param>
/// <param name="From">The middle of the earlier spell, in Unix seconds.</param>
/// <param name="To">That of the later one.</param>
public sealed record Drift(Estimate Change, long From, long To)
{
    /// <summary>The least change that is a fault, in percent.</summary>
    public const double LeastChange = 2;

    private const int SpellSeconds = 30 * SkyDay.Seconds;
    private const int LeastDays = 5;
    private const double YearSeconds = 365.25 * SkyDay.Seconds;

    // Sound instruments differ by this many percent in one season, and by the second more between opposite seasons.
    private const double Allowance = 1;
    private const double SeasonAllowance = 2;

    /// <summary>Whether a sensor has surely changed.</summary>
    public bool IsFault => Change.Exceeds(LeastChange);

    /// <summary>Null without two spells that have enough clear days.</summary>
    internal static Drift? Of(DayValue[] levels)
    {
        (long Middle, Estimate Level)[] spells = [.. levels.GroupBy(day => (levels[^1].Noon - day.Noon) / SpellSeconds).Where(days => days.Count() >= LeastDays)
            .Select(days => ((long)days.Average(day => day.Noon), days.Middle()))];
        return spells.SelectMany((early, i) => spells.Skip(i + 1).Select(late =>
        {
            double seasons = Math.Abs(Math.Sin(Math.PI * (late.Middle - early.Middle) / YearSeconds));
            Estimate change = new(late.Level.Value - early.Level.Value, double.Hypot(early.Level.Doubt, late.Level.Doubt));
            return new Drift(change.Widened(Allowance + (SeasonAllowance * seasons)), early.Middle, late.Middle);
        })).MaxBy(drift => (drift.IsFault, Math.Abs(drift.Change.Value) / drift.Change.Doubt));
    }
}
