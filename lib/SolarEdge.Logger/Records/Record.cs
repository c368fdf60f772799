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

    /// <summary>Where the members begin in <see cref="Text"/>. The two bytes before hold their length.</summary>
    internal const int TextStart = 3;

    /// <summary>The table that the record belongs to.</summary>
    public Table Table;

    /// <summary>Counts up from 1 in each table.</summary>
    public int Sequence;

    /// <summary>The end of the interval in Unix seconds.</summary>
    public long Time;

    /// <summary>The interval's length. A minute record from a file can be longer than 60 s.</summary>
    public int Seconds;

    /// <summary>An event's further members as they are stored, or null. The array is its reader's, and changes with the next read.</summary>
    internal byte[]? Text;

    private static readonly byte[] Decimals = MakeDecimals();
    private static readonly double[] PowersOfTen = { 1, 10, 100, 1000, 10000 };

    // Each has its sign bit turned over, so that clearing the array makes them all missing.
    private readonly int[] _values = new int[Fields.Count];

    /// <summary>Makes an empty minute.</summary>
    public Record() => Reset(Table.Minute, 0, 60);

    /// <summary>What a user should know about the record.</summary>
    public RecordFlags Flags
    {
        get => (RecordFlags)(_values[(int)Field.Flags] ^ Missing);
        set => _values[(int)Field.Flags] = (int)value ^ Missing;
    }

    /// <summary>What an event reports.</summary>
    internal EventKind Event => (EventKind)Whole(Hidden.EventKind);

    /// <summary>What the event is about, such as a channel or a table.</summary>
    internal int EventSubject => Whole(Hidden.EventSubject);

    /// <summary>The event's two numbers, which <see cref="EventKind"/> names.</summary>
    internal int EventFirst => Whole(Hidden.EventFirst);

    internal int EventSecond => Whole(Hidden.EventSecond);

    /// <summary>Whether it is an event whose two numbers are the place and the checksum of a text.</summary>
    internal bool RefersToText => Table == Table.Event && Event is >= EventKind.Site and <= EventKind.CalibrationWithSerial && EventFirst != 0;

    /// <summary>Empties the record for another interval.</summary>
    public void Reset(Table table, long time, int seconds)
    {
        Table = table;
        Sequence = 0;
        Time = time;
        Seconds = seconds;
        Text = null;
        System.Array.Clear(_values, 0, Fields.Count);
        Flags = 0;
    }

    /// <summary>Whether the field has a value.</summary>
    public bool Has(Field field) => _values[(int)field] != 0;

    /// <summary>The field's value, or NaN if it is missing.</summary>
    public double Get(Field field)
    {
        int value = _values[(int)field];
        return value == 0 ? double.NaN : (value ^ Missing) / PowersOfTen[Decimals[(int)field]];
    }

    /// <summary>Rounds a value to the field's resolution. NaN, and a value too large to hold, are missing.</summary>
    public void Set(Field field, double value)
    {
        value *= PowersOfTen[Decimals[(int)field]];

        // However a platform orders NaN, it cannot lie on both sides of two limits.
        _values[(int)field] = value > -2e9 && value < 2e9 ? (int)(value < 0 ? value - 0.5 : value + 0.5) ^ Missing : 0;
    }

    /// <summary>The value in units of the field's last decimal, or <see cref="Missing"/>.</summary>
    internal int Whole(Field field) => _values[(int)field] ^ Missing;

    internal void SetWhole(Field field, int value) => _values[(int)field] = value ^ Missing;

    /// <summary>Takes a channel's values out of a minute, for a fault of its sensor.</summary>
    internal void Drop(int channel)
    {
        System.Array.Clear(_values, (int)Fields.OfChannel(Field.Ghi, channel), Field.GhiCount - Field.Ghi);
        SetWhole(Fields.OfChannel(Field.GhiCount, channel), 0);
        Flags |= Channels.FaultFlag(channel) | RecordFlags.Incomplete;
    }

    /// <summary>Makes it an event.</summary>
    internal void SetEvent(long time, EventKind kind, int subject, int first, int second)
    {
        Reset(Table.Event, time, 0);
        SetWhole(Hidden.EventKind, (int)kind);
        SetWhole(Hidden.EventSubject, subject);
        SetWhole(Hidden.EventFirst, first);
        SetWhole(Hidden.EventSecond, second);
    }

    /// <summary>Writes the value of a field that has one.</summary>
    internal void Write(Field field, TextBuffer text) => text.AddNumber(Whole(field), Decimals[(int)field]);

    /// <summary>Writes every published field that has a value, as members of a JSON object.</summary>
    internal void WriteMembers(TextBuffer text)
    {
        for (int field = 0; field <= (int)Fields.Last; field++)
        {
            if (_values[field] != 0)
            {
                Fields.WriteJsonName(field, text);
                text.AddNumber(_values[field] ^ Missing, Decimals[field]);
            }
        }
    }

    private static byte[] MakeDecimals()
    {
        byte[] decimals = new byte[Fields.Count];
        for (int i = 0; i < decimals.Length; i++)
        {
            decimals[i] = (byte)Fields.DecimalsOf((Field)i);
        }

        return decimals;
    }
}
