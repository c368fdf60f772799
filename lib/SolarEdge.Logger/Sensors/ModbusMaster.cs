using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Reads up to four registers over Modbus RTU.</summary>
internal sealed class ModbusMaster
{
    private const int TimeoutMs = 200;
    private const int PollMs = 10;
    private const int ExceptionLength = 5;
    private const int MostStaleReads = 32;

    private readonly ISerialPort _port;
    private readonly IClock _clock;
    private readonly byte[] _reply = new byte[16];

    public ModbusMaster(ISerialPort port, IClock clock)
    {
        _port = port;
        _clock = clock;
    }

    public static byte[] Request(int unit, int function, int register, int count)
    {
        byte[] frame = { (byte)unit, (byte)function, (byte)(register >> 8), (byte)register, 0, (byte)count, 0, 0 };
        int crc = Crc16(frame, 6);
        frame[6] = (byte)crc;
        frame[7] = (byte)(crc >> 8);
        return frame;
    }

    /// <summary>Sends a frame from <see cref="Request"/>. After <see cref="SensorFault.None"/>, <see cref="Register"/> gives the values.</summary>
    public SensorFault Exchange(byte[] request)
    {
        // A late answer to an earlier request must not pass for this one's.
        int stale = 0;
        while (stale < MostStaleReads && _port.Read(_reply, 0, _reply.Length) > 0)
        {
            stale++;
        }

        // The line must rest for three and a half characters between frames.
        _clock.Sleep(PollMs);
        _port.Write(request, request.Length);
        int expected = 5 + 2 * request[5];
        int length = 0;
        for (int sentMs = _clock.Milliseconds, waitedMs = 0; length < expected && waitedMs < TimeoutMs;)
        {
            // The time is taken before the port is read, so that a pause of this task cannot cost an answer that has come.
            _clock.Sleep(PollMs);
            waitedMs = _clock.Milliseconds - sentMs;
            length += _port.Read(_reply, length, expected - length);
            if (length >= ExceptionLength && _reply[1] >= 0x80)
            {
                break;
            }
        }

        if (length == 0)
        {
            return SensorFault.NoAnswer;
        }

        bool sound = length == expected && _reply[0] == request[0] && _reply[1] == request[1] && _reply[2] == expected - 5 && Crc16(_reply, length) == 0;
        return sound ? SensorFault.None : SensorFault.BadReply;
    }

    /// <summary>A register of the last answer, from 0 to 65535.</summary>
    public int Register(int index) => (_reply[3 + 2 * index] << 8) | _reply[4 + 2 * index];

    // Over a frame that ends in its own checksum, the result is 0.
    private static int Crc16(byte[] frame, int length)
    {
        int crc = 0xFFFF;
        for (int i = 0; i < length; i++)
        {
            crc ^= frame[i];
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xA001;
            }
        }

        return crc;
    }
}
