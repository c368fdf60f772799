namespace SolarEdge.Analysis;

/// <summary>Tells which sensor is wrong when the three disagree.</summary>
internal static class Blame
{
    public const int Nobody = -1;

    // Sensors of different speeds disagree by less than this, in W/m² and as a share of GHI, when a cloud's edge passes.
    private const double GrossExcess = 100, GrossShare = 0.25;

    // The BSRN's limit for closure. A smaller error is within what the other two sensors would bring in.
    private const double LeastGainError = 0.08;

    /// <summary>The channel that left closure by a leap of its own, while the others kept still.</summary>
    public static int ForLeap(in Step before, in Step now)
    {
        if (Math.Abs(now.Excess - before.Excess) > Math.Max(GrossExcess, GrossShare * before.Ghi))
        {
            ReadOnlySpan<double> leaps = [Math.Abs(now.Ghi - before.Ghi), Math.Abs(now.Dhi - before.Dhi), Math.Abs(now.Beam - before.Beam)];
            for (int channel = 0; channel < Trio.Count; channel++)
            {
                if (leaps[channel] > 0.85 * (leaps[0] + leaps[1] + leaps[2]))
                {
                    return channel;
                }
            }
        }

        return Nobody;
    }

    /// <summary>
    /// The channel with a wrong gain, from dirt or a wrong sensitivity. The excess is then a fixed share of that channel: of GHI under
    /// any sky, of DHI mostly under cloud, and of the beam only in sunshine. So it takes more than one kind of sky to tell.
    /// </summary>
    public static int ForGain(IEnumerable<Step> steps)
    {
        double total = 0;
        double[] products = new double[Trio.Count];
        double[] squares = new double[Trio.Count];
        foreach (Step step in steps.Where(step => step.Mu > 0.25 && step.Ghi + step.Dhi + step.Beam > 100))
        {
            // Relative to the light, so that dull hours have a say.
            double light = step.Ghi + step.Dhi + step.Beam;
            double excess = step.Excess / light;
            total += excess * excess;
            for (int channel = 0; channel < Trio.Count; channel++)
            {
                double part = (channel == Trio.Dni ? step.Beam : step.Values[channel]) / light;
                products[channel] += part * excess;
                squares[channel] += part * part;
            }
        }

        (double Left, int Channel)[] fits = [.. products.Select((product, channel) => (total - (product * product / (squares[channel] + 1e-9)), channel)).Order()];
        (double left, int best) = fits[0];
        return left < 0.25 * total && fits[1].Left > 2 * left && Math.Abs(products[best]) > LeastGainError * squares[best] ? best : Nobody;
    }
}
