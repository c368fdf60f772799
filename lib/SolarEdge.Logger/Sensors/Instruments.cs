using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Everything that the station measures: three radiometers, the air and its own supply.</summary>
internal sealed class Instruments
{
    public readonly Channel[] Channels = new Channel[Fields.Channels];
    public readonly Sht3x? Air;
    public readonly SensorHealth AirHealth;

    /// <summary>Whether <see cref="Air"/> holds a measurement from the last minute.</summary>
    public bool HasAir;

    /// <summary>-1 until measured, and when it cannot be.</summary>
    public int SupplyMillivolts = -1;

    private readonly Sensor? _supply;
    private readonly double _supplyDivider;

    public Instruments(Wiring wiring, StationSettings settings, EventQueue events)
    {
        for (int i = 0; i < Channels.Length; i++)
        {
            Channels[i] = new Channel(i, wiring.OpenRadiometer(Channel.Names.TextOf(i)), events);
        }

        II2cDevice? air = settings.Get("ambient_input") == "none" ? null : wiring.OpenI2c("ambient_input", settings.GetWhole("ambient_address"));
        Air = air == null ? null : new Sht3x(air, wiring.Clock);
        AirHealth = new SensorHealth(events, Fields.Channels);
        _supply = wiring.OpenAnalog("supply_pin");
        _supplyDivider = settings.GetNumber("supply_divider");
    }

    /// <summary>Whether any sensor lost samples in the last minute.</summary>
    public bool HasFault => AirHealth.Fault != SensorFault.None || Channels[0].Health.Fault != SensorFault.None
        || Channels[1].Health.Fault != SensorFault.None || Channels[2].Health.Fault != SensorFault.None;

    public void MeasureSurroundings()
    {
        if (Air != null)
        {
            SensorFault fault = Air.Measure();
            HasAir = fault == SensorFault.None;
            AirHealth.Note(fault);
        }

        if (_supply != null)
        {
            int counts = _supply.Read();
            SupplyMillivolts = counts < Sensor.LowestReading ? -1 : (int)(_supplyDivider * (_supply.ZeroMicrovolts + _supply.UnitsPerCount * counts) / 1000);
        }
    }
}
