namespace SolarEdge.Logger;

/// <summary>One radiometer's samples in the open minute, and what its converter's own test says of them.</summary>
internal sealed class Channel
{
    public const int Slots = 60;

    /// <summary>Null if the board has no input for this channel.</summary>
    public readonly Sensor? Sensor;
    public readonly SensorHealth Health;

    // A reading, a fault or Sensor.NoSample for each second so far.
    private readonly int[] _samples = new int[Slots];
    private Calibration? _calibration;
    private int _latest = Sensor.NoSample;
    private SensorFault _tested;
    private SensorFault _testedBefore;

    public Channel(Sensor? sensor, SensorHealth health)
    {
        Sensor = sensor;
        Health = health;
        Move(Slots);
    }

    /// <summary>Null while the channel is off.</summary>
    public Calibration? Calibration => _calibration;

    /// <summary>The latest reading or fault, or <see cref="Sensor.NoSample"/>.</summary>
    public int Latest => _latest;

    public void Use(Calibration? calibration)
    {
        _latest = calibration == null ? Sensor.NoSample : _latest;
        _calibration = calibration;
    }

    public void Sample(int slot, bool wanted) => _samples[slot] = wanted && _calibration != null ? _latest = Sensor!.Read() : Sensor.NoSample;

    /// <summary>Drops a reading whose time is in doubt. A fault is kept: it may be the reason.</summary>
    public void Discard(int slot) => _samples[slot] = _samples[slot] < Sensor.LowestReading ? _samples[slot] : Sensor.NoSample;

    /// <summary>Tests the converter at a minute's end, or before the first minute, in which a fault could otherwise end unseen.</summary>
    [NotInlined]
    public void Test(bool first)
    {
        _tested = _calibration == null ? SensorFault.None : Sensor!.Test();
        _testedBefore = first ? _tested : _testedBefore;
    }

    /// <summary>Gives the statistics of the first <paramref name="slots"/> seconds. The channel must be on.</summary>
    public void Summarise(int slots, Statistics statistics)
    {
        statistics.Take(_samples, slots, _calibration!);

        // Nothing tells when between two tests a fault began or ended, so it takes the minutes on both sides of a failed one.
        SensorFault fault = _tested != SensorFault.None ? _tested : _testedBefore;
        if (fault != SensorFault.None)
        {
            statistics.Reject(fault);
        }

        // A minute that a clock step cuts short hands the rest of its samples, and so its doubt, to the next.
        _testedBefore = slots < Slots ? fault : _tested;
    }

    /// <summary>Moves the samples by <paramref name="seconds"/> either way, and empties the slots that they leave.</summary>
    public void Move(int seconds)
    {
        for (int k = 0; k < Slots; k++)
        {
            int to = seconds > 0 ? Slots - 1 - k : k;
            int from = to - seconds;
            _samples[to] = from >= 0 && from < Slots ? _samples[from] : Sensor.NoSample;
        }
    }
}
