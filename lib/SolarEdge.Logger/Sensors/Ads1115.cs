using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>One differential pair of an ADS1115, in single shots at ±256 mV and 8 samples a second.</summary>
internal sealed class Ads1115 : Sensor
{
    private const int ConversionMs = 140;
    private const int Polls = 4;
    private const int CoarseStepsForVerdict = 5;

    private static readonly byte[] ResultPointer = { 0 };

    private readonly II2cDevice _chip;
    private readonly IClock _clock;
    private readonly byte[] _measure;
    private readonly byte[] _probe;
    private readonly byte[] _reply = new byte[2];
    private bool _hasLowBits;
    private int _lastCoarse;
    private int _coarseSteps;

    public Ads1115(II2cDevice chip, IClock clock, int pair)
        : base(7.8125, 0, 256000, testsForStuck: true)
    {
        _chip = chip;
        _clock = clock;
        _measure = new byte[] { 1, (byte)(pair == 0 ? 0x8B : 0xBB), 0x03 };

        // The pair's first input against ground, at ±4.096 V and 860 samples a second.
        _probe = new byte[] { 1, (byte)(pair == 0 ? 0xC3 : 0xE3), 0xE3 };
    }

    /// <summary>
    /// Whether the chip is the 12-bit ADS1015 that is often sold under this name, which never sets the low four bits. A good chip can
    /// rest on such a value, so it takes several steps from one to another.
    /// </summary>
    public bool IsTwelveBit => !_hasLowBits && _coarseSteps >= CoarseStepsForVerdict;

    [NotInlined]
    public override int Read()
    {
        int counts = Convert(_measure, ConversionMs);
        if (!_hasLowBits && counts >= LowestReading && counts != _lastCoarse)
        {
            _hasLowBits = (counts & 15) != 0;
            _lastCoarse = counts;
            _coarseSteps++;
        }

        return counts == short.MaxValue || counts == short.MinValue ? OutOfRange : counts;
    }

    // The inputs are biased to mid-supply, so a working chip reads thousands of counts more there than across the pair.
    [NotInlined]
    public override SensorFault Test()
    {
        int before = ReadResult();
        int probe = Convert(_probe, 10);
        return probe == before && probe >= LowestReading && Convert(_measure, ConversionMs) == probe ? SensorFault.Stuck : SensorFault.None;
    }

    private int Convert(byte[] config, int waitMs)
    {
        if (!_chip.Write(config))
        {
            return NoAnswer;
        }

        for (int poll = 0; poll < Polls; poll++)
        {
            // The chip's pointer is still at the configuration, unless a reset has moved it to a result of 0.
            _clock.Sleep(poll == 0 ? waitMs : 10);
            if (!_chip.Read(_reply))
            {
                return NoAnswer;
            }

            // The top bit reads 1 when idle. Any other difference means that the chip was reset, and converted something else.
            if (_reply[0] == config[1] && _reply[1] == config[2])
            {
                return ReadResult();
            }

            if (_reply[0] >= 0x80)
            {
                break;
            }
        }

        return BadReply;
    }

    [NotInlined] private int ReadResult() => _chip.WriteRead(ResultPointer, _reply) ? (_reply[0] << 24 >> 16) | _reply[1] : NoAnswer;
}
