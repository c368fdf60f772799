using System.Data.Common;
using System.Text.Json;

namespace SolarEdge.Data.Database;

/// <summary>Reads events back as rows. A field that had no column when it was stored is taken from <c>extra</c>.</summary>
internal static class StoredEvent
{
    private static readonly Message NoMessage = new("", []);

    /// <summary>The events that meet a condition, in the order of their stores and numbers.</summary>
    public static List<Row> Where(Db db, string condition, params object?[] arguments) =>
        db.Query(Read, $"SELECT * FROM events WHERE {condition} ORDER BY store, seq", arguments);

    private static Row Read(DbDataReader stored)
    {
        TableLayout layout = TableLayout.Events;
        object?[] values = new object?[layout.Columns.Length];
        for (int i = 0; i < stored.FieldCount; i++)
        {
            if (layout.IndexOf(stored.GetName(i)) is >= 0 and int column && !stored.IsDBNull(i))
            {
                values[column] = stored.GetValue(i);
            }
        }

        if (stored["extra"] is string extra)
        {
            Fill(values, extra);
        }

        return new Row(layout, values, NoMessage);
    }

    private static void Fill(object?[] values, string extra)
    {
        try
        {
            foreach (JsonProperty field in JsonElement.Parse(extra).EnumerateObject())
            {
                if (TableLayout.Events.IndexOf(field.Name) is >= 0 and int column)
                {
                    values[column] ??= (TableLayout.Events.Columns[column].Type, field.Value.ValueKind) switch
                    {
                        (ColumnType.Text, JsonValueKind.String) when field.Value.GetString() is { } text && !text.Contains('\0') => text,
                        (ColumnType.Real, JsonValueKind.Number) when field.Value.TryGetDouble(out double real) && double.IsFinite(real) => real,
                        (ColumnType.Integer, JsonValueKind.Number) when field.Value.TryGetInt64(out long integer) => integer,
                        _ => (object?)null,
                    };
                }
            }
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            // Half of a surrogate pair, or an editor's text. It stays in extra.
        }
    }
}
