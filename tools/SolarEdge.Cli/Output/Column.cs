namespace SolarEdge.Cli.Output;

/// <summary>A column of a result. Its numbers are rounded to <paramref name="Decimals"/> places, from 0 to 9.</summary>
internal sealed record Column(string Name, int Decimals = 0);
