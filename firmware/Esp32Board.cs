using System;
using System.Device.Adc;
using System.Device.Gpio;
using System.Device.I2c;
using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

/// <summary>An ESP32 or ESP32-S3. COM1 belongs to the debugger, so the console takes COM2 and RS-485 takes COM3.</summary>
internal sealed class Esp32Board : IBoard
{
    private const int I2cBus = 1;
    private const int DefaultBaud = 115200;

    private readonly ChipPins _chip = new(SystemInfo.TargetName);
    private readonly GpioController _gpio = new();
    private readonly AdcController _adc = new();
    private Uart? _console;
    private I2cChip? _i2c;
    private int _i2cAddress = -1;

    public Esp32Board()
    {
        var sntp = new SntpClient();
        Clock = new Esp32Clock(sntp);
        Processor = new Esp32System(sntp);
        Flash = new FileStorage("I:\\", null);
        Network = new Esp32Network(Flash, sntp);
    }

    public Esp32System Processor { get; }

    public IClock Clock { get; }

    public IStorage Flash { get; }

    public ISystem System => Processor;

    public INetwork Network { get; }

    public ISerialPort OpenConsole(int rxPin, int txPin, int baud)
    {
        Configuration.SetPinFunction(_chip.Input(rxPin < 0 ? _chip.ConsoleRx : rxPin), DeviceFunction.COM2_RX);
        Configuration.SetPinFunction(_chip.Output(txPin < 0 ? _chip.ConsoleTx : txPin), DeviceFunction.COM2_TX);
        return _console = new Uart(new SerialPort("COM2", baud, Parity.None, 8, StopBits.One), baud / 10);
    }

    public ISerialPort OpenRs485(int rxPin, int txPin, int enablePin, int baud, char parity, int stopBits)
    {
        Configuration.SetPinFunction(_chip.Input(rxPin), DeviceFunction.COM3_RX);
        Configuration.SetPinFunction(_chip.Output(txPin), DeviceFunction.COM3_TX);
        Configuration.SetPinFunction(_chip.LowOutput(enablePin), DeviceFunction.COM3_RTS);
        Parity check = parity == 'e' ? Parity.Even : parity == 'o' ? Parity.Odd : Parity.None;
        var port = new SerialPort("COM3", baud, check, 8, stopBits == 2 ? StopBits.Two : StopBits.One) { Mode = SerialMode.RS485 };
        return new Uart(port, baud / (9 + stopBits + (check == Parity.None ? 0 : 1)));
    }

    public II2cDevice OpenI2c(int sdaPin, int sclPin, int address)
    {
        Configuration.SetPinFunction(_chip.Output(sdaPin), DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(_chip.Output(sclPin), DeviceFunction.I2C1_CLOCK);

        // A converter's two channels are opened one after the other, and share its device.
        _i2c = address == _i2cAddress ? _i2c! : new I2cChip(I2cDevice.Create(new I2cConnectionSettings(I2cBus, address, I2cBusSpeed.StandardMode)));
        _i2cAddress = address;
        return _i2c;
    }

    [NotInlined]
    public IAnalogInput OpenAnalog(int pin)
    {
        return new AnalogPin(_adc.OpenChannel(_chip.AnalogChannel(pin)));
    }

    [NotInlined]
    public IOutputPin OpenOutput(int pin)
    {
        return new OutputPin(_gpio.OpenPin(_chip.LowOutput(pin), PinMode.Output));
    }

    [NotInlined]
    public IButton OpenButton(int pin)
    {
        return new Button(_gpio.OpenPin(_chip.Output(pin), PinMode.InputPullUp));
    }

    public IStorage OpenCard(int clockPin, int misoPin, int mosiPin, int selectPin)
    {
        Configuration.SetPinFunction(_chip.Output(clockPin), DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(_chip.Input(misoPin), DeviceFunction.SPI1_MISO);
        Configuration.SetPinFunction(_chip.Output(mosiPin), DeviceFunction.SPI1_MOSI);
        return new FileStorage(CardSlot.Root, new CardSlot(_chip.Output(selectPin), Clock));
    }

    /// <summary>Tells whoever is at the console why the station did not start.</summary>
    public void ExplainFailedStart(Exception failure)
    {
        string message = "\r\nerror: the logger could not start, and tries again in a minute. " + Faults.Describe(failure) + "\r\n";
        byte[] bytes = new byte[message.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)message[i];
        }

        (_console ?? OpenConsole(-1, -1, DefaultBaud)).Write(bytes, bytes.Length);
    }
}
