using System.Collections;

namespace SolarEdge.Logger;

/// <summary>The rules that involve more than one setting.</summary>
internal static class SettingsRules
{
    private const string I2cPins = "i2c_sda i2c_scl";
    private const string Rs485Pins = "rs485_rx rs485_tx rs485_enable";
    private const string CardPins = "sd_clock sd_miso sd_mosi sd_select";

    public static void Check(StationSettings settings, ArrayList problems)
    {
        Together(settings, "latitude", "longitude", problems);
        Together(settings, "console_rx", "console_tx", problems);
        if (settings.Has("broker_password"))
        {
            Needs(settings, "broker_password", "broker_user", problems);
        }

        _ = new SiteModels(settings, 60, problems);
        if (settings.Get("model_minute") == "reindl" || settings.Get("model_hour") == "reindl" || settings.Get("model_day") == "reindl")
        {
            if (settings.Has("board") && settings.Get("ambient_input") == "none")
            {
                problems.Add("the model reindl needs temperature and humidity; set ambient_input, or use reindl-elevation");
            }
        }

        // Who has each pin, converter input and Modbus unit.
        var claims = new ArrayList();
        foreach (string pin in Strings.Split("console_rx console_tx led_pin button_pin watchdog_pin supply_pin " + I2cPins + " " + Rs485Pins + " " + CardPins))
        {
            if (settings.Has(pin))
            {
                Claim(claims, "GPIO " + settings.GetWhole(pin).ToString(), pin, problems);
            }
        }

        for (int channel = 0; channel < Fields.Channels; channel++)
        {
            CheckChannel(settings, Channel.Names.TextOf(channel), claims, problems);
        }

        foreach (string part in Strings.Split("rtc ambient_input storage"))
        {
            if (settings.GetChoice(part) > 0)
            {
                Needs(settings, part + " = " + settings.Get(part), part == "storage" ? CardPins : I2cPins, problems);
            }
        }
    }

    private static void CheckChannel(StationSettings settings, string channel, ArrayList claims, ArrayList problems)
    {
        string input = settings.Get(channel + "_input");
        if (input == "none")
        {
            return;
        }

        string name = channel + "_address";
        bool i2c = input == "ads1115" || input == "ads122c04";
        string needed = name + " " + (i2c ? I2cPins : input == "adc" ? "" : Rs485Pins) + (input == "modbus" ? " " + channel + "_register" : "");
        if (!Needs(settings, channel + "_input = " + input, needed, problems))
        {
            return;
        }

        int address = settings.GetWhole(name);
        string? range = input switch
        {
            "ads1115" => address >= 0x48 && address <= 0x4B ? null : "0x48 to 0x4B",
            "ads122c04" => address >= 0x40 && address <= 0x4F ? null : "0x40 to 0x4F",
            "adc" => address <= 48 ? null : "a GPIO number",
            _ => address >= 1 ? null : "a Modbus unit from 1 to 247",
        };
        if (range != null)
        {
            problems.Add(name + " must be " + range + " for " + input + ", not " + settings.Get(name));
        }

        string place = i2c ? "pair " + settings.GetWhole(channel + "_pair").ToString() + " at I2C address "
            : input == "adc" ? "GPIO "
            : input == "modbus" ? "register " + settings.GetWhole(channel + "_register").ToString() + " of Modbus unit "
            : "Modbus unit ";
        Claim(claims, place + address.ToString(), name, problems);
    }

    private static void Together(StationSettings settings, string one, string other, ArrayList problems)
    {
        if (settings.Has(one) || settings.Has(other))
        {
            Needs(settings, settings.Has(one) ? one : other, one + " " + other, problems);
        }
    }

    private static bool Needs(StationSettings settings, string user, string names, ArrayList problems)
    {
        string? unset = settings.FirstUnset(names);
        if (unset != null)
        {
            problems.Add(user + " needs " + unset + " to be set too");
        }

        return unset == null;
    }

    private static void Claim(ArrayList claims, string place, string setting, ArrayList problems)
    {
        for (int i = 0; i < claims.Count; i += 2)
        {
            if ((string)claims[i]! == place)
            {
                problems.Add((string)claims[i + 1]! + " and " + setting + " both use " + place);
            }
        }

        claims.Add(place);
        claims.Add(setting);
    }
}
