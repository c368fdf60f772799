namespace SolarEdge.Logger;

/// <summary>The numbers in a record that are not published under a name of their own. They follow the last <see cref="Field"/>.</summary>
internal static class Hidden
{
    /// <summary>An event's <see cref="SolarEdge.Logger.EventKind"/>.</summary>
    public const Field EventKind = Fields.Last + 1;

    /// <summary>What the event is about.</summary>
    public const Field EventSubject = Fields.Last + 2;

    /// <summary>The event's first number.</summary>
    public const Field EventFirst = Fields.Last + 3;

    /// <summary>The event's second number.</summary>
    public const Field EventSecond = Fields.Last + 4;

    /// <summary>Both quality masks: the failed tests in bits 0 to 12, and bits 6 to 12 of the tested ones above them.</summary>
    public const Field QcBits = Fields.Last + 5;

    /// <summary>The share of the diffuse sky that the band hides, in thousandths.</summary>
    public const Field ShadowBandLoss = Fields.Last + 6;

    /// <summary>The derived component of an hour or a day, in tenths.</summary>
    public const Field Derived = Fields.Last + 7;

    /// <summary>Its energy, in tenths.</summary>
    public const Field DerivedWh = Fields.Last + 8;

    /// <summary>The minutes over which the extraterrestrial, clear-sky, modelled and derived means run.</summary>
    public const Field Minutes = Fields.Last + 9;

    /// <summary>The minutes in which every channel had a value.</summary>
    public const Field CompleteMinutes = Fields.Last + 10;

    /// <summary>The mean cosine of the zenith angle over a step longer than a minute, in hundred-thousandths.</summary>
    public const Field MeanCosZenith = Fields.Last + 11;

    /// <summary>Seconds from the middle of a minute to the middle of its samples.</summary>
    public const Field SampleShift = Fields.Last + 12;

    /// <summary>The start-up in which a waiting minute was measured.</summary>
    public const Field Boot = Fields.Last + 13;

    /// <summary>1 for an hour or a day that was stored in format 1, and so is published without the Évora estimate.</summary>
    public const Field FirstFormat = Boot;

    /// <summary>1 if a waiting minute's time is an uptime.</summary>
    public const Field Undated = Fields.Last + 14;
}
