using System.Runtime.InteropServices;

namespace SolarEdge.Data.Files;

/// <summary>Puts a file that is newest first, or in no order, into time order: sorted runs go to a temporary file and are merged.</summary>
internal sealed class SortedRows(IRowSource source) : IRowSource
{
    private const int RunRows = 32768;
    private const int BufferRows = 64;
    private readonly PriorityQueue<Run, (long, int)> _runs = new();
    private FileStream? _scratch;

    public bool Read(ref Row row)
    {
        _scratch ??= WriteRuns();
        if (!_runs.TryDequeue(out Run? run, out _))
        {
            return false;
        }

        row = run.Rows[run.Index];
        Advance(run, _scratch);
        return true;
    }

    public void Dispose()
    {
        source.Dispose();
        _scratch?.Dispose();
    }

    private FileStream WriteRuns()
    {
        FileStream scratch = _scratch = InputFile.CreateScratch();
        List<Row> rows = [];
        Row row = default;
        for (bool more = true; more;)
        {
            rows.Clear();
            while (rows.Count < RunRows && (more = source.Read(ref row)))
            {
                rows.Add(row);
            }

            rows.Sort((a, b) => (a.Reading.End, a.Line).CompareTo((b.Reading.End, b.Line)));
            long start = scratch.Position;
            scratch.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(rows)));
            Advance(new Run { Position = start, Unread = rows.Count }, scratch);
        }

        return scratch;
    }

    private void Advance(Run run, FileStream scratch)
    {
        if (++run.Index >= run.Count)
        {
            (run.Index, run.Count) = (0, Math.Min(BufferRows, run.Unread));
            run.Unread -= run.Count;
            run.Position += RandomAccess.Read(scratch.SafeFileHandle, MemoryMarshal.AsBytes(run.Rows.AsSpan(0, run.Count)), run.Position);
        }

        if (run.Count > 0)
        {
            _runs.Enqueue(run, (run.Rows[run.Index].Reading.End, run.Rows[run.Index].Line));
        }
    }

    private sealed class Run
    {
        public Row[] Rows { get; } = new Row[BufferRows];

        public int Index { get; set; }

        public int Count { get; set; }

        public int Unread { get; set; }

        public long Position { get; set; }
    }
}
