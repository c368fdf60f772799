namespace SolarEdge.Data.Database;

/// <summary>A message as the broker delivered it.</summary>
internal sealed record Message(string Topic, byte[] Payload);

/// <summary>A message that cannot be stored as a record, and why.</summary>
internal sealed record Rejection(Message Message, string Reason);

/// <summary>A message's values in the order of its table's columns: each a long, a double, a string or null.</summary>
internal sealed record Row(TableLayout Layout, object?[] Values, Message Message)
{
    public string Station => (string)Values[TableLayout.Station]!;

    public long Store => (long)Values[TableLayout.Store]!;

    public long Sequence => (long)Values[TableLayout.Sequence]!;

    public long? Time => (long?)Values[TableLayout.Time];

    public long Digest => (long)Values[Layout.Digest]!;

    public object? this[string field] => Values[Layout.IndexOf(field)];
}

/// <summary>What goes into the database in one transaction.</summary>
internal sealed class Batch
{
    /// <summary>Records and health messages in the order in which they came, each under the name in its topic.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>The newest status of each station.</summary>
    public Dictionary<string, string> Status { get; } = [];

    public List<Rejection> Rejected { get; } = [];
}
