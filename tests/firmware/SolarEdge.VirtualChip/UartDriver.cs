using SolarEdge.Logger.Hardware;

namespace SolarEdge.VirtualChip;

/// <summary>A UART with its transmit FIFO. COM2 leads to the board's console, and COM3 to its RS-485 line.</summary>
public sealed class UartDriver(Esp32 esp32, string name)
{
    private const int FifoBytes = 128;

    private readonly Queue<byte> _received = new();
    private byte[] _arrivals = [];
    private ISerialPort? _line;
    private double _byteUs;
    private double _emptyAtUs;

    public int BytesToRead
    {
        get
        {
            int count = Line.Read(_arrivals, 0, _arrivals.Length - _received.Count);
            for (int i = 0; i < count; i++)
            {
                _received.Enqueue(_arrivals[i]);
            }

            return _received.Count;
        }
    }

    private ISerialPort Line => _line ?? throw new InvalidOperationException();

    public void Open(int baud, char parity, int stopBits, bool rs485, int receiveBytes)
    {
        (int rx, int tx) = (esp32.Pins[name + "_RX"], esp32.Pins[name + "_TX"]);
        if (rx < 0 || tx < 0)
        {
            throw new InvalidOperationException("CLR_E_PIN_UNAVAILABLE");
        }

        _line = name == "COM2" ? esp32.Board.OpenConsole(rx, tx, baud) : esp32.Board.OpenRs485(rx, tx, rs485 ? esp32.Pins[name + "_RTS"] : -1, baud, parity, stopBits);
        _byteUs = 1e6 * (9 + stopBits + (parity == 'n' ? 0 : 1)) / baud;
        _arrivals = new byte[receiveBytes];
    }

    /// <summary>Gives all the bytes that are asked for, or none.</summary>
    public int Read(byte[] buffer, int offset, int count, int timeoutMs)
    {
        for (long deadlineUs = esp32.Scheduler.DeadlineUs(timeoutMs); BytesToRead < count; esp32.Scheduler.Sleep(1))
        {
            if (esp32.Scheduler.NowUs >= deadlineUs)
            {
                throw new TimeoutException();
            }
        }

        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _received.Dequeue();
        }

        return count;
    }

    /// <summary>Returns at once if the bytes fit into the FIFO, and otherwise when the last of them does.</summary>
    public void Write(byte[] buffer, int offset, int count)
    {
        Line.Write(buffer[offset..(offset + count)], count);
        _emptyAtUs = Math.Max(_emptyAtUs, esp32.Scheduler.NowUs) + count * _byteUs;
        long fitsAtUs = (long)(_emptyAtUs - FifoBytes * _byteUs);
        if (fitsAtUs > esp32.Scheduler.NowUs)
        {
            esp32.Hazards.Add($"{name} kept a bare pointer into the heap, for a write that did not fit into its FIFO");
            esp32.Scheduler.WaitUntil(fitsAtUs);
        }
    }
}
