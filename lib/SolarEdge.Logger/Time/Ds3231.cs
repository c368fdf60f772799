using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>A DS3231 battery-backed clock, kept in UTC for the years 2000 to 2099.</summary>
internal sealed class Ds3231
{
    /// <summary>The chip does not answer.</summary>
    public const int Silent = -2;

    /// <summary>The chip answers, but its oscillator has stopped since it was set, or its registers hold no date.</summary>
    public const int Unset = -1;

    private const int StatusRegister = 0x0F;
    private const int OscillatorStopped = 0x80;

    private readonly II2cDevice _chip;
    private readonly byte[] _timePointer = { 0 };
    private readonly byte[] _statusPointer = { StatusRegister };
    private readonly byte[] _clearStatus = { StatusRegister, 0 };
    private readonly byte[] _status = new byte[1];
    private readonly byte[] _time = new byte[7];
    private readonly byte[] _newTime = new byte[8];

    public Ds3231(II2cDevice chip) => _chip = chip;

    /// <summary>Unix seconds, <see cref="Silent"/> or <see cref="Unset"/>.</summary>
    public long Read()
    {
        if (!_chip.WriteRead(_timePointer, _time) || !_chip.WriteRead(_statusPointer, _status))
        {
            return Silent;
        }

        // Another program's 12-hour mode sets bit 6 of the hour, which then reads as 40 or more and is refused.
        int year = FromBcd(_time[6]);
        return (_status[0] & OscillatorStopped) != 0 || year < 0
            ? Unset
            : Calendar.ToUnixSeconds(2000 + year, FromBcd(_time[5] & 0x7F), FromBcd(_time[4]), FromBcd(_time[2]), FromBcd(_time[1]), FromBcd(_time[0]));
    }

    /// <summary>Sets the time. The chip starts that second at the moment of writing.</summary>
    public void Write(long unixSeconds)
    {
        int date = Calendar.DateOf(unixSeconds);
        int second = (int)(unixSeconds % Calendar.SecondsPerDay);
        _newTime[1] = ToBcd(second % 60);
        _newTime[2] = ToBcd(second / 60 % 60);
        _newTime[3] = ToBcd(second / 3600);
        _newTime[4] = (byte)((unixSeconds / Calendar.SecondsPerDay + 3) % 7 + 1);
        _newTime[5] = ToBcd(date % 100);
        _newTime[6] = ToBcd(date / 100 % 100);
        _newTime[7] = ToBcd(date / 10000 % 100);
        if (date >= 20000101 && _chip.Write(_newTime))
        {
            _chip.Write(_clearStatus);
        }
    }

    private static int FromBcd(int bcd) => (bcd & 15) > 9 ? -1 : 10 * (bcd >> 4) + (bcd & 15);

    private static byte ToBcd(int value) => (byte)((value / 10 << 4) | (value % 10));
}
