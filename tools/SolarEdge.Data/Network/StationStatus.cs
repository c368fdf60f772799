namespace SolarEdge.Data.Network;

/// <summary>Whether a station is being heard.</summary>
public enum Contact
{
    /// <summary>It has been heard lately.</summary>
    Heard,

    /// <summary>It has been heard lately, and the broker has lost it since.</summary>
    Offline,

    /// <summary>Nothing has come from it for too long, although a collector listened.</summary>
    Silent,

    /// <summary>Nothing has come from it for too long, but no collector listened for all of that time.</summary>
    Unknown,

    /// <summary>Its logger has taken another name.</summary>
    Renamed,

    /// <summary>It was taken out of service at the desk, and has not been heard since.</summary>
    Retired,
}

/// <summary>What can need attention, the most urgent first.</summary>
public enum ConcernKind
{
    /// <summary>The station is silent.</summary>
    Silent,

    /// <summary>Two loggers publish under its name.</summary>
    SharedName,

    /// <summary>It is heard, but sends no minutes.</summary>
    NoMinutes,

    /// <summary>Its newest minute is dated in the future.</summary>
    ClockAhead,

    /// <summary>Its supply is low.</summary>
    LowBattery,

    /// <summary>An alert or a sensor fault stands.</summary>
    Fault,

    /// <summary>Much of its last day is missing.</summary>
    Incomplete,

    /// <summary>It may be silent, but no collector has listened.</summary>
    Unheard,
}

/// <summary>Something that needs attention.</summary>
/// <param name="Kind">What kind of thing.</param>
/// <param name="Name">A word for it, such as <c>silent</c>, <c>tracker_off</c> or <c>dni_no_answer</c>.</param>
/// <param name="Advice">What to do, as a sentence.</param>
public sealed record Concern(ConcernKind Kind, string Name, string Advice);

/// <summary>How a station is now. Times are Unix seconds, and a value that is not known is null.</summary>
/// <param name="Name">The station's name.</param>
public sealed record StationStatus(string Name)
{
    /// <summary>Whether it is being heard.</summary>
    public Contact Contact { get; init; }

    /// <summary>The name that its logger has now, if it was renamed.</summary>
    public string? RenamedTo { get; init; }

    /// <summary>When a record or a health message last came, by the collector's clock.</summary>
    public long? LastHeard { get; init; }

    /// <summary>The end of the last minute that it numbered and delivered, by its own clock.</summary>
    public long? NewestMinute { get; init; }

    /// <summary>Records that it had yet to deliver at its last health message.</summary>
    public long? Backlog { get; init; }

    /// <summary>Records that it numbered, but neither delivered nor reported lost.</summary>
    public long MissingRecords { get; init; }

    /// <summary>The supply at its last health message.</summary>
    public double? BatteryVolts { get; init; }

    /// <summary>The change since the same time of the day before, which leaves out the daily charging.</summary>
    public double? BatteryVoltsPerDay { get; init; }

    /// <summary>The share of the 24 hours up to its newest minute that is stored, from 0 to 1. A younger station is judged on its life.</summary>
    public double? Completeness { get; init; }

    /// <summary>Days since its last cleaning, entered at the station or at the desk.</summary>
    public double? DaysSinceCleaning { get; init; }

    /// <summary>What needs attention, the most urgent first.</summary>
    public IReadOnlyList<Concern> Concerns { get; init; } = [];
}

/// <summary>Where attention begins.</summary>
public sealed record StatusLimits
{
    /// <summary>Seconds without a message after which a station is silent.</summary>
    public int SilentAfter { get; init; } = 900;

    /// <summary>Volts below which a supply is low. By default that is 11.5, and a supply of 6 or less is taken not to be a 12 V battery.</summary>
    public double? LowBattery { get; init; }
}
