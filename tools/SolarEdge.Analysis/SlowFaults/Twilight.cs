using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>
/// The clock's error, from dawn and dusk. While the sun is at the horizon the light is diffuse, so a tilt hardly changes it,
/// but it doubles with each degree or so of the sun's height. With a right clock, dawn and dusk are equally bright at equal heights.
/// </summary>
internal static class Twilight
{
    private const int LeastTwilights = 20;
    private const int Rounds = 4;

    // A larger error is a wrong zone, which the readers name.
    private const double MostMinutes = 90;
    private const double LitWatts = 10;

    // Heights of the sun, in degrees. Below the first a pyranometer reads its zero offset.
    private const double Dark = -5.5;
    private const double MostMisfit = 1.5;

    // Hills, and skies and offsets that differ between dawn and dusk, look like this much height. Long blocks take in some beam too.
    private const double Allowance = 0.2;
    private const double LongAllowance = 0.3;
    private const int LongSeconds = 1200;

    // In a rainy season every dusk can be dull, which looks like this many minutes. A year has other seasons too.
    private const double SeasonAllowance = 2.5;

    // Cloud dims twilight more often than it brightens it, so the brighter half is compared, without its brightest.
    private const double LowShare = 0.5;
    private const double HighShare = 0.9;

    /// <summary>By how many minutes the middle of each day's light follows the sun's noon. It is rough, but holds for any error.</summary>
    public static DayValue[] Middles(SkyDay[] days, Site site)
    {
        SunPosition sun = new(site);
        List<DayValue> middles = [];
        foreach (SkyDay day in days)
        {
            List<Block> blocks = day.Blocks;
            (int first, int last) = (blocks.FindIndex(block => block.Ghi > LitWatts), blocks.FindLastIndex(block => block.Ghi > LitWatts));
            if (first > 0 && last < blocks.Count - 1 && blocks[first - 1].End == blocks[first].Start && blocks[last].End == blocks[last + 1].Start)
            {
                sun.Set((blocks[first].Start + blocks[last].End) / 2.0);
                middles.Add(new DayValue(day.Noon, 60 * (sun.SolarTime - 12)));
            }
        }

        return [.. middles];
    }

    /// <summary>The minutes by which the clock is ahead, or null if twilight does not show it.</summary>
    public static Estimate? Clock(SkyDay[] days, Site site)
    {
        double guess = Middles(days, site) is [_, ..] middles ? middles.Median() : 0;
        if (Math.Abs(guess) > MostMinutes)
        {
            return null;
        }

        SunInterval sun = new(site);
        double turn = SkyDay.Turn * Math.Cos(double.DegreesToRadians(site.Latitude));
        List<Rung[]> dawns = [];
        List<Rung[]> dusks = [];
        foreach (SkyDay day in days)
        {
            // The sun's midnight is not the day's, so a block at either end can belong to the neighbouring day's twilight.
            Sight[] sights = day.Sights(sun, guess);
            dawns.Add(Ladder(sights.Where(sight => sight.East > 0 && sight.Block.End < day.Noon)));
            dusks.Add(Ladder(sights.Where(sight => sight.East < 0 && sight.Block.End > day.Noon).Reverse()));
        }

        // A shaded pyranometer sees no beam at all.
        Estimate? rest = Settle(dawns, dusks, block => block.Dhi) ?? Settle(dawns, dusks, block => block.Ghi);
        return rest is { } found ? new Estimate(guess + found.Value, found.Doubt).Widened(SeasonAllowance * Math.Max(0, 1 - (days.Length / 365.0))) : null;

        Rung[] Ladder(IEnumerable<Sight> sights) => [.. sights.Where(sight => sight.Up is > -0.6 and < 0.3)
            .Select(sight => new Rung(sight.Block, double.RadiansToDegrees(Math.Asin(sight.Up)), turn * sight.East / Math.Sqrt(1 - (sight.Up * sight.Up))))];
    }

    private static Estimate? Settle(List<Rung[]> dawns, List<Rung[]> dusks, Func<Block, float> light)
    {
        Estimate clock = default;
        double misfit = 0;
        for (int round = 0; round < Rounds; round++)
        {
            Lead[] Leads(List<Rung[]> ladders) => [.. ladders.Select(ladder => LeadOf(ladder, clock.Value, light)).OfType<Lead>()];
            (Lead[] dawn, Lead[] dusk) = (Leads(dawns), Leads(dusks));
            if (Math.Min(dawn.Length, dusk.Length) < LeastTwilights)
            {
                return null;
            }

            (Estimate morning, Estimate evening) = (Bright(dawn), Bright(dusk));
            double rate = dawn.Concat(dusk).Average(lead => Math.Abs(lead.Last.Rate));
            double allowance = dawn.Concat(dusk).Average(lead => lead.Last.IsLong ? LongAllowance : Allowance);

            // A clock moves dull and bright twilights alike. Where evening storms or morning fog do not, they may dim the bright ones too.
            double weather = morning.Value - Dull(dawn) - (evening.Value - Dull(dusk));
            Estimate degrees = new Estimate(evening.Value - morning.Value, morning.Doubt).Widened(evening.Doubt).Widened(weather).Widened(2 * allowance);
            clock = new Estimate(clock.Value + (degrees.Value / (2 * rate)), degrees.Doubt / (2 * rate));
            misfit = Math.Max(Math.Abs(morning.Value), Math.Abs(evening.Value));
        }

        // A sensor that cannot resolve twilight is equally dark on both sides, whatever the clock.
        return misfit < MostMisfit ? clock : null;
    }

    private static Lead? LeadOf(Rung[] ladder, double clock, Func<Block, float> light)
    {
        int dark = Array.FindLastIndex(ladder, rung => rung.Top(clock) < Dark);
        int last = Array.FindLastIndex(ladder, rung => rung.Top(clock) < (rung.IsLong ? 3 : 1));
        if (dark < 0 || ladder[last].Top(clock) < (ladder[last].IsLong ? -0.5 : -1.5))
        {
            return null;
        }

        double sum = 0;
        for (int i = dark + 1; i <= last; i++)
        {
            (Block lower, Block block) = (ladder[i - 1].Block, ladder[i].Block);
            sum += lower.End == block.Start || block.End == lower.Start ? (light(block) - light(ladder[dark].Block)) * ladder[i].Width : double.NaN;
        }

        return double.IsNaN(sum) ? null : new Lead(HeightOf(Math.Max(sum, 0.01)) - ladder[last].Top(clock), ladder[last]);
    }

    // The height at which a usual twilight has given that much light, in W/m² times degrees. Both sides share the curve's errors.
    private static double HeightOf(double light) => (2 * Math.Log(Math.Exp(Math.Sqrt(light / 8.8)) - 1)) - 0.9;

    private static double Dull(Lead[] leads) => leads.Select(lead => lead.Degrees).Order().Take(leads.Length / 2).Skip(leads.Length / 10).Average();

    // A trimmed mean, whose error follows from the values clamped to its range.
    private static Estimate Bright(Lead[] leads)
    {
        double[] all = [.. leads.Select(lead => lead.Degrees)];
        (double low, double high) = (all.Quantile(LowShare), all.Quantile(HighShare));
        double[] clamped = [.. all.Select(value => Math.Clamp(value, low, high))];
        double mean = clamped.Average();
        double error = Math.Sqrt(clamped.Sum(value => (value - mean) * (value - mean))) / ((HighShare - LowShare) * (all.Length - 1));
        return new Estimate(all.Where(value => value >= low && value <= high).Average(), 2 * error);
    }

    /// <summary>A block near the horizon, with the sun's height at its middle, and how many degrees a minute that rises.</summary>
    private readonly record struct Rung(Block Block, double Height, double Rate)
    {
        public bool IsLong => Block.Seconds > LongSeconds;

        public double Width => Math.Abs(Rate) * Block.Seconds / 60;

        public double Top(double clock) => Height - (Rate * clock) + (Width / 2);
    }

    /// <summary>How much higher the sun seemed than it was, by the light up to the end of a block.</summary>
    private sealed record Lead(double Degrees, Rung Last);
}
