namespace SolarEdge.Analysis;

/// <summary>A measured size.</summary>
/// <param name="Value">The best value.</param>
/// <param name="Doubt">How far off it may be: two standard errors, with an allowance for what no length of record averages out.</param>
public readonly record struct Estimate(double Value, double Doubt)
{
    /// <summary>Whether it is at least that large either way, and well beyond its doubt.</summary>
    /// <param name="least">The size that matters.</param>
    /// <param name="margin">By what factor it must pass the doubt, whose allowances rest on few stations.</param>
    public bool Exceeds(double least, double margin = 1.5) => Math.Abs(Value) >= Math.Max(least, margin * Doubt);

    /// <summary>With one more independent cause of doubt.</summary>
    internal Estimate Widened(double doubt) => this with { Doubt = double.Hypot(Doubt, doubt) };
}
