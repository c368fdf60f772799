using System.Text;

namespace SolarEdge.Data.Database;

/// <summary>What became of a batch's records and bad messages.</summary>
internal sealed record BatchResult(int Stored, int Repeats, IReadOnlyList<Rejection> SetAside);

/// <summary>Writes batches. It takes tables and rows in one fixed order, so that two collectors never wait for each other in a circle.</summary>
internal sealed class BatchWriter(Db db)
{
    private readonly HashSet<(string Station, long Store, string Table)> _knownStreams = [];

    /// <summary>Commits the whole batch, or throws and stores none of it.</summary>
    public BatchResult Write(Batch batch, long now)
    {
        // The sort is stable: of two messages with one identity, the first is kept.
        ILookup<TableLayout, Row> records = batch.Records
            .OrderBy(row => row.Station, StringComparer.Ordinal).ThenBy(row => row.Store).ThenBy(row => row.Sequence).ToLookup(row => row.Layout);
        (string Station, long Store, string Table)[] newStreams = [.. TableLayout.Records
            .SelectMany(layout => records[layout].Select(row => (row.Station, row.Store, layout.Topic))).Where(stream => !_knownStreams.Contains(stream)).Distinct()];
        BatchResult result = db.InTransaction(() =>
        {
            WriteStations(batch, newStreams.Select(stream => stream.Station), now);
            foreach ((string station, long store, string table) in newStreams)
            {
                db.Execute("INSERT INTO streams VALUES (@p0, @p1, @p2, 0) ON CONFLICT DO NOTHING", station, store, table);
            }

            List<Row> differing = [];
            int stored = TableLayout.Records.Where(records.Contains).Sum(layout => db.InsertRecords(layout, [.. records[layout]], differing));
            List<Rejection> rejected = [.. batch.Rejected, .. differing.Select(row => new Rejection(row.Message, "differs from the stored record with the same store and seq"))];
            WriteRejected(rejected, now);
            return new BatchResult(stored, batch.Records.Count - stored - differing.Count, rejected);
        });
        _knownStreams.UnionWith(newStreams);
        return result;
    }

    private void WriteStations(Batch batch, IEnumerable<string> recording, long now)
    {
        foreach (string station in recording.Union(batch.Health.Keys).Union(batch.Status.Keys).Order(StringComparer.Ordinal))
        {
            if (batch.Status.TryGetValue(station, out string? status))
            {
                db.Execute(
                    """
                    INSERT INTO stations VALUES (@p0, @p1, @p2) ON CONFLICT (station)
                    DO UPDATE SET status = @p1, status_since = @p2 WHERE coalesce(stations.status, '') <> @p1
                    """,
                    station, status, now);
            }
            else
            {
                db.Execute("INSERT INTO stations (station) VALUES (@p0) ON CONFLICT DO NOTHING", station);
            }
        }

        foreach ((TableLayout layout, object?[] values, _) in batch.Health.Values)
        {
            db.Execute(
                $"""
                INSERT INTO health ({layout.ColumnList}) VALUES ({Db.Placeholders(values.Length)}) ON CONFLICT (station)
                DO UPDATE SET ({layout.ColumnList}) = ({string.Join(", ", layout.Columns.Select(column => "excluded." + column.Quoted))})
                """,
                values);
        }
    }

    // The digest is the key, so a bad message that is delivered again is kept once.
    private void WriteRejected(List<Rejection> rejected, long now)
    {
        foreach ((long digest, (Message message, string reason)) in rejected.Select(r => (Digest: DigestOf(r.Message), r)).OrderBy(r => r.Digest))
        {
            db.Execute(
                "INSERT INTO rejected VALUES (@p0, @p1, @p2, @p3, @p4) ON CONFLICT DO NOTHING",
                digest, now, message.Topic.Replace('\0', '\uFFFD'), reason, message.Payload);
        }
    }

    private static long DigestOf(Message message) => Digests.Of([.. Encoding.UTF8.GetBytes(message.Topic), 0, .. message.Payload]);
}
