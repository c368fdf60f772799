namespace SolarEdge.Data.Database;

/// <summary>
/// Notes which stores a batch came from, and which of them take turns under one name. The order of arrival is kept here and not in
/// the database, because only one collector's own order can be trusted.
/// </summary>
internal sealed class Hearing
{
    /// <summary>Loggers that throw each other off come back within five minutes. A store that returns after longer was put back by someone.</summary>
    public const int ClashSeconds = 1800;

    private readonly Dictionary<string, long> _lastStore = [];
    private readonly Dictionary<(string Station, long Store), long> _lastHeard = [];

    public List<Store> Note(IEnumerable<Row> rows, long now)
    {
        Dictionary<(string, long), Store> heard = [];
        foreach (Row row in rows)
        {
            (string, long) key = (row.Station, row.Store);
            if (!heard.TryGetValue(key, out Store? store))
            {
                heard[key] = store = new Store(row.Station, row.Store, row.Station) { FirstHeard = now, LastHeard = now };
            }

            if (row.Layout == TableLayout.Minutes)
            {
                store.MinuteHeard = now;
                store.FirstMinute ??= row.Sequence;
            }
            else if (row.Layout == TableLayout.Events)
            {
                store.FirstEvent ??= row.Sequence;
            }

            // Store 0 stands for messages that named none.
            if (row.Store != 0)
            {
                if (_lastStore.GetValueOrDefault(row.Station, row.Store) != row.Store && _lastHeard.TryGetValue(key, out long before) && now - before <= ClashSeconds)
                {
                    store.Clashed = now;
                }

                _lastStore[row.Station] = row.Store;
                _lastHeard[key] = now;
            }
        }

        return [.. heard.Values];
    }
}
