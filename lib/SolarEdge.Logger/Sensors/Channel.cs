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

    /// <summary>The sums that <see cref="Close"/> used.</summary>
    public readonly SampleSums Sums = new();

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
    private long _lastDark;
    private bool _summed;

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

    /// <summary>Does the longest part of <see cref="Close"/> ahead of it, once the minute's last sample is in.</summary>
    public void SumAhead()
    {
        if (Calibration != null)
        {
            Sums.Take(Samples, Slots, Calibration);
            _summed = true;
        }
    }

    /// <summary>Writes the statistics of the first <paramref name="slots"/> seconds. Returns how many samples were attempted.</summary>
    /// <remarks>A minute that has no time yet has no <paramref name="analyser"/>.</remarks>
    public int Close(int slots, int samplesWanted, MinuteAnalyser? analyser, Record minute)
    {
        Calibration? calibration = Calibration;
        if (calibration == null)
        {
            return 0;
        }

        SampleSums sums = Sums;
        if (!_summed || slots < Slots)
        {
            sums.Take(Samples, slots, calibration);
        }

        _summed = false;
        int count = sums.Count;
        int attempted = sums.Attempted;
        SensorFault fault = sums.Fault;
        SensorFault hidden = HiddenFault(count, sums.Lowest == sums.Highest, sums.Lowest, calibration, analyser, minute);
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
            double mean = sums.Sum / count;
            double variance = sums.Squares / count - mean * mean;
            minute.Set(first + Field.Ghi, calibration.AtZero + calibration.PerCount * mean);
            minute.Set(first + Field.GhiMin, calibration.AtZero + calibration.PerCount * sums.Lowest);
            minute.Set(first + Field.GhiMax, calibration.AtZero + calibration.PerCount * sums.Highest);
            minute.Set(first + Field.GhiStd, variance > 0 ? calibration.PerCount * Real.Sqrt(variance) : 0);
        }

        return attempted;
    }

    /// <summary>Flags unchanging darkness under a high sun in a minute that has waited, and so may have been closed without a time.</summary>
    public void DoubtDarkness(MinuteAnalyser analyser, Record minute)
    {
        Field min = _index * Fields.ChannelStride + Field.GhiMin;
        Field max = _index * Fields.ChannelStride + Field.GhiMax;
        bool dark = Sensor != null && !Sensor.TestsForStuck && _index != Dni
            && minute.Has(max) && minute.Values[(int)min] == minute.Values[(int)max] && minute.Get(max) <= SteadyAbove && analyser.SunIsHigh(minute);

        // The minute in which the sensor comes back begins with wrong samples.
        if (dark || minute.Time == _lastDark + 60)
        {
            minute.Flags |= RecordFlags.Steady;
        }

        _lastDark = dark ? minute.Time : 0;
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
    private SensorFault HiddenFault(int count, bool steady, double counts, Calibration calibration, MinuteAnalyser? analyser, Record minute)
    {
        SensorFault fault = _tested != SensorFault.None ? _tested : _testedBefore;
        _testedBefore = _tested;
        if (Sensor!.TestsForStuck || count == 0)
        {
            return fault;
        }

        bool wasStuck = _steadyMinutes >= SteadyMinutes;
        steady = steady && (calibration.AtZero + calibration.PerCount * counts > SteadyAbove || (_index != Dni && analyser != null && analyser.SunIsHigh(minute)));
        _steadyMinutes = steady && counts == _steadyCounts ? _steadyMinutes + 1 : 0;
        if (steady && (count > 1 || _steadyMinutes > 0))
        {
            minute.Flags |= RecordFlags.Steady;
        }

        _steadyCounts = counts;
        return wasStuck || _steadyMinutes >= SteadyMinutes ? SensorFault.Stuck : fault;
    }
}
