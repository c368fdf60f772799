using System;

namespace SolarEdge.Firmware;

/// <summary>What each pin of the ESP32 or the ESP32-S3 can do. A refusal here spares the user a crash at every start.</summary>
internal sealed class ChipPins
{
    private readonly bool _s3;
    private readonly bool _widePsram;

    /// <param name="target">The nanoFramework image's name, such as <c>ESP32_PSRAM_REV3</c> or <c>ESP32_S3_OCTAL</c>.</param>
    public ChipPins(string target)
    {
        _s3 = target.IndexOf("S3") >= 0;
        _widePsram = target.IndexOf(_s3 ? "OCTAL" : "PSRAM") >= 0;
    }

    public int ConsoleRx => _s3 ? 18 : 26;

    public int ConsoleTx => _s3 ? 17 : 27;

    /// <summary>Returns the pin if it is free for use as an input, and throws otherwise.</summary>
    public int Input(int pin)
    {
        bool absent = pin < 0 || (_s3 ? pin is > 48 or (>= 22 and <= 25) : pin is > 39 or 20 or 24 or (>= 28 and <= 31));
        bool flash = _s3 ? pin is >= 26 and <= 32 : pin is >= 6 and <= 11;
        bool psram = _widePsram && (_s3 ? pin is >= 33 and <= 37 : pin is 16 or 17);
        bool debugger = _s3 ? pin is 19 or 20 or 43 or 44 : pin is 1 or 3;
        if (absent || flash || psram || debugger)
        {
            throw Refusal(pin, absent ? "is not on this chip" : debugger ? "belongs to the debugger" : "belongs to the flash or the PSRAM");
        }

        return pin == (_s3 ? 45 : 12) ? throw Refusal(pin, "sets the flash's voltage at reset, and a high level stops the start") : pin;
    }

    /// <summary>Returns the pin if it can be driven and pulled up, and throws otherwise.</summary>
    [NotInlined]
    public int Output(int pin)
    {
        return Input(pin) >= 34 && !_s3 ? throw Refusal(pin, "is an input only, with no pull-up") : pin;
    }

    /// <summary>Returns the pin if it can drive a load that holds it low at reset, such as an LED, and throws otherwise.</summary>
    [NotInlined]
    public int LowOutput(int pin)
    {
        return pin == 0 ? throw Refusal(pin, "selects the boot loader at reset, and a low level stops the start") : Output(pin);
    }

    /// <summary>The pin's channel on the first converter. The second cannot be read while Wi-Fi is on.</summary>
    [NotInlined]
    public int AnalogChannel(int pin)
    {
        if (_s3)
        {
            return pin is >= 1 and <= 10 ? pin - 1 : throw Refusal(pin, "is not on ADC1; use 1 to 10");
        }

        return pin is >= 32 and <= 39 ? (pin - 28) % 8 : throw Refusal(pin, "is not on ADC1; use 32 to 39");
    }

    private static ArgumentException Refusal(int pin, string reason)
    {
        return new ArgumentException("GPIO " + pin.ToString() + " " + reason);
    }
}
