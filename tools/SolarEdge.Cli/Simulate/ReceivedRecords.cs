using System.Text.Json;
using SolarEdge.Logger;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary>Turns a subscriber's messages back into records, without the repeats and without those from after the run's end.</summary>
/// <param name="end">The run's end. Hours and days that begin before it are kept.</param>
internal sealed class ReceivedRecords(long end) : IMessageSink
{
    private static readonly string[] Topics = [.. Enum.GetValues<Table>().Select(table => "/" + Tables.NameOf(table))];
    private static readonly int[] Seconds = [60, 3600, StationDay.Seconds, 1];
    private static readonly (Field Field, string Name)[][] Columns =
        [.. Enum.GetValues<Table>().Select(table => Tables.ColumnsOf(table).Select(field => (field, Fields.NameOf(field))).ToArray())];

    private readonly ReceivedRecord _message = new();
    private readonly Record _record = new();
    private readonly (long Store, int Sequence)[] _newest = new (long, int)[Topics.Length];

    /// <summary>The only table that is wanted, which saves reading the others; null for all.</summary>
    public Table? Only { get; set; }

    /// <summary>Gets each minute, hour and day. The record is reused.</summary>
    public Action<Record>? Recorded { get; set; }

    /// <summary>Gets each event's time, name and further fields.</summary>
    public Action<long, string, IReadOnlyDictionary<string, string>>? Happened { get; set; }

    /// <summary>The records so far, by table.</summary>
    public int[] Counts { get; } = new int[Topics.Length];

    public void Receive(string topic, byte[] payload, int count, bool acknowledged, bool retained)
    {
        int table = acknowledged ? Topics.Length - 1 : -1;
        while (table >= 0 && !topic.EndsWith(Topics[table], StringComparison.Ordinal))
        {
            table--;
        }

        if (table < 0 || (Only ?? (Table)table) != (Table)table)
        {
            return;
        }

        _message.Read(payload.AsSpan(0, count));
        if ((_message.Store == _newest[table].Store && _message.Sequence <= _newest[table].Sequence) || _message.Time - Seconds[table] >= end)
        {
            return;
        }

        _newest[table] = (_message.Store, _message.Sequence);
        Counts[table]++;
        if (table == (int)Table.Event)
        {
            Happened?.Invoke(_message.Time, _message.Text("event")!, Details(payload.AsMemory(0, count)));
            return;
        }

        _record.Reset((Table)table, _message.Time, Seconds[table]);
        _record.Sequence = _message.Sequence;
        foreach ((Field field, string name) in Columns[table])
        {
            if (_message[name] is var value and not double.NaN)
            {
                _record.Set(field, value);
            }
        }

        Recorded?.Invoke(_record);
    }

    private static Dictionary<string, string> Details(ReadOnlyMemory<byte> payload)
    {
        using JsonDocument json = JsonDocument.Parse(payload);
        return json.RootElement.EnumerateObject().SkipWhile(field => field.Name != "event").Skip(1).ToDictionary(field => field.Name, field => field.Value.ToString());
    }
}
