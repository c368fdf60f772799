namespace SolarEdge.Logger;

/// <summary>The numbers in a record that are not published under a name of their own. They follow the last <see cref="Field"/>.</summary>
internal static class Hidden
{
    /// <summary>An event's <see cref="SolarEdge.Logger.EventKind"/>.</summary>
    public const Field EventKind = Field.Flags + 1;

    /// <summary>What the event is about.</summary>
    public const Field EventSubject = Field.Flags + 2;

    /// <summary>The event's first number.</summary>
    public const Field EventFirst = Field.Flags + 3;

    /// <summary>The event's second number.</summary>
    public const Field EventSecond = Field.Flags + 4;

    /// <summary>Both quality masks, packed.</summary>
    public const Field QcBits = Field.Flags + 5;

    /// <summary>The share of the diffuse sky that the band hides, in thousandths.</summary>
    public const Field ShadowBandLoss = Field.Flags + 6;

    /// <summary>The derived component of an hour or a day, in tenths.</summary>
    public const Field Derived = Field.Flags + 7;

    /// <summary>Its energy, in tenths.</summary>
    public const Field DerivedWh = Field.Flags + 8;

    /// <summary>The minutes over which the extraterrestrial, clear-sky, modelled and derived means run.</summary>
    public const Field Minutes = Field.Flags + 9;

    /// <summary>The minutes in which every channel had a value.</summary>
    public const Field CompleteMinutes = Field.Flags + 10;

    /// <summary>The mean cosine of the zenith angle over a step longer than a minute, in hundred-thousandths.</summary>
    public const Field MeanCosZenith = Field.Flags + 11;

    /// <summary>Seconds from the middle of a minute to the middle of its samples.</summary>
    public const Field SampleShift = Field.Flags + 12;

    /// <summary>The start-up in which a waiting minute was measured.</summary>
    public const Field Boot = Field.Flags + 13;

    /// <summary>1 if a waiting minute's time is an uptime.</summary>
    public const Field Undated = Field.Flags + 14;
}
