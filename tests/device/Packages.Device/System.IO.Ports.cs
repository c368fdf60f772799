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
    RS485 = 1,
}

public sealed class SerialPort
{
    public extern SerialPort(string portName, int baudRate, Parity parity, int dataBits, StopBits stopBits);
    public extern SerialMode Mode { get; set; }
    public extern int ReadBufferSize { get; set; }
    public extern int ReadTimeout { get; set; }
    public extern int WriteTimeout { get; set; }
    public extern int ReceivedBytesThreshold { get; set; }
    public extern int BytesToRead { get; }
    public extern void Open();
    public extern int Read(byte[] buffer, int offset, int count);
    public extern void Write(byte[] buffer, int offset, int count);
    public extern void Dispose();
}
