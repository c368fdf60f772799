using System;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>
/// A board and its instruments, wired once from the same settings that the logger reads. Settings that change later do not
/// move the wires: a logger that is then told another pin, address or sensitivity is simply wrong, as in the field.
/// </summary>
public sealed class SimulatedBoard : IBoard
{
    /// <summary>The clocks.</summary>
    public readonly SimulatedClock Clock;

    /// <summary>The supply.</summary>
    public readonly PowerSupply Power = new();

    /// <summary>The internal flash.</summary>
    public readonly MemoryStorage Flash;

    /// <summary>The SD card.</summary>
    public readonly MemoryStorage Card;

    /// <summary>The processor.</summary>
    public readonly SimulatedProcessor System;

    /// <summary>Wi-Fi, and the way to the broker.</summary>
    public readonly SimulatedNetwork Network;

    /// <summary>The serial console.</summary>
    public readonly ConsolePort Console;

    /// <summary>The status LED.</summary>
    public readonly OutputPin Led = new();

    /// <summary>The external watchdog's input.</summary>
    public readonly OutputPin Watchdog = new();

    /// <summary>The cleaning button.</summary>
    public readonly PushButton Button = new();

    /// <summary>The radiometers, in the order GHI, DHI, DNI.</summary>
    public readonly Radiometer[] Radiometers = new Radiometer[3];

    /// <summary>The battery-backed clock, if the board has one.</summary>
    public readonly Ds3231? Rtc;

    /// <summary>The thermometer and hygrometer, if the board has one.</summary>
    public readonly Sht3x? Ambient;

    /// <summary>The pin behind the supply's divider: a 12 V supply, or 2 V at the pin if the divider is too small for that.</summary>
    public readonly Esp32Adc SupplyPin;

    /// <summary>A GPIO that the processor refuses to open, or -1.</summary>
    public int RefusedPin = -1;

    private readonly StationSettings _wiring;
    private readonly I2cChip?[] _i2c = new I2cChip?[256];
    private readonly Rs485Bus _rs485;

    /// <summary>A board that is switched off, with empty storage.</summary>
    public SimulatedBoard(StationSettings wiring, ISky sky, long startUnixSeconds, int seed)
    {
        _wiring = new StationSettings();
        _wiring.Apply(wiring);
        Clock = new SimulatedClock(startUnixSeconds);
        Flash = new MemoryStorage(FlashBytes(), Power, new Chance(seed, 1)) { InlineBytes = 512 };
        Card = new MemoryStorage(8L << 30, Power, new Chance(seed, 2));
        System = new SimulatedProcessor(new Chance(seed, 3));
        Network = new SimulatedNetwork(Clock);
        Console = new ConsolePort(Clock);
        _rs485 = new Rs485Bus(Clock, Whole("rs485_baud"));
        SupplyPin = NewAdc(new Chance(seed, 4), null);
        SupplyPin.Millivolts = wiring.GetNumber("supply_divider") < 6 ? 2000 : 12000 / wiring.GetNumber("supply_divider");
        if (wiring.Get("rtc") == "ds3231")
        {
            _i2c[0x68] = Rtc = new Ds3231(Clock);
        }

        if (wiring.Get("ambient_input") == "sht3x")
        {
            _i2c[Whole("ambient_address")] = Ambient = new Sht3x(Clock, new Chance(seed, 5), sky);
        }

        for (int i = 0; i < Radiometers.Length; i++)
        {
            string channel = ChannelName((Quantity)i);
            Radiometers[i] = new Radiometer(sky, (Quantity)i, wiring.GetNumber(channel + "_sensitivity", 10), wiring.GetNumber(channel + "_offset"));
            Connect(i, channel, new Chance(seed, 6 + i));
        }
    }

    IClock IBoard.Clock => Clock;

    IStorage IBoard.Flash => Flash;

    ISystem IBoard.System => System;

    INetwork IBoard.Network => Network;

    /// <summary>A channel's name in settings and records.</summary>
    public static string ChannelName(Quantity channel) => channel == Quantity.Ghi ? "ghi" : channel == Quantity.Dhi ? "dhi" : "dni";

    /// <summary>Breaks or mends a channel. A chip that vanishes or sticks takes its other channel with it.</summary>
    public void SetFault(Quantity channel, SensorFault fault)
    {
        Radiometer radiometer = Radiometers[(int)channel];
        radiometer.Saturated = fault == SensorFault.Saturated;
        radiometer.Open = fault == SensorFault.Open;
        if (radiometer.Chip != null)
        {
            radiometer.Chip.Fault = radiometer.Saturated || radiometer.Open ? SensorFault.None : fault;
        }
    }

    /// <inheritdoc/>
    public ISerialPort OpenConsole(int rxPin, int txPin, int baud)
    {
        Claim(rxPin);
        Claim(txPin);
        return Console;
    }

    /// <inheritdoc/>
    public ISerialPort OpenRs485(int rxPin, int txPin, int enablePin, int baud, char parity, int stopBits)
    {
        string framing = _wiring.Get("rs485_framing");
        _rs485.Matched = IsWired(rxPin, "rs485_rx") && IsWired(txPin, "rs485_tx") && IsWired(enablePin, "rs485_enable")
            && baud == Whole("rs485_baud") && parity == framing[1] && stopBits == framing[2] - '0';
        return _rs485;
    }

    /// <inheritdoc/>
    public II2cDevice OpenI2c(int sdaPin, int sclPin, int address)
    {
        I2cChip? chip = IsWired(sdaPin, "i2c_sda") && IsWired(sclPin, "i2c_scl") ? _i2c[address & 0xFF] : null;
        return chip ?? new EmptyAddress();
    }

    /// <inheritdoc/>
    public IAnalogInput OpenAnalog(int pin)
    {
        for (int i = 0; i < Radiometers.Length; i++)
        {
            if (Radiometers[i].Chip is Esp32Adc adc && IsWired(pin, ChannelName((Quantity)i) + "_address"))
            {
                return adc;
            }
        }

        return IsWired(pin, "supply_pin") ? SupplyPin : NewAdc(new Chance(pin, 0), null);
    }

    /// <inheritdoc/>
    public IOutputPin OpenOutput(int pin)
    {
        OutputPin output = IsWired(pin, "led_pin") ? Led : IsWired(pin, "watchdog_pin") ? Watchdog : new OutputPin();
        output.High = false;
        return output;
    }

    /// <inheritdoc/>
    public IButton OpenButton(int pin) => IsWired(pin, "button_pin") ? Button : new PushButton();

    /// <inheritdoc/>
    public IStorage OpenCard(int clockPin, int misoPin, int mosiPin, int selectPin)
    {
        bool wired = IsWired(clockPin, "sd_clock") && IsWired(misoPin, "sd_miso") && IsWired(mosiPin, "sd_mosi") && IsWired(selectPin, "sd_select");
        return wired ? Card : new MemoryStorage(0) { Present = false };
    }

    internal void Start(bool afterPowerCut)
    {
        Clock.Start(afterPowerCut);
        for (int i = 0; afterPowerCut && i < Radiometers.Length; i++)
        {
            Radiometers[i].Chip?.PowerUp();
        }
    }

    /// <summary>
    /// The data partition of the smallest module (4, 8, 16 or 32 MB) that holds the journal, less the eight blocks that
    /// littlefs can take for its folders and the one for the copy that each append makes.
    /// </summary>
    private long FlashBytes()
    {
        long segments = Whole("minute_segments") + Whole("hour_segments") + Whole("day_segments") + Whole("event_segments");
        long journalKib = _wiring.Get("storage") == "sd" ? 0 : segments * Whole("segment_kib");
        long partitionKib = journalKib <= 256 ? 256 : journalKib <= 2048 ? 2048 : journalKib <= 3072 ? 3072 : 8192;
        return partitionKib * 1024 - 9 * MemoryStorage.BlockBytes;
    }

    private void Connect(int index, string channel, Chance chance)
    {
        Radiometer radiometer = Radiometers[index];
        string input = _wiring.Get(channel + "_input");
        int address = Whole(channel + "_address") & 0xFF;
        int pair = Whole(channel + "_pair");
        switch (input)
        {
            case "none":
                break;
            case "adc":
                radiometer.Chip = NewAdc(chance, radiometer);
                break;
            case "ads1115":
                Ads1115 coarse = _i2c[address] as Ads1115 ?? new Ads1115(Clock, chance);
                coarse.Pairs[pair] = radiometer;
                radiometer.Chip = _i2c[address] = coarse;
                break;
            case "ads122c04":
                Ads122C04 fine = _i2c[address] as Ads122C04 ?? new Ads122C04(Clock, chance);
                fine.Pairs[pair] = radiometer;
                radiometer.Chip = _i2c[address] = fine;
                break;
            default:
                radiometer.Chip = _rs485.Radiometers[index] = new ModbusRadiometer(radiometer, chance, _wiring, channel);
                break;
        }
    }

    private Esp32Adc NewAdc(Chance chance, Radiometer? radiometer)
    {
        return new Esp32Adc(Clock, chance, radiometer, _wiring.GetNumber("adc_zero_mv"), _wiring.GetNumber("adc_step_mv"));
    }

    private int Whole(string name) => (int)_wiring.GetNumber(name, -1);

    private bool IsWired(int pin, string name)
    {
        Claim(pin);
        return pin == Whole(name);
    }

    private void Claim(int pin)
    {
        if (pin >= 0 && pin == RefusedPin)
        {
            throw new ArgumentException("GPIO " + pin.ToString() + " cannot be used");
        }
    }
}
