namespace SolarEdge.Logger;

/// <summary>Prints a range of stored records, one in a step. The journal is locked only while a record is read.</summary>
internal sealed class ExportJob : ConsoleJob
{
    private readonly Journal _journal;
    private readonly RecordFormat _format;
    private readonly Record _record = new();

    // Room for a third of a small segment of days.
    private readonly ReadAhead _ahead = new(1400);
    private readonly int _end;
    private readonly bool _withChecksum;
    private long _earliest;
    private long _latest = long.MaxValue;
    private int _next;
    private int _printed;
    private int _damaged;
    private bool _begun;

    public ExportJob(Journal journal, RecordFormat format, int from, int end, bool withChecksum)
    {
        _journal = journal;
        _format = format;
        _next = from;
        _end = end < journal.Next(format.Table) ? end : journal.Next(format.Table);
        _withChecksum = withChecksum;
    }

    /// <summary>Leaves out the records that are stamped outside these times.</summary>
    public ExportJob Between(long earliest, long latest)
    {
        _earliest = earliest;
        _latest = latest;
        return this;
    }

    public override int Step(Terminal terminal)
    {
        if (!_begun)
        {
            _begun = true;
            foreach (string line in _format.Header())
            {
                terminal.WriteLine(line, _withChecksum);
            }
        }

        int first = _journal.First(_format.Table);
        _next = _next < first ? first : _next;
        if (_next >= _end)
        {
            terminal.WriteLine("ok: " + _printed.ToString() + " records, " + _damaged.ToString() + " damaged");
            return Done;
        }

        ReadResult result = _journal.Read(_format.Table, _next++, _record, _ahead);
        if (result == ReadResult.Failed)
        {
            terminal.Error("the journal could not be read at seq " + (_next - 1).ToString() + "; type test");
            return Done;
        }

        _damaged += result == ReadResult.Damaged ? 1 : 0;
        if (result == ReadResult.Ok && _record.Time >= _earliest && _record.Time <= _latest)
        {
            DerivedFields.Fill(_record);
            terminal.WriteLine(_format.Line(_record), _withChecksum);
            _printed++;
        }

        return 0;
    }
}
