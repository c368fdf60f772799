namespace nanoFramework.Hardware.Esp32;

public enum DeviceFunction
{
    SPI1_MOSI = 0x10100,
    SPI1_MISO = 0x10101,
    SPI1_CLOCK = 0x10102,
    I2C1_DATA = 0x20100,
    I2C1_CLOCK = 0x20101,
    COM2_TX = 0x30200,
    COM2_RX = 0x30201,
    COM3_TX = 0x30300,
    COM3_RX = 0x30301,
    COM3_RTS = 0x30302,
}

public class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => SolarEdge.VirtualChip.Esp32.Enter().Pins[value.ToString()] = pin;
}

public class HighResTimer
{
    public static ulong GetCurrent() => (ulong)SolarEdge.VirtualChip.Esp32.Enter().UptimeUs;
}
