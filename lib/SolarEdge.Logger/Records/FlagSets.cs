namespace SolarEdge.Logger;

/// <summary>The <see cref="RecordFlags"/> that are treated alike.</summary>
public static class FlagSets
{
    /// <summary>A value that the record has may be wrong.</summary>
    public const RecordFlags Doubt = RecordFlags.QcFailed | RecordFlags.Alert | RecordFlags.Steady | RecordFlags.Suspect;

    /// <summary>One minute with such a flag gives it to its hour and its day.</summary>
    public const RecordFlags Inherited = RecordFlags.GhiFault | RecordFlags.DhiFault | RecordFlags.DniFault | RecordFlags.Cleaning
        | RecordFlags.LateTime | RecordFlags.ClockStep | RecordFlags.Alert | RecordFlags.Steady;

    /// <summary>What a station knew and its values alone may not show, so that a replay must be told.</summary>
    public const RecordFlags Carried = Inherited | RecordFlags.Incomplete;
}
