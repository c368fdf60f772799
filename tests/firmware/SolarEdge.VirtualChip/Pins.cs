using SolarEdge.Logger.Hardware;

namespace SolarEdge.VirtualChip;

/// <summary>The pin matrix, and the drivers of the GPIOs, the converter and the I2C bus. A reset forgets all of it.</summary>
public sealed class Pins(Esp32 esp32)
{
    private const int StuckBusMs = 1000;
    private const int PressMs = 120;
    private static readonly int[] Adc1 = [36, 37, 38, 39, 32, 33, 34, 35];

    private readonly Dictionary<string, int> _functions = [];
    private readonly HashSet<int> _reserved = [];
    private readonly Dictionary<int, IOutputPin> _outputs = [];
    private Action<bool>? _buttonEdge;

    /// <summary>The GPIO of a function such as <c>COM2_TX</c>, or -1.</summary>
    public int this[string function]
    {
        get => _functions.GetValueOrDefault(function, -1);
        set => _functions[function] = value;
    }

    public void Reserve(int pin)
    {
        if (!_reserved.Add(pin))
        {
            throw new InvalidOperationException();
        }
    }

    public void Drive(int pin, bool high)
    {
        IOutputPin output = _outputs.TryGetValue(pin, out IOutputPin? open) ? open : _outputs[pin] = esp32.Board.OpenOutput(pin);
        output.Write(high);
    }

    /// <summary>Has <paramref name="edge"/> called with each new level of a pulled-up pin.</summary>
    public void Listen(int pin, Action<bool> edge) => _buttonEdge = esp32.Board.OpenButton(pin) == esp32.Board.Button ? edge : _buttonEdge;

    /// <summary>A short press. The edges come on a thread of their own, as the interpreter's events do.</summary>
    public void PressButton() => esp32.Scheduler.Start(() =>
    {
        _buttonEdge?.Invoke(false);
        esp32.Scheduler.Sleep(PressMs);
        _buttonEdge?.Invoke(true);
    });

    /// <summary>A count of the first converter, or -1 if it fails.</summary>
    public int Convert(int channel) => esp32.Board.OpenAnalog(esp32.Target.Contains("S3", StringComparison.Ordinal) ? channel + 1 : Adc1[channel]).Read();

    public bool LeadToCard(int bus, int selectPin) =>
        bus == 1 && esp32.Board.OpenCard(this["SPI1_CLOCK"], this["SPI1_MISO"], this["SPI1_MOSI"], selectPin) == esp32.Board.Card;

    public bool IsBusFree => !_reserved.Contains(this["I2C1_DATA"]) && !_reserved.Contains(this["I2C1_CLOCK"]);

    /// <summary>Whether the chip acknowledged, or null after the driver's timeout, during which no thread runs.</summary>
    public bool? Transfer(int address, byte[]? request, byte[]? reply)
    {
        if (esp32.BusStuck)
        {
            esp32.Scheduler.BlockAll(StuckBusMs);
            return null;
        }

        II2cDevice device = esp32.Board.OpenI2c(this["I2C1_DATA"], this["I2C1_CLOCK"], address);
        return reply is null ? device.Write(request ?? []) : request is null ? device.Read(reply) : device.WriteRead(request, reply);
    }
}
