using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>What one channel's samples in a minute come to. It is made once and refilled.</summary>
internal sealed class Statistics
{
    private Calibration? _calibration;
    private int[]? _samples;
    private int _slots;

    // In counts. The sums are exact, since counts have at most 24 bits.
    private double _sum;
    private double _squares;
    private int _highest;
    private int _seconds;

    /// <summary>The valid readings.</summary>
    public int Count { get; private set; }

    /// <summary>The readings and the faults, but not the seconds without a sample.</summary>
    public int Attempted { get; private set; }

    /// <summary>The last fault among them.</summary>
    public SensorFault Fault { get; private set; }

    public int LowestCounts { get; private set; }

    public Calibration Calibration => _calibration!;

    /// <summary>The readings' mean position, in seconds from the first slot's start.</summary>
    public double MeanSecond => (double)_seconds / Count + 0.5;

    public void Take(int[] samples, int slots, Calibration calibration)
    {
        double lowestValid = calibration.LowestCounts;
        double highestValid = calibration.HighestCounts;
        int lowest = int.MaxValue;
        int highest = int.MinValue;
        double sum = 0;
        double squares = 0;
        Count = Attempted = slots;
        Fault = SensorFault.None;
        _seconds = slots * (slots - 1) / 2;
        for (int second = 0; second < slots; second++)
        {
            // A fault or a gap lies outside every valid range.
            int sample = samples[second];
            double counts = sample;
            if (counts < lowestValid || counts > highestValid)
            {
                LeaveOut(sample, second);
                continue;
            }

            sum += counts;
            squares += counts * counts;
            if (sample < lowest)
            {
                lowest = sample;
            }

            if (sample > highest)
            {
                highest = sample;
            }
        }

        _calibration = calibration;
        _samples = samples;
        _slots = slots;
        _sum = sum;
        _squares = squares;
        LowestCounts = lowest;
        _highest = highest;
    }

    /// <summary>How many readings in a row are alike at the minute's start or its end. There must be a reading.</summary>
    /// <param name="last">Whether to look at the end.</param>
    /// <param name="counts">Their value.</param>
    /// <param name="next">The reading that differs, if there is one.</param>
    public int RunAtEnd(bool last, out int counts, out int next)
    {
        int run = 0;
        counts = next = 0;
        for (int i = 0; i < _slots && next == counts; i++)
        {
            int sample = _samples![last ? _slots - 1 - i : i];
            if (sample >= LowestCounts && sample <= _highest)
            {
                counts = run == 0 ? sample : counts;
                next = sample;
                run += sample == counts ? 1 : 0;
            }
        }

        return run;
    }

    /// <summary>Drops every reading, for a fault that leaves plausible ones.</summary>
    public void Reject(SensorFault fault)
    {
        Fault = fault;
        Count = 0;
    }

    /// <summary>Fills in a channel's fields and flags.</summary>
    public void Write(Record minute, int channel, int samplesWanted)
    {
        Calibration calibration = _calibration!;
        minute.SetWhole(Fields.OfChannel(Field.GhiCount, channel), Count);
        minute.Flags |= (Fault == SensorFault.None ? 0 : Channels.FaultFlag(channel)) | (10 * Count < 9 * samplesWanted ? RecordFlags.Incomplete : 0);
        if (Count > 0)
        {
            double mean = _sum / Count;
            double variance = _squares / Count - mean * mean;
            minute.Set(Fields.OfChannel(Field.Ghi, channel), calibration.Irradiance(mean));
            minute.Set(Fields.OfChannel(Field.GhiMin, channel), calibration.Irradiance(LowestCounts));
            minute.Set(Fields.OfChannel(Field.GhiMax, channel), calibration.Irradiance(_highest));
            minute.Set(Fields.OfChannel(Field.GhiStd, channel), variance > 0 ? calibration.PerCount * Real.Sqrt(variance) : 0);
        }
    }

    private void LeaveOut(int sample, int second)
    {
        Count--;
        _seconds -= second;
        if (sample == Sensor.NoSample)
        {
            Attempted--;
        }
        else
        {
            Fault = sample < Sensor.LowestReading ? Sensor.FaultOf(sample) : SensorFault.OutOfRange;
        }
    }
}
