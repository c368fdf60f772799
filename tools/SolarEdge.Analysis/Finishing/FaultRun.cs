using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>
/// Finds how far one kind of fault reached. It cannot have begun before the last sample that disproves it, nor have outlasted the
/// next. Between its first and its last evidence all is dropped. In the margins, which are mostly night and cloud, only those samples
/// are that hint at it, so that a dull day next to the fault stays as it was measured.
/// </summary>
internal sealed class FaultRun(StationFaults fault, int channels, Flaw flaw, FaultRun.Test disproves, FaultRun.Test hints)
{
    private long _start = long.MinValue;
    private long _firstEvidence = long.MaxValue;
    private long _lastEvidence;

    // Nothing until the fault is raised. A shade that stopped with its tracker is also hinted at by what hints at that.
    private StationFaults _raised;

    /// <summary>A test of one sample. Any comparison with a missing value fails.</summary>
    public delegate bool Test(in Sample sample);

    /// <summary>A run for each fault that lies with certain channels.</summary>
    public static FaultRun[] ForAllFaults() =>
    [
        new(StationFaults.Swapped, (1 << Trio.Dhi) | (1 << Trio.Dni), Flaw.Swapped,
            (in s) => s.Step.Ghi > 50 && Math.Abs(s.Step.Excess) < 0.1 * s.Step.Ghi && SwappedExcess(s.Step) > 0.2 * s.Step.Ghi,
            (in s) => s.Step.Mu > 0 && SwappedExcess(s.Step) < Math.Abs(s.Step.Excess)),
        new(StationFaults.GhiDead, 1 << Trio.Ghi, Flaw.Dead, (in s) => s.Step.Ghi > 20, (in s) => s.Step.Mu > 0 && s.Step.Ghi < 3),
        new(StationFaults.DhiDead, 1 << Trio.Dhi, Flaw.Dead, (in s) => s.Step.Dhi > 20, (in s) => s.Step.Mu > 0 && s.Step.Dhi < 3),
        new(StationFaults.TrackerOff, 1 << Trio.Dni, Flaw.Untracked, (in s) => s.Step.Dni > 60, LacksBeam),
        new(StationFaults.DiffuseUnshaded, 1 << Trio.Dhi, Flaw.Unshaded, ShowsShade, LacksShade),
    ];

    /// <summary>Takes the next sample, which <paramref name="watch"/> has just judged, and notes in it what it shows.</summary>
    public void Add(ref Sample sample, FaultWatch watch, List<Spell> spells)
    {
        if ((watch.Shown & fault) != 0)
        {
            sample.Hints |= fault;
            (_firstEvidence, _lastEvidence) = (Math.Min(_firstEvidence, sample.Step.Start), sample.Step.End);
            _raised |= (watch.Active & fault) == 0 ? 0 : fault | (watch.Shown & StationFaults.TrackerOff);

            // Where the three disagree as well, one sample is proof enough.
            for (int channel = 0; channel < Trio.Count && (sample.Failed & QualityTests.Closure) != 0; channel++)
            {
                sample.Flaws[channel] = (channels & (1 << channel)) != 0 ? flaw : sample.Flaws[channel];
            }
        }
        else if (disproves(sample))
        {
            End(sample.Step.Start, spells);
            _start = sample.Step.End;
        }
        else if (hints(sample))
        {
            sample.Hints |= fault;
        }
    }

    public void End(long time, List<Spell> spells)
    {
        if (_raised != 0)
        {
            spells.Add(new Spell(_firstEvidence, _lastEvidence, channels, flaw));
            spells.Add(new Spell(_start, time, channels, flaw, _raised));
        }

        (_firstEvidence, _raised) = (long.MaxValue, 0);
    }

    private static double SwappedExcess(in Step step) => Math.Abs(step.Ghi - step.Dni - (step.Dhi * step.Mu));

    private static bool LacksBeam(in Sample sample) => sample.ModelledDni is > 30 and double expected && sample.Step.Dni < 0.3 * expected;

    // Two pyranometers in the sun can differ by a tenth, so a faint shadow counts only if the beam bears it out.
    private static bool ShowsShade(in Sample sample) =>
        sample.Step is { Ghi: > 50 } step && step.Dhi < (Math.Abs(step.Excess) < 0.3 * step.Beam ? 0.9 : 0.8) * step.Ghi;

    private static bool LacksShade(in Sample sample)
    {
        double dni = sample.Step.Has(Trio.Dni) ? sample.Step.Dni : sample.ModelledDni;
        return dni > 30 && sample.Step.Ghi - sample.Step.Dhi < 0.5 * dni * sample.Step.Mu;
    }
}
