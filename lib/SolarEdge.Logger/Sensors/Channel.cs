using SolarEdge.Solar;

namespace SolarEdge.Logger;

/// <summary>One radiometer's samples in the open minute, and their statistics when it closes.</summary>
internal sealed class Channel
{
    public const int Slots = 60;

    /// <summary>The three channels in their order, and the air sensor after them.</summary>
    public static readonly Words Names = new("ghi|dhi|dni|ambient");

    /// <summary>Null if the board has no input for this channel.</summary>
    public readonly Sensor? Sensor;

    /// <summary>A reading, a fault or <see cref="Sensor.NoSample"/> for each second so far.</summary>
    public readonly int[] Samples = new int[Slots];
    public readonly SensorHealth Health;

    /// <summary>Null while the channel is off.</summary>
    public Calibration? Calibration;

    /// <summary>Samples lost to faults since start-up.</summary>
    public int Errors;

    // A sensor that cannot be tested is stuck when it repeats one daylight value for this long, or darkness under a high sun.
    // Only a pyrheliometer can read nothing then.
    private const int Dni = 2;
    private const int SteadyMinutes = 30;
    private const double SteadyAbove = 5;

    private readonly int _index;
    private SensorFault _tested;
    private SensorFault _testedBefore;
    private double _steadyCounts;
    private int _steadyMinutes;

    public Channel(int index, Sensor? sensor, EventQueue events)
    {
        _index = index;
        Sensor = sensor;
        Health = new SensorHealth(events, index);
        for (int i = 0; i < Slots; i++)
        {
            Samples[i] = Sensor.NoSample;
        }
    }

    public void Test()
    {
        _tested = Calibration == null ? SensorFault.None : Sensor!.Test();
    }

    /// <summary>The first minute needs a test before it too, or a fault that ends within it would leave wrong values.</summary>
    public void TestAtStart()
    {
        Test();
        _testedBefore = _tested;
    }

    /// <summary>Writes the statistics of the first <paramref name="slots"/> seconds. Returns how many samples were attempted.</summary>
    public int Close(int slots, int samplesWanted, MinuteAnalyser analyser, Record minute)
    {
        Calibration? calibration = Calibration;
        if (calibration == null)
        {
            return 0;
        }

        // The sums are exact: counts have at most 24 bits.
        int[] samples = Samples;
        double sum = 0;
        double squares = 0;
        double lowest = calibration.HighestCounts;
        double highest = calibration.LowestCounts;
        int skipped = 0;
        int faults = 0;
        SensorFault fault = SensorFault.None;
        for (int i = 0; i < slots; i++)
        {
            double counts = samples[i];
            if (counts < lowest || counts > highest)
            {
                if (counts < calibration.LowestCounts || counts > calibration.HighestCounts)
                {
                    skipped++;
                    if (samples[i] != Sensor.NoSample)
                    {
                        faults++;
                        fault = counts < Sensor.LowestReading ? Sensor.FaultOf(samples[i]) : SensorFault.OutOfRange;
                        samples[i] = Sensor.NoSample;
                    }

                    continue;
                }

                lowest = counts < lowest ? counts : lowest;
                highest = counts > highest ? counts : highest;
            }

            sum += counts;
            squares += counts * counts;
        }

        int count = slots - skipped;
        int attempted = count + faults;
        SensorFault hidden = HiddenFault(count > 0, lowest == highest, lowest, calibration, analyser);
        if (hidden != SensorFault.None)
        {
            // A minute that a clock step cuts short hands the rest of its samples, and so its doubt, to the next.
            _testedBefore = slots < Slots && Sensor!.TestsForStuck ? hidden : _testedBefore;
            fault = hidden;
            count = 0;
        }

        Errors += attempted - count;
        if (attempted > 0)
        {
            Health.Note(fault);
        }

        int[] values = minute.Values;
        int first = _index * Fields.ChannelStride;
        values[first + (int)Field.GhiCount] = count;
        values[(int)Field.Flags] |= (fault == SensorFault.None ? 0 : (int)RecordFlags.GhiFault << _index)
            | (10 * count < 9 * samplesWanted ? (int)RecordFlags.Incomplete : 0);
        if (count > 0)
        {
            double mean = sum / count;
            double variance = squares / count - mean * mean;
            minute.Set(first + Field.Ghi, calibration.AtZero + calibration.PerCount * mean);
            minute.Set(first + Field.GhiMin, calibration.AtZero + calibration.PerCount * lowest);
            minute.Set(first + Field.GhiMax, calibration.AtZero + calibration.PerCount * highest);
            minute.Set(first + Field.GhiStd, variance > 0 ? calibration.PerCount * Real.Sqrt(variance) : 0);
        }

        return attempted;
    }

    /// <summary>The mean position of the samples that <see cref="Close"/> used, in seconds from the first slot's start.</summary>
    public double MeanSecond(int slots)
    {
        int sum = 0;
        int count = 0;
        for (int i = 0; i < slots; i++)
        {
            if (Samples[i] != Sensor.NoSample)
            {
                sum += i;
                count++;
            }
        }

        return count == 0 ? 0 : (double)sum / count + 0.5;
    }

    /// <summary>Moves the samples by <paramref name="seconds"/> either way, and empties the slots that they leave.</summary>
    public void Move(int seconds)
    {
        for (int k = 0; k < Slots; k++)
        {
            int to = seconds > 0 ? Slots - 1 - k : k;
            int from = to - seconds;
            Samples[to] = from >= 0 && from < Slots ? Samples[from] : Sensor.NoSample;
        }
    }

    // Nothing tells when between two tests a fault began or ended, so it takes the minutes on both sides of a failed one.
    private SensorFault HiddenFault(bool sampled, bool steady, double counts, Calibration calibration, MinuteAnalyser analyser)
    {
        SensorFault fault = _tested != SensorFault.None ? _tested : _testedBefore;
        _testedBefore = _tested;
        if (Sensor!.TestsForStuck || !sampled)
        {
            return fault;
        }

        bool wasStuck = _steadyMinutes >= SteadyMinutes;
        bool same = steady && counts == _steadyCounts && (calibration.AtZero + calibration.PerCount * counts > SteadyAbove || (_index != Dni && analyser.SunIsHigh));
        _steadyMinutes = same ? _steadyMinutes + 1 : 0;
        _steadyCounts = counts;
        return wasStuck || _steadyMinutes >= SteadyMinutes ? SensorFault.Stuck : fault;
    }
}
