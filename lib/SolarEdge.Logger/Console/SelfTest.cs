using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary><c>test</c>. It judges what the other tasks have seen and touches no bus itself, so sampling goes on undisturbed.</summary>
internal sealed class SelfTest
{
    private const double BrightestSky = 1600;
    private const double DarkestSky = -30;
    private const int VerdictWidth = 6;

    // The whole heap of an ESP32 is at most this unless it is in PSRAM.
    private const int LargestPlainHeapBytes = 114_688;

    private readonly SettingsStore _settings;
    private readonly TimeKeeper _time;
    private readonly Instruments _instruments;
    private readonly Journal _journal;
    private readonly Sampler _sampler;
    private readonly Uplink _uplink;
    private readonly ISystem _system;
    private Terminal? _terminal;
    private int _failures;
    private int _warnings;

    public SelfTest(SettingsStore settings, TimeKeeper time, Instruments instruments, Journal journal, Sampler sampler, Uplink uplink, ISystem system)
    {
        _settings = settings;
        _time = time;
        _instruments = instruments;
        _journal = journal;
        _sampler = sampler;
        _uplink = uplink;
        _system = system;
    }

    public string? Run(Terminal terminal)
    {
        _terminal = terminal;
        _failures = _warnings = 0;
        CheckSettings();
        CheckClock();
        CheckSensors();
        Report("journal", JudgeStorage());
        Report("network", _uplink.IsConnected ? Ok(_uplink.Status) : _uplink.HasBroker ? Fail(_uplink.Status) : Warn(_uplink.Status + "; set broker to send them"));
        Report("network", _uplink.Rivalry() is string rivalry ? Warn(rivalry) : null);
        Report("watchdog", !_uplink.UsesTls || _settings.Current.Has(Key.WatchdogPin) ? null
            : Warn("a TLS handshake that stalls stops the station until its power is cut; fit a watchdog chip, and set watchdog_pin"));
        int free = _system.FreeMemoryBytes();
        Report("memory", free < LargestPlainHeapBytes ? Warn("the heap is small, with " + free.ToString() + " bytes free; use a module and an image with PSRAM") : null);
        return terminal.Done(_failures.ToString() + " failed, " + _warnings.ToString() + " warnings");
    }

    // A verdict is its word, padded, and then its text.
    private static string Ok(string text) => Strings.Pad("ok", VerdictWidth) + text;

    private static string Warn(string text) => Strings.Pad("warn", VerdictWidth) + text;

    private static string Fail(string text) => Strings.Pad("FAIL", VerdictWidth) + text;

    private string Remedy(SensorFault fault, Sensor sensor, int index)
    {
        bool digital = sensor.IsDigital;
        return fault switch
        {
            SensorFault.NoAnswer when digital => "check the radiometer's power, its unit number, the speed, and that A and B are not swapped",
            SensorFault.NoAnswer => "check the converter's power, address and wires",
            SensorFault.BadReply when digital => "check the register map, the framing and the line's termination",
            SensorFault.BadReply => "check the converter's type and its supply",
            SensorFault.OutOfRange when digital => "check " + SkyTest.ScaleOf(_settings.Current, index),
            SensorFault.OutOfRange => "check for a broken or reversed wire, and the sensitivity and offset",
            SensorFault.Stuck => "the value does not change; switch the sensor and its converter off and on",
            SensorFault.Internal => "the radiometer is not in its normal mode; switch it off and on, and if this stays, have it serviced",
            _ => "the thermopile's circuit is broken; check its cable and connector",
        };
    }

    // What a reading that no sky gives says about its cause; null if it says nothing.
    private string? Mistake(int index, Sensor sensor, double irradiance)
    {
        StationSettings settings = _settings.Current;
        string name = Channels.NameOf(index);
        if (!sensor.IsDigital)
        {
            return irradiance < DarkestSky ? "the signal is negative; check for reversed wires, and " + name + "_offset"
                : irradiance > 2 * BrightestSky ? "that would be " + TextBuffer.Format(irradiance, 0) + " W/m2; check " + name + "_sensitivity, and for a broken wire" : null;
        }

        // The small negative values of the night lie just below the top of an unsigned register.
        double signed = irradiance - 65536 * settings.Number(SettingCatalog.OfChannel(Key.RegisterScale, index));
        bool unsigned = settings.Text(SettingCatalog.OfChannel(Key.Input, index)) == "modbus" && settings.Text(SettingCatalog.OfChannel(Key.RegisterFormat, index)) == "u16";
        return unsigned && signed > DarkestSky && irradiance > BrightestSky
            ? "read as signed, it is " + TextBuffer.Format(signed, 1) + " W/m2; set " + name + "_register_format s16"
            : irradiance < DarkestSky ? "check " + SkyTest.ScaleOf(settings, index) : null;
    }

    // It also gives the reading, if the channel has one that is not known to be wrong.
    private string JudgeChannel(int index, double[] readings)
    {
        Channel channel = _instruments.Radiometers[index];
        Calibration? calibration = channel.Calibration;
        if (calibration == null)
        {
            return Warn("starts with the next minute; test again in a minute");
        }

        Sensor sensor = channel.Sensor!;
        int counts = channel.Latest;
        string reading = SamplerCommands.Describe(channel, calibration, counts);
        SensorFault fault = SamplerCommands.FaultNow(channel, calibration, counts);
        bool clips = !sensor.IsDigital && calibration.Irradiance((sensor.FullScaleMicrovolts - sensor.ZeroMicrovolts) / sensor.UnitsPerCount) < BrightestSky;
        string? mistake = counts >= Sensor.LowestReading && fault is SensorFault.None or SensorFault.OutOfRange ? Mistake(index, sensor, calibration.Irradiance(counts)) : null;
        readings[index] = counts >= Sensor.LowestReading && fault == SensorFault.None && mistake == null ? calibration.Irradiance(counts) : double.NaN;
        return mistake != null || fault != SensorFault.None ? Fail(reading + "; " + (mistake ?? Remedy(fault, sensor, index)))
            : counts == Sensor.NoSample ? Warn(reading + "; test again in a minute")
            : sensor is Ads1115 { IsTwelveBit: true } ? Fail(reading + "; counts move in steps of 16, so the chip is a 12-bit ADS1015; replace it")
            : channel.Health.Fault != SensorFault.None ? Warn(reading + ", but samples were lost in the last minute; " + Remedy(channel.Health.Fault, sensor, index))
            : clips ? Warn(reading + "; the converter will clip below " + TextBuffer.Format(BrightestSky, 0) + " W/m2 at this sensitivity")
            : Ok(reading);
    }

    private void CheckSettings()
    {
        string[] problems = _settings.Problems();
        foreach (string problem in problems)
        {
            Report("settings", Fail(problem));
        }

        Report("settings", _settings.Models.Site == null ? Fail("no site, so records have no sun, Kt or models; set latitude and longitude, and save")
            : problems.Length == 0 ? Ok("station " + _settings.Current.Text(Key.Station)) : null);
        Report("settings", _settings.HasChanges ? Warn("changes are not saved; type save or discard")
            : _settings.NeedsRestart ? Warn("hardware settings have changed; type restart") : null);
    }

    private void CheckClock()
    {
        Report("clock", _time.IsTrusted ? Ok(TimeCommands.Describe(_time)) : Fail("not set, so no record can be dated; connect to Wi-Fi, or see help time"));
        if (_time.IsTrusted)
        {
            string? cost = StepBack.Cost(_journal, _time.NowMs() / 1000);
            Report("clock", cost == null ? null : Fail(cost + "; check the time"));
            Report("rtc", _time.Rtc is { LastReading: Ds3231.Silent } ? Fail("the DS3231 does not answer; check its power and wires") : null);
        }
    }

    private void CheckSensors()
    {
        Setup setup = _sampler.Setup;
        double[] readings = new double[Channels.Count];
        bool any = false;
        for (int i = 0; i < Channels.Count; i++)
        {
            string name = Channels.NameOf(i);
            readings[i] = double.NaN;
            Report(name, setup.Calibrations[i] != null ? JudgeChannel(i, readings)
                : _settings.Current.Has(SettingCatalog.OfChannel(Key.Sensitivity, i)) ? Warn("has a sensitivity but no input; set " + name + "_input") : null);
            any |= !double.IsNaN(readings[i]);
        }

        if (any && _time.IsTrusted && _settings.Models.Site != null)
        {
            var sky = new SkyTest(readings, _settings.Current, _settings.Models.Site, _time.NowMs() / 1000);
            string text = sky.Doubt == null ? sky.Describe() : sky.Explain(_time.Source == TimeSource.Sntp);
            Report("sky", sky.Doubt == null ? Ok(text) : sky.IsCertain ? Fail(text) : Warn(text));
        }

        Report("sensors", setup.Measures ? null
            : Fail(_instruments.Radiometers[Channels.Ghi].Sensor == null ? "no input is set; deploy the board's board.conf" : "every channel is off; set ghi_sensitivity, and save"));
        Report("air", _instruments.Air != null && !_instruments.HasAir ? Fail("the SHT3x gives no value; check its power, address and wires") : null);
        for (int alert = 0; Words.Has(EventText.Problems, alert); alert++)
        {
            Report("alert", (((int)_sampler.Alerts >> alert) & 1) == 0 ? null : Fail(Words.TextOf(EventText.Problems, alert) + ". " + Words.TextOf(EventText.Actions, alert)));
        }
    }

    [NotInlined]
    private string JudgeStorage() => !_journal.IsOpen || _journal.FailuresInARow > 0
        ? Fail(_settings.Current.Text(Key.Storage) == "sd"
            ? "the card cannot be written; put in one formatted as FAT32. Until then minutes wait in flash"
            : "the flash cannot be written; check that the segment budgets fit it")
        : _journal.Errors > 0 ? Warn(_journal.Errors.ToString() + " writes have failed since start-up; check the medium and the supply")
        : Ok("store " + _journal.Store.ToString());

    private void Report(string part, string? verdict)
    {
        if (verdict != null)
        {
            _failures += verdict[0] == 'F' ? 1 : 0;
            _warnings += verdict[0] == 'w' ? 1 : 0;
            _terminal!.WriteLine(verdict.Substring(0, VerdictWidth) + Strings.Pad(part, 10) + verdict.Substring(VerdictWidth));
        }
    }
}
