using System.Text;
using static SolarEdge.Data.Database.TableColumn;

namespace SolarEdge.Data.Database;

/// <summary>What became of a batch's records and bad messages.</summary>
internal sealed record BatchResult(int Stored, int Repeats, IReadOnlyList<Rejection> SetAside)
{
    /// <summary>The names under which two loggers took turns.</summary>
    public IReadOnlyList<string> SharedNames { get; init; } = [];

    /// <summary>The renames that the batch told of, and whether each was believed.</summary>
    public IReadOnlyList<(Rename Rename, bool IsTaken)> Renames { get; init; } = [];
}

/// <summary>Writes batches. It takes tables and rows in one fixed order, so that two collectors never wait for each other in a circle.</summary>
internal sealed class BatchWriter(Db db)
{
    private static readonly TableColumn[] StreamColumns = [.. Texts("station"), .. Integers("store"), .. Texts("table"), .. Integers("checked")];

    private readonly HashSet<(string Station, long Store, string Table)> _knownStreams = [];
    private readonly HashSet<string> _knownStations = [];
    private readonly Hearing _hearing = new();

    /// <summary>Commits the whole batch, or throws and stores none of it.</summary>
    public BatchResult Write(Batch batch, long now)
    {
        List<Row> records = batch.Rows.FindAll(row => row.Layout != TableLayout.Health);
        List<Store> heard = _hearing.Note(batch.Rows, now);
        Rename[] renames = [.. records.Select(Rename.Of).OfType<Rename>()];
        (string Station, long Store, string Table)[] newStreams = [];
        BatchResult result = db.InTransaction(() =>
        {
            db.LockNames(toChange: renames.Length > 0);
            WriteStations(batch, heard.Select(store => store.Station).Where(station => !_knownStations.Contains(station)), now);
            HealthHistory.Save(db, batch.Rows.Where(row => row.Layout == TableLayout.Health), now);

            // A rename needs the stores. Else they come last, since their rows stay locked against other collectors until the commit.
            Store.Save(db, renames.Length > 0 ? heard : []);
            (Rename, bool)[] answers = Array.ConvertAll(renames, rename => (rename, Renames.Apply(db, rename)));

            Filing filing = new(db);
            filing.Revive(records, now);
            newStreams = [.. records.Select(row => (Station: filing.PresentOf(row), row.Store, row.Layout.Topic)).Where(stream => !_knownStreams.Contains(stream)).Distinct()
                .OrderBy(stream => stream.Station, StringComparer.Ordinal).ThenBy(stream => stream.Store).ThenBy(stream => stream.Topic, StringComparer.Ordinal)];
            db.Insert("streams", StreamColumns, [.. newStreams.Select(stream => (object?[])[stream.Station, stream.Store, stream.Table, 0L])]);
            BatchResult written = WriteRecords(records, filing, batch.Rejected, now);
            Store.Save(db, heard);
            return written with { SharedNames = [.. heard.Where(store => store.Clashed is not null).Select(store => store.Station).Distinct()], Renames = answers };
        });
        _knownStreams.UnionWith(newStreams);
        _knownStations.UnionWith(heard.Select(store => store.Station));
        return result;
    }

    private BatchResult WriteRecords(List<Row> records, Filing filing, List<Rejection> bad, long now)
    {
        // The sort is stable: of two messages with one identity, the first is kept.
        ILookup<TableLayout, Row> tables = records.Select(filing.File)
            .OrderBy(row => row.Station, StringComparer.Ordinal).ThenBy(row => row.Store).ThenBy(row => row.Sequence).ToLookup(row => row.Layout);
        List<Row> differing = [];
        int stored = TableLayout.Records.Where(tables.Contains).Sum(layout => db.InsertRecords(layout, [.. tables[layout]], differing));
        differing.RemoveAll(filing.IsRepeat);
        LatestEvents.Save(db, LatestEvents.Latest(tables[TableLayout.Events].Except(differing)));
        List<Rejection> rejected = [.. bad, .. differing.Select(row => new Rejection(row.Message, "differs from the stored record with the same store and seq"))];
        WriteRejected(rejected, now);
        return new BatchResult(stored, records.Count - stored - differing.Count, rejected);
    }

    private void WriteStations(Batch batch, IEnumerable<string> newcomers, long now)
    {
        IEnumerable<object?[]> rows = newcomers.Union(batch.Status.Keys).Order(StringComparer.Ordinal)
            .Select(station => batch.Status.TryGetValue(station, out string? status) ? (object?[])[station, status, now] : [station, null, null]);
        db.Insert(
            "stations",
            [.. Texts("station status"), .. Integers("status_since")],
            [.. rows],
            "(station) DO UPDATE SET status = excluded.status, status_since = excluded.status_since WHERE coalesce(stations.status, '') <> excluded.status");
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
