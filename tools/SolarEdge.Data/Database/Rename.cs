using System.Data.Common;
using static SolarEdge.Data.Database.TableColumn;

namespace SolarEdge.Data.Database;

/// <summary>A row of <c>renames</c>: the records of a store that lie before it, and after any earlier one, were measured under <paramref name="Former"/>.</summary>
/// <param name="Station">The logger's present name.</param>
/// <param name="Store">Its store.</param>
/// <param name="Former">The name that it gave up here.</param>
/// <param name="Seq">The first event under the next name.</param>
/// <param name="Time">The last instant under the former name. It decides for a table whose first <c>seq</c> is not known.</param>
internal sealed record Rename(string Station, long Store, string Former, long Seq, long? Time)
{
    public static TableColumn[] Columns { get; } =
        [.. Texts("station"), .. Integers("store"), .. Texts("former"), .. Integers("seq time first_minute first_hour first_day cleared")];

    public long? FirstMinute { get; init; }

    public long? FirstHour { get; init; }

    public long? FirstDay { get; init; }

    /// <summary>Whether the former name's retained messages have been dealt with.</summary>
    public bool Cleared { get; init; }

    public object?[] Values => [Station, Store, Former, Seq, Time, FirstMinute, FirstHour, FirstDay, Cleared ? 1L : 0L];

    /// <summary>What a <c>site</c> event says of a change of name, if anything. Messages without a store cannot show that they are one logger's.</summary>
    public static Rename? Of(Row row) =>
        row.Layout == TableLayout.Events && row["former"] is string { Length: > 0 and <= TableLayout.MaxNameLength } former && row["event"] is "site" && row.Store != 0
            ? new Rename(row.Station, row.Store, former, row.Sequence, row.Time)
            {
                FirstMinute = (long?)row["first_minute"],
                FirstHour = (long?)row["first_hour"],
                FirstDay = (long?)row["first_day"],
            }
            : null;

    public static Rename Read(DbDataReader row) => new((string)row["station"], (long)row["store"], (string)row["former"], (long)row["seq"], row.Whole("time"))
    {
        FirstMinute = row.Whole("first_minute"),
        FirstHour = row.Whole("first_hour"),
        FirstDay = row.Whole("first_day"),
        Cleared = row.Whole("cleared") == 1,
    };

    public bool Follows(Row record) => FirstOf(record.Layout) is { } first ? record.Sequence < first : record.Time <= Time;

    /// <summary><see cref="Follows"/> as a condition on a table's rows.</summary>
    public string Before(TableLayout layout) =>
        FormattableString.Invariant(FirstOf(layout) is { } first ? (FormattableString)$"seq < {first}" : $"time <= {Time ?? -1}");

    private long? FirstOf(TableLayout layout) => layout.Topic switch
    {
        "minute" => FirstMinute,
        "hour" => FirstHour,
        "day" => FirstDay,
        _ => Seq,
    };
}
