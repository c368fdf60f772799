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

    /// <summary>The mean position of the samples that <see cref="Close"/> used, in seconds from the first slot's start.</summary>
    public double MeanSecond;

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
    /// <remarks>A minute that has no time yet has no <paramref name="analyser"/>.</remarks>
    public int Close(int slots, int samplesWanted, MinuteAnalyser? analyser, Record minute)
    {
        Calibration? calibration = Calibration;
        if (calibration == null)
        {
            return 0;
        }

        // A fault or a gap lies outside every valid range, so a minute with none needs only this one pass.
        int count = slots;
        int attempted = slots;
        SensorFault fault = SensorFault.None;
        MeanSecond = 0.5 * slots;
        Accumulate(count, out double sum, out double squares, out double lowest, out double highest);
        if (lowest < calibration.LowestCounts || highest > calibration.HighestCounts)
        {
            count = KeepReadings(slots, calibration, ref attempted, ref fault);
            Accumulate(count, out sum, out squares, out lowest, out highest);
        }

        SensorFault hidden = HiddenFault(count, lowest == highest, lowest, calibration, analyser, minute);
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

    // The sums are exact, since counts have at most 24 bits. Taking two samples at a time saves a fifth of the instructions.
    private void Accumulate(int count, out double sumOut, out double squaresOut, out double lowestOut, out double highestOut)
    {
        int[] samples = Samples;
        double lowest = samples[0];
        double highest = lowest;
        double sum = (count & 1) * lowest;
        double squares = sum * sum;
        for (int i = count & 1; i < count; i += 2)
        {
            double a = samples[i];
            double b = samples[i + 1];
            sum += a + b;
            squares += a * a + b * b;
            if (a > b)
            {
                a = b;
                b = samples[i];
            }

            if (a < lowest)
            {
                lowest = a;
            }

            if (b > highest)
            {
                highest = b;
            }
        }

        sumOut = sum;
        squaresOut = squares;
        lowestOut = lowest;
        highestOut = highest;
    }

    // Moves the valid readings to the front, and returns how many there are.
    private int KeepReadings(int slots, Calibration calibration, ref int attempted, ref SensorFault fault)
    {
        int count = 0;
        int seconds = 0;
        for (int i = 0; i < slots; i++)
        {
            int counts = Samples[i];
            if (counts == Sensor.NoSample)
            {
                attempted--;
            }
            else if (counts < calibration.LowestCounts || counts > calibration.HighestCounts)
            {
                fault = counts < Sensor.LowestReading ? Sensor.FaultOf(counts) : SensorFault.OutOfRange;
            }
            else
            {
                Samples[count++] = counts;
                seconds += i;
            }
        }

        MeanSecond = count == 0 ? 0 : (double)seconds / count + 0.5;
        return count;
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
