using SolarEdge.Solar;

namespace SolarEdge.Data.Network;

/// <summary>What a <see cref="MaintenanceEntry"/> tells of.</summary>
public enum MaintenanceKind
{
    /// <summary>The domes were cleaned.</summary>
    Cleaning,

    /// <summary>Someone's free text.</summary>
    Note,

    /// <summary>A radiometer was fitted, or its sensitivity, offset or serial number changed.</summary>
    Sensor,

    /// <summary>The station's first site, or a move.</summary>
    Site,

    /// <summary>A logger took this name, or left it.</summary>
    Rename,

    /// <summary>A console line changed something over MQTT.</summary>
    Command,

    /// <summary>The station was taken out of service.</summary>
    Retired,
}

/// <summary>Something that was done to a station.</summary>
/// <param name="Time">Unix seconds, if the time was known.</param>
/// <param name="Kind">What was done.</param>
/// <param name="Text">The details for people, which may be empty. It holds users' text as it was typed.</param>
public sealed record MaintenanceEntry(long? Time, MaintenanceKind Kind, string Text)
{
    /// <summary>Whether it was entered at the desk, and not sent by the station.</summary>
    public bool IsFromDesk { get; init; }

    /// <summary>A sensor's channel: <c>ghi</c>, <c>dhi</c> or <c>dni</c>.</summary>
    public string? Channel { get; init; }

    /// <summary>A sensor's serial number.</summary>
    public string? Serial { get; init; }

    /// <summary>A sensor's sensitivity, as in its settings.</summary>
    public double? Sensitivity { get; init; }

    /// <summary>A sensor's offset, as in its settings.</summary>
    public double? Offset { get; init; }

    /// <summary>The site that the station came to.</summary>
    public Site? Site { get; init; }
}
