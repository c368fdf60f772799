using System.Text;

namespace SolarEdge.Data.Files;

/// <summary>Decides the zone of a file's stamps. A stamp's own offset comes first, then <c>--zone</c>, then the header.</summary>
internal static class FileClock
{
    /// <summary>The zone for stamps without an offset, or null if nothing gives one.</summary>
    public static Zone? Choose(FileLayout layout, int? namedOffset, Zone? given, Action<string> assume)
    {
        Zone? stated = layout.AlwaysUtc ? Zone.Utc : namedOffset is { } offset ? new Zone(offset) : layout.Zone;
        if (given is not null && stated is not null && given.ToString() != stated.ToString())
        {
            assume(layout.AlwaysUtc
                ? $"{layout.Format} stamps are always in UTC, so --zone was not applied to them."
                : $"by its header or its format the file is in {stated}, but --zone {given} was applied to the stamps. Leave it out to go by the file.");
        }

        if (given is null && stated is null && layout.UsualOffset is { } usual)
        {
            stated = new Zone(usual);
            assume($"the file does not state its zone; {stated} was taken, as is usual for {layout.Format}. Settle it with --zone.");
        }

        return layout.AlwaysUtc ? stated : given ?? stated;
    }

    /// <summary>The offset that a heading states beyond doubt, as <c>time_utc</c>, <c>MST</c> and <c>Time (GMT+01:00)</c> do.</summary>
    public static int? OffsetIn(Heading heading)
    {
        string text = heading.FullText;
        HashSet<int> offsets = [];
        for (int start = 0; start < text.Length; start++)
        {
            // The longest match wins, so that UTC+1 is not UTC.
            for (int end = Math.Min(text.Length, start + 12); end > start + 1 && text[start] != ' ' && (start == 0 || !char.IsLetterOrDigit(text[start - 1])); end--)
            {
                if ((end == text.Length || !char.IsLetterOrDigit(text[end])) && Zone.ParseOffset(Encoding.ASCII.GetBytes(text[start..end])) is { } offset && text[start..end].Trim() != "z")
                {
                    offsets.Add(offset);
                    text = text.Remove(start, end - start);
                    break;
                }
            }
        }

        // People write CET all summer too, and a number left over may be an offset in words.
        bool doubtful = text.Any(char.IsDigit) || heading.Words.Any(word => word is "cet" or "eet" or "wet");
        return doubtful || offsets.Count > 1 ? null : offsets.Count == 1 ? offsets.Single() : heading.Words.Contains("utc") ? 0 : null;
    }

    public static InputException UnknownZone(InputFile file, int line) =>
        file.Refuse(line, "the time has no zone. Give --zone, as an offset (UTC, -07:00) or, for a clock that follows summer time, a name (Europe/Madrid).");
}
