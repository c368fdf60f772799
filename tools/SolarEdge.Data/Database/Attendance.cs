using static SolarEdge.Data.Database.TableColumn;

namespace SolarEdge.Data.Database;

/// <summary>A row of <c>collectors</c>: when one collector has listened to its broker. Only then can a station be heard.</summary>
/// <param name="Connected">When its last connection began.</param>
/// <param name="Listened">When it last noted that it was listening.</param>
/// <param name="Earlier">When any collector had last listened before that connection.</param>
/// <param name="HasLeft">Whether it noted the connection's end. One that is killed cannot.</param>
internal sealed record Attendance(long Connected, long Listened, long? Earlier, bool HasLeft)
{
    public static TableColumn[] Columns { get; } = [.. Texts("collector"), .. Integers("connected listened earlier has_left")];

    public static List<Attendance> All(Db db) => db.Version == 1 ? [] : db.Query(
        row => new Attendance((long)row["connected"], (long)row["listened"], row.Whole("earlier"), row.Whole("has_left") == 1),
        "SELECT * FROM collectors");

    public static void Arrive(Db db, string collector, long now) =>
        db.Insert("collectors", Columns, [[collector, now, now, All(db).Max(other => (long?)other.Listened), 0L]], "(collector) " + Replace(Columns));

    public static void Note(Db db, string collector, long now, bool hasLeft) =>
        db.Execute("UPDATE collectors SET listened = @p1, has_left = @p2 WHERE collector = @p0", collector, now, hasLeft ? 1L : 0L);
}
