namespace SolarEdge.Simulator;

/// <summary>The 24-bit ADS122C04 (TI SBAS751) on its internal reference, with a thermopile across each input pair.</summary>
public sealed class Ads122C04 : I2cChip
{
    /// <summary>The converter's own offset at its input, µV.</summary>
    public double OffsetMicrovolts;

    internal readonly Radiometer?[] Pairs = new Radiometer?[2];

    private const int DataReady = 0x80;
    private const int BurnOut = 0x08;
    private const int Continuous = 0x08;
    private const int FullScale = 0x7FFFFF;
    private const double CountsPerMicrovolt = 8388608 / 2048000.0;
    private const double NoiseMicrovolts = 0.2;

    // 10 µA through a thermopile, its cable and the multiplexer.
    private const double BurnOutMicrovolts = 4000;

    // An open input keeps whatever charge it has, which looks like daylight.
    private const double FloatingMicrovolts = 2300;

    private readonly SimulatedClock _clock;
    private readonly Chance _chance;
    private readonly int[] _conversionMs = { 51, 23, 12, 6, 4, 2, 2, 2 };
    private readonly int[] _registers = new int[4];
    private int _output;
    private int _outputBytes;
    private int _result;
    private int _pending;
    private long _readyAt;
    private bool _busy;

    internal Ads122C04(SimulatedClock clock, Chance chance)
    {
        _clock = clock;
        _chance = chance;
        OffsetMicrovolts = chance.Between(4, 9) * (2 * chance.Below(2) - 1);
    }

    /// <inheritdoc/>
    public override void PowerUp()
    {
        _registers[0] = _registers[1] = _registers[2] = _registers[3] = 0;
        _outputBytes = 0;
        _result = _stuck ? _result : 0;
        _busy = false;
    }

    /// <inheritdoc/>
    public override bool Write(byte[] data)
    {
        if (_vanished)
        {
            return false;
        }

        Settle();
        for (int i = 0; i < data.Length; i++)
        {
            int command = data[i];
            int register = (command >> 2) & 3;
            if (command >> 4 == 4 && i + 1 < data.Length)
            {
                WriteRegister(register, data[++i]);
            }
            else if (command >> 4 == 2)
            {
                _output = _registers[register];
                _outputBytes = 1;
            }
            else if (command >> 4 == 1)
            {
                _output = _result;
                _outputBytes = 3;
                _registers[2] &= ~DataReady;
            }
            else if (command >> 1 == 4)
            {
                Convert();
            }
            else if (command >> 1 == 3)
            {
                PowerUp();
            }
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

        for (int i = 0; i < reply.Length; i++)
        {
            reply[i] = (byte)(_outputBytes > 0 ? _output >> (8 * --_outputBytes) : 0xFF);
        }

        return true;
    }

    private void WriteRegister(int register, int value)
    {
        _registers[register] = register == 2 ? (value & ~DataReady) | (_registers[2] & DataReady) : value;
        if (_busy)
        {
            Convert();
        }
    }

    private void Settle()
    {
        if (_busy && _clock.Ticks >= _readyAt)
        {
            _result = _stuck ? _result : _pending;
            _registers[2] |= DataReady;
            _busy = false;
            if ((_registers[1] & Continuous) != 0)
            {
                Convert();
            }
        }
    }

    private void Convert()
    {
        int durationMs = _conversionMs[_registers[1] >> 5];
        double microvolts = Input(_registers[0] >> 4, _clock.TrueMs + (durationMs >> 1)) + OffsetMicrovolts + NoiseMicrovolts * _chance.Noise();
        int gain = 1 << ((_registers[0] >> 1) & 7);
        _pending = Quantise(microvolts * gain * CountsPerMicrovolt, -FullScale - 1, FullScale);
        _readyAt = _clock.Ticks + durationMs;
        _busy = true;
    }

    private double Input(int multiplexer, long unixMs)
    {
        if (multiplexer == 0xE)
        {
            return 0;
        }

        bool burnOut = (_registers[2] & BurnOut) != 0;
        Radiometer? radiometer = multiplexer == 0 ? Pairs[0] : multiplexer == 6 ? Pairs[1] : null;
        if (radiometer == null || radiometer.Open)
        {
            return burnOut ? 3300000 : FloatingMicrovolts + 40 * _chance.Noise();
        }

        return radiometer.Microvolts(unixMs) + (burnOut ? BurnOutMicrovolts : 0);
    }
}
