namespace SolarEdge.Simulator;

/// <summary>Settings for tests, to be joined: a site, one set of inputs, and any extras.</summary>
public static class Rigs
{
    /// <summary>2024-06-21T00:00:00Z.</summary>
    public const long Midsummer = 1718928000;

    /// <summary>A station at Évora whose days end at midnight UTC.</summary>
    public const string Evora = "station = evora\nlatitude = 38.57\nlongitude = -7.91\nelevation = 293\nutc_offset = 0\n";

    /// <summary>A broker, and with it SNTP.</summary>
    public const string Broker = "broker = mqtt://localhost\n";

    /// <summary>The I2C bus, which the converters below include.</summary>
    public const string I2c = "i2c_sda = 21\ni2c_scl = 22\n";

    /// <summary>One pyranometer on an ADS1115.</summary>
    public const string LoneAds1115 = I2c + "ghi_input = ads1115\nghi_address = 0x48\nghi_sensitivity = 10\n";

    /// <summary>Three thermopiles on two ADS1115s; GHI and DHI share one.</summary>
    public const string Ads1115 = LoneAds1115
        + "dhi_input = ads1115\ndhi_address = 0x48\ndhi_pair = 1\ndhi_sensitivity = 9\n"
        + "dni_input = ads1115\ndni_address = 0x49\ndni_sensitivity = 8\n";

    /// <summary>Three thermopiles on two ADS122C04s; GHI and DHI share one.</summary>
    public const string Ads122C04 = I2c + "ghi_input = ads122c04\nghi_address = 0x40\nghi_sensitivity = 10\n"
        + "dhi_input = ads122c04\ndhi_address = 0x40\ndhi_pair = 1\ndhi_sensitivity = 9\n"
        + "dni_input = ads122c04\ndni_address = 0x41\ndni_sensitivity = 8\n";

    /// <summary>One pyranometer with 4-20 mA for 0-1600 W/m² into 100 Ω, on the processor's own converter.</summary>
    public const string Adc = "ghi_input = adc\nghi_address = 34\nghi_sensitivity = 1000\nghi_offset = 400000\n";

    /// <summary>The RS-485 port, which <see cref="Modbus"/> includes.</summary>
    public const string Rs485 = "rs485_rx = 26\nrs485_tx = 27\nrs485_enable = 25\n";

    /// <summary>Three Modbus radiometers, one of each maker.</summary>
    public const string Modbus = Rs485
        + "ghi_input = kipp-zonen\nghi_address = 1\ndhi_input = hukseflux\ndhi_address = 2\ndni_input = eko\ndni_address = 3\n";

    /// <summary>A DS3231 on the I2C bus.</summary>
    public const string Rtc = "rtc = ds3231\n";

    /// <summary>An SHT3x on the I2C bus.</summary>
    public const string Ambient = "ambient_input = sht3x\n";

    /// <summary>The LED, the button, the watchdog and a 12 V supply.</summary>
    public const string Pins = "led_pin = 2\nbutton_pin = 4\nwatchdog_pin = 13\nsupply_pin = 35\nsupply_divider = 6\n";

    /// <summary>The journal on an SD card.</summary>
    public const string Card = "storage = sd\nsd_clock = 18\nsd_miso = 19\nsd_mosi = 23\nsd_select = 5\n";
}
