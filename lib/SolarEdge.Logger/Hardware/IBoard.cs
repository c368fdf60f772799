namespace SolarEdge.Logger.Hardware;

/// <summary>
/// Everything the logger needs from a board. The <c>Open</c> methods are called once, at start-up, with GPIO numbers from
/// the settings, and throw if the board cannot do what is asked. What they return gives each failure of a device as a result,
/// and throws only for a full heap or an aborted thread.
/// </summary>
public interface IBoard
{
    /// <summary>The uptime counter and the system clock.</summary>
    IClock Clock { get; }

    /// <summary>The internal flash.</summary>
    IStorage Flash { get; }

    /// <summary>The processor and its threads.</summary>
    ISystem System { get; }

    /// <summary>Wi-Fi and the MQTT client.</summary>
    INetwork Network { get; }

    /// <summary>Opens the console at 8N1. Pins of -1 ask for the chip's own choice, so that a console exists without a board file.</summary>
    ISerialPort OpenConsole(int rxPin, int txPin, int baud);

    /// <summary>Opens the RS-485 port with eight data bits.</summary>
    /// <param name="rxPin">The transceiver's receiver output.</param>
    /// <param name="txPin">The transceiver's driver input.</param>
    /// <param name="enablePin">The transceiver's driver enable.</param>
    /// <param name="baud">Bits per second.</param>
    /// <param name="parity">'n', 'e' or 'o'.</param>
    /// <param name="stopBits">1 or 2.</param>
    ISerialPort OpenRs485(int rxPin, int txPin, int enablePin, int baud, char parity, int stopBits);

    /// <summary>Opens a device on the board's one I2C bus. It succeeds whether or not a chip answers, and may be called again for the same address.</summary>
    II2cDevice OpenI2c(int sdaPin, int sclPin, int address);

    /// <summary>Opens a pin of the processor's own converter.</summary>
    IAnalogInput OpenAnalog(int pin);

    /// <summary>Opens an output, initially low.</summary>
    IOutputPin OpenOutput(int pin);

    /// <summary>Opens a push button that closes to ground.</summary>
    IButton OpenButton(int pin);

    /// <summary>Opens an SD card slot. It succeeds without a card: the storage then fails until one is put in.</summary>
    IStorage OpenCard(int clockPin, int misoPin, int mosiPin, int selectPin);
}
