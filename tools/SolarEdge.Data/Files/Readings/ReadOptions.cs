namespace SolarEdge.Data.Files;

/// <summary>Which instant of its interval a stamp marks.</summary>
public enum Stamp
{
    /// <summary>The stamp is the interval's end.</summary>
    End,

    /// <summary>The stamp is the interval's start.</summary>
    Start,

    /// <summary>The stamp is the interval's middle, or the instant at which the values hold.</summary>
    Middle,

    /// <summary>Rows are written only on a change, and a value holds from its stamp until the next.</summary>
    Change,
}

/// <summary>The order of day, month and year in a date such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,

    /// <summary>Year, month, day.</summary>
    Ymd,
}

/// <summary>What the user says about the files. Whatever is left out is taken from the files themselves.</summary>
public sealed record ReadOptions
{
    /// <summary>Degrees north.</summary>
    public double? Latitude { get; init; }

    /// <summary>Degrees east.</summary>
    public double? Longitude { get; init; }

    /// <summary>Metres above sea level.</summary>
    public double? Elevation { get; init; }

    /// <summary>The zone of stamps that carry none: an offset such as <c>-07:00</c>, or an IANA name.</summary>
    public string? Zone { get; init; }

    /// <summary>Which instant of the interval the stamps mark.</summary>
    public Stamp? Stamp { get; init; }

    /// <summary>The order of day and month, for files whose dates do not show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>Columns by name or by position from 1, such as <c>ghi=Global,dhi=5</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>Sensitivities in µV per W/m² for columns that hold voltages, such as <c>ghi=8.63,dhi=8.64</c>.</summary>
    public string? Sensitivity { get; init; }

    /// <summary>The unit of the irradiance columns, such as <c>J/cm2</c>, or of single ones, such as <c>temp=F</c>. It overrides the header.</summary>
    public string? Units { get; init; }

    /// <summary>The station to read from a source that holds several.</summary>
    public string? Station { get; init; }

    /// <summary>Unix seconds. Only intervals that end after this instant are read.</summary>
    public long? From { get; init; }

    /// <summary>Unix seconds. Only intervals that end at or before this instant are read.</summary>
    public long? To { get; init; }

    /// <summary>Leaves the months of a typical year in the years that they come from, and does not lay them onto one.</summary>
    public bool OwnYears { get; init; }

    /// <summary>Takes GHI, DHI and DNI only from what <see cref="Columns"/> names, and looks for no others.</summary>
    public bool NamedColumnsOnly { get; init; }
}
