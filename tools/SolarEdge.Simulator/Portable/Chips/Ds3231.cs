namespace SolarEdge.Simulator;

/// <summary>The DS3231 battery-backed clock, in 24-hour mode. It starts out right.</summary>
public sealed class Ds3231 : I2cChip
{
    /// <summary>How far ahead of the true time it is.</summary>
    public long ErrorMs;

    /// <summary>Bit 7 of the status register: the oscillator has stopped at some time, and the time cannot be trusted.</summary>
    public bool OscillatorStopped;

    private const int Status = 0x0F;
    private const long Year2000 = 946684800;

    private readonly SimulatedClock _clock;
    private readonly byte[] _registers = new byte[0x13];
    private int _pointer;

    internal Ds3231(SimulatedClock clock)
    {
        _clock = clock;
        _registers[0x0E] = 0x1C;
        _registers[0x11] = 25;
        Latch();
    }

    /// <summary>What a flat battery does during a power cut: the time starts again at 2000, and the flag says so.</summary>
    public void LoseTime()
    {
        ErrorMs = Year2000 * 1000 - _clock.TrueMs;
        OscillatorStopped = true;
    }

    /// <inheritdoc/>
    public override bool Write(byte[] data)
    {
        if (_vanished || data.Length == 0)
        {
            return !_vanished;
        }

        Latch();
        _pointer = data[0] % _registers.Length;
        int first = _pointer;
        for (int i = 1; i < data.Length; i++)
        {
            // The flag can be cleared, but not set.
            OscillatorStopped &= _pointer != Status || data[i] >= 0x80;
            _registers[_pointer] = data[i];
            _pointer = (_pointer + 1) % _registers.Length;
        }

        if (data.Length > 1 && first < 7)
        {
            // Writing the seconds restarts the divider that counts them.
            long fractionMs = first == 0 ? 0 : (_clock.TrueMs + ErrorMs) % 1000;
            ErrorMs = WrittenSeconds() * 1000 + fractionMs - _clock.TrueMs;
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

        Latch();
        for (int i = 0; i < reply.Length; i++)
        {
            reply[i] = _registers[_pointer];
            _pointer = (_pointer + 1) % _registers.Length;
        }

        return true;
    }

    private static byte Bcd(int value) => (byte)(value / 10 * 16 + value % 10);

    // Years are counted from March 1996, which puts each leap day at the end of a run of four.
    private void Latch()
    {
        _registers[Status] = (byte)((_registers[Status] & 0x7F) | (OscillatorStopped ? 0x80 : 0));
        if (_stuck)
        {
            return;
        }

        long seconds = (_clock.TrueMs + ErrorMs) / 1000 - Year2000;
        seconds = seconds < 0 ? 0 : seconds;
        int ofDay = (int)(seconds % 86400);
        int days = (int)(seconds / 86400) + 1401;
        int year = (4 * days + 3) / 1461;
        int ofYear = days - 1461 * year / 4;
        int month = (5 * ofYear + 2) / 153;
        _registers[0] = Bcd(ofDay % 60);
        _registers[1] = Bcd(ofDay / 60 % 60);
        _registers[2] = Bcd(ofDay / 3600);
        _registers[3] = (byte)((days + 4) % 7 + 1);
        _registers[4] = Bcd(ofYear - (153 * month + 2) / 5 + 1);
        _registers[5] = Bcd((month + 2) % 12 + 1);
        _registers[6] = Bcd((year - 4 + month / 10) % 100);
    }

    private long WrittenSeconds()
    {
        int month = (Decimal(5, 0x1F) + 9) % 12;
        int year = Decimal(6, 0xFF) + 4 - month / 10;
        long days = 1461 * year / 4 + (153 * month + 2) / 5 + Decimal(4, 0x3F) - 1 - 1401;
        return Year2000 + days * 86400 + Decimal(2, 0x3F) * 3600 + Decimal(1, 0x7F) * 60 + Decimal(0, 0x7F);
    }

    private int Decimal(int register, int mask) => ((_registers[register] & mask) >> 4) * 10 + (_registers[register] & 15);
}
