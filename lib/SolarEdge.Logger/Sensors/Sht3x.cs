using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Air temperature and humidity from a Sensirion SHT30, SHT31 or SHT35.</summary>
internal sealed class Sht3x
{
    private const int MeasurementMs = 30;

    private readonly II2cDevice _chip;
    private readonly IClock _clock;

    // One shot at high repeatability, without clock stretching, which would block the interpreter.
    private readonly byte[] _measure = { 0x24, 0x00 };
    private readonly byte[] _reply = new byte[6];

    public Sht3x(II2cDevice chip, IClock clock)
    {
        _chip = chip;
        _clock = clock;
    }

    public double Celsius { get; private set; }

    public double HumidityPercent { get; private set; }

    public SensorFault Measure()
    {
        if (!_chip.Write(_measure))
        {
            return SensorFault.NoAnswer;
        }

        _clock.Sleep(MeasurementMs);
        if (!_chip.Read(_reply))
        {
            return SensorFault.NoAnswer;
        }

        int temperature = Word(0);
        int humidity = Word(3);
        if (temperature < 0 || humidity < 0)
        {
            return SensorFault.BadReply;
        }

        Celsius = -45 + 175.0 * temperature / 0xFFFF;
        HumidityPercent = 100.0 * humidity / 0xFFFF;
        return temperature == 0 || Celsius > 90 ? SensorFault.OutOfRange : SensorFault.None;
    }

    // Two bytes, or -1 if the CRC-8 after them is wrong.
    private int Word(int start)
    {
        int word = (_reply[start] << 8) | _reply[start + 1];
        int crc = word ^ 0xFF00;
        for (int bit = 0; bit < 16; bit++)
        {
            crc = crc < 0x8000 ? crc << 1 : (crc << 1) ^ 0x13100;
        }

        return crc >> 8 == _reply[start + 2] ? word : -1;
    }
}
