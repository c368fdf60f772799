namespace SolarEdge.Logger;

/// <summary>How a radiometer's registers hold the irradiance. The first six are in the order of the setting's choices.</summary>
internal enum RegisterFormat
{
    Signed16,
    Unsigned16,
    Signed32,
    Float32,
    Signed32Swapped,
    Float32Swapped,

    /// <summary>Kipp &amp; Zonen: the mode, the status flags, a power of ten, and the value that it divides.</summary>
    KippZonen,
}

/// <summary>A radiometer that gives W/m² over Modbus. Its readings are hundredths.</summary>
internal sealed class ModbusRadiometer : Sensor
{
    private const int CountsPerUnit = 100;
    private const int NormalMode = 1;

    private readonly ModbusMaster _bus;
    private readonly byte[] _request;
    private readonly RegisterFormat _format;
    private readonly double _scale;

    public ModbusRadiometer(ModbusMaster bus, int unit, int function, int register, RegisterFormat format, double scale)
        : base(1.0 / CountsPerUnit, 0, 0, testsForStuck: false)
    {
        _bus = bus;
        _request = ModbusMaster.Request(unit, function, register, format <= RegisterFormat.Unsigned16 ? 1 : format == RegisterFormat.KippZonen ? 4 : 2);
        _format = format;
        _scale = scale * CountsPerUnit;
    }

    public override int Read()
    {
        SensorFault fault = _bus.Exchange(_request);
        if (fault != SensorFault.None)
        {
            return NoSample + (int)fault;
        }

        int first = _bus.Register(0);
        int second = _bus.Register(1);
        if (_format == RegisterFormat.KippZonen)
        {
            // The status flags are no verdict on this reading: one is set by every power-up, and others stay set after their cause.
            if (first != NormalMode)
            {
                return NoSample + (int)SensorFault.Internal;
            }

            first = _bus.Register(2);
            second = _bus.Register(3);
            if (first > 2 && first != 0xFFFF)
            {
                return BadReply;
            }
        }

        double counts = _scale * (_format switch
        {
            RegisterFormat.Signed16 => first << 16 >> 16,
            RegisterFormat.Unsigned16 => first,
            RegisterFormat.Signed32 => (first << 16) | second,
            RegisterFormat.Signed32Swapped => (second << 16) | first,
            RegisterFormat.Float32 => FromFloat(first, second),
            RegisterFormat.Float32Swapped => FromFloat(second, first),
            _ => (second << 16 >> 16) * (first == 0 ? 1 : first == 1 ? 0.1 : first == 2 ? 0.01 : 10),
        });
        return counts > 1e9 || counts < -1e9 ? OutOfRange : (int)(counts < 0 ? counts - 0.5 : counts + 0.5);
    }

    // BitConverter would need an array, and an infinity or a NaN comes out here as a very large number, which is refused.
    private static double FromFloat(int high, int low)
    {
        long exponent = (high >> 7) & 0xFF;
        long fraction = ((high & 0x7F) << 16) | low;
        double size = exponent == 0 ? 0 : System.BitConverter.Int64BitsToDouble(((exponent + 1023 - 127) << 52) | (fraction << 29));
        return high >= 0x8000 ? -size : size;
    }
}
