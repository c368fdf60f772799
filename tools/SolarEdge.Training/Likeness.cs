using SolarEdge.Solar;

namespace SolarEdge.Training;

/// <summary>The correction to Engerer2, in the site learner's own form, that comes closest to a network.</summary>
internal static class Likeness
{
    private const int Terms = SkyMemory.Terms;
    private const double Ridge = 0.1;

    /// <summary>The coefficients of each sky in turn, by least squares on the sound days.</summary>
    public static double[] Of(Network network, IEnumerable<Series> stations)
    {
        double[][] sums = [.. Enumerable.Range(0, SkyMemory.Skies).Select(_ => new double[(Terms + 1) * (Terms + 2) / 2])];
        Predictors p = new();
        foreach (Series series in stations)
        {
            StandIn model = new(network.DiffuseFraction);
            double[] row = model.Memory.Row;
            foreach (Day day in series.Days)
            {
                foreach (Minute minute in day.Minutes)
                {
                    series.Fill(p, minute, minute.Ghi, minute.GhiClear);
                    row[Terms] = model.Estimate(p, out _) - row[SkyMemory.EngererKd];
                    if (day.IsSound && minute.IsScorable)
                    {
                        NormalEquations.Add(sums[model.Memory.Sky], 0, row);
                    }
                }
            }
        }

        double[] coefficients = new double[SkyMemory.Skies * Terms];
        for (int sky = 0; sky < sums.Length; sky++)
        {
            NormalEquations.Solve(sums[sky], Terms, Ridge, coefficients, sky * Terms);
        }

        return Array.ConvertAll(coefficients, value => Math.Round(value, 4));
    }
}
