namespace SolarEdge.Logger;

/// <summary><c>test</c>. It judges what the other tasks have seen and touches no bus itself, so sampling goes on undisturbed.</summary>
internal sealed class SelfTest
{
    private const double BrightestSky = 1600;

    // The whole heap of an ESP32 is at most this unless it is in PSRAM.
    private const int LargestPlainHeapBytes = 114_688;

    private readonly Parts _parts;
    private readonly Terminal _terminal;
    private int _failures;
    private int _warnings;

    public SelfTest(Parts parts, Terminal terminal)
    {
        _parts = parts;
        _terminal = terminal;
    }

    public void Run()
    {
        CheckSettings();
        CheckClock();
        CheckSensors();
        CheckStorage();
        Uplink uplink = _parts.Uplink;
        if (uplink.IsConnected)
        {
            Ok("network", uplink.Status);
        }
        else if (uplink.HasBroker)
        {
            Fail("network", uplink.Status);
        }
        else
        {
            Warn("network", uplink.Status + "; set broker to send them");
        }

        if (uplink.Wanted.Link.Tls && !_parts.Settings.Current.Has("watchdog_pin"))
        {
            Warn("watchdog", "a TLS handshake that stalls stops the station until its power is cut; fit a watchdog chip, and set watchdog_pin");
        }

        int free = _parts.Board.System.FreeMemoryBytes();
        if (free < LargestPlainHeapBytes)
        {
            Warn("memory", "the heap is small, with " + free.ToString() + " bytes free; use a module and an image with PSRAM");
        }

        _terminal.WriteLine(_failures.ToString() + " failed, " + _warnings.ToString() + " warnings");
    }

    private static string Remedy(SensorFault fault, Sensor sensor)
    {
        bool digital = sensor.FullScaleMicrovolts == 0;
        return fault switch
        {
            SensorFault.NoAnswer when digital => "check the radiometer's power, its unit number, the speed, and that A and B are not swapped",
            SensorFault.NoAnswer => "check the converter's power, address and wires",
            SensorFault.BadReply when digital => "check the register map, the framing and the line's termination",
            SensorFault.BadReply => "check the converter's type and its supply",
            SensorFault.OutOfRange => "check for a broken or reversed wire, and the sensitivity and offset",
            SensorFault.Stuck => "the value does not change; switch the sensor and its converter off and on",
            SensorFault.Internal => "the radiometer is not in its normal mode; switch it off and on, and if this stays, have it serviced",
            _ => "the thermopile's circuit is broken; check its cable and connector",
        };
    }

    private void CheckSettings()
    {
        string[] problems = _parts.Problems;
        foreach (string problem in problems)
        {
            Fail("settings", problem);
        }

        if (_parts.Sampler.Wanted.Models.Site == null)
        {
            Fail("settings", "no site, so records have no sun, Kt or models; set latitude and longitude, and save");
        }
        else if (problems.Length == 0)
        {
            Ok("settings", "station " + _parts.Settings.Current.Get("station"));
        }

        if (_parts.Settings.HasChanges || _parts.Settings.NeedsRestart)
        {
            Warn("settings", _parts.Settings.HasChanges ? "changes are not saved; type save or discard" : "hardware settings have changed; type restart");
        }
    }

    private void CheckClock()
    {
        TimeKeeper time = _parts.Time;
        if (!time.IsTrusted)
        {
            Fail("clock", "not set, so no record can be dated; connect to Wi-Fi, or see help time");
            return;
        }

        Ok("clock", TimeCommands.Describe(time));
        long newest = _parts.Journal[Table.Minute].LastTime;
        if (newest > time.NowMs() / 1000 + 60)
        {
            Fail("clock", "the newest record is from " + IsoTime.Format(newest) + ", and none is made until then; if the clock is right, export what you need and erase");
        }

        if (time.Rtc != null && time.Rtc.LastReading == Ds3231.Silent)
        {
            Fail("rtc", "the DS3231 does not answer; check its power and wires");
        }
    }

    private void CheckSensors()
    {
        Setup setup = _parts.Sampler.Wanted;
        bool measures = false;
        for (int i = 0; i < Fields.Channels; i++)
        {
            string name = Channel.Names.TextOf(i);
            measures |= setup.Calibrations[i] != null;
            if (setup.Calibrations[i] != null)
            {
                CheckChannel(name, i);
            }
            else if (_parts.Settings.Current.Has(name + "_sensitivity"))
            {
                Warn(name, "has a sensitivity but no input; set " + name + "_input");
            }
        }

        if (!measures)
        {
            Fail("sensors", _parts.Instruments.Channels[0].Sensor == null ? "no input is set; deploy the board's board.conf" : "every channel is off; set ghi_sensitivity, and save");
        }

        if (_parts.Instruments.Air != null && !_parts.Instruments.HasAir)
        {
            Fail("air", "the SHT3x gives no value; check its power, address and wires");
        }

        for (int alert = 0; alert < EventText.Problems.Count; alert++)
        {
            if ((((int)_parts.Sampler.Setup.Analyser.Alerts >> alert) & 1) != 0)
            {
                Fail("alert", EventText.Problems.TextOf(alert) + ". " + EventText.Actions.TextOf(alert));
            }
        }
    }

    private void CheckChannel(string name, int index)
    {
        Channel channel = _parts.Instruments.Channels[index];
        Sensor sensor = channel.Sensor!;
        Calibration? calibration = channel.Calibration;
        string reading = StatusReport.Reading(_parts, index);
        int counts = _parts.Sampler.Latest(index);
        SensorFault fault = calibration == null ? SensorFault.None : StatusReport.FaultNow(_parts, index);
        if (fault != SensorFault.None)
        {
            Fail(name, reading + "; " + Remedy(fault, sensor));
        }
        else if (calibration == null || counts == Sensor.NoSample)
        {
            Warn(name, reading + "; test again in a minute");
        }
        else if (calibration.AtZero + calibration.PerCount * counts < -30)
        {
            Fail(name, reading + "; check for reversed wires, and " + name + "_offset");
        }
        else if (sensor is Ads1115 chip && chip.IsTwelveBit)
        {
            Fail(name, reading + "; counts move in steps of 16, so the chip is a 12-bit ADS1015; replace it");
        }
        else if (channel.Health.Fault != SensorFault.None)
        {
            Warn(name, reading + ", but samples were lost in the last minute; " + Remedy(channel.Health.Fault, sensor));
        }
        else if (sensor.FullScaleMicrovolts > 0 && calibration.AtZero + calibration.PerCount * (sensor.FullScaleMicrovolts - sensor.ZeroMicrovolts) / sensor.UnitsPerCount < BrightestSky)
        {
            Warn(name, reading + "; the converter will clip below " + TextBuffer.Format(BrightestSky, 0) + " W/m2 at this sensitivity");
        }
        else
        {
            Ok(name, reading);
        }
    }

    private void CheckStorage()
    {
        Journal journal = _parts.Journal;
        if (!journal.IsOpen || journal.FailuresInARow > 0)
        {
            Fail("journal", _parts.Settings.Current.Get("storage") == "sd"
                ? "the card cannot be written; put in one formatted as FAT32. Until then minutes wait in flash"
                : "the flash cannot be written; check that the segment budgets fit it");
        }
        else if (journal.Errors > 0)
        {
            Warn("journal", journal.Errors.ToString() + " writes have failed since start-up; check the medium and the supply");
        }
        else
        {
            Ok("journal", "store " + journal.Store.ToString());
        }
    }

    private void Ok(string part, string text)
    {
        Line("ok", part, text);
    }

    private void Warn(string part, string text)
    {
        _warnings++;
        Line("warn", part, text);
    }

    private void Fail(string part, string text)
    {
        _failures++;
        Line("FAIL", part, text);
    }

    private void Line(string verdict, string part, string text)
    {
        _terminal.WriteLine(Strings.Pad(verdict, 6) + Strings.Pad(part, 10) + text);
    }
}
