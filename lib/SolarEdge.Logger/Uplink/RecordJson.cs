namespace SolarEdge.Logger;

/// <summary>A record as its MQTT message.</summary>
internal static class RecordJson
{
    /// <summary>Holds a day with every field at its longest, and the longest station name.</summary>
    public const int LargestMessage = 1536;

    private static readonly Words Names = new("store|seq|time");
    private static readonly byte[] Decimals = MakeDecimals();

    /// <summary>Writes a record that has its derived fields.</summary>
    public static void Write(TextBuffer text, byte[] opening, int store, Record record)
    {
        text.Length = 0;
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
            int[] values = record.Values;
            for (int field = 0; field <= (int)Field.Flags; field++)
            {
                if (values[field] != Record.Missing)
                {
                    Fields.Names.WriteAsJsonName(field, text);
                    text.AddNumber(values[field], Decimals[field]);
                }
            }
        }

        text.Add('}');
    }

    private static byte[] MakeDecimals()
    {
        byte[] decimals = new byte[(int)Field.Flags + 1];
        for (int field = 0; field < decimals.Length; field++)
        {
            decimals[field] = (byte)Fields.DecimalsOf((Field)field);
        }

        return decimals;
    }
}
