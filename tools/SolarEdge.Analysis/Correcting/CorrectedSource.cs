using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Analysis;

/// <summary>A source with corrections made. A reading belongs to the period that holds its middle.</summary>
internal sealed class CorrectedSource(IReadingSource source, string name, Correction[] lines, Action<Finding> report) : IReadingSource
{
    private readonly long[] _changed = new long[lines.Length];

    // A reading waits until nothing that is still to come can be shifted to before it. Of two with one time, the unshifted comes first.
    private readonly PriorityQueue<Reading, (long End, bool Shifted)> _waiting = new();
    private readonly long _furthestBack = lines.Select(line => line.Shift).Append(0).Min();
    private long _settled = long.MinValue;
    private long _lastEnd = long.MinValue;
    private long _overlaps;
    private bool _reported;

    public SourceInfo Info => source.Info;

    public double Progress => source.Progress;

    public bool Read(out Reading reading)
    {
        while (Next(out reading))
        {
            if (reading.End > _lastEnd)
            {
                _lastEnd = reading.End;
                return true;
            }

            _overlaps++;
        }

        Report();
        return false;
    }

    public void Dispose() => source.Dispose();

    private static Measurement Scale(in Measurement value, double factor) => double.IsNaN(factor) ? Measurement.Missing
        : new(value.Mean * factor, value.Min * factor, value.Max * factor, value.Std * factor, value.Count) { Impossible = (float)(value.Impossible * factor) };

    private bool Next(out Reading reading)
    {
        while (_settled != long.MaxValue && !(_waiting.TryPeek(out Reading first, out _) && first.End <= _settled))
        {
            if (source.Read(out Reading read))
            {
                _settled = read.End + _furthestBack;
                Reading corrected = Correct(read);
                _waiting.Enqueue(corrected, (corrected.End, corrected.End != read.End));
            }
            else
            {
                _settled = long.MaxValue;
            }
        }

        return _waiting.TryDequeue(out reading, out _);
    }

    private Reading Correct(Reading reading)
    {
        double middle = reading.End - (reading.StepSeconds / 2.0);
        for (int i = 0; i < lines.Length; i++)
        {
            Correction line = lines[i];

            // The station's alert was about the uncorrected values, and may have outlasted them. The replay judges them again.
            reading.Flags &= middle >= line.From ? ~RecordFlags.Alert : ~RecordFlags.None;
            if (!line.Covers(middle))
            {
                continue;
            }

            double factor = line.FactorAt(middle);
            bool changed = false;
            reading.End += line.Shift;
            (reading.Ghi, reading.Dhi, reading.Dni) = (Change(0, reading.Ghi), Change(1, reading.Dhi), Change(2, reading.Dni));
            _changed[i] += changed ? 1 : 0;

            Measurement Change(int channel, in Measurement value)
            {
                bool applies = (line.Channels & (1 << channel)) != 0 && (!double.IsNaN(value.Mean) || value.Impossible != 0);
                changed |= applies;
                return applies ? Scale(value, factor) : value;
            }
        }

        return reading;
    }

    private void Report()
    {
        if (_reported)
        {
            return;
        }

        _reported = true;
        foreach ((Correction line, long count) in lines.Zip(_changed))
        {
            report(count > 0
                ? new Finding(FindingKind.Note, name, FormattableString.Invariant($"line {line.Line} corrected {count} rows: {line.Reason}"))
                : new Finding(FindingKind.Assumption, name, FormattableString.Invariant($"line {line.Line} corrected nothing, since no value of its sensors was read in its period. Check its dates.")));
        }

        if (_overlaps > 0)
        {
            report(new Finding(FindingKind.SkippedRows, name, FormattableString.Invariant($"{_overlaps} rows were shifted to the time of another, and left out.")));
        }
    }
}
