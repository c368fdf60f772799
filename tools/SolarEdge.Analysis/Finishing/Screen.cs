using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>
/// Decides which values are dropped. The logger's judge says what is a fault; the screen, which sees the whole record, adds
/// how far each one reached and which sensor it lay with. Give it every sample in order, then let it <see cref="Apply"/> its verdicts.
/// </summary>
internal sealed class Screen
{
    // No thermopile's offset is larger, in W/m².
    private const double LargestOffset = 30;

    private readonly FaultRun[] _runs = FaultRun.ForAllFaults();
    private readonly List<Spell> _spells = [];
    private readonly List<(long Start, long End)> _drifts = [];

    // For each channel: its last value, since when it has had it, and whether that is a fault.
    private readonly (float Value, long Since, bool Stuck)[] _repeats = [.. Trio.Names.Select(_ => (float.NaN, 0L, false))];
    private FaultWatch _watch = new();
    private Sample _last;
    private int _blamed = Blame.Nobody;

    /// <summary>The seconds of daylight dropped so far, by channel and cause.</summary>
    public SortedDictionary<(int Channel, Flaw Flaw), long> Dropped { get; } = [];

    /// <summary>Takes the next sample, and notes in it what it shows by itself.</summary>
    public void Add(ref Sample sample, SunInterval sun)
    {
        if ((sample.Flags & RecordFlags.Cleaning) != 0)
        {
            sample.Flaws[..].Fill(Flaw.Cleaning);
            return;
        }

        if (sample.Step.Seconds != _last.Step.Seconds)
        {
            EndDrift(sample.Step.Start);
            _watch = new FaultWatch(sample.Step.Seconds);
        }

        WatchRepeats(sample);
        Step step = sample.Step;
        _watch.Add(sun, Moving(Trio.Ghi), Moving(Trio.Dhi), Moving(Trio.Dni));
        if ((_watch.Raised & StationFaults.ClosureDrift) != 0)
        {
            _drifts.Add((_watch.Since(StationFaults.ClosureDrift), long.MaxValue));
        }
        else if ((_watch.Cleared & StationFaults.ClosureDrift) != 0)
        {
            EndDrift(_watch.Since(StationFaults.ClosureDrift));
        }

        CheckLimits(ref sample);
        CheckClosure(ref sample);
        foreach (FaultRun run in _runs)
        {
            run.Add(ref sample, _watch, _spells);
        }

        _last = sample;

        // A stuck value would be evidence against the sound sensors.
        double Moving(int channel) => _repeats[channel].Stuck ? double.NaN : step.Values[channel];
    }

    /// <summary>Takes an event of the replay. That drops a floating input itself, but only once it is sure.</summary>
    public void Add(Record happened)
    {
        using JsonDocument json = JsonDocument.Parse(EventText.ToJson(happened));
        JsonElement fields = json.RootElement;
        if (fields.TryGetProperty("fault", out JsonElement fault) && fault.ValueEquals("floating") && fields.TryGetProperty("since", out JsonElement since))
        {
            _spells.Add(new Spell(since.GetInt64(), happened.Time, 1 << Array.IndexOf(Trio.Names, fields.GetProperty("channel").GetString()), Flaw.Floating));
        }
    }

    /// <summary>The samples again, less what failed. Call it once, after the last.</summary>
    public IEnumerable<Sample> Apply(Spool<Sample> samples)
    {
        Array.ForEach(_runs, run => run.End(long.MaxValue, _spells));
        for (int channel = 0; channel < Trio.Count; channel++)
        {
            EndRepeat(channel, long.MaxValue);
        }

        BlameDrifts(samples);
        foreach (Sample judged in Judge(samples))
        {
            Sample sample = judged;
            if (HasNamedFault(sample))
            {
                // That is why the three disagree, whichever sensor seemed to leap.
                MemoryMarshal.AsBytes(sample.Flaws[..]).Replace((byte)Flaw.Disagreeing, (byte)Flaw.None);
            }

            bool explained = MemoryMarshal.AsBytes(sample.Flaws[..]).ContainsAnyExcept((byte)Flaw.None);
            for (int channel = 0; channel < Trio.Count; channel++)
            {
                if (sample.Step.Has(channel) && sample.Flaws[channel] is not Flaw.None and Flaw flaw)
                {
                    sample.Step.Drop(channel);
                    Dropped[(channel, flaw)] = Dropped.GetValueOrDefault((channel, flaw)) + (sample.Step.Mu > 0 ? sample.Step.Seconds : 0);
                }
                else if (sample.Step.Has(channel) && !explained && (sample.Flags & (RecordFlags.QcFailed | RecordFlags.Suspect | RecordFlags.Steady)) != 0)
                {
                    sample.Step.Origins[channel] = Origins.Doubtful;
                }
            }

            yield return sample;
        }
    }

    private static bool HasNamedFault(in Sample sample) => MemoryMarshal.AsBytes<Flaw>(sample.Flaws).ContainsAnyExcept((byte)Flaw.None, (byte)Flaw.Disagreeing);

    // A sound sensor that gives whole numbers can rest for this long, and a correction hides from the judge that it gives them.
    private static int LongestRestSeconds(int channel) => channel == Trio.Dhi ? 3600 : 1800;

    // A value that is only rare is real if the other two bear it out, and near the horizon refraction breaks those limits daily.
    private static void CheckLimits(ref Sample sample)
    {
        bool closes = (sample.Tested & ~sample.Failed & QualityTests.Closure) != 0;
        for (int channel = 0; channel < Trio.Count; channel++)
        {
            float value = sample.Step.Values[channel];
            QualityTests failed = (QualityTests)((int)sample.Failed >> (2 * channel));
            bool beyond = sample.Zenith > 96 || (failed & QualityTests.GhiPossible) != 0 || ((failed & QualityTests.GhiRare) != 0 && !closes && sample.Zenith < 85);
            sample.Flaws[channel] = value < -LargestOffset || (value > LargestOffset && beyond) ? Flaw.Impossible : Flaw.None;
        }
    }

    // The blame lasts for as long as the three go on disagreeing.
    private void CheckClosure(ref Sample sample)
    {
        sample.Hints |= sample.Step.Mu > 0 && Math.Abs(sample.Step.Excess) > 0.04 * sample.Step.Ghi ? StationFaults.ClosureDrift : 0;
        bool follows = sample.Step.Start <= _last.Step.End;
        _blamed = (sample.Failed & QualityTests.Closure) == 0 || !follows ? Blame.Nobody
            : (_last.Failed & QualityTests.Closure) == 0 ? Blame.ForLeap(_last.Step, sample.Step)
            : _blamed;
        if (_blamed != Blame.Nobody && sample.Flaws[_blamed] == Flaw.None)
        {
            sample.Flaws[_blamed] = Flaw.Disagreeing;
        }
    }

    // The flag says that some sensor is stuck. It is the one whose value has not moved, unless that is only darkness.
    private void WatchRepeats(in Sample sample)
    {
        Step step = sample.Step;
        for (int channel = 0; channel < Trio.Count; channel++)
        {
            if (step.Has(channel) && step.Values[channel] != _repeats[channel].Value)
            {
                EndRepeat(channel, step.Start);
                _repeats[channel].Value = step.Values[channel];
            }
            else if (step.Has(channel) && (sample.Flags & RecordFlags.Steady) != 0 && step.End - _repeats[channel].Since >= LongestRestSeconds(channel))
            {
                _repeats[channel].Stuck |= step.Values[channel] > 5 || (channel != Trio.Dni && sample.Zenith < 80);
            }
        }
    }

    private void EndRepeat(int channel, long time)
    {
        if (_repeats[channel].Stuck)
        {
            _spells.Add(new Spell(_repeats[channel].Since, time, 1 << channel, Flaw.Stuck));
        }

        _repeats[channel] = (float.NaN, time, false);
    }

    private void EndDrift(long time)
    {
        if (_drifts is [.., (long start, long.MaxValue)])
        {
            _drifts[^1] = (start, time);
        }
    }

    private void BlameDrifts(Spool<Sample> samples)
    {
        using IEnumerator<Sample> rest = Judge(samples).GetEnumerator();
        List<Spell> blamed = _drifts.ConvertAll(drift => new Spell(
            drift.Start, drift.End, Blame.ForGain(Within(drift.Start, drift.End)) is not Blame.Nobody and int channel ? 1 << channel : 0, Flaw.Disagreeing, StationFaults.ClosureDrift));
        _spells.AddRange(blamed);

        IEnumerable<Step> Within(long start, long end)
        {
            while (rest.MoveNext() && rest.Current is var sample && sample.Step.Middle < end)
            {
                if (sample.Step.Middle >= start && !HasNamedFault(sample))
                {
                    yield return sample.Step;
                }
            }
        }
    }

    // The samples with the flaws of the spells that are known so far.
    private IEnumerable<Sample> Judge(Spool<Sample> samples)
    {
        Queue<Spell> coming = new(_spells.OrderBy(spell => spell.Start));
        List<Spell> standing = [];
        for (long index = 0; index < samples.Count; index++)
        {
            Sample sample = samples[index];
            while (coming.TryPeek(out Spell next) && next.Start <= sample.Step.Middle)
            {
                standing.Add(coming.Dequeue());
            }

            for (int i = standing.Count - 1; i >= 0; i--)
            {
                Spell spell = standing[i];
                if (spell.End <= sample.Step.Middle)
                {
                    standing.RemoveAt(i);
                }
                else if (spell.OnlyHinted == 0 || (sample.Hints & spell.OnlyHinted) != 0)
                {
                    sample.Flags |= RecordFlags.Suspect;
                    for (int bits = spell.Channels; bits != 0; bits &= bits - 1)
                    {
                        ref Flaw flaw = ref sample.Flaws[BitOperations.TrailingZeroCount(bits)];
                        flaw = spell.Flaw > flaw ? spell.Flaw : flaw;
                    }
                }
            }

            yield return sample;
        }
    }
}
