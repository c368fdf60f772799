using SolarEdge.Logger;
using static SolarEdge.Data.Database.TableColumn;

namespace SolarEdge.Data.Database;

/// <summary>The columns that hold one topic's messages: the message's own fields, then <c>extra</c> and <c>digest</c>.</summary>
internal sealed class TableLayout
{
    public const int Station = 0;
    public const int Store = 1;
    public const int Time = 2;

    /// <summary>Health has no such column.</summary>
    public const int Sequence = 3;

    public const int MaxNameLength = 128;

    /// <summary>The last second of the year 9999.</summary>
    public const long MaxTime = 253_402_300_799;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _fields;

    private TableLayout(string topic, string name, IEnumerable<TableColumn> fields)
    {
        Topic = topic;
        Name = name;
        Columns = [.. Texts("station"), .. Integers("store time"), .. fields, .. Texts("extra"), .. Integers("digest")];
        _fields = Columns[..Extra].Index().ToDictionary(column => column.Item.Name, column => column.Index).GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public static TableLayout Minutes { get; } = OfValues(Table.Minute);

    public static TableLayout Events { get; } = OfRecords(Table.Event,
    [
        .. Texts("event cause channel fault problem action source reason task table"),
        .. Integers("first last count restarts failures minutes since"),
        .. Reals("seconds sensitivity offset"),
        .. Texts("serial text name former"),
        .. Reals("latitude longitude elevation utc_offset former_latitude former_longitude former_elevation former_utc_offset"),
        .. Integers("first_minute first_hour first_day"),
    ]);

    public static TableLayout Health { get; } = new("health", "health",
    [
        .. Reals("latitude longitude elevation utc_offset supply_v"),
        .. Integers("uptime_s restarts overruns free_memory clock_age_s backlog waiting overwritten damaged"),
        .. Integers("storage_errors commands_refused ghi_errors dhi_errors dni_errors"),
        .. Texts("restart_cause clock ghi_serial dhi_serial dni_serial problem"),
        .. Reals("ghi_today_wh"),
    ]);

    /// <summary>The tables whose rows have a sequence number.</summary>
    public static IReadOnlyList<TableLayout> Records { get; } = [Minutes, OfValues(Table.Hour), OfValues(Table.Day), Events];

    public static IReadOnlyList<TableLayout> All { get; } = [.. Records, Health];

    /// <summary>The last part of the topic.</summary>
    public string Topic { get; }

    /// <summary>The table's name in the database.</summary>
    public string Name { get; }

    public TableColumn[] Columns { get; }

    /// <summary>The column for fields that have none of their own, as a JSON object.</summary>
    public int Extra => Columns.Length - 2;

    /// <summary>The column for a hash of the message, which tells a true repeat from one that differs.</summary>
    public int Digest => Columns.Length - 1;

    /// <summary>The columns in which a record must equal its repeat under another name.</summary>
    public TableColumn[] Content => Columns[Time..Extra];

    /// <summary>The column of a message's field, or -1.</summary>
    public int IndexOf(ReadOnlySpan<char> field) => _fields.TryGetValue(field, out int index) ? index : -1;

    private static TableLayout OfRecords(Table table, IEnumerable<TableColumn> fields) =>
        new(Tables.NameOf(table), Tables.NameOf(table) + "s", [.. Integers("seq"), .. fields]);

    // Humidity is sent in whole percent, but it is a measurement and not a count.
    private static TableLayout OfValues(Table table) => OfRecords(table, Tables.ColumnsOf(table).Select(field =>
        new TableColumn(Fields.NameOf(field), Fields.DecimalsOf(field) == 0 && field != Field.RelativeHumidity ? ColumnType.Integer : ColumnType.Real)));
}
