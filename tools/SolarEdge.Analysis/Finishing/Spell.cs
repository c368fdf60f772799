using SolarEdge.Solar;

namespace SolarEdge.Analysis;

/// <summary>A stretch of time in which some channels are not to be used.</summary>
/// <param name="Start">Unix seconds.</param>
/// <param name="End">Unix seconds.</param>
/// <param name="Channels">A bit for each. With none, the values are kept as doubtful.</param>
/// <param name="Flaw">What is wrong with them.</param>
/// <param name="OnlyHinted">If it names faults, the spell holds only for samples that hint at one of them.</param>
internal readonly record struct Spell(long Start, long End, int Channels, Flaw Flaw, StationFaults OnlyHinted = StationFaults.None);
