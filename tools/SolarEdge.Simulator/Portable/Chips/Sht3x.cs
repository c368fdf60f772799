namespace SolarEdge.Simulator;

/// <summary>Sensirion's SHT3x thermometer and hygrometer, in single-shot mode without clock stretching.</summary>
public sealed class Sht3x : I2cChip
{
    /// <summary>A bit of each reply is flipped on its way, so that the checksum fails.</summary>
    public bool Garbled;

    private const int MeasurementMs = 15;

    private readonly SimulatedClock _clock;
    private readonly Chance _chance;
    private readonly ISky _sky;
    private readonly byte[] _result = new byte[6];
    private long _readyAt = long.MaxValue;

    internal Sht3x(SimulatedClock clock, Chance chance, ISky sky)
    {
        _clock = clock;
        _chance = chance;
        _sky = sky;
    }

    /// <inheritdoc/>
    public override void PowerUp() => _readyAt = long.MaxValue;

    /// <inheritdoc/>
    public override bool Write(byte[] data)
    {
        if (_vanished || data.Length != 2)
        {
            return false;
        }

        double temperature = _sky.At(Quantity.Temperature, _clock.TrueMs);
        double humidity = _sky.At(Quantity.Humidity, _clock.TrueMs);
        bool measures = data[0] == 0x24 && !double.IsNaN(temperature) && !double.IsNaN(humidity);
        _readyAt = measures ? _clock.Ticks + MeasurementMs : long.MaxValue;
        if (measures && !_stuck)
        {
            double overload = Fault == SensorFault.Saturated ? 1 : 0;
            Put(0, overload + (temperature + 0.02 * _chance.Noise() + 45) / 175);
            Put(3, overload + (humidity + 0.04 * _chance.Noise()) / 100);
        }

        return true;
    }

    /// <inheritdoc/>
    public override bool Read(byte[] reply)
    {
        if (_vanished || _clock.Ticks < _readyAt)
        {
            return false;
        }

        _readyAt = long.MaxValue;
        for (int i = 0; i < reply.Length; i++)
        {
            reply[i] = (byte)(i < _result.Length ? _result[i] ^ (Garbled && i == 0 ? 0x10 : 0) : 0xFF);
        }

        return true;
    }

    private void Put(int index, double share)
    {
        int word = Quantise(share * 65535, 0, 65535);

        // The remainder by x^8 + x^5 + x^4 + 1, with the first byte inverted.
        int remainder = (word ^ 0xFF00) << 8;
        for (int bit = 15; bit >= 0; bit--)
        {
            remainder ^= ((remainder >> (bit + 8)) & 1) * (0x131 << bit);
        }

        _result[index] = (byte)(word >> 8);
        _result[index + 1] = (byte)word;
        _result[index + 2] = (byte)remainder;
    }
}
