namespace SolarEdge.Data.Database;

/// <summary>Joins the names that one logger has had, and moves stored records to the name under which they were measured.</summary>
internal static class Renames
{
    /// <summary>The present name of a store, and then its former ones.</summary>
    public static string[] NamesOf(Db db, string present, long store) => [.. Of(db, present, store).Select(rename => rename.Former).Prepend(present).Distinct()];

    /// <summary>
    /// Takes a rename that came on the topic of <see cref="Rename.Station"/>, with the names locked. It is refused, with false,
    /// if the former name is online or has data of another store, since a station could otherwise write into another's data.
    /// </summary>
    public static bool Apply(Db db, Rename rename) => db.Patiently(() =>
    {
        long store = rename.Store;
        string own = PresentOf(db, rename.Station, store) ?? rename.Station;
        List<Rename> known = Of(db, own, store);
        if (known.Exists(other => (other.Seq, other.Former) == (rename.Seq, rename.Former)))
        {
            return true;
        }

        string? other = PresentOf(db, rename.Former, store);
        if (other is null)
        {
            // A collector that first runs after a rename knows the old name only from the will that it left at the broker.
            if (db.Execute("INSERT INTO stations (station) VALUES (@p0) ON CONFLICT DO NOTHING", rename.Former) == 0 && !IsOnlyAWill(db, rename.Former))
            {
                return false;
            }

            Store.Save(db, [new Store(rename.Former, store, own)]);
            other = own;
        }

        // The newest rename came under the present name.
        List<Rename> all = [.. known.Concat(Of(db, other, store)).Append(rename).OrderBy(each => each.Seq)];
        string present = all[^1].Station;
        all = [.. all.DistinctBy(each => (each.Seq, each.Former)).Select(each => each with { Station = present })];
        db.Execute("DELETE FROM renames WHERE station IN (@p0, @p1) AND store = @p2", own, other, store);
        db.Insert("renames", Rename.Columns, all.ConvertAll(each => each.Values));
        db.Execute("UPDATE stores SET present = @p3 WHERE present IN (@p0, @p1) AND store = @p2", own, other, store, present);

        // The search under the former name has seen more of the store, so it has the last word.
        MoveSearch(db, own, present, store);
        MoveSearch(db, other, present, store);
        Refile(db, all);
        return true;
    });

    /// <summary>The former names that have not been dealt with, and whether each was left behind or is in use again.</summary>
    public static List<(string Former, string Present, bool IsLeft)> Uncleared(Db db) =>
        db.Query(row => (Former: row.GetString(0), Present: row.GetString(1)), "SELECT DISTINCT former, station FROM renames WHERE cleared = 0")
            .ConvertAll(names => (names.Former, names.Present, Store.InUse(Store.Named(db, names.Former)).Count == 0));

    public static void MarkCleared(Db db, string former, bool isLeft)
    {
        if (isLeft)
        {
            db.Execute("UPDATE stations SET status = NULL, status_since = NULL WHERE station = @p0", former);
        }

        db.Execute("UPDATE renames SET cleared = 1 WHERE former = @p0", former);
    }

    private static bool IsOnlyAWill(Db db, string station) =>
        Store.Named(db, station).Count == 0 && db.Rows("SELECT 1 FROM stations WHERE station = @p0 AND status = 'offline'", station).Any();

    private static List<Rename> Of(Db db, string present, long store) => db.Query(Rename.Read, "SELECT * FROM renames WHERE station = @p0 AND store = @p1", present, store);

    private static string? PresentOf(Db db, string station, long store) => Store.Named(db, station).Find(each => each.Number == store)?.Present;

    private static void MoveSearch(Db db, string from, string to, long store)
    {
        foreach (string table in from == to ? [] : (string[])["gaps", "streams"])
        {
            db.Execute(
                $"""DELETE FROM {table} WHERE station = @p1 AND store = @p2 AND "table" IN (SELECT "table" FROM streams WHERE station = @p0 AND store = @p2)""",
                from, to, store);
            db.Execute($"UPDATE {table} SET station = @p1 WHERE station = @p0 AND store = @p2", from, to, store);
        }
    }

    /// <summary>A record that the right name has already is dropped if the two are the same, and else stays where it is.</summary>
    private static void Refile(Db db, List<Rename> renames)
    {
        string[] names = NamesOf(db, renames[0].Station, renames[0].Store);
        foreach (TableLayout layout in TableLayout.Records)
        {
            string table = layout.Name;
            string twin = $"SELECT 1 FROM {table} t WHERE t.station = @p2 AND t.store = @p1 AND t.seq = {table}.seq";
            string same = string.Concat(layout.Content.Select(column => $" AND t.{column.Quoted} IS NOT DISTINCT FROM {table}.{column.Quoted}"));
            foreach ((int index, Rename rename) in renames.Index())
            {
                string misfiled = $"station = @p0 AND store = @p1 AND {rename.Before(layout)}" + (index == 0 ? "" : $" AND NOT ({renames[index - 1].Before(layout)})");
                foreach (string name in names.Where(name => name != rename.Former))
                {
                    db.Execute($"DELETE FROM {table} WHERE {misfiled} AND EXISTS ({twin}{same})", name, rename.Store, rename.Former);
                    db.Execute($"UPDATE {table} SET station = @p2 WHERE {misfiled} AND NOT EXISTS ({twin})", name, rename.Store, rename.Former);
                }
            }
        }
    }
}
