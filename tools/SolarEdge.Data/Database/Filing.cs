namespace SolarEdge.Data.Database;

/// <summary>Tells, for the length of one transaction, under which name a record was measured. A station sends all under its present one.</summary>
internal sealed class Filing
{
    private readonly Db _db;
    private readonly ILookup<(string Present, long Store), Rename> _renames;
    private readonly Dictionary<(string Station, long Store), string> _left;

    public Filing(Db db)
    {
        _db = db;
        _renames = db.Query(Rename.Read, "SELECT * FROM renames ORDER BY seq").ToLookup(rename => (rename.Station, rename.Store));
        _left = _renames.Count == 0 ? [] : db.Rows("SELECT station, store, present FROM stores WHERE present <> station")
            .ToDictionary(row => (row.GetString(0), row.GetInt64(1)), row => row.GetString(2));
    }

    public string PresentOf(Row record) => _left.GetValueOrDefault((record.Station, record.Store), record.Station);

    public Row File(Row record) => RenameAfter(record) is { Former: var name } && name != record.Station
        ? record with { Values = [name, .. record.Values[1..]] }
        : record;

    /// <summary>Makes a name its own again when new records come under it: the logger has taken it back, or another has the same store number.</summary>
    public void Revive(IEnumerable<Row> records, long now)
    {
        foreach (IGrouping<(string Station, long Store), Row> news in records
            .Where(record => PresentOf(record) != record.Station && RenameAfter(record) is null).GroupBy(record => (record.Station, record.Store)).ToArray())
        {
            long? FirstOf(TableLayout layout) => news.FirstOrDefault(record => record.Layout == layout)?.Sequence;

            (string station, long store) = news.Key;
            _db.Execute("DELETE FROM stores WHERE station = @p0 AND store = @p1", station, store);
            Store.Save(_db, [new Store(station, store, station) { FirstHeard = now, LastHeard = now, FirstMinute = FirstOf(TableLayout.Minutes), FirstEvent = FirstOf(TableLayout.Events) }]);
            TableLayout.Records.ToList().ForEach(layout => _db.Execute("INSERT INTO streams VALUES (@p0, @p1, @p2, 0) ON CONFLICT DO NOTHING", station, store, layout.Topic));
            _left.Remove(news.Key);
        }
    }

    /// <summary>Whether a filed record whose bytes differ from the stored one's was only sent under another name.</summary>
    public bool IsRepeat(Row record)
    {
        TableLayout layout = record.Layout;
        return _renames.Contains((PresentOf(record), record.Store)) && _db.Query(
            stored => layout.Content.Index().All(column => Equals(stored[column.Index], record[column.Item.Name] ?? DBNull.Value)),
            $"SELECT {TableColumn.List(layout.Content)} FROM {layout.Name} WHERE station = @p0 AND store = @p1 AND seq = @p2",
            record.Station, record.Store, record.Sequence) is [true];
    }

    private Rename? RenameAfter(Row record) => _renames.Count == 0 ? null : _renames[(PresentOf(record), record.Store)].FirstOrDefault(rename => rename.Follows(record));
}
