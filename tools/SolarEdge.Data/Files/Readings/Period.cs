namespace SolarEdge.Data.Files;

/// <summary>The time that <c>--from</c> and <c>--to</c> leave, in Unix seconds.</summary>
internal readonly record struct Period(long From, long To)
{
    public static Period All => new(long.MinValue, long.MaxValue);

    /// <summary>Whether an interval that ends then is wanted.</summary>
    public bool Holds(long end) => end > From && end <= To;

    /// <summary>Whether a finding may concern wanted intervals.</summary>
    public bool Touches(Finding finding) => !(finding.End < From || finding.Start > To);
}
