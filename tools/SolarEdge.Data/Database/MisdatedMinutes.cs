namespace SolarEdge.Data.Database;

/// <summary>Finds the minutes that a station stamped while its clock was far out: where stamps step back in a store, one side is wrong.</summary>
internal static class MisdatedMinutes
{
    // A station lets its stamps step back only by more than this.
    private const int LeastStepSeconds = 1800;

    /// <summary>Ranges of <c>seq</c>, with both ends included.</summary>
    public static List<(long Store, long First, long Last)> Find(Db db, string station) =>
    [
        .. from store in db.Query(row => row.GetInt64(0), $"SELECT DISTINCT store FROM events WHERE station = @p0 AND seconds < -{LeastStepSeconds}", station)
           from range in Find(db.Query(row => (row.GetInt64(0), row.GetInt64(1)), "SELECT seq, time FROM minutes WHERE station = @p0 AND store = @p1 ORDER BY seq", station, store))
           select (store, range.First, range.Last),
    ];

    /// <summary>SQL to add to a condition on the minutes, which leaves the ranges out.</summary>
    public static string Filter(List<(long Store, long First, long Last)> ranges) =>
        string.Concat(ranges.Select(range => FormattableString.Invariant($" AND NOT (store = {range.Store} AND seq BETWEEN {range.First} AND {range.Last})")));

    private static IEnumerable<(long First, long Last)> Find(List<(long Seq, long Time)> minutes)
    {
        List<(long Seq, long Time)> kept = [];
        for (int i = 0; i < minutes.Count; i++)
        {
            (long seq, long time) = minutes[i];
            if (kept is [.., (_, long newest)] && newest - time > LeastStepSeconds)
            {
                // Either the minutes before the step were ahead, or those after it are behind. Unless it undoes a jump, the fewer are wrong.
                int ahead = kept.FindLastIndex(minute => minute.Time < time) + 1;
                int behind = minutes.Skip(i).TakeWhile(minute => minute.Time <= newest).Count();
                if ((ahead == 0 || kept[ahead].Time - time < LeastStepSeconds) && behind < kept.Count - ahead)
                {
                    i += behind - 1;
                    yield return (seq, minutes[i].Seq);
                    continue;
                }

                yield return (kept[ahead].Seq, seq - 1);
                kept.RemoveRange(ahead, kept.Count - ahead);
            }

            kept.Add((seq, time));
        }
    }
}
