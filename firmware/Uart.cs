using System;
using System.IO.Ports;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

internal sealed class Uart : ISerialPort
{
    // Two of the console's longest lines.
    private const int ReceiveBytes = 1024;

    // Enough for the longest write at 1200 baud.
    private const int WriteTimeoutMs = 20_000;

    private readonly SerialPort _port;

    public Uart(SerialPort port)
    {
        _port = port;
        try
        {
            port.ReadBufferSize = ReceiveBytes;
            port.ReadTimeout = 0;
            port.WriteTimeout = WriteTimeoutMs;
            port.Open();

            // Otherwise each arrival allocates an event, whether or not anyone listens.
            port.ReceivedBytesThreshold = int.MaxValue;
        }
        catch (Exception)
        {
            // A port's name stays taken until it is disposed of, and the console may be tried again on other pins.
            port.Dispose();
            throw;
        }
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        // The port waits for every byte that it is asked for.
        int arrived = _port.BytesToRead;
        return arrived == 0 ? 0 : _port.Read(buffer, offset, arrived < count ? arrived : count);
    }

    public void Write(byte[] buffer, int count)
    {
        try
        {
            _port.Write(buffer, 0, count);
        }
        catch (Exception failure)
        {
            Faults.Report(failure);
        }
    }
}
