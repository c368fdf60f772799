namespace System.IO.Ports;

public enum Parity
{
    None = 0,
    Odd = 1,
    Even = 2,
}

public enum StopBits
{
    One = 1,
    Two = 2,
}

public enum SerialMode
{
    Normal = 0,
    RS485 = 1,
}

public sealed class SerialPort
{
    private readonly string _name;
    private readonly int _baud;
    private readonly Parity _parity;
    private readonly StopBits _stopBits;

    // A name is taken from here until Dispose.
    public SerialPort(string portName, int baudRate, Parity parity, int dataBits, StopBits stopBits)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(dataBits, 8);
        (_name, _baud, _parity, _stopBits) = (portName, baudRate, parity, stopBits);
        Esp32.Enter().Ports.Add(portName, new UartDriver(Esp32.Current, portName));
    }

    public SerialMode Mode { get; set; }

    public int ReadBufferSize { get; set; } = 256;

    public int ReadTimeout { get; set; } = -1;

    public int WriteTimeout { get; set; } = -1;

    public int ReceivedBytesThreshold { get; set; } = 1;

    public int BytesToRead => Esp32.Enter(Operation.SerialRead).Ports[_name].BytesToRead;

    public void Open() => Esp32.Enter(Operation.SerialOpen).Ports[_name].Open(_baud, "noe"[(int)_parity], (int)_stopBits, Mode == SerialMode.RS485, ReadBufferSize);

    public int Read(byte[] buffer, int offset, int count) => Esp32.Enter().Ports[_name].Read(buffer, offset, count, ReadTimeout);

    public void Write(byte[] buffer, int offset, int count) => Esp32.Enter(Operation.SerialWrite).Ports[_name].Write(buffer, offset, count);

    public void Dispose() => Esp32.Current.Ports.Remove(_name);
}
