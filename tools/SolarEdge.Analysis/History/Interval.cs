namespace SolarEdge.Analysis;

/// <summary>What the analyses need of a minute, hour or day record. Irradiances are means in W/m², and NaN is missing.</summary>
internal readonly record struct Interval
{
    public long End { get; init; }

    public int Seconds { get; init; }

    /// <summary>Whether it failed quality control, or an alert was active in it.</summary>
    public bool Failed { get; init; }

    /// <summary>Whether GHI covers enough of it; likewise for the other two.</summary>
    public bool GhiIsWhole { get; init; }

    public bool DhiIsWhole { get; init; }

    public bool DniIsWhole { get; init; }

    public float Ghi { get; init; }

    public float Dhi { get; init; }

    public float Dni { get; init; }

    public float GhiExtra { get; init; }

    public float GhiClear { get; init; }

    public float MeasuredKd { get; init; }

    /// <summary>The diffuse fraction that follows from GHI and DNI.</summary>
    public float DerivedKd { get; init; }

    /// <summary>The diffuse fraction that the station's pipeline estimated.</summary>
    public float StationKd { get; init; }

    public float Temperature { get; init; }

    public float Humidity { get; init; }

    public long Start => End - Seconds;
}
