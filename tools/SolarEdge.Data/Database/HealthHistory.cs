namespace SolarEdge.Data.Database;

/// <summary>Keeps every health message, and each station's newest in a table of its own.</summary>
internal static class HealthHistory
{
    public const string Table = "health_history";

    public static TableColumn[] Columns { get; } = [.. TableLayout.Health.Columns, .. TableColumn.Integers("received")];

    /// <summary>The table to read the history from. In version 1 the newest message is all of it.</summary>
    public static string TableOf(Db db) => db.Version == 1 ? TableLayout.Health.Name : Table;

    /// <param name="db">The database.</param>
    /// <param name="messages">Health messages in the order in which they came.</param>
    /// <param name="now">When they came.</param>
    public static void Save(Db db, IEnumerable<Row> messages, long now)
    {
        TableLayout layout = TableLayout.Health;
        IGrouping<string, Row>[] stations = [.. messages.GroupBy(row => row.Station).OrderBy(rows => rows.Key, StringComparer.Ordinal)];
        db.Insert(layout.Name, layout.Columns, [.. stations.Select(rows => rows.Last().Values)], "(station) " + TableColumn.Replace(layout.Columns));
        db.Insert(Table, Columns, [.. stations.SelectMany(rows => rows.OrderBy(row => row.Digest)).Select(row => (object?[])[.. row.Values, now])]);
    }
}
