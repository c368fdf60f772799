using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>One differential pair of an ADS122C04, in single shots at gain 32 and 20 samples a second, less the chip's own offset.</summary>
internal sealed class Ads122C04 : Sensor
{
    private const int FullScale = 0x7FFFFF;
    private const int ConversionMs = 60;
    private const int Polls = 4;
    private const int DataReady = 0x80;
    private const int BurnOutSources = 0x08;

    // The chip's offset is a few microvolts. A short that reads above 100 µV is no offset.
    private const int LargestOffset = 13000;

    private readonly II2cDevice _chip;
    private readonly IClock _clock;
    private readonly byte[] _selectPair;
    private readonly byte[] _selectShort = { 0x40, 0xEA };
    private readonly byte[] _burnOutOn = { 0x48, BurnOutSources };
    private readonly byte[] _burnOutOff = { 0x48, 0 };
    private readonly byte[] _reset = { 0x06 };
    private readonly byte[] _start = { 0x08 };
    private readonly byte[] _readData = { 0x10 };
    private readonly byte[] _readInputs = { 0x20 };
    private readonly byte[] _readMode = { 0x24 };
    private readonly byte[] _readStatus = { 0x28 };
    private readonly byte[] _register = new byte[1];
    private readonly byte[] _data = new byte[3];
    private bool _prepared;
    private int _ownOffset;

    public Ads122C04(II2cDevice chip, IClock clock, int pair)
        : base(64000.0 / (FullScale + 1), 0, 64000, testsForStuck: true)
    {
        _chip = chip;
        _clock = clock;
        _selectPair = new byte[] { 0x40, (byte)(pair == 0 ? 0x0A : 0x6A) };
    }

    [NotInlined]
    public override int Read()
    {
        int code = _prepared ? 0 : Prepare();
        if (code >= LowestReading)
        {
            code = Convert(_selectPair, 0);
        }

        if (code < LowestReading)
        {
            _prepared = false;
            return code;
        }

        return code >= FullScale || code < -FullScale ? OutOfRange : code - _ownOffset;
    }

    // The burn-out current drives an open input to full scale, and moves a sound one well away from the short's reading.
    public override SensorFault Test()
    {
        int shorted = Convert(_selectShort, 0);
        int driven = _chip.Write(_burnOutOn) ? Convert(_selectPair, BurnOutSources) : NoAnswer;
        _prepared &= _chip.Write(_burnOutOff) && _chip.WriteRead(_readMode, _register) && _register[0] == 0;
        if (shorted < LowestReading || driven < LowestReading)
        {
            return SensorFault.None;
        }

        if (driven == shorted || !TakeOffset(shorted))
        {
            _prepared = false;
            return SensorFault.Stuck;
        }

        return driven >= FullScale ? SensorFault.Open : SensorFault.None;
    }

    // After a reset, registers 1 to 3 already ask for single shots at 20 a second on the internal reference.
    [NotInlined]
    private int Prepare()
    {
        if (!_chip.Write(_reset))
        {
            return NoAnswer;
        }

        _clock.Sleep(10);
        int shorted = Convert(_selectShort, 0);
        _prepared = TakeOffset(shorted);
        return _prepared || shorted < LowestReading ? shorted : BadReply;
    }

    private bool TakeOffset(int shorted)
    {
        bool plausible = shorted > -LargestOffset && shorted < LargestOffset;
        _ownOffset = plausible ? shorted : _ownOffset;
        return plausible;
    }

    private int Convert(byte[] select, int status)
    {
        if (!_chip.Write(select) || !_chip.Write(_start))
        {
            return NoAnswer;
        }

        _register[0] = 0;
        for (int poll = 0; poll < Polls && _register[0] < DataReady; poll++)
        {
            _clock.Sleep(poll == 0 ? ConversionMs : 10);
            if (!_chip.WriteRead(_readStatus, _register))
            {
                return NoAnswer;
            }
        }

        if (_register[0] != (DataReady | status))
        {
            return BadReply;
        }

        if (!_chip.WriteRead(_readInputs, _register) || !_chip.WriteRead(_readData, _data))
        {
            return NoAnswer;
        }

        return _register[0] == select[1] ? (_data[0] << 24 >> 8) | (_data[1] << 8) | _data[2] : BadReply;
    }
}
