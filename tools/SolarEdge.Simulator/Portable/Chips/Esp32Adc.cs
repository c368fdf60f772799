using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>One pin of the ESP32's own 12-bit converter: noisy, and blind below its zero.</summary>
public sealed class Esp32Adc : Chip, IAnalogInput
{
    /// <summary>The voltage on a pin without a radiometer, mV.</summary>
    public double Millivolts;

    private const double NoiseCounts = 3;

    private readonly SimulatedClock _clock;
    private readonly Chance _chance;
    private readonly Radiometer? _radiometer;
    private readonly double _zeroMillivolts;
    private readonly double _countsPerMillivolt;
    private long _inputAt = -1;
    private int _last;

    internal Esp32Adc(SimulatedClock clock, Chance chance, Radiometer? radiometer, double zeroMillivolts, double stepMillivolts)
    {
        _clock = clock;
        _chance = chance;
        _radiometer = radiometer;
        _zeroMillivolts = zeroMillivolts;
        _countsPerMillivolt = 1 / stepMillivolts;
    }

    /// <inheritdoc/>
    public int Read()
    {
        if (_vanished || _stuck)
        {
            return _vanished ? -1 : _last;
        }

        if (_radiometer != null && _inputAt != _clock.Ticks)
        {
            // A broken current loop leaves no voltage on its shunt.
            _inputAt = _clock.Ticks;
            Millivolts = _radiometer.Open ? 0 : _radiometer.Microvolts(_clock.TrueMs) * 0.001;
        }

        return _last = Quantise((Millivolts - _zeroMillivolts) * _countsPerMillivolt + NoiseCounts * _chance.Noise(), 0, 4095);
    }
}
