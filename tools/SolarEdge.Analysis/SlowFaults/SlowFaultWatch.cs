using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>GHI against a yardstick on the newest clear days, and what follows from it. What they cannot show is null.</summary>
/// <param name="Yardstick">What GHI was held against.</param>
/// <param name="Levels">By how many percent it lay above that.</param>
/// <param name="Soiling">How that changes between cleanings.</param>
/// <param name="Drift">How it changes over months.</param>
public sealed record Response(Yardstick Yardstick, IReadOnlyList<DayValue> Levels, Soiling? Soiling, Drift? Drift)
{
    /// <summary>Whether dirt surely matters. It cannot raise GHI against a clear sky.</summary>
    public bool IsSoiled => Soiling is { Matters: true } && (Yardstick == Yardstick.Components || Soiling.Rate.Value < 0);
}

/// <summary>What only weeks of records show.</summary>
/// <param name="Alignments">The clock and the tilt, stretch by stretch.</param>
/// <param name="Responses">One for each yardstick that has a clear day.</param>
/// <param name="Cleanings">The times of the newest cleanings.</param>
public sealed record SlowFaults(IReadOnlyList<Alignment> Alignments, IReadOnlyList<Response> Responses, IReadOnlyList<long> Cleanings);

/// <summary>
/// Looks for a wrong clock, a tilt, dirt and drift in a station's minutes. It works through a long record a year at a time, so
/// its memory is bounded. It ignores the quality flags, since the faults that it looks for make records fail.
/// </summary>
/// <param name="site">Where the station is.</param>
public sealed class SlowFaultWatch(Site site)
{
    private const int BlockSeconds = 600;
    private const int YearDays = 365;

    // Half a year more, so that the record's last part spans the seasons too.
    private const int MostDays = 550;
    private const int MostProfiles = 1500;
    private const int MostAlignments = 100;

    private readonly List<SkyDay> _days = [];
    private readonly List<Alignment> _alignments = [];
    private readonly Dictionary<Yardstick, List<Profile>> _profiles = new() { [Yardstick.Components] = [], [Yardstick.ClearSky] = [] };
    private readonly SortedList<long, long> _cleanings = [];

    // The block being filled, with sums over its seconds in place of means.
    private Block _open;

    /// <summary>Takes the next record, and uses it if it is a minute with GHI.</summary>
    public void Add(Record record)
    {
        if (record.Table != Table.Minute || !record.Has(Field.Ghi))
        {
            return;
        }

        if ((record.Flags & RecordFlags.Cleaning) != 0)
        {
            AddCleaning(record.Time);
            return;
        }

        Block open = _open.End == record.Time - record.Seconds ? _open : default;
        float Sum(float before, Field field) => before + (float)(record.Get(field) * record.Seconds);
        _open = new Block(record.Time, open.Seconds + record.Seconds, Sum(open.Ghi, Field.Ghi), Sum(open.Dhi, Field.Dhi), Sum(open.Dni, Field.Dni));
        if (_open.Seconds >= BlockSeconds)
        {
            Add(_open with { Ghi = _open.Ghi / _open.Seconds, Dhi = _open.Dhi / _open.Seconds, Dni = _open.Dni / _open.Seconds });
            _open = default;
        }
    }

    /// <summary>Notes that the domes were cleaned at that Unix time. Days may come in any order; only the first cleaning of each counts.</summary>
    public void AddCleaning(long time)
    {
        if (_cleanings.TryAdd(SkyDay.NoonOf(time, site), time) && _cleanings.Count > MostProfiles)
        {
            _cleanings.RemoveAt(0);
        }
    }

    /// <summary>Ends the record.</summary>
    public SlowFaults Finish()
    {
        Examine(_days.Count);
        List<Response> responses = [];
        foreach ((Yardstick yardstick, List<Profile> days) in _profiles.Where(pair => pair.Value.Count > 0))
        {
            DayValue[] levels = [.. days.Select(day => day.Level)];

            // Haze also builds up and is washed out, so against a clear sky only a logged cleaning proves dirt.
            Soiling? logged = Soiling.AtCleanings(yardstick, days, _cleanings);
            responses.Add(yardstick == Yardstick.ClearSky
                ? new Response(yardstick, levels, logged, null)
                : new Response(yardstick, levels, logged ?? Soiling.FromSlope(levels), Drift.Of(levels)));
        }

        return new SlowFaults(_alignments, responses, [.. _cleanings.Values]);
    }

    private static void Append<T>(List<T> list, IEnumerable<T> items, int most)
    {
        list.AddRange(items);
        list.RemoveRange(0, Math.Max(0, list.Count - most));
    }

    private void Add(Block block)
    {
        long noon = SkyDay.NoonOf(block.End - (block.Seconds / 2), site);
        if (_days.Count == 0 || _days[^1].Noon != noon)
        {
            Examine(_days.Count < MostDays ? 0 : YearDays);
            _days.Add(new SkyDay(noon));
        }

        _days[^1].Blocks.Add(block);
    }

    private void Examine(int days)
    {
        foreach (Survey survey in days > 0 ? Survey.Of([.. _days.Take(days)], site) : [])
        {
            Alignment alignment = survey.Align();
            Append(_alignments, [alignment], MostAlignments);
            foreach ((Yardstick yardstick, List<Profile> profiles) in _profiles)
            {
                Append(profiles, survey.Profiles(yardstick, alignment), MostProfiles);
            }
        }

        _days.RemoveRange(0, days);
    }
}
