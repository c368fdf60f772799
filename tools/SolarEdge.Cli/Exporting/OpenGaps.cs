using SolarEdge.Analysis;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;

namespace SolarEdge.Cli.Exporting;

/// <summary>The gaps that were not filled, and what to tell the user about them.</summary>
internal sealed class OpenGaps(long limitSeconds)
{
    private readonly List<Gap> _gaps = [];

    public long LimitSeconds => limitSeconds;

    public void Add(Gap gap) => _gaps.Add(gap);

    public void Warn(Terminal terminal)
    {
        if (_gaps.Count == 0)
        {
            terminal.Note($"no gap is left; those with up to {Durations.Format(limitSeconds)} of daylight are filled");
        }
        else
        {
            terminal.Warn($"{Describe(_gaps)}.");
        }
    }

    /// <summary>The daylight in the longest gap that reaches into a period; 0 if there is none.</summary>
    public long LongestIn(long start, long end) => In(start, end).Select(gap => gap.DaylightSeconds).Append(0).Max();

    /// <exception cref="InputException">A gap reaches into the period.</exception>
    public void RefuseAny(long start, long end)
    {
        if (In(start, end) is [_, ..] gaps)
        {
            throw new InputException($"a simulation would take a gap for darkness, so nothing was written: {Describe(gaps)}. "
                + "Or choose another period with --from and --to, or --format csv, which marks gaps.");
        }
    }

    private List<Gap> In(long start, long end) => _gaps.FindAll(gap => gap.End > start && gap.Start < end);

    private string Describe(List<Gap> gaps)
    {
        Gap longest = gaps.MaxBy(gap => gap.DaylightSeconds);
        string daylight = Durations.Format(longest.DaylightSeconds);
        return FormattableString.Invariant($"{(gaps.Count == 1 ? "1 gap stays open, from" : $"{gaps.Count} gaps stay open, the longest from")} {Time(longest.Start)} to {Time(longest.End)}")
            + (longest.HasSides ? $". The limit is {Durations.Format(limitSeconds)} of daylight; give --max-gap {daylight} to fill {(gaps.Count == 1 ? "it" : "them")} from the clear-sky index"
                : ". There is no GHI to fill it from, nor DHI and DNI together");

        static string Time(long time) => FormattableString.Invariant($"{DateTime.UnixEpoch.AddSeconds(time):yyyy-MM-dd'T'HH:mm}Z");
    }
}
