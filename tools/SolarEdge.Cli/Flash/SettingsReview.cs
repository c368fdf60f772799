using SolarEdge.Firmware;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Cli.Flash;

/// <summary>What a station would say of its settings at its console, which the person who flashes it may not have.</summary>
internal static class SettingsReview
{
    // 27 segments of minutes and 18 of the other tables, of 4 KiB each.
    private const int JournalKibBesideCertificates = 180;

    private static readonly string[] Channels = ["ghi", "dhi", "dni"];
    private static readonly string[] Tables = ["minute", "hour", "day", "event"];
    private static readonly string[] Inputs = ["console_rx", "rs485_rx", "sd_miso"];
    private static readonly string[] Outputs = ["console_tx", "i2c_sda", "i2c_scl", "button_pin", "rs485_tx", "sd_clock", "sd_mosi", "sd_select"];
    private static readonly string[] LowOutputs = ["led_pin", "watchdog_pin", "rs485_enable"];

    /// <summary>Why the settings cannot be used together, or not with this interpreter's chip.</summary>
    public static List<string> Problems(StationSettings settings, string target)
    {
        List<string> problems = [.. Station.Check(settings)];
        ChipPins chip = new(target);
        Try(Inputs, chip.Input);
        Try(Outputs, chip.Output);
        Try(LowOutputs, chip.LowOutput);
        Try(Channels.Where(channel => settings.Get(channel + "_input") == "adc").Select(channel => channel + "_address").Append("supply_pin"), chip.AnalogChannel);
        return problems;

        void Try(IEnumerable<string> pins, Func<int, int> use)
        {
            foreach (string pin in pins.Where(pin => settings.Get(pin) != ""))
            {
                try
                {
                    use((int)settings.GetNumber(pin));
                }
                catch (ArgumentException refusal)
                {
                    problems.Add($"{pin}: {refusal.Message}");
                }
            }
        }
    }

    /// <summary>What is allowed, but keeps a station from measuring or delivering.</summary>
    public static IEnumerable<string> Warnings(StationSettings settings, ICollection<FileKind> files)
    {
        bool tls = settings.Get("broker").StartsWith("mqtts:", StringComparison.OrdinalIgnoreCase);
        (bool Applies, string Text)[] warnings =
        [
            (Unset("latitude"), "without latitude and longitude, records have no sun and no models."),
            (Channels.All(IsOff), "every channel is off. A thermopile needs its sensitivity, such as ghi_sensitivity."),
            (Unset("broker"), "without a broker, records are only stored."),
            (!Unset("broker") && Unset("wifi_ssid"), "without wifi_ssid, a new board cannot reach the broker."),
            (tls && !files.Contains(FileKind.CaCertificate) && settings.Get("broker_verify") == "on", "without --ca, or a ca.pem beside the settings, a new board refuses every mqtts:// broker."),
            (tls && Unset("watchdog_pin"), "without a watchdog chip and watchdog_pin, a stalled mqtts:// connection stops the station for good."),
            (files.Contains(FileKind.ClientKey) && JournalKib(settings) is > JournalKibBesideCertificates and < Chip.SmallestDriveKib,
                "with a client certificate, this journal fills the drive of a 4 MB module. On such a module, set minute_segments = 27."),
        ];
        return warnings.Where(warning => warning.Applies).Select(warning => warning.Text);

        bool Unset(string name) => settings.Get(name) == "";

        bool IsOff(string channel) => settings.Get(channel + "_input") switch
        {
            "none" => true,
            "ads1115" or "ads122c04" or "adc" => Unset(channel + "_sensitivity"),
            _ => false,
        };
    }

    /// <summary>What the journal takes of the internal drive when it is full.</summary>
    public static double JournalKib(StationSettings settings) =>
        settings.Get("storage") == "sd" ? 0 : settings.GetNumber("segment_kib") * Tables.Sum(table => settings.GetNumber(table + "_segments"));
}
