namespace SolarEdge.Logger;

/// <summary>Everything that the station measures: the radiometers, the air and its own supply. The sampler drives it; any task may look.</summary>
internal sealed class Instruments
{
    public readonly Channel[] Radiometers = new Channel[Channels.Count];
    public readonly Sht3x? Air;
    public readonly SensorHealth AirHealth;

    private readonly Sensor? _supply;
    private readonly double _supplyDivider;

    public Instruments(Drivers drivers, double supplyDivider, EventQueue events)
    {
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            Radiometers[channel] = new Channel(drivers.OpenRadiometer(channel), new SensorHealth(events, channel));
        }

        Air = drivers.OpenAir();
        AirHealth = new SensorHealth(events, Channels.Air);
        _supply = drivers.OpenAnalog(Key.SupplyPin);
        _supplyDivider = supplyDivider;
    }

    /// <summary>Whether <see cref="Air"/> holds a measurement from the last minute.</summary>
    public bool HasAir => Air != null && AirHealth.Fault == SensorFault.None;

    /// <summary>-1 until measured, and when it cannot be.</summary>
    public int SupplyMillivolts { get; private set; } = -1;

    /// <summary>Seconds that were skipped, or whose samples took so long that their time was in doubt.</summary>
    public int Overruns { get; private set; }

    /// <summary>Whether any sensor lost samples in the last minute.</summary>
    public bool HasFault { get; private set; }

    /// <summary>Notes a closed minute's fault and lost samples for a radiometer.</summary>
    public void Note(int channel, Statistics readings, long since)
    {
        Radiometers[channel].Health.Note(readings.Fault, readings.Attempted - readings.Count, since);
        Review();
    }

    public void Overrun(int slot)
    {
        Overruns++;
        foreach (Channel channel in Radiometers)
        {
            channel.Discard(slot);
        }
    }

    /// <summary>Does what is done once a minute: tests the converters, and measures the air and the supply.</summary>
    public void Inspect(bool first)
    {
        foreach (Channel channel in Radiometers)
        {
            channel.Test(first);
        }

        if (Air != null)
        {
            AirHealth.Note(Air.Measure(), 0);
            Review();
        }

        if (_supply != null)
        {
            int counts = _supply.Read();
            SupplyMillivolts = counts < Sensor.LowestReading ? -1 : (int)(_supplyDivider * (_supply.ZeroMicrovolts + _supply.UnitsPerCount * counts) / 1000);
        }
    }

    private void Review()
    {
        bool fault = AirHealth.Fault != SensorFault.None;
        foreach (Channel channel in Radiometers)
        {
            fault |= channel.Health.Fault != SensorFault.None;
        }

        HasFault = fault;
    }
}
