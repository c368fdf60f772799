using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SolarEdge.Data.Files;

/// <summary>
/// Reads a source on a second thread, a few batches ahead, so that parsing and computing overlap. Findings and errors still
/// reach the caller on its own thread, after the readings that came before them.
/// </summary>
internal sealed class ReadAhead : IReadingSource
{
    private const int Batches = 8;
    private const int BatchReadings = 512;

    private readonly IReadingSource _source;
    private readonly Action<Finding> _report;
    private readonly BlockingCollection<Batch> _empty = [];
    private readonly BlockingCollection<Batch> _full = [];
    private readonly Thread _thread;
    private Batch? _filling;
    private Batch _current = new();
    private int _next;

    public ReadAhead(Func<Action<Finding>, IReadingSource> open, Action<Finding> report)
    {
        _report = report;
        _source = open(finding => (_filling is null ? report : _filling.Findings.Add)(finding));
        for (int i = 1; i < Batches; i++)
        {
            _empty.Add(new Batch());
        }

        _thread = new Thread(Fill) { IsBackground = true };
        _thread.Start();
    }

    public SourceInfo Info => _source.Info;

    public double Progress => _current.Progress;

    public bool Read(out Reading reading)
    {
        while (_next == _current.Count)
        {
            _current.Findings.ForEach(_report);
            _current.Findings.Clear();
            _current.Error?.Throw();
            if (_current.IsLast)
            {
                reading = default;
                return false;
            }

            _empty.Add(_current);
            (_current, _next) = (_full.Take(), 0);
        }

        reading = _current.Readings[_next++];
        return true;
    }

    public void Dispose()
    {
        _empty.CompleteAdding();
        _thread.Join();
        _source.Dispose();
    }

    private void Fill()
    {
        for (bool last = false; !last && _empty.TryTake(out _filling, Timeout.Infinite) && !_empty.IsAddingCompleted;)
        {
            Batch batch = _filling;
            try
            {
                for (batch.Count = 0; batch.Count < BatchReadings && _source.Read(out batch.Readings[batch.Count]);)
                {
                    batch.Count++;
                }

                batch.Progress = _source.Progress;
            }
            catch (Exception e)
            {
                batch.Error = ExceptionDispatchInfo.Capture(e);
            }

            last = batch.IsLast = batch.Count < BatchReadings || batch.Error is not null;
            _full.Add(batch);
        }
    }

    private sealed class Batch
    {
        public Reading[] Readings { get; } = new Reading[BatchReadings];

        public List<Finding> Findings { get; } = [];

        public int Count { get; set; }

        public double Progress { get; set; }

        public bool IsLast { get; set; }

        public ExceptionDispatchInfo? Error { get; set; }
    }
}
