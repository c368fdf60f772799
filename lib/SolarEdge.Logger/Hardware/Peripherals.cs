namespace SolarEdge.Logger.Hardware;

/// <summary>One address on an I2C bus. Each call moves whole arrays, and returns true only if every byte was transferred.</summary>
public interface II2cDevice
{
    /// <summary>Writes <paramref name="data"/>.</summary>
    bool Write(byte[] data);

    /// <summary>Fills <paramref name="reply"/>.</summary>
    bool Read(byte[] reply);

    /// <summary>Writes <paramref name="request"/>, then fills <paramref name="reply"/> after a repeated start.</summary>
    bool WriteRead(byte[] request, byte[] reply);
}

/// <summary>A serial port.</summary>
public interface ISerialPort
{
    /// <summary>Copies up to <paramref name="count"/> bytes that have already arrived, and returns how many. It never waits.</summary>
    int Read(byte[] buffer, int offset, int count);

    /// <summary>Sends the first <paramref name="count"/> bytes.</summary>
    void Write(byte[] buffer, int count);
}

/// <summary>A pin of the processor's own 12-bit converter.</summary>
public interface IAnalogInput
{
    /// <summary>Returns 0 to 4095, or -1 if the converter could not be read.</summary>
    int Read();
}

/// <summary>A digital output.</summary>
public interface IOutputPin
{
    /// <summary>Sets the level.</summary>
    void Write(bool high);
}

/// <summary>A push button.</summary>
public interface IButton
{
    /// <summary>Whether the button has been pressed since the last call.</summary>
    bool WasPressed();
}
