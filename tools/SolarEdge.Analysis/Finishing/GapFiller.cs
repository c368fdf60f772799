using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>A stretch without GHI that was too long to fill, or had no values beside it.</summary>
/// <param name="Start">Unix seconds.</param>
/// <param name="End">Unix seconds.</param>
/// <param name="DaylightSeconds">For how much of it the sun was up.</param>
/// <param name="HasSides">Whether there are values beside it, so that a higher limit would fill it.</param>
public readonly record struct Gap(long Start, long End, long DaylightSeconds, bool HasSides);

/// <summary>
/// Fills the steps that have no GHI by the clear-sky index. It is taken from as much daylight on each side as the gap has, since
/// the minute next to a gap says little about the hour after it, and passes evenly from one side's to the other's.
/// </summary>
internal sealed class GapFiller(Site site, Spool<Step> steps, long longestSeconds, Action<Gap> leftOpen)
{
    // In W/m². The clear sky is black at sunrise and the real one is not, so without this the index there is endless.
    private const double Twilight = 10;

    // Even the cleanest sky scatters this much.
    private const double LeastKd = 0.05;

    private readonly SunInterval _sun = new(site);
    private readonly ClearSkyModel _sky = ClearSkyModels.Create("ineichen", site);

    public IEnumerable<Step> Fill()
    {
        for (long index = 0; index < steps.Count;)
        {
            if (steps[index].Has(Trio.Ghi))
            {
                yield return steps[index++];
                continue;
            }

            long first = index;
            long daylight = 0;
            for (; index < steps.Count && steps[index] is var step && !step.Has(Trio.Ghi); index++)
            {
                daylight += step.Mu > 0 ? step.Seconds : 0;
            }

            (Side before, Side after) = daylight <= longestSeconds ? (SideOf(first - 1, -1, daylight), SideOf(index, 1, daylight)) : default;
            bool fills = daylight == 0 || before.Clear[Trio.Ghi] + after.Clear[Trio.Ghi] > 0;
            if (!fills)
            {
                leftOpen(new Gap(steps[first].Start, steps[index - 1].End, daylight, daylight > longestSeconds && index - first < steps.Count));
            }

            for (long i = first; i < index; i++)
            {
                yield return fills ? Between(steps[i], before, after, (i - first + 0.5) / (index - first)) : steps[i];
            }
        }
    }

    private Side SideOf(long index, int direction, long seconds)
    {
        Side side = default;
        for (; seconds > 0 && index >= 0 && index < steps.Count; index += direction)
        {
            Step step = steps[index];
            seconds -= step.Mu > 0 ? step.Seconds : 0;
            if (step.Mu > 0 && step.Has(Trio.Ghi))
            {
                Trio<double> clear = ClearSky(step);
                for (int channel = 0; channel < Trio.Count; channel++)
                {
                    side.Light[channel] += step.Values[channel];
                    side.Clear[channel] += clear[channel];
                }
            }
        }

        return side;
    }

    // A component that was measured stays, and the others are made to agree with it.
    private Step Between(Step step, Side before, Side after, double share)
    {
        Trio<double> clear = ClearSky(step);
        Origins origin = step.Mu > 0 ? Origins.Interpolated : Origins.Night;
        bool alone = !step.Has(Trio.Dhi) && !step.Has(Trio.Dni);
        if (!step.Has(Trio.Dni))
        {
            double most = alone && step.Mu > 0 ? (1 - LeastKd) * Estimate(Trio.Ghi) / step.Mu : double.MaxValue;
            step.Set(Trio.Dni, Math.Min(Estimate(Trio.Dni), Math.Min(most, step.DniCeiling)), origin);
        }

        if (!step.Has(Trio.Dhi))
        {
            step.Set(Trio.Dhi, alone ? Estimate(Trio.Ghi) - step.Beam : Estimate(Trio.Dhi), origin);
        }

        step.Set(Trio.Ghi, step.Dhi + step.Beam, origin);
        return step;

        // A side counts by its nearness and by its light, so a dawn does not speak for a morning.
        double Estimate(int channel) => step.Mu <= 0 ? 0 : Math.Max(0, clear[channel]
            * double.Lerp(before.Light[channel], after.Light[channel], share) / double.Lerp(before.Clear[channel], after.Clear[channel], share));
    }

    // The sun stands at its mean height, which for a long step at sunrise is not its height at the middle. Cloud turns the beam
    // into diffuse light, so DHI goes by the clear sky's GHI.
    private Trio<double> ClearSky(in Step step)
    {
        (_sun.CosZenith, _sun.Zenith, _sun.DniExtra) = (step.Mu, double.RadiansToDegrees(Math.Acos(step.Mu)), step.DniExtra);
        _sky.Compute(_sun);
        Trio<double> clear = default;
        (clear[Trio.Ghi], clear[Trio.Dhi], clear[Trio.Dni]) = (_sky.Ghi + Twilight, _sky.Ghi + Twilight, _sky.Dni + Twilight);
        return clear;
    }

    /// <summary>The sums on one side of a gap.</summary>
    private struct Side
    {
        public Trio<double> Light;
        public Trio<double> Clear;
    }
}
