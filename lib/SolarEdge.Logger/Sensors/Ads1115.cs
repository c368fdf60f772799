using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>One differential pair of an ADS1115, in single shots at ±256 mV and 8 samples a second.</summary>
internal sealed class Ads1115 : Sensor
{
    /// <summary>Every bit that a reading has ever set. The 12-bit ADS1015, often sold as this chip, never sets the low four.</summary>
    public int BitsSeen;

    private const int ConversionMs = 140;
    private const int Polls = 4;

    private readonly II2cDevice _chip;
    private readonly IClock _clock;
    private readonly byte[] _measure;
    private readonly byte[] _probe;
    private readonly byte[] _configPointer = { 1 };
    private readonly byte[] _resultPointer = { 0 };
    private readonly byte[] _reply = new byte[2];

    public Ads1115(II2cDevice chip, IClock clock, int pair)
    {
        _chip = chip;
        _clock = clock;
        _measure = new byte[] { 1, (byte)(pair == 0 ? 0x8B : 0xBB), 0x03 };

        // The pair's first input against ground, at ±4.096 V and 860 samples a second.
        _probe = new byte[] { 1, (byte)(pair == 0 ? 0xC3 : 0xE3), 0xE3 };
        UnitsPerCount = 7.8125;
        FullScaleMicrovolts = 256000;
        TestsForStuck = true;
    }

    public override int Read()
    {
        int counts = Convert(_measure, ConversionMs);
        return counts == short.MaxValue || counts == short.MinValue ? OutOfRange : counts;
    }

    // The inputs are biased to mid-supply, so a working chip reads thousands of counts more there than across the pair.
    public override SensorFault Test()
    {
        int before = ReadResult();
        int probe = Convert(_probe, 10);
        BitsSeen |= before < LowestReading ? 0 : before;
        return probe == before && probe >= LowestReading && Convert(_measure, ConversionMs) == probe ? SensorFault.Stuck : SensorFault.None;
    }

    private int Convert(byte[] config, int waitMs)
    {
        if (!_chip.Write(config))
        {
            return NoAnswer;
        }

        byte[] reply = _reply;
        for (int poll = 0; poll < Polls; poll++)
        {
            _clock.Sleep(poll == 0 ? waitMs : 10);
            if (!_chip.WriteRead(_configPointer, reply))
            {
                return NoAnswer;
            }

            // The top bit reads 1 when idle. Any other difference means that the chip was reset, and converted something else.
            if (reply[0] == config[1] && reply[1] == config[2])
            {
                return ReadResult();
            }

            if (reply[0] >= 0x80)
            {
                break;
            }
        }

        return BadReply;
    }

    private int ReadResult()
    {
        byte[] reply = _reply;
        return _chip.WriteRead(_resultPointer, reply) ? (reply[0] << 24 >> 16) | reply[1] : NoAnswer;
    }
}
