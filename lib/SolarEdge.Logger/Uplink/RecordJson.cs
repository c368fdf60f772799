namespace SolarEdge.Logger;

/// <summary>A record as its MQTT message.</summary>
internal static class RecordJson
{
    /// <summary>Holds a day with every field at its longest, and the longest station name.</summary>
    public const int LargestMessage = 1536;

    private static readonly string Names = "store|seq|time";

    /// <summary>Writes a record that has its derived fields.</summary>
    public static void Write(TextBuffer text, byte[] opening, int store, Record record)
    {
        text.Cut(0);
        text.Add(opening);
        JsonWriter.Number(text, Names, 0, store);
        JsonWriter.Number(text, Names, 1, record.Sequence);
        JsonWriter.Number(text, Names, 2, record.Time);
        if (record.Table == Table.Event)
        {
            EventText.WriteMembers(text, record);
        }
        else
        {
            record.WriteMembers(text);
        }

        text.Add('}');
    }
}
