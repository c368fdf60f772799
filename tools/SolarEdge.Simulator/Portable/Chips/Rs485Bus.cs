using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>A Modbus RTU line. A reply arrives byte by byte, at the line's speed.</summary>
internal sealed class Rs485Bus : ISerialPort
{
    public readonly ModbusRadiometer?[] Radiometers = new ModbusRadiometer?[3];

    /// <summary>Whether the port was opened with the pins, speed and framing that the instruments use.</summary>
    public bool Matched;

    private const int TurnaroundMs = 8;
    private const int BitsPerByte = 11;

    private readonly SimulatedClock _clock;
    private readonly int _baud;
    private readonly byte[] _reply = new byte[256];
    private readonly int[] _crcTable = new int[256];
    private int _length;
    private int _taken;
    private long _startsAt;

    public Rs485Bus(SimulatedClock clock, int baud)
    {
        _clock = clock;
        _baud = baud;
        for (int i = 0; i < _crcTable.Length; i++)
        {
            int entry = i;
            for (int bit = 0; bit < 8; bit++)
            {
                entry = (entry >> 1) ^ ((entry & 1) * 0xA001);
            }

            _crcTable[i] = entry;
        }
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        long arrived = _taken == _length ? 0 : (_clock.Ticks - _startsAt) * _baud / (1000 * BitsPerByte);
        int copied = 0;
        while (copied < count && _taken < _length && _taken < arrived)
        {
            buffer[offset + copied++] = _reply[_taken++];
        }

        return copied;
    }

    public void Write(byte[] buffer, int count)
    {
        if (!Matched || count != 8 || Crc(buffer, count) != 0)
        {
            return;
        }

        foreach (ModbusRadiometer? radiometer in Radiometers)
        {
            if (radiometer != null && radiometer.Unit == buffer[0] && radiometer.Answers && Answer(radiometer, buffer))
            {
                return;
            }
        }
    }

    /// <summary>False for a refusal, which another map at the same unit may yet replace.</summary>
    private bool Answer(ModbusRadiometer radiometer, byte[] request)
    {
        int first = (request[2] << 8) | request[3];
        int registers = (request[4] << 8) | request[5];
        int refusal = radiometer.Accept(request[1], first, registers, _clock.TrueMs);
        _reply[0] = request[0];
        _reply[1] = (byte)(refusal == 0 ? request[1] : request[1] | 0x80);
        _reply[2] = (byte)(refusal == 0 ? 2 * registers : refusal);
        _length = 3;
        for (int i = 0; refusal == 0 && i < registers; i++)
        {
            int word = radiometer.Register(first + i);
            _reply[_length++] = (byte)(word >> 8);
            _reply[_length++] = (byte)word;
        }

        int crc = Crc(_reply, _length);
        _reply[_length - 1] ^= (byte)(radiometer.Garbled ? 0x40 : 0);
        _reply[_length++] = (byte)crc;
        _reply[_length++] = (byte)(crc >> 8);
        _taken = 0;
        _startsAt = _clock.Ticks + 8 * BitsPerByte * 1000 / _baud + TurnaroundMs;
        return refusal == 0;
    }

    private int Crc(byte[] frame, int count)
    {
        int crc = 0xFFFF;
        for (int i = 0; i < count; i++)
        {
            crc = (crc >> 8) ^ _crcTable[(crc ^ frame[i]) & 0xFF];
        }

        return crc;
    }
}
