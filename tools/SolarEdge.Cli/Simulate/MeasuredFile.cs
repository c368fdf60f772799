using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Files;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary>The file of <c>--sky</c>. It is read through once first, so that its period is known and a fault in it stops nothing half-way.</summary>
internal sealed class MeasuredFile
{
    private readonly Func<IReadingSource> _open;

    /// <param name="path">The file.</param>
    /// <param name="options">How to read it, given what the file says by itself, or null before that is known.</param>
    /// <param name="terminal">Gets the reader's findings.</param>
    /// <param name="cancel">Stops the reading.</param>
    public MeasuredFile(string path, Func<SourceInfo?, ReadOptions> options, Terminal terminal, CancellationToken cancel)
    {
        ReadOptions chosen;
        using (IReadingSource probe = StationFiles.Open([path], options(null), _ => { }, cancel))
        {
            chosen = options(probe.Info);
        }

        _open = () => StationFiles.Open([path], chosen, _ => { }, cancel);
        using IReadingSource source = StationFiles.Open([path], chosen, terminal.Report, cancel);
        using ProgressLine progress = new(terminal, "Reading");
        Info = source.Info;
        Info.RequireSite();
        while (source.Read(out Reading reading))
        {
            Start = End == 0 ? reading.End - reading.StepSeconds : Start;
            End = (reading.End + 59) / 60 * 60;
            HasAir |= !double.IsNaN(reading.Temperature + reading.Humidity);
            progress.Report(source.Progress);
        }

        if (End == 0)
        {
            throw new InputException($"{path} holds no measurements. Give another file.");
        }
    }

    public SourceInfo Info { get; }

    public long Start { get; }

    public long End { get; }

    public bool HasAir { get; }

    public MeasuredSky NewSky() => new(_open());
}

/// <summary>A sky that holds each reading's mean for the whole of its interval, and is unknown where the file has a gap.</summary>
internal sealed class MeasuredSky(IReadingSource source) : ISky, IDisposable
{
    // The checker looks back by a little more than an hour at most.
    private const long KeptSeconds = 3 * 3600;

    private readonly List<Reading> _readings = [];
    private int _index;
    private bool _ended;

    public double At(Quantity quantity, long unixMs)
    {
        long second = unixMs / 1000;
        while (!_ended && (_readings.Count == 0 || _readings[^1].End <= second))
        {
            ReadNext(second);
        }

        Span<Reading> readings = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_readings);
        while (_index > 0 && readings[_index - 1].End > second)
        {
            _index--;
        }

        while (_index < readings.Length - 1 && readings[_index].End <= second)
        {
            _index++;
        }

        ref Reading reading = ref readings[_index];
        return second >= reading.End || second < reading.End - reading.StepSeconds ? double.NaN : quantity switch
        {
            Quantity.Ghi => reading.Ghi.Mean,
            Quantity.Dhi => reading.Dhi.Mean,
            Quantity.Dni => reading.Dni.Mean,
            Quantity.Temperature => reading.Temperature,
            _ => reading.Humidity,
        };
    }

    public void Dispose() => source.Dispose();

    private void ReadNext(long second)
    {
        _ended = !source.Read(out Reading reading);
        if (_ended)
        {
            return;
        }

        if (_readings.Count > 0 && _readings[0].End < second - 2 * KeptSeconds)
        {
            _readings.RemoveAll(old => old.End < second - KeptSeconds);
            _index = 0;
        }

        _readings.Add(reading);
    }
}
