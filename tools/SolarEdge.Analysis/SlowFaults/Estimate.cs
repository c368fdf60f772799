namespace SolarEdge.Analysis;

/// <summary>A measured size.</summary>
/// <param name="Value">The best value.</param>
/// <param name="Doubt">How far off it may be: two standard errors, with an allowance for what no length of record averages out.</param>
public readonly record struct Estimate(double Value, double Doubt)
{
    // The allowances rest on few stations, so a warning needs more than the doubt itself.
    private const double Margin = 1.5;

    /// <summary>Whether it is at least that large either way, and well beyond its doubt.</summary>
    public bool Exceeds(double least) => Math.Abs(Value) >= Math.Max(least, Margin * Doubt);

    /// <summary>With one more independent cause of doubt.</summary>
    internal Estimate Widened(double doubt) => this with { Doubt = double.Hypot(Doubt, doubt) };
}
