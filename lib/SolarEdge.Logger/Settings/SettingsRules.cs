using System.Collections;

namespace SolarEdge.Logger;

/// <summary>The rules that involve more than one setting.</summary>
internal sealed class SettingsRules
{
    private readonly StationSettings _settings;
    private readonly ArrayList _problems;

    // Each pin, converter input and Modbus unit that is taken, followed by the setting that took it.
    private readonly ArrayList _claims = new();

    private SettingsRules(StationSettings settings, ArrayList problems)
    {
        _settings = settings;
        _problems = problems;
    }

    /// <summary>Adds a line for each broken rule. Returns the models, since making them is how they are checked.</summary>
    public static SiteModels Check(StationSettings settings, ArrayList problems)
    {
        var rules = new SettingsRules(settings, problems);
        rules.Together(Key.Latitude, Key.Longitude);
        rules.Together(Key.ConsoleRx, Key.ConsoleTx);
        if (settings.Has(Key.BrokerPassword))
        {
            rules.Needs(NameOf(Key.BrokerPassword), Key.BrokerUser, Key.BrokerUser);
        }

        var models = new SiteModels(settings, 60, problems);
        bool reindl = settings.Text(Key.ModelMinute) == "reindl" || settings.Text(Key.ModelHour) == "reindl" || settings.Text(Key.ModelDay) == "reindl";
        if (reindl && settings.Has(Key.Board) && settings.Whole(Key.AmbientInput) == 0)
        {
            problems.Add("the model reindl needs temperature and humidity; set ambient_input, or use reindl-elevation");
        }

        rules.ClaimPins(Key.ConsoleRx, Key.ConsoleTx);
        rules.ClaimPins(Key.LedPin, Key.SupplyPin);
        rules.ClaimPins(Key.I2cSda, Key.I2cScl);
        rules.ClaimPins(Key.Rs485Rx, Key.Rs485Enable);
        rules.ClaimPins(Key.SdClock, Key.SdSelect);
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            rules.CheckChannel(channel);
        }

        rules.CheckPart(Key.Rtc, Key.I2cSda, Key.I2cScl);
        rules.CheckPart(Key.AmbientInput, Key.I2cSda, Key.I2cScl);
        rules.CheckPart(Key.Storage, Key.SdClock, Key.SdSelect);
        return models;
    }

    private static string NameOf(Key key) => SettingCatalog.Of(key).Name;

    private void CheckChannel(int channel)
    {
        Key inputKey = SettingCatalog.OfChannel(Key.Input, channel);
        Key addressKey = SettingCatalog.OfChannel(Key.Address, channel);
        Key register = SettingCatalog.OfChannel(Key.Register, channel);
        var input = (Input)_settings.Whole(inputKey);
        bool i2c = input is Input.Ads1115 or Input.Ads122C04;
        if (!CheckPart(inputKey, addressKey, addressKey)
            || (i2c ? !CheckPart(inputKey, Key.I2cSda, Key.I2cScl) : input != Input.Adc && !CheckPart(inputKey, Key.Rs485Rx, Key.Rs485Enable))
            || (input == Input.Modbus && !CheckPart(inputKey, register, register)))
        {
            return;
        }

        int address = _settings.Whole(addressKey);
        string? range = input switch
        {
            Input.Ads1115 => address >= 0x48 && address <= 0x4B ? null : "0x48 to 0x4B",
            Input.Ads122C04 => address >= 0x40 && address <= 0x4F ? null : "0x40 to 0x4F",
            Input.Adc => address <= 48 ? null : "a GPIO number",
            _ => address >= 1 ? null : "a Modbus unit from 1 to 247",
        };
        if (range != null)
        {
            _problems.Add(NameOf(addressKey) + " must be " + range + " for " + _settings.Text(inputKey) + ", not " + _settings.Text(addressKey));
        }

        string place = i2c ? "pair " + _settings.Whole(SettingCatalog.OfChannel(Key.Pair, channel)).ToString() + " at I2C address "
            : input == Input.Adc ? "GPIO "
            : input == Input.Modbus ? "register " + _settings.Whole(register).ToString() + " of Modbus unit "
            : "Modbus unit ";
        Claim(place + address.ToString(), addressKey);
    }

    // Whether a part is chosen, and has the settings that it needs. The first choice of each is to do without it.
    private bool CheckPart(Key part, Key first, Key last) =>
        _settings.Whole(part) > 0 && (_settings.HasAll(first, last) || Needs(NameOf(part) + " = " + _settings.Text(part), first, last));

    private void Together(Key one, Key next)
    {
        if (_settings.Has(one) != _settings.Has(next))
        {
            Needs(NameOf(_settings.Has(one) ? one : next), one, next);
        }
    }

    private bool Needs(string user, Key first, Key last)
    {
        for (Key key = first; key <= last; key++)
        {
            if (!_settings.Has(key))
            {
                _problems.Add(user + " needs " + NameOf(key) + " to be set too");
                return false;
            }
        }

        return true;
    }

    private void ClaimPins(Key first, Key last)
    {
        for (Key pin = first; pin <= last; pin++)
        {
            if (_settings.Has(pin))
            {
                Claim("GPIO " + _settings.Whole(pin).ToString(), pin);
            }
        }
    }

    private void Claim(string place, Key key)
    {
        for (int i = 0; i < _claims.Count; i += 2)
        {
            if ((string)_claims[i]! == place)
            {
                _problems.Add((string)_claims[i + 1]! + " and " + NameOf(key) + " both use " + place);
            }
        }

        _claims.Add(place);
        _claims.Add(NameOf(key));
    }
}
