namespace SolarEdge.Analysis;

/// <summary>How fast GHI sinks against a yardstick between cleanings. Against the components it rises if the pyrheliometer is the dirtier.</summary>
/// <param name="Rate">The change in percent a day.</param>
/// <param name="Cleanings">The logged cleanings that it rests on; 0 if it is from the days' own slope.</param>
/// <param name="Days">The mean number of days that dirt had before those.</param>
public sealed record Soiling(Estimate Rate, int Cleanings, double Days)
{
    /// <summary>The least loss before a cleaning that is a fault, in percent.</summary>
    public const double LeastLoss = 1;

    /// <summary>The least rate that is a fault when no cleaning is known, in percent a day.</summary>
    public const double LeastRate = 0.05;

    private const int LeastDays = 20;
    private const int LeastCleanings = 3;
    private const int LeastTrials = 6;
    private const int SeasonSeconds = 60 * SkyDay.Seconds;
    private const int DaysASide = 3;
    private const int ReachSeconds = 10 * SkyDay.Seconds;

    // Thin cloud can make a step of this many percent against a clear sky, however quiet the other days were.
    private const double ClearSkyNoise = 0.6;
    private const double ComponentsNoise = 0.2;

    // The seasons move closure by up to this many percent a day.
    private const double SlopeAllowance = 0.03;

    /// <summary>The change that has built up when a cleaning comes, in percent.</summary>
    public Estimate BeforeCleaning => new(Rate.Value * Days, Rate.Doubt * Days);

    /// <summary>Whether the change is sure, and large enough to matter.</summary>
    public bool Matters => Cleanings > 0 ? BeforeCleaning.Exceeds(LeastLoss) : Rate.Exceeds(LeastRate);

    /// <summary>From the step that each cleaning makes, held against the steps that the same test finds where there was none.</summary>
    /// <param name="yardstick">What GHI was held against.</param>
    /// <param name="days">The clear days, in order.</param>
    /// <param name="cleanings">The time of each day's cleaning, by its noon.</param>
    internal static Soiling? AtCleanings(Yardstick yardstick, List<Profile> days, SortedList<long, long> cleanings)
    {
        // A day with a cleaning is part dirty and part clean.
        IList<long> noons = cleanings.Keys;
        DayValue[][] runs = [.. noons.Prepend(long.MinValue).Zip(noons.Append(long.MaxValue), (from, to) => days.Select(day => day.Level).Where(day => day.Noon > from && day.Noon < to).ToArray())];
        double[] chance = [.. runs.SelectMany(run => Enumerable.Range(1, Math.Max(0, run.Length - 1)).Select(at => Sides(run[..at], run[at..], (run[at - 1].Noon + run[at].Noon) / 2)))
            .Where(sides => sides is ([_, ..], [_, ..])).Select(sides => sides.After.Median() - sides.Before.Median())];
        double least = yardstick == Yardstick.ClearSky ? ClearSkyNoise : ComponentsNoise;
        List<Step> steps = [];
        for (int i = 1; i < noons.Count; i++)
        {
            (long noon, long last) = (noons[i], noons[i - 1]);
            double age = (double)(noon - last) / SkyDay.Seconds;
            if (WithinTheDay(days, cleanings, noon) is { } step)
            {
                steps.Add(new Step(step.Percent, double.Hypot(step.Noise, least), age, age));
            }
            else if (chance.Length >= LeastTrials && Sides(runs[i], runs[i + 1], noon) is ([_, ..] before, [_, ..] after))
            {
                // The days after have gathered some dirt again, and those before had not yet all of it.
                double washed = (before.Average(day => day.Noon - last) - after.Average(day => day.Noon - noon)) / SkyDay.Seconds;
                steps.AddRange(washed > age / 4 ? [new Step(after.Median() - before.Median(), double.Hypot(chance.Spread(), least), washed, age)] : []);
            }
        }

        if (steps.Count < LeastCleanings)
        {
            return null;
        }

        // A weighted median, since a cloud or dew at one cleaning can outweigh all the others.
        steps.Sort((one, other) => one.Rate.CompareTo(other.Rate));
        double weight = steps.Sum(step => step.Weight);
        double sum = 0;
        double rate = steps.First(step => (sum += step.Weight) >= weight / 2).Rate;
        double scatter = 1.4826 * steps.Select(step => Math.Abs(step.Rate - rate) * Math.Sqrt(step.Weight)).Median();
        return new Soiling(new Estimate(rate, 2 * 1.2533 * Math.Max(scatter, 1) / Math.Sqrt(weight)), steps.Count, steps.Average(step => step.Age));
    }

    /// <summary>From the median slope between nearby days. Dirt comes slowly and goes at once, so the few jumps do not move it.</summary>
    internal static Soiling? FromSlope(DayValue[] levels)
    {
        List<DayValue> slopes = [];
        foreach ((int i, DayValue day) in levels.Index())
        {
            double[] ahead = [.. levels.Skip(i + 1).TakeWhile(later => later.Noon - day.Noon <= ReachSeconds / 2)
                .Select(later => (later.Value - day.Value) * SkyDay.Seconds / (later.Noon - day.Noon))];
            slopes.AddRange(ahead.Length > 0 ? [day with { Value = ahead.Median() }] : []);
        }

        return slopes.Count < LeastDays ? null : new Soiling(slopes.Middle().Widened(SlopeAllowance), 0, 0);
    }

    // Far surer than a step between days, if the sky was clear at the time. The same hour of other days gives the curve's own step.
    private static (double Percent, double Noise)? WithinTheDay(List<Profile> days, SortedList<long, long> cleanings, long noon)
    {
        long hour = cleanings[noon] - noon;
        if (days.Find(day => day.Level.Noon == noon)?.StepAt(hour) is not { } step)
        {
            return null;
        }

        double[] chance = [.. days.Where(day => Math.Abs(day.Level.Noon - noon) < SeasonSeconds && !cleanings.ContainsKey(day.Level.Noon)).Select(day => day.StepAt(hour)).OfType<double>()];
        return chance.Length >= LeastTrials ? (step - chance.Median(), chance.Spread()) : null;
    }

    private static (DayValue[] Before, DayValue[] After) Sides(DayValue[] earlier, DayValue[] later, long time) =>
        ([.. earlier.TakeLast(DaysASide).Where(day => time - day.Noon <= ReachSeconds)], [.. later.Take(DaysASide).Where(day => day.Noon - time <= ReachSeconds)]);

    /// <summary>What a cleaning gave back, the standard deviation of that, the days of dirt that it stands for, and those since the last cleaning.</summary>
    private sealed record Step(double Percent, double Noise, double Washed, double Age)
    {
        public double Rate => -Percent / Washed;

        public double Weight => Washed * Washed / (Noise * Noise);
    }
}
