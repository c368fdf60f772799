namespace SolarEdge.Simulator;

/// <summary>
/// The 16-bit ADS1115 (TI SBAS444), with a thermopile across each input pair. The negative inputs are biased to half of 3.3 V,
/// and 22 MΩ pull the positive ones up.
/// </summary>
public sealed class Ads1115 : I2cChip
{
    /// <summary>The part is really a 12-bit ADS1015, whose counts move in steps of 16.</summary>
    public bool Counterfeit;

    /// <summary>The converter's own offset, µV.</summary>
    public double OffsetMicrovolts;

    internal readonly Radiometer?[] Pairs = new Radiometer?[2];

    private const int Start = 0x8000;
    private const int SingleShot = 0x0100;
    private const double BiasMicrovolts = 1650000;

    // 1.65 V over 22 MΩ and the chip's own 710 kΩ.
    private const double OpenMicrovolts = 51600;
    private const double NoiseCounts = 0.6;

    private readonly SimulatedClock _clock;
    private readonly Chance _chance;
    private readonly double[] _countsPerMicrovolt = { 6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256 };
    private readonly int[] _conversionMs = { 8, 16, 32, 64, 128, 250, 475, 860 };
    private readonly int[] _thresholds = new int[2];
    private int _pointer;
    private int _config;
    private int _result;
    private int _pending;
    private long _readyAt;
    private bool _busy;

    internal Ads1115(SimulatedClock clock, Chance chance)
    {
        _clock = clock;
        _chance = chance;
        OffsetMicrovolts = chance.Between(-3, 3);

        // The tables start as the datasheet's volts and samples a second. The chip's oscillator is good to 10 %.
        double slowness = chance.Between(0.92, 1.08);
        for (int i = 0; i < 8; i++)
        {
            _countsPerMicrovolt[i] = 0.032768 / _countsPerMicrovolt[i];
            _conversionMs[i] = (int)(1000 * slowness / _conversionMs[i]) + 1;
        }

        PowerUp();
    }

    /// <inheritdoc/>
    public override void PowerUp()
    {
        _pointer = 0;
        _config = 0x0583;
        _result = _stuck ? _result : 0;
        _busy = false;
        _thresholds[0] = 0x8000;
        _thresholds[1] = 0x7FFF;
    }

    /// <inheritdoc/>
    public override bool Write(byte[] data)
    {
        if (_vanished || data.Length == 0)
        {
            return !_vanished;
        }

        _pointer = data[0] & 3;
        if (data.Length >= 3 && _pointer == 1)
        {
            // A conversion that is under way finishes with the settings it began with.
            Settle();
            _config = ((data[1] << 8) | data[2]) & ~Start;
            if (!_busy && (data[1] >= 0x80 || (_config & SingleShot) == 0))
            {
                Convert();
            }
        }
        else if (data.Length >= 3 && _pointer > 1)
        {
            _thresholds[_pointer - 2] = (data[1] << 8) | data[2];
        }

        return true;
    }

    /// <inheritdoc/>
    public override bool Read(byte[] reply)
    {
        if (_vanished)
        {
            return false;
        }

        Settle();
        int value = _pointer == 0 ? _result : _pointer == 1 ? _config | (_busy ? 0 : Start) : _thresholds[_pointer - 2];
        for (int i = 0; i < reply.Length; i++)
        {
            reply[i] = (byte)(i == 0 ? value >> 8 : i == 1 ? value : 0xFF);
        }

        return true;
    }

    private void Settle()
    {
        if (_busy && _clock.Ticks >= _readyAt)
        {
            _result = _stuck ? _result : _pending;
            _busy = false;
            if ((_config & SingleShot) == 0)
            {
                Convert();
            }
        }
    }

    private void Convert()
    {
        int durationMs = _conversionMs[(_config >> 5) & 7];
        long middle = _clock.TrueMs + (durationMs >> 1);
        double microvolts = (_config >> 12) switch
        {
            0 => Across(0, middle),
            1 => Across(0, middle),
            2 => 0,
            3 => Across(1, middle),
            4 => BiasMicrovolts + Across(0, middle),
            6 => BiasMicrovolts + Across(1, middle),
            _ => BiasMicrovolts,
        };
        double counts = (microvolts + OffsetMicrovolts) * _countsPerMicrovolt[(_config >> 9) & 7] + NoiseCounts * _chance.Noise();
        _pending = Quantise(counts, short.MinValue, short.MaxValue) & (Counterfeit ? ~15 : ~0);
        _readyAt = _clock.Ticks + durationMs;
        _busy = true;
    }

    private double Across(int pair, long unixMs)
    {
        Radiometer? radiometer = Pairs[pair];
        if (radiometer == null || radiometer.Open)
        {
            return OpenMicrovolts;
        }

        // The input's protection diodes hold it within the supply.
        double microvolts = radiometer.Microvolts(unixMs);
        return microvolts > BiasMicrovolts ? BiasMicrovolts : microvolts;
    }
}
