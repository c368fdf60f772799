namespace SolarEdge.Report;

/// <summary>One time that a problem showed. It has no length if it was an event, and no times if the source gave none.</summary>
internal sealed record Spell(long? Start, long? End, string Detail = "")
{
    /// <summary>Whether the problem still stood when the record ended.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Whether the detail says when.</summary>
    public bool IsSelfDated { get; init; }
}

/// <summary>A problem and its spells, oldest first.</summary>
/// <param name="Problem">What went wrong.</param>
/// <param name="Spells">The newest spells.</param>
/// <param name="Unlisted">How many earlier ones there were.</param>
internal sealed record Fault(Problem Problem, IReadOnlyList<Spell> Spells, long Unlisted)
{
    public bool IsOpen => Spells.Any(spell => spell.IsOpen);

    public long Seconds => Spells.Sum(spell => spell.End - spell.Start ?? 0);
}

/// <summary>A station's problems, in bounded memory.</summary>
internal sealed class FaultLog
{
    private const int MostProblems = 60;
    private const int MostSpells = 1000;

    // Events come from the network, and may name any number of problems.
    private static readonly Problem Others = new(Severity.Loss, "Other problems", "Look at the station's events");

    private readonly Dictionary<Problem, (Queue<Spell> Spells, long Unlisted)> _problems = [];

    public void Add(Problem problem, Spell spell)
    {
        if (_problems.Count >= MostProblems && !_problems.ContainsKey(problem))
        {
            (problem, spell) = (Others, spell with { Detail = problem.Title });
        }

        (Queue<Spell> spells, long unlisted) = _problems.GetValueOrDefault(problem, ([], 0));
        spells.Enqueue(spell);
        _problems[problem] = (spells, spells.Count > MostSpells && spells.TryDequeue(out _) ? unlisted + 1 : unlisted);
    }

    /// <summary>Every problem, worst first. Of equal ones, those that still stand come first, then those that lasted longest.</summary>
    public List<Fault> List() =>
    [
        .. _problems.Select(pair => new Fault(pair.Key, Join(pair.Value.Spells), pair.Value.Unlisted))
            .OrderBy(fault => fault.Problem.Severity).ThenByDescending(fault => fault.IsOpen).ThenByDescending(fault => fault.Seconds),
    ];

    // A logger and the replay of its minutes both raise the same alert.
    private static List<Spell> Join(IEnumerable<Spell> spells)
    {
        List<Spell> joined = [];
        foreach (Spell spell in spells.OrderBy(spell => spell.Start))
        {
            if (joined is [.., Spell last] && spell.Start < last.End && spell.Detail == last.Detail)
            {
                joined[^1] = spell.End > last.End ? spell with { Start = last.Start } : last;
            }
            else
            {
                joined.Add(spell);
            }
        }

        return joined;
    }
}
