using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>
/// The tilt to the north, from closure. Within one day it looks like a wrong sensitivity and a cosine error. But at one height
/// the sun stands further north in June than in December, so the seasons set it apart.
/// </summary>
internal static class NorthTilt
{
    private const int LeastDays = 20;
    private const int Rounds = 4;
    private const int SpellSeconds = 14 * SkyDay.Seconds;

    // Of the sine of the declination, which spans 0.8 in a year.
    private const double LeastSeasons = 0.25;

    // Offsets and cosine errors that change with the season look like this many degrees in a whole year, and far more in a part of one.
    private const double Allowance = 0.3;

    /// <summary>The degrees by which the pyranometer leans to the north, or null if the days span too little of the year.</summary>
    public static Estimate? Of(ClearDay[] days, Site site)
    {
        (long Noon, ClearBlock[] Blocks)[] used = [.. days.Select(day => (day.Noon, Blocks: day.Blocks.ToArray())).Where(day => day.Blocks.Length >= 3)];
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(site.Latitude));
        double[] seasons = [.. used.Select(day => (sin * day.Blocks[0].Sight.Up) + (cos * day.Blocks[0].Sight.North))];
        double span = used.Length < LeastDays ? 0 : seasons.Quantile(0.95) - seasons.Quantile(0.05);
        if (span < LeastSeasons)
        {
            return null;
        }

        ClearBlock[] blocks = [.. used.SelectMany(day => day.Blocks)];
        int[] dayOf = [.. used.SelectMany((day, index) => Enumerable.Repeat(index, day.Blocks.Length))];
        double[] weights = [.. blocks.Select(_ => 1.0)];
        Estimate tilt = default;
        for (int round = 0; round < Rounds; round++)
        {
            // Least squares by taking each term out of those after it: the day's own sensitivity, a cosine error of two
            // terms, a zero offset, the tilt to the east, and the one to the north.
            double[] Column(Func<ClearBlock, double> term) => Array.ConvertAll(blocks, block => term(block));
            double[] sensitivity = Column(block => block.Expected / block.Beam);
            double[][] terms =
            [
                Column(_ => 1), Column(block => block.Sight.Up * block.Sight.Up), Column(block => 1 / block.Beam), Column(block => block.Sight.East),
                Column(block => block.Sight.North), Column(block => (block.Ghi - block.Expected) / block.Beam),
            ];
            Array.ForEach(terms, term => TakeOut(sensitivity, term, weights, dayOf));
            int[] asOne = new int[blocks.Length];
            double slope = 0;
            for (int i = 0; i < terms.Length; i++)
            {
                for (int later = i + 1; later < terms.Length; later++)
                {
                    slope = TakeOut(terms[i], terms[later], weights, asOne)[0];
                }
            }

            // The errors of one spell of weather hang together.
            (double[] north, double[] misfit) = (terms[^2], terms[^1]);
            double squares = north.Select((x, i) => weights[i] * x * x).Sum();
            double scatter = north.Index().GroupBy(x => used[dayOf[x.Index]].Noon / SpellSeconds)
                .Sum(spell => Math.Pow(spell.Sum(x => weights[x.Index] * x.Item * misfit[x.Index]), 2));
            tilt = new Estimate(double.RadiansToDegrees(slope), double.RadiansToDegrees(2 * Math.Sqrt(scatter) / squares));
            double scale = Math.Max(2.4 * misfit.Spread(), 1e-4);
            weights = Array.ConvertAll(misfit, error => 1 / (1 + (error * error / (scale * scale))));
        }

        return double.IsFinite(tilt.Doubt) ? tilt.Widened(Allowance * Math.Pow(0.8 / span, 2)) : null;
    }

    // Fits y as a multiple of x in each group, and leaves in y what remains. The groups are numbered in order.
    private static double[] TakeOut(double[] x, double[] y, double[] weights, int[] groups)
    {
        double[] products = new double[groups[^1] + 1];
        double[] squares = new double[products.Length];
        for (int i = 0; i < x.Length; i++)
        {
            products[groups[i]] += weights[i] * x[i] * y[i];
            squares[groups[i]] += weights[i] * x[i] * x[i];
        }

        double[] slopes = [.. products.Zip(squares, (product, square) => square > 0 ? product / square : 0)];
        for (int i = 0; i < x.Length; i++)
        {
            y[i] -= slopes[groups[i]] * x[i];
        }

        return slopes;
    }
}
