using SolarEdge.Logger;

namespace SolarEdge.Data.Files;

/// <summary>Fills a minute record from one reading, or from the several that a step of under a minute gives.</summary>
internal sealed class MinuteBuilder
{
    // As on the station: a channel with less of its minute than this is flagged.
    private const double CompleteSeconds = 0.9 * 60;

    private readonly Sums[] _sums = new Sums[5];
    private Reading _first;
    private bool _combining;

    public void Begin(in Reading reading)
    {
        (_first, _combining) = (reading, false);
        if (reading.StepSeconds < 60)
        {
            StartCombining();
        }
    }

    public void Add(in Reading reading)
    {
        if (!_combining)
        {
            StartCombining();
        }

        _first.Flags |= reading.Flags;
        _sums[0].Add(reading.Ghi, reading.StepSeconds);
        _sums[1].Add(reading.Dhi, reading.StepSeconds);
        _sums[2].Add(reading.Dni, reading.StepSeconds);
        _sums[3].Add(new Measurement(reading.Temperature), reading.StepSeconds);
        _sums[4].Add(new Measurement(reading.Humidity), reading.StepSeconds);
    }

    public void WriteTo(Record record)
    {
        record.Flags |= _first.Flags & FlagSets.Carried;
        if (_combining)
        {
            _first = new Reading(0, 0, _sums[0].Result, _sums[1].Result, _sums[2].Result, _sums[3].Result.Mean, _sums[4].Result.Mean);
            for (int channel = 0; channel < 3; channel++)
            {
                record.Flags |= _sums[channel].Seconds is > 0 and < CompleteSeconds ? RecordFlags.Incomplete : RecordFlags.None;
            }
        }

        Write(record, Field.Ghi, _first.Ghi);
        Write(record, Field.Dhi, _first.Dhi);
        Write(record, Field.Dni, _first.Dni);
        Write(record, Field.TempAir, _first.Temperature);
        Write(record, Field.RelativeHumidity, _first.Humidity);
    }

    private static void Write(Record record, Field mean, in Measurement value)
    {
        int channel = mean - Field.Ghi;

        // The logger drops an impossible value itself, and learns from it what is wrong.
        Write(record, mean, value.Impossible != 0 ? value.Impossible : value.Mean);
        Write(record, Field.GhiMin + channel, value.Min);
        Write(record, Field.GhiMax + channel, value.Max);
        Write(record, Field.GhiStd + channel, value.Std);
        Write(record, Field.GhiCount + channel, value.Count > 0 ? value.Count : double.NaN);
    }

    private static void Write(Record record, Field field, double value)
    {
        if (!double.IsNaN(value))
        {
            record.Set(field, value);
        }
    }

    private void StartCombining()
    {
        _combining = true;
        Array.Clear(_sums);
        Add(_first);
    }

    /// <summary>A reading without statistics counts as one sample.</summary>
    private struct Sums
    {
        public double Seconds;
        private double _sum;
        private double _squares;
        private double _min;
        private double _max;
        private int _count;

        public readonly Measurement Result => _count == 0
            ? Measurement.Missing
            : new(_sum / Seconds, _min, _max, Math.Sqrt(Math.Max(0, (_squares / Seconds) - (_sum * _sum / (Seconds * Seconds)))), _count);

        public void Add(in Measurement value, int seconds)
        {
            if (double.IsNaN(value.Mean))
            {
                return;
            }

            _min = double.MinNumber(_count == 0 ? value.Mean : Math.Min(_min, value.Mean), value.Min);
            _max = double.MaxNumber(_count == 0 ? value.Mean : Math.Max(_max, value.Mean), value.Max);
            _sum += seconds * value.Mean;
            _squares += seconds * ((value.Mean * value.Mean) + (double.IsNaN(value.Std) ? 0 : value.Std * value.Std));
            _count += Math.Max(1, value.Count);
            Seconds += seconds;
        }
    }
}
