using System.Data.Common;

namespace SolarEdge.Data.Database;

/// <summary>Sequence numbers of one table of one store, both ends included, and how often the station has been asked for them.</summary>
internal sealed record Gap(string Station, long Store, string Table, long First, long Last, long Requests);

/// <summary>
/// Keeps the <c>gaps</c> table. All its state is in the database, so any collector can carry on another's work.
/// <c>streams.checked</c> is the number up to which each record is stored, reported lost or in a gap.
/// Streams and gaps go by a logger's present name, and count the records under its former names.
/// </summary>
internal sealed class GapFinder(Db db, long waitSeconds)
{
    public const int MaxRequests = 5;
    private const int WaitGrowth = 4;

    /// <summary>A station keeps one range for each table, so gaps are asked for together only if few records lie between them.</summary>
    private const int JoinDistance = 100;

    private const string SameGap = "station = @p0 AND store = @p1 AND \"table\" = @p2";
    private const string LossEvent = "event IN ('records_overwritten', 'records_damaged') AND e.first <= e.last";

    /// <summary>Brings the gaps up to date, and returns the number of records in them.</summary>
    public long Update(long now) => db.InTransaction(() =>
    {
        Refresh(now);
        return db.Query(row => row.GetInt64(0), "SELECT CAST(coalesce(sum(last - first + 1), 0) AS bigint) FROM gaps")[0];
    });

    /// <summary>Brings the gaps up to date and gives the ranges to ask for now. No other collector gets the same ones.</summary>
    public List<Gap> TakeDue(long now) => db.InTransaction(() =>
    {
        Refresh(now);

        // An offline station would not hear, and its requests would be used up.
        List<Gap> due = db.Query(
            ReadGap,
            """
            SELECT station, store, "table", first, last, requests FROM gaps
            WHERE requests < @p0 AND due <= @p1 AND station NOT IN (SELECT station FROM stations WHERE status = 'offline') ORDER BY first
            """,
            MaxRequests, now);
        return due.GroupBy(gap => (gap.Station, gap.Store, gap.Table)).Select(gaps => TakeFirstRun([.. gaps], now)).ToList();
    });

    private static Gap ReadGap(DbDataReader row) => new(row.GetString(0), row.GetInt64(1), row.GetString(2), row.GetInt64(3), row.GetInt64(4), row.GetInt64(5));

    private Gap TakeFirstRun(Gap[] gaps, long now)
    {
        Gap[] run = [.. gaps.TakeWhile((gap, i) => i == 0 || gap.First - gaps[i - 1].Last <= JoinDistance)];
        foreach (Gap gap in run)
        {
            db.Execute(
                $"UPDATE gaps SET requests = requests + 1, due = @p4 WHERE {SameGap} AND first = @p3",
                gap.Station, gap.Store, gap.Table, gap.First, now + (waitSeconds * (long)Math.Pow(WaitGrowth, gap.Requests + 1)));
        }

        return run[0] with { Last = run[^1].Last, Requests = run.Max(gap => gap.Requests) + 1 };
    }

    private void Refresh(long now)
    {
        db.ExcludeOtherCollectors();
        foreach (TableLayout layout in TableLayout.Records)
        {
            Shrink(layout, now);
            Notice(layout, now);
        }
    }

    /// <summary>Looks only at what has come since the last look, so the cost does not grow with the table.</summary>
    private void Notice(TableLayout layout, long now)
    {
        string newRecords = $"FROM {layout.Name} r WHERE r.station = streams.station AND r.store = streams.store AND r.seq > streams.checked";
        db.Execute(
            $"""UPDATE streams SET checked = (SELECT max(seq) {newRecords}) WHERE "table" = @p0 AND checked = (SELECT max(seq) - count(*) {newRecords})""",
            layout.Topic);
        List<Gap> broken = db.Query(
            ReadGap,
            $"""
            SELECT station, store, "table", checked + 1, (SELECT max(seq) {newRecords}), 0 FROM streams
            WHERE "table" = @p0 AND (SELECT max(seq) {newRecords}) IS NOT NULL
            """,
            layout.Topic);
        foreach (Gap range in broken)
        {
            InsertMissingParts(layout, range, now + waitSeconds);
            db.Execute($"UPDATE streams SET checked = @p3 WHERE {SameGap}", range.Station, range.Store, range.Table, range.Last);
        }
    }

    /// <summary>Takes out of the gaps what has since arrived or been reported lost. A gap that is filling is not asked for again.</summary>
    private void Shrink(TableLayout layout, long now)
    {
        string ChangedUnder(string name) => $"""
            (SELECT min(seq) FROM {layout.Name} r WHERE r.station = {name} AND r.store = g.store AND r.seq BETWEEN g.first AND g.last) IS NOT NULL
            OR EXISTS (SELECT 1 FROM events e WHERE e.station = {name} AND e.store = g.store AND e."table" = g."table"
                AND {LossEvent} AND e.first <= g.last AND e.last >= g.first)
            """;
        List<(Gap Gap, long Due)> changed = db.Query(
            row => (ReadGap(row), row.GetInt64(6)),
            $"""
            SELECT station, store, "table", first, last, requests, due FROM gaps g WHERE "table" = @p0 AND ({ChangedUnder("g.station")}
                OR EXISTS (SELECT 1 FROM renames n WHERE n.station = g.station AND n.store = g.store AND ({ChangedUnder("n.former")})))
            """,
            layout.Topic);
        foreach ((Gap gap, long due) in changed)
        {
            db.Execute($"DELETE FROM gaps WHERE {SameGap} AND first = @p3", gap.Station, gap.Store, gap.Table, gap.First);
            InsertMissingParts(layout, gap, Math.Max(due, now + waitSeconds));
        }
    }

    private void InsertMissingParts(TableLayout layout, Gap range, long due)
    {
        List<(long First, long Last)> missing = [];
        long next = range.First;
        string[] names = Renames.NamesOf(db, range.Station, range.Store);
        IEnumerable<string> parts = names.Select((_, i) => Db.Placeholder(i + 4)).Select(name => $"""
            SELECT seq, seq FROM {layout.Name} WHERE station = {name} AND store = @p0 AND seq BETWEEN @p2 AND @p3
            UNION ALL SELECT first, last FROM events e WHERE station = {name} AND store = @p0 AND "table" = @p1 AND {LossEvent} AND first <= @p3 AND last >= @p2
            """);
        foreach (DbDataReader covered in db.Rows(string.Join(" UNION ALL ", parts) + " ORDER BY 1", [range.Store, range.Table, range.First, range.Last, .. names]))
        {
            if (covered.GetInt64(0) > next)
            {
                missing.Add((next, covered.GetInt64(0) - 1));
            }

            next = Math.Max(next, Math.Min(covered.GetInt64(1), range.Last) + 1);
        }

        if (next <= range.Last)
        {
            missing.Add((next, range.Last));
        }

        foreach ((long first, long last) in missing)
        {
            db.Execute($"INSERT INTO gaps VALUES ({Db.Placeholders(7)})", range.Station, range.Store, range.Table, first, last, range.Requests, due);
        }
    }
}
