using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Chooses each input's driver from the settings. One that is not set, or cannot be opened, is null.</summary>
internal sealed class Drivers
{
    private readonly Wiring _wiring;
    private readonly StationSettings _settings;
    private readonly IClock _clock;
    private readonly Ads1115Chip?[] _converters = new Ads1115Chip?[Channels.Count];
    private ModbusMaster? _modbus;

    public Drivers(Wiring wiring, StationSettings settings, IClock clock)
    {
        _wiring = wiring;
        _settings = settings;
        _clock = clock;
    }

    [NotInlined]
    public Sht3x? OpenAir()
    {
        II2cDevice? chip = _wiring.OpenI2c(Key.AmbientInput, _settings.Whole(Key.AmbientAddress));
        return chip == null ? null : new Sht3x(chip, _clock);
    }

    [NotInlined]
    public Sensor? OpenAnalog(Key pin)
    {
        IAnalogInput? input = _wiring.OpenAnalog(pin);
        return input == null ? null : new OwnAdc(input, _settings.Number(Key.AdcZeroMv), _settings.Number(Key.AdcStepMv));
    }

    public Sensor? OpenRadiometer(int channel)
    {
        var input = (Input)Whole(Key.Input, channel);
        Key address = SettingCatalog.OfChannel(Key.Address, channel);
        if (input == Input.None || !_settings.Has(address))
        {
            return null;
        }

        if (input is not (Input.Ads1115 or Input.Ads122C04))
        {
            return input == Input.Adc ? OpenAnalog(address) : OpenModbus(channel, input, _settings.Whole(address));
        }

        II2cDevice? chip = _wiring.OpenI2c(SettingCatalog.OfChannel(Key.Input, channel), _settings.Whole(address));
        int pair = Whole(Key.Pair, channel);
        return chip == null ? null : input == Input.Ads1115 ? new Ads1115(Converter(channel, chip), pair) : new Ads122C04(chip, _clock, pair);
    }

    // Channels at one address share its result register.
    private Ads1115Chip Converter(int channel, II2cDevice chip)
    {
        for (int other = 0; other < channel; other++)
        {
            if (_converters[other] is Ads1115Chip shared && Whole(Key.Address, other) == Whole(Key.Address, channel))
            {
                return shared;
            }
        }

        return _converters[channel] = new Ads1115Chip(chip, _clock);
    }

    private ModbusRadiometer? OpenModbus(int channel, Input input, int unit)
    {
        ISerialPort? port = _modbus == null ? _wiring.OpenRs485() : null;
        _modbus = port == null ? _modbus : new ModbusMaster(port, _clock);
        return _modbus == null ? null : input switch
        {
            Input.KippZonen => new ModbusRadiometer(_modbus, unit, 4, 2, RegisterFormat.KippZonen, 1),
            Input.Hukseflux => new ModbusRadiometer(_modbus, unit, 4, 2, RegisterFormat.Signed32, 0.01),
            Input.Eko => new ModbusRadiometer(_modbus, unit, 4, 2, RegisterFormat.Float32, 1),
            _ when !_settings.Has(SettingCatalog.OfChannel(Key.Register, channel)) => null,
            _ => new ModbusRadiometer(
                _modbus,
                unit,
                Whole(Key.RegisterType, channel) == 0 ? 4 : 3,
                Whole(Key.Register, channel),
                (RegisterFormat)Whole(Key.RegisterFormat, channel),
                _settings.Number(SettingCatalog.OfChannel(Key.RegisterScale, channel))),
        };
    }

    [NotInlined] private int Whole(Key key, int channel) => _settings.Whole(SettingCatalog.OfChannel(key, channel));
}
