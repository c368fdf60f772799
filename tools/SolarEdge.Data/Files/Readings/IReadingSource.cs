using SolarEdge.Solar;

namespace SolarEdge.Data.Files;

/// <summary>A stream of one station's readings, from files or from a database.</summary>
public interface IReadingSource : IDisposable
{
    /// <summary>What is known before the first reading.</summary>
    SourceInfo Info { get; }

    /// <summary>The share of the source that has been read, from 0 to 1.</summary>
    double Progress { get; }

    /// <summary>Gives the next reading, which ends later than the one before, or returns false at the end.</summary>
    bool Read(out Reading reading);
}

/// <summary>Describes a source of readings.</summary>
/// <param name="Name">The station's name, or else the file's.</param>
/// <param name="Site">Where the station is, if the source or the options say so.</param>
/// <param name="StepSeconds">The step at the start of the source.</param>
/// <param name="HasGhi">Whether there is a GHI column.</param>
/// <param name="HasDhi">Whether there is a DHI column.</param>
/// <param name="HasDni">Whether there is a DNI column.</param>
public sealed record SourceInfo(string Name, Site? Site, int StepSeconds, bool HasGhi, bool HasDhi, bool HasDni)
{
    /// <summary>Hours from UTC to the midnight that ends the station's day, if the source knows its setting.</summary>
    public double? UtcOffset { get; init; }

    /// <summary>The site, for work that cannot do without one.</summary>
    /// <exception cref="InputException">Neither the source nor the options give it.</exception>
    public Site RequireSite() =>
        Site ?? throw new InputException($"{Name} does not say where the station is. Give --lat and --lon, in degrees north and east.");
}
