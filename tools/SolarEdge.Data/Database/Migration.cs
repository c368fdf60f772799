namespace SolarEdge.Data.Database;

/// <summary>Fills the tables of version 2 from what version 1 holds. It reads a few minutes of each station, so its cost follows the events.</summary>
internal static class Migration
{
    public static void ToVersion2(Db db, long now)
    {
        Store.Save(db, Store.All(db, now));
        LatestEvents.Save(db, LatestEvents.All(db));
        string health = TableColumn.List(TableLayout.Health.Columns);
        db.Execute($"INSERT INTO {HealthHistory.Table} ({health}, received) SELECT {health}, @p0 FROM health WHERE digest IS NOT NULL", now);
        db.Version = 2;

        // An older collector put the fields that it did not know in extra, where they also stay.
        TableLayout events = TableLayout.Events;
        List<Row> lifted = StoredEvent.Where(db, "extra IS NOT NULL");
        db.Insert(events.Name, events.Columns, lifted.ConvertAll(row => row.Values), "(station, store, seq) " + TableColumn.Replace(events.Columns));
        foreach (Rename rename in lifted.Select(Rename.Of).OfType<Rename>())
        {
            Renames.Apply(db, rename);
        }
    }
}
