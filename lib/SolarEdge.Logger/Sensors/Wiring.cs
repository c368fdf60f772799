using System;
using System.Collections;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Opens what the settings say is on the board. What is not set, or cannot be opened, is null, and the reason becomes a problem.</summary>
internal sealed class Wiring
{
    public readonly IClock Clock;

    private readonly IBoard _board;
    private readonly StationSettings _settings;
    private readonly ArrayList _problems;
    private ModbusMaster? _modbus;

    public Wiring(IBoard board, StationSettings settings, ArrayList problems)
    {
        _board = board;
        _settings = settings;
        _problems = problems;
        Clock = board.Clock;
    }

    private delegate object Opener();

    /// <summary>The console, on the chip's own pins if those in the settings cannot be used.</summary>
    public ISerialPort? OpenConsole()
    {
        bool set = _settings.Has("console_rx") && _settings.Has("console_tx");
        object? port = set ? Open("console_rx", () => _board.OpenConsole(Whole("console_rx"), Whole("console_tx"), Whole("console_baud"))) : null;
        return (ISerialPort?)(port ?? Open("console", () => _board.OpenConsole(-1, -1, Whole("console_baud"))));
    }

    public IOutputPin? OpenOutput(string pin)
    {
        return _settings.Has(pin) ? (IOutputPin?)Open(pin, () => _board.OpenOutput(Whole(pin))) : null;
    }

    public IButton? OpenButton(string pin)
    {
        return _settings.Has(pin) ? (IButton?)Open(pin, () => _board.OpenButton(Whole(pin))) : null;
    }

    public Sensor? OpenAnalog(string pin)
    {
        var input = _settings.Has(pin) ? (IAnalogInput?)Open(pin, () => _board.OpenAnalog(Whole(pin))) : null;
        return input == null ? null : new OwnAdc(input, _settings.GetNumber("adc_zero_mv"), _settings.GetNumber("adc_step_mv"));
    }

    public II2cDevice? OpenI2c(string user, int address)
    {
        return AllSet("i2c_sda i2c_scl") ? (II2cDevice?)Open(user, () => _board.OpenI2c(Whole("i2c_sda"), Whole("i2c_scl"), address)) : null;
    }

    public IStorage? OpenCard()
    {
        return _settings.Get("storage") == "sd" && AllSet("sd_clock sd_miso sd_mosi sd_select")
            ? (IStorage?)Open("storage", () => _board.OpenCard(Whole("sd_clock"), Whole("sd_miso"), Whole("sd_mosi"), Whole("sd_select")))
            : null;
    }

    public Sensor? OpenRadiometer(string channel)
    {
        string input = _settings.Get(channel + "_input");
        int address = Whole(channel + "_address");
        if (input == "none" || address < 0)
        {
            return null;
        }

        if (input == "adc")
        {
            return OpenAnalog(channel + "_address");
        }

        if (input != "ads1115" && input != "ads122c04")
        {
            return OpenModbus(channel, input, address);
        }

        II2cDevice? chip = OpenI2c(channel + "_input", address);
        int pair = Whole(channel + "_pair");
        return chip == null ? null : input == "ads1115" ? new Ads1115(chip, Clock, pair) : new Ads122C04(chip, Clock, pair);
    }

    private ModbusRadiometer? OpenModbus(string channel, string input, int unit)
    {
        if (_modbus == null && AllSet("rs485_rx rs485_tx rs485_enable"))
        {
            string framing = _settings.Get("rs485_framing");
            object? port = Open("rs485_rx", () => _board.OpenRs485(Whole("rs485_rx"), Whole("rs485_tx"), Whole("rs485_enable"), Whole("rs485_baud"), framing[1], framing[2] - '0'));
            _modbus = port == null ? null : new ModbusMaster((ISerialPort)port, Clock);
        }

        string register = channel + "_register";
        return _modbus == null ? null : input switch
        {
            "kipp-zonen" => new ModbusRadiometer(_modbus, unit, 4, 2, RegisterFormat.KippZonen, 1),
            "hukseflux" => new ModbusRadiometer(_modbus, unit, 4, 2, RegisterFormat.Signed32, 0.01),
            "eko" => new ModbusRadiometer(_modbus, unit, 4, 2, RegisterFormat.Float32, 1),
            _ when !_settings.Has(register) => null,
            _ => new ModbusRadiometer(
                _modbus,
                unit,
                _settings.Get(register + "_type") == "holding" ? 3 : 4,
                Whole(register),
                (RegisterFormat)_settings.GetChoice(register + "_format"),
                _settings.GetNumber(register + "_scale")),
        };
    }

    private bool AllSet(string names)
    {
        return _settings.FirstUnset(names) == null;
    }

    private int Whole(string name)
    {
        return _settings.GetWhole(name);
    }

    private object? Open(string setting, Opener open)
    {
        try
        {
            return open();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            _problems.Add(setting + ": the board cannot open it (" + exception.Message + "); check the pins");
            return null;
        }
    }
}
