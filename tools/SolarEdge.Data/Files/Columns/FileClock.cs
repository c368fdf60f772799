namespace SolarEdge.Data.Files;

/// <summary>Decides the zone of a file's stamps. A stamp's own offset comes first, then <c>--zone</c>, then the header.</summary>
internal static class FileClock
{
    /// <summary>The zone for stamps without an offset, or null if nothing gives one.</summary>
    public static Zone? Choose(FileLayout layout, int? namedOffset, Zone? given, Action<string> assume)
    {
        Zone? stated = (layout.AlwaysUtc ? 0 : namedOffset ?? layout.Offset) is { } offset ? new Zone(offset) : null;
        if (given is not null && stated is not null && given.FixedOffset != stated.FixedOffset)
        {
            assume(layout.AlwaysUtc
                ? $"{layout.Format} stamps are always in UTC, so --zone was not applied to them."
                : $"the header says {stated}, but --zone {given} was applied to the stamps. Leave it out to go by the header.");
        }

        if (given is null && stated is null && layout.UsualOffset is { } usual)
        {
            stated = new Zone(usual);
            assume($"the file does not state its zone; {stated} was taken, as is usual for {layout.Format}. Settle it with --zone.");
        }

        return layout.AlwaysUtc ? stated : given ?? stated;
    }

    public static InputException UnknownZone(InputFile file, int line) =>
        file.Refuse(line, "the time has no zone. Give --zone, as an offset (UTC, -07:00) or, for a clock that follows summer time, a name (Europe/Madrid).");
}
