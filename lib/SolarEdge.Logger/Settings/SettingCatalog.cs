namespace SolarEdge.Logger;

/// <summary>
/// Every setting, declared once. Each group is built when asked for and then dropped, because the whole table
/// would take a third of the heap that the logger may use.
/// </summary>
internal static class SettingCatalog
{
    /// <summary>How many groups there are.</summary>
    public const int GroupCount = 7;

    public const string GroupNames = "site ghi dhi dni models network hardware";

    private const int MaxPin = 48;

    /// <summary>The group's name, as the console's <c>get</c> and <c>help</c> take it.</summary>
    public static string GroupName(int group)
    {
        return Strings.Split(GroupNames)[group];
    }

    /// <summary>The settings of one group.</summary>
    public static Setting[] Group(int group)
    {
        return group switch
        {
            0 => Site(),
            < 4 => Channel(GroupName(group)),
            4 => Models(),
            5 => Network(),
            _ => Hardware(),
        };
    }

    /// <summary>The setting of that lower-case name, or null.</summary>
    public static Setting? Find(string name)
    {
        for (int group = 0; group < GroupCount; group++)
        {
            bool otherChannel = group >= 1 && group <= 3 && (name.Length < 3 || name.Substring(0, 3) != GroupName(group));
            if (otherChannel)
            {
                continue;
            }

            foreach (Setting setting in Group(group))
            {
                if (setting.Name == name)
                {
                    return setting;
                }
            }
        }

        return null;
    }

    private static Setting[] Site()
    {
        return new[]
        {
            Setting.Text("station", 1, 32, "station", "The station's name in topics and records; unique in a network"),
            Setting.Number("latitude", -90, 90, "", "Degrees, north positive"),
            Setting.Number("longitude", -180, 180, "", "Degrees, east positive"),
            Setting.Number("elevation", -500, 9000, "0", "Metres above sea level"),
            Setting.Number("utc_offset", -12, 14, "", "Hours from UTC to the midnight that ends a day; longitude / 15, rounded, if not set"),
            Setting.Whole("sample_interval", 1, 60, "1", "Seconds between samples"),
            Setting.Whole("cleaning_minutes", 1, 60, "5", "Minutes that a cleaning flags"),
            Setting.Number("shadow_band_ratio", 0, 0.3, "0", "The shadow band's width over its radius; 0 for a shade ball"),
        };
    }

    private static Setting[] Channel(string channel)
    {
        return new[]
        {
            Setting.Number(channel + "_sensitivity", 0.1, 100000, "", "uV per W/m2; an analogue channel is off until this is set"),
            Setting.Number(channel + "_offset", -3300000, 3300000, "0", "uV at zero irradiance"),
            Setting.Text(channel + "_serial", 0, 24, "", "The radiometer's serial number"),
            Setting.Choice(channel + "_input", "none ads1115 ads122c04 adc kipp-zonen hukseflux eko modbus", "none", "What the radiometer is connected to").AtStartUp(),
            Setting.Whole(channel + "_address", 0, 247, "", "I2C address, Modbus unit, or GPIO for adc").AtStartUp(),
            Setting.Whole(channel + "_pair", 0, 1, "0", "Converter inputs: 0 for AIN0-AIN1, 1 for AIN2-AIN3").AtStartUp(),
            Setting.Whole(channel + "_register", 0, 65535, "", "For modbus: the irradiance register, counted from 0").AtStartUp(),
            Setting.Choice(channel + "_register_type", "input holding", "input", "For modbus: function 4 or 3").AtStartUp(),
            Setting.Choice(channel + "_register_format", "s16 u16 s32 f32 s32-swapped f32-swapped", "s16", "For modbus: the number's form; swapped is low word first").AtStartUp(),
            Setting.Number(channel + "_register_scale", 0.000001, 1000, "1", "For modbus: W/m2 per unit").AtStartUp(),
        };
    }

    private static Setting[] Models()
    {
        return new[]
        {
            Setting.Word("model_minute", "engerer2", "Diffuse fraction model for minutes"),
            Setting.Numbers("model_minute_coefficients", "Your own coefficients for it"),
            Setting.Word("model_hour", "evora", "Diffuse fraction model for hours"),
            Setting.Numbers("model_hour_coefficients", "Your own coefficients for it"),
            Setting.Word("model_day", "evora", "Diffuse fraction model for days"),
            Setting.Numbers("model_day_coefficients", "Your own coefficients for it"),
            Setting.Word("model_clear_sky", "ineichen", "Clear-sky model"),
            Setting.Numbers("model_clear_sky_coefficients", "Its inputs, such as the Linke turbidity"),
            Setting.Choice("learn", "on off", "on", "Learn the site's own diffuse model, and use it while it beats model_minute"),
            Setting.Choice("zero_offset", "on off", "on", "Subtract the night-time offset from hours and days"),
        };
    }

    private static Setting[] Network()
    {
        return new[]
        {
            Setting.Text("wifi_ssid", 0, 32, "", "Wi-Fi network; the one stored by nanoff if not set"),
            Setting.Secret("wifi_password", 64, "Wi-Fi password"),
            Setting.Text("ntp_server", 0, 64, "", "Time server; pool.ntp.org if not set"),
            Setting.Broker("broker", "Where records go; they are only stored if not set"),
            Setting.Text("broker_user", 0, 64, "", "MQTT user name"),
            Setting.Secret("broker_password", 128, "MQTT password"),
            Setting.Choice("broker_verify", "on off", "on", "Check the broker's TLS certificate"),
            Setting.Choice("home_assistant", "on off", "on", "Announce the station to Home Assistant"),
        };
    }

    private static Setting[] Hardware()
    {
        Setting[] settings =
        {
            Setting.Text("board", 0, 40, "", "The board's name"),
            Pin("console_rx", "the console's input"),
            Pin("console_tx", "the console's output"),
            Setting.Whole("console_baud", 1200, 921600, "115200", "The console's speed"),
            Pin("i2c_sda", "I2C data"),
            Pin("i2c_scl", "I2C clock"),
            Pin("led_pin", "the status LED"),
            Pin("button_pin", "the cleaning button"),
            Pin("watchdog_pin", "an external watchdog's input"),
            Pin("supply_pin", "the supply voltage divider"),
            Setting.Number("supply_divider", 1, 100, "1", "Supply voltage over the voltage at supply_pin"),
            Setting.Number("adc_zero_mv", -500, 500, "142", "The processor's own converter: mV at count 0"),
            Setting.Number("adc_step_mv", 0.1, 2, "0.806", "The processor's own converter: mV per count"),
            Setting.Choice("rtc", "none ds3231", "none", "Battery-backed clock"),
            Setting.Choice("ambient_input", "none sht3x", "none", "Air temperature and humidity sensor"),
            Setting.Whole("ambient_address", 68, 69, "0x44", "Its I2C address"),
            Pin("rs485_rx", "the RS-485 receiver"),
            Pin("rs485_tx", "the RS-485 driver"),
            Pin("rs485_enable", "the RS-485 driver enable"),
            Setting.Whole("rs485_baud", 2400, 115200, "19200", "Modbus speed"),
            Setting.Choice("rs485_framing", "8e1 8o1 8n1 8n2", "8e1", "Modbus parity and stop bits"),
            Setting.Choice("storage", "flash sd", "flash", "Where the journal is kept"),
            Pin("sd_clock", "the SD card's clock"),
            Pin("sd_miso", "the SD card's output"),
            Pin("sd_mosi", "the SD card's input"),
            Pin("sd_select", "the SD card's chip select"),
            Setting.Whole("segment_kib", 1, 4096, "4", "Size of a journal file"),
            Setting.Whole("minute_segments", 5, 400, "30", "Journal files for minutes"),
            Setting.Whole("hour_segments", 2, 200, "10", "Journal files for hours"),
            Setting.Whole("day_segments", 2, 200, "6", "Journal files for days"),
            Setting.Whole("event_segments", 2, 200, "2", "Journal files for events"),
        };
        foreach (Setting setting in settings)
        {
            setting.AtStartUp();
        }

        return settings;
    }

    private static Setting Pin(string name, string use)
    {
        return Setting.Whole(name, 0, MaxPin, "", "GPIO of " + use);
    }
}
