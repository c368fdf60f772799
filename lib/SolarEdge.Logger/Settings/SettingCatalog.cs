namespace SolarEdge.Logger;

/// <summary>Every setting, declared once. A declaration is code, so it stays in flash until that one setting is asked for.</summary>
internal static class SettingCatalog
{
    /// <summary>The site, each channel, the models, the network and the hardware.</summary>
    public const int GroupCount = Channels.Count + 4;

    private const int MaxPin = 48;
    private const int PerChannel = Key.RegisterScale + 1 - Key.Sensitivity;

    // A byte for each name, which spares a search from making every declaration.
    private static readonly byte[] Marks = MakeMarks();

    public static Key OfChannel(Key key, int channel) => key + channel * PerChannel;

    public static Setting Of(Key key)
    {
        int channel = key < Key.Sensitivity ? 0 : (key - Key.Sensitivity) / PerChannel;
        Key first = OfChannel(key, -channel);
        bool needsRestart = first is (>= Key.Board and < Key.Sensitivity) or >= Key.Input;
        return Declare(first).As(key, first, key < Key.Sensitivity ? "" : Channels.NameOf(channel) + "_", needsRestart);
    }

    /// <summary>The setting of that lower-case name, or null.</summary>
    public static Setting? Find(string name)
    {
        int end = name.IndexOf('_');
        int channel = end < 0 ? -1 : Strings.IndexOf(Channels.Names.Split('|'), name.Substring(0, end));
        bool ofChannel = channel is >= 0 and < Channels.Count;
        int mark = MarkOf(ofChannel ? name.Substring(end + 1) : name);
        for (int i = ofChannel ? (int)Key.Sensitivity : 0; i < Marks.Length; i++)
        {
            Setting? setting = Marks[i] == mark ? Of(OfChannel((Key)i, ofChannel ? channel : 0)) : null;
            if (setting != null && setting.Name == name)
            {
                return setting;
            }
        }

        return null;
    }

    /// <summary>The groups' names, as the console's <c>get</c> and <c>help</c> take them.</summary>
    public static string[] GroupNames() => Strings.Split("site " + Channels.Names.Substring(0, Words.StartOf(Channels.Names, Channels.Count)) + "models network hardware", '|');

    /// <summary>The keys of one group.</summary>
    public static Key[] Group(int group) => (group - Channels.Count) switch
    {
        -Channels.Count => Range(Key.Station, Key.ModelMinute),
        <= 0 => Range(OfChannel(Key.Sensitivity, group - 1), OfChannel(Key.Sensitivity, group)),
        1 => Range(Key.ModelMinute, Key.WifiSsid),
        2 => Range(Key.WifiSsid, Key.Board),
        _ => Range(Key.Board, Key.Sensitivity),
    };

    private static Setting Declare(Key key) => key switch
    {
        Key.Station => Setting.Text("station", 1, 32, "station", "The station's name in topics and records; unique in a network"),
        Key.Latitude => Setting.Number("latitude", -90, 90, "", "Degrees, north positive"),
        Key.Longitude => Setting.Number("longitude", -180, 180, "", "Degrees, east positive"),
        Key.Elevation => Setting.Number("elevation", -500, 9000, "0", "Metres above sea level"),
        Key.UtcOffset => Setting.Number("utc_offset", -12, 14, "", "Hours from UTC to the midnight that ends a day; longitude / 15, rounded, if not set"),
        Key.SampleInterval => Setting.Whole("sample_interval", 1, 60, "1", "Seconds between samples"),
        Key.CleaningMinutes => Setting.Whole("cleaning_minutes", 1, 60, "5", "Minutes that a cleaning flags"),
        Key.ShadowBandRatio => Setting.Number("shadow_band_ratio", 0, 0.3, "0", "The shadow band's width over its radius; 0 for a shade ball"),

        Key.ModelMinute => Setting.Word("model_minute", "flicker", "Diffuse fraction model for minutes"),
        Key.ModelMinuteCoefficients => Setting.Numbers("model_minute_coefficients", "Your own coefficients for it"),
        Key.ModelHour => Setting.Word("model_hour", SiteModels.Sum, "Diffuse fraction model for hours, or sum for the sum of their minutes"),
        Key.ModelHourCoefficients => Setting.Numbers("model_hour_coefficients", "Your own coefficients for it"),
        Key.ModelDay => Setting.Word("model_day", SiteModels.Sum, "Diffuse fraction model for days, or sum for the sum of their hours"),
        Key.ModelDayCoefficients => Setting.Numbers("model_day_coefficients", "Your own coefficients for it"),
        Key.ModelClearSky => Setting.Word("model_clear_sky", "ineichen", "Clear-sky model"),
        Key.ModelClearSkyCoefficients => Setting.Numbers("model_clear_sky_coefficients", "Its inputs, such as the Linke turbidity"),
        Key.Learn => Setting.Choice("learn", "on off", "on", "Learn the site's own diffuse model, and use it while it beats model_minute"),
        Key.ZeroOffset => Setting.Choice("zero_offset", "on off", "on", "Subtract the night-time offset from hours and days"),

        Key.WifiSsid => Setting.Text("wifi_ssid", 0, 31, "", "Wi-Fi network; the one stored by nanoff if not set"),
        Key.WifiPassword => Setting.Secret("wifi_password", 63, "Wi-Fi password"),
        Key.NtpServer => Setting.Text("ntp_server", 0, 64, "", "Time server; pool.ntp.org if not set"),
        Key.Broker => Setting.Broker("broker", "Where records go; they are only stored if not set"),
        Key.BrokerUser => Setting.Text("broker_user", 0, 64, "", "MQTT user name"),
        Key.BrokerPassword => Setting.Secret("broker_password", 128, "MQTT password"),
        Key.BrokerVerify => Setting.Choice("broker_verify", "on off", "on", "Check the broker's TLS certificate"),
        Key.RemoteConsole => Setting.Choice("remote_console", "off look change", "off", "What the console allows over MQTT"),
        Key.HomeAssistant => Setting.Choice("home_assistant", "on off", "on", "Announce the station to Home Assistant"),
        Key.ReportMinutes => Setting.Whole("report_minutes", 1, 1440, "1", "Minutes between state messages, and between health messages if over 5"),

        Key.Board => Setting.Text("board", 0, 40, "", "The board's name"),
        Key.ConsoleRx => Pin("console_rx", "the console's input"),
        Key.ConsoleTx => Pin("console_tx", "the console's output"),
        Key.ConsoleBaud => Setting.Whole("console_baud", 1200, 921600, "115200", "The console's speed"),
        Key.I2cSda => Pin("i2c_sda", "I2C data"),
        Key.I2cScl => Pin("i2c_scl", "I2C clock"),
        Key.LedPin => Pin("led_pin", "the status LED"),
        Key.ButtonPin => Pin("button_pin", "the cleaning button"),
        Key.WatchdogPin => Pin("watchdog_pin", "an external watchdog's input"),
        Key.SupplyPin => Pin("supply_pin", "the supply voltage divider"),
        Key.SupplyDivider => Setting.Number("supply_divider", 1, 100, "1", "Supply voltage over the voltage at supply_pin"),
        Key.AdcZeroMv => Setting.Number("adc_zero_mv", -500, 500, "142", "The processor's own converter: mV at count 0"),
        Key.AdcStepMv => Setting.Number("adc_step_mv", 0.1, 2, "0.806", "The processor's own converter: mV per count"),
        Key.Rtc => Setting.Choice("rtc", "none ds3231", "none", "Battery-backed clock"),
        Key.AmbientInput => Setting.Choice("ambient_input", "none sht3x", "none", "Air temperature and humidity sensor"),
        Key.AmbientAddress => Setting.Whole("ambient_address", 68, 69, "0x44", "Its I2C address"),
        Key.Rs485Rx => Pin("rs485_rx", "the RS-485 receiver"),
        Key.Rs485Tx => Pin("rs485_tx", "the RS-485 driver"),
        Key.Rs485Enable => Pin("rs485_enable", "the RS-485 driver enable"),
        Key.Rs485Baud => Setting.Whole("rs485_baud", 2400, 115200, "19200", "Modbus speed"),
        Key.Rs485Framing => Setting.Choice("rs485_framing", "8e1 8o1 8n1 8n2", "8e1", "Modbus parity and stop bits"),
        Key.Storage => Setting.Choice("storage", "flash sd", "flash", "Where the journal is kept"),
        Key.SdClock => Pin("sd_clock", "the SD card's clock"),
        Key.SdMiso => Pin("sd_miso", "the SD card's output"),
        Key.SdMosi => Pin("sd_mosi", "the SD card's input"),
        Key.SdSelect => Pin("sd_select", "the SD card's chip select"),
        Key.SegmentKib => Setting.Whole("segment_kib", 1, 4096, "4", "Size of a journal file"),
        Key.MinuteSegments => Setting.Whole("minute_segments", 5, 400, "30", "Journal files for minutes"),
        Key.HourSegments => Setting.Whole("hour_segments", 2, 200, "10", "Journal files for hours"),
        Key.DaySegments => Setting.Whole("day_segments", 2, 200, "6", "Journal files for days"),
        Key.EventSegments => Setting.Whole("event_segments", 2, 200, "2", "Journal files for events"),

        Key.Sensitivity => Setting.Number("sensitivity", 0.1, 100000, "", "uV per W/m2; an analogue channel is off until this is set"),
        Key.Offset => Setting.Number("offset", -3300000, 3300000, "0", "uV at zero irradiance"),
        Key.Serial => Setting.Text("serial", 0, 24, "", "The radiometer's serial number"),
        Key.Input => Setting.Choice("input", "none ads1115 ads122c04 adc kipp-zonen hukseflux eko modbus", "none", "What the radiometer is connected to"),
        Key.Address => Setting.Whole("address", 0, 247, "", "I2C address, Modbus unit, or GPIO for adc"),
        Key.Pair => Setting.Whole("pair", 0, 1, "0", "Converter inputs: 0 for AIN0-AIN1, 1 for AIN2-AIN3"),
        Key.Register => Setting.Whole("register", 0, 65535, "", "For modbus: the irradiance register, counted from 0"),
        Key.RegisterType => Setting.Choice("register_type", "input holding", "input", "For modbus: function 4 or 3"),
        Key.RegisterFormat => Setting.Choice("register_format", "s16 u16 s32 f32 s32-swapped f32-swapped", "s16", "For modbus: the number's form; swapped is low word first"),
        _ => Setting.Number("register_scale", 0.000001, 1000, "1", "For modbus: W/m2 per unit"),
    };

    private static Setting Pin(string name, string use) => Setting.Whole(name, 0, MaxPin, "", "GPIO of " + use);

    private static Key[] Range(Key first, Key end)
    {
        var keys = new Key[end - first];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = first + i;
        }

        return keys;
    }

    private static int MarkOf(string name) => name.Length == 0 ? 0 : (17 * name.Length + 5 * name[0] + name[name.Length - 1]) & 0xFF;

    private static byte[] MakeMarks()
    {
        byte[] marks = new byte[(int)Key.Sensitivity + PerChannel];
        for (int i = 0; i < marks.Length; i++)
        {
            marks[i] = (byte)MarkOf(Declare((Key)i).Name);
        }

        return marks;
    }
}
