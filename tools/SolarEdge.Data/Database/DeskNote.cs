using static SolarEdge.Data.Database.TableColumn;

namespace SolarEdge.Data.Database;

/// <summary>A row of <c>notes</c>: what someone entered at the desk. It has no place in a station's numbered events.</summary>
internal sealed record DeskNote(string Station, long Time, string Event, string? Text)
{
    public const string Note = "note";
    public const string Cleaning = "cleaning";
    public const string Retired = "retired";

    public static TableColumn[] Columns { get; } = [.. Texts("station"), .. Integers("time"), .. Texts("event text"), .. Integers("written")];

    public static List<DeskNote> Of(Db db, string station) => db.Version == 1 ? [] : db.Query(
        row => new DeskNote(station, (long)row["time"], (string)row["event"], row["text"] as string),
        "SELECT * FROM notes WHERE station = @p0 ORDER BY time, written",
        station);

    public void Save(Db db, long now) => db.Insert("notes", Columns, [[Station, Time, Event, Text, now]]);

    public CollectedEvent AsEvent() =>
        new(Time, Event, Text is null ? new Dictionary<string, string> { ["source"] = "desk" } : new() { ["source"] = "desk", ["text"] = Text });
}
