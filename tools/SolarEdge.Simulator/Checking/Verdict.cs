using System.Globalization;

namespace SolarEdge.Simulator;

/// <summary>What the checker saw, and what it found wrong.</summary>
public sealed class Verdict
{
    private const int MostListed = 20;

    private readonly List<string> _problems = [];
    private readonly SortedDictionary<Excuse, (long Count, long Unwarned)> _excuses = [];

    /// <summary>The first twenty problems, one line each.</summary>
    public IReadOnlyList<string> Problems => _problems;

    /// <summary>How many problems there were.</summary>
    public long ProblemCount { get; private set; }

    /// <summary>How often each kind of fault struck.</summary>
    public IReadOnlyDictionary<FaultKinds, int> Faults { get; internal set; } = new Dictionary<FaultKinds, int>();

    /// <summary>Distinct records that arrived, of all tables.</summary>
    public long Records { get; internal set; }

    /// <summary>Records that arrived again.</summary>
    public long Repeats { get; internal set; }

    /// <summary>Records that never arrived, and that an event gave as overwritten or damaged.</summary>
    public long Reported { get; internal set; }

    /// <summary>Minutes of the run for which no record arrived.</summary>
    public long MinutesMissing { get; internal set; }

    /// <summary>Minute means that were compared with the true sky.</summary>
    public long ValuesCompared { get; internal set; }

    /// <summary>Hours and the true sky.</summary>
    public PeriodScore Hours { get; } = new();

    /// <summary>Days and the true sky.</summary>
    public PeriodScore Days { get; } = new();

    /// <summary>How often each excuse was needed, and how many of those were wrong values that no flag warned of.</summary>
    public IReadOnlyDictionary<Excuse, (long Count, long Unwarned)> Excuses => _excuses;

    /// <summary>The most flash in use.</summary>
    public long FlashPeakBytes { get; internal set; }

    /// <summary>The flash available.</summary>
    public long FlashCapacityBytes { get; internal set; }

    /// <summary>The least that the logger's objects took, measured on the desktop.</summary>
    public long LeastMemoryBytes { get; internal set; } = long.MaxValue;

    /// <summary>The most that they took.</summary>
    public long MostMemoryBytes { get; internal set; }

    internal void Allow(Excuse excuse, bool unwarned = false)
    {
        (long count, long without) = _excuses.GetValueOrDefault(excuse);
        _excuses[excuse] = (count + 1, without + (unwarned ? 1 : 0));
    }

    internal void Fail(long time, FormattableString problem)
    {
        if (ProblemCount++ < MostListed)
        {
            string when = DateTime.UnixEpoch.AddSeconds(Math.Clamp(time, 0, uint.MaxValue)).ToString("s", CultureInfo.InvariantCulture);
            _problems.Add($"{when}Z {FormattableString.Invariant(problem)}");
        }
    }
}

/// <summary>How hours or days fared against the true sky.</summary>
public sealed class PeriodScore
{
    /// <summary>Those that were compared.</summary>
    public long Compared { get; internal set; }

    /// <summary>Those with a mean that is more than 2 % and 10 W/m² wrong, and no flag to warn of it.</summary>
    public IList<(long End, Excuse? Cause)> Unwarned { get; } = [];

    /// <summary>How many of those a broken sensor explains, and neither the tracker, the shade nor the clock.</summary>
    public int UnwarnedBroken => Unwarned.Count(period => period.Cause == Excuse.PeriodBroken);
}
