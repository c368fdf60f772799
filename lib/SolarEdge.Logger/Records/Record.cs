namespace SolarEdge.Logger;

/// <summary>The journal's tables. Each has its own topic, sequence numbers and storage budget.</summary>
public enum Table
{
    /// <summary>What was measured in a minute.</summary>
    Minute,

    /// <summary>An hour's means and totals.</summary>
    Hour,

    /// <summary>A day's means and totals.</summary>
    Day,

    /// <summary>Something that happened.</summary>
    Event,
}

/// <summary>
/// One row of a table, made once and refilled. Values are whole numbers of the field's last decimal, so that
/// a record reads the same before and after it has been stored.
/// </summary>
public sealed class Record
{
    internal const int Missing = int.MinValue;

    /// <summary>The table that the record belongs to.</summary>
    public Table Table;

    /// <summary>Counts up from 1 in each table.</summary>
    public int Sequence;

    /// <summary>The end of the interval in Unix seconds.</summary>
    public long Time;

    /// <summary>The interval's length. A minute record from a file can be longer than 60 s.</summary>
    public int Seconds;

    internal readonly int[] Values = new int[Fields.Count];

    private static readonly int[] Empty = MakeEmpty();
    private static readonly double[] Scales = MakeScales();

    /// <summary>Makes an empty minute.</summary>
    public Record()
    {
        Reset(Table.Minute, 0, 60);
    }

    /// <summary>What a user should know about the record.</summary>
    public RecordFlags Flags
    {
        get => (RecordFlags)Values[(int)Field.Flags];
        set => Values[(int)Field.Flags] = (int)value;
    }

    /// <summary>Empties the record for another interval.</summary>
    public void Reset(Table table, long time, int seconds)
    {
        Table = table;
        Sequence = 0;
        Time = time;
        Seconds = seconds;
        System.Array.Copy(Empty, Values, Fields.Count);
    }

    /// <summary>Whether the field has a value.</summary>
    public bool Has(Field field)
    {
        return Values[(int)field] != Missing;
    }

    /// <summary>The field's value, or NaN if it is missing.</summary>
    public double Get(Field field)
    {
        int value = Values[(int)field];
        return value == Missing ? double.NaN : value / Scales[(int)field];
    }

    /// <summary>Rounds a value to the field's resolution. NaN, and a value too large to hold, are missing.</summary>
    public void Set(Field field, double value)
    {
        value *= Scales[(int)field];

        // However a platform orders NaN, it cannot lie on both sides of two limits.
        Values[(int)field] = value > -2e9 && value < 2e9 ? (int)(value < 0 ? value - 0.5 : value + 0.5) : Missing;
    }

    private static int[] MakeEmpty()
    {
        int[] values = new int[Fields.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = i == (int)Field.Flags ? 0 : Missing;
        }

        return values;
    }

    private static double[] MakeScales()
    {
        double[] scales = new double[Fields.Count];
        for (int i = 0; i < scales.Length; i++)
        {
            scales[i] = 1;
            for (int decimals = Fields.DecimalsOf((Field)i); decimals > 0; decimals--)
            {
                scales[i] *= 10;
            }
        }

        return scales;
    }
}
