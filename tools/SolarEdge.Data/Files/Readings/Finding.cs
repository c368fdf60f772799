namespace SolarEdge.Data.Files;

/// <summary>What a <see cref="Finding"/> is about. Every kind but <see cref="Note"/> is a warning.</summary>
public enum FindingKind
{
    /// <summary>How the source was understood: its format, columns, zone and step.</summary>
    Note,

    /// <summary>The station's clock was set back, or stamps repeat.</summary>
    ClockStep,

    /// <summary>The light does not follow the sun of the stated place and zone.</summary>
    SunMismatch,

    /// <summary>Rows, or a whole file, were left out.</summary>
    SkippedRows,

    /// <summary>Values that cannot be measurements were taken as missing.</summary>
    BadValues,

    /// <summary>Something had to be assumed that an option can settle.</summary>
    Assumption,
}

/// <summary>Something that a reader noticed.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Source">The file, as the user named it.</param>
/// <param name="Message">One line for the user, without the file's name.</param>
/// <param name="Start">The first time concerned, in Unix seconds, where there is one.</param>
/// <param name="End">The last time concerned.</param>
public sealed record Finding(FindingKind Kind, string Source, string Message, long? Start = null, long? End = null);
