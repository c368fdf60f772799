using System.IO.Ports;

namespace SolarEdge.Data.Device;

/// <summary>The bytes to and from a logger's console.</summary>
public interface ISerialLine
{
    /// <summary>Returns as soon as some bytes have come, or with 0 after a tenth of a second of silence.</summary>
    int Read(byte[] buffer);

    void Write(byte[] bytes);
}

/// <summary>A serial port at 8N1.</summary>
public sealed class SerialLine : ISerialLine, IDisposable
{
    private readonly SerialPort _port;

    private SerialLine(SerialPort port) => _port = port;

    /// <exception cref="InputException">The port does not exist, or cannot be used.</exception>
    public static SerialLine Open(string name, int baud)
    {
        SerialPort port = new() { BaudRate = baud, ReadTimeout = 100, WriteTimeout = 10_000, ReadBufferSize = 1 << 16 };
        try
        {
            port.PortName = name;
            port.Open();
            return new SerialLine(port);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            port.Dispose();
            throw new InputException($"--port {name}: {WhyNot(name)}", e);
        }
    }

    public int Read(byte[] buffer)
    {
        try
        {
            int count = _port.Read(buffer, 0, buffer.Length);
            return count > 0 ? count : throw new EndOfStreamException();
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception e) when (IsUnplugged(e))
        {
            throw Unplugged(e);
        }
    }

    public void Write(byte[] bytes)
    {
        try
        {
            _port.Write(bytes, 0, bytes.Length);
        }
        catch (Exception e) when (e is TimeoutException || IsUnplugged(e))
        {
            throw Unplugged(e);
        }
    }

    public void Dispose() => _port.Dispose();

    private static bool IsUnplugged(Exception e) => e is IOException or InvalidOperationException or UnauthorizedAccessException or OperationCanceledException;

    private static string WhyNot(string name)
    {
        string[] ports = [.. SerialPort.GetPortNames().Order(StringComparer.Ordinal)];
        if (File.Exists(name) || ports.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            return "cannot be opened as a serial port. Close any other program that uses it; on Linux, join the group dialout.";
        }

        return "no such port. " + (ports.Length == 0 ? "Plug the USB-serial adapter in." : $"This computer has {string.Join(", ", ports)}.");
    }

    private IOException Unplugged(Exception cause) => new($"{_port.PortName} has stopped working. Plug the adapter in again and repeat the command.", cause);
}
