using System;
using System.IO.Ports;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

internal sealed class Uart : ISerialPort
{
    // Two of the console's longest lines.
    private const int ReceiveBytes = 1024;

    private const int FifoBytes = 128;
    private const int TickUs = 10_000;

    // Enough for a FIFO's worth at 1200 baud, should a write have to wait after all.
    private const int WriteTimeoutMs = 2000;

    private readonly SerialPort _port;
    private readonly int _byteUs;
    private ulong _emptyAtUs;

    /// <param name="port">The port, not yet open.</param>
    /// <param name="bytesPerSecond">The line's speed over the bits of one byte, with start, parity and stop bits.</param>
    public Uart(SerialPort port, int bytesPerSecond)
    {
        _port = port;

        // With 1 % for the UART's divider.
        _byteUs = 1_010_000 / bytesPerSecond + 1;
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

    // The driver sends what does not fit into the FIFO later, through a bare pointer into the array, which a compaction of
    // the heap may have moved by then. So it never gets more than fits.
    public void Write(byte[] buffer, int count)
    {
        try
        {
            int sent = 0;
            while (sent < count)
            {
                ulong nowUs = HighResTimer.GetCurrent();
                int room = _emptyAtUs > nowUs ? FifoBytes - 1 - (int)(_emptyAtUs - nowUs) / _byteUs : FifoBytes;
                int part = count - sent < room ? count - sent : room;
                if (part > 0)
                {
                    _port.Write(buffer, sent, part);
                    nowUs = HighResTimer.GetCurrent();
                    _emptyAtUs = (_emptyAtUs > nowUs ? _emptyAtUs : nowUs) + (ulong)(part * _byteUs);
                    sent += part;
                }

                if (sent < count)
                {
                    // The shortest sleep lasts until the next tick, and a fast line would run dry meanwhile.
                    Thread.Sleep(FifoBytes * _byteUs < TickUs ? 0 : 1);
                }
            }
        }
        catch (Exception failure)
        {
            Faults.PassOn(failure);
            Faults.Report(failure);
        }
    }
}
