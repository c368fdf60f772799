namespace System.Device.Gpio;

public delegate void PinValueChangedEventHandler(object sender, PinValueChangedEventArgs e);

public enum PinMode
{
    InputPullUp = 2,
    Output = 3,
}

public enum PinEventTypes
{
    Rising = 1,
    Falling = 2,
}

public readonly struct PinValue
{
    public static PinValue Low => default;

    internal bool IsHigh { get; }
}

public class PinValueChangedEventArgs : EventArgs
{
    internal PinValueChangedEventArgs(PinEventTypes changeType) => ChangeType = changeType;

    public PinEventTypes ChangeType { get; }
}

public sealed class GpioController
{
    public GpioPin OpenPin(int pinNumber, PinMode mode) => new(pinNumber, mode);
}

public sealed class GpioPin
{
    private readonly int _number;
    private bool _high;

    internal GpioPin(int number, PinMode mode)
    {
        _number = number;
        Pins pins = Esp32.Enter(Operation.Gpio).Pins;
        pins.Reserve(number);
        if (mode == PinMode.InputPullUp)
        {
            pins.Listen(number, high => ValueChanged?.Invoke(this, new PinValueChangedEventArgs(high ? PinEventTypes.Rising : PinEventTypes.Falling)));
        }
    }

    public event PinValueChangedEventHandler? ValueChanged;

    public TimeSpan DebounceTimeout { get; set; }

    public void Write(PinValue value) => Esp32.Enter(Operation.Gpio).Pins.Drive(_number, _high = value.IsHigh);

    public void Toggle() => Esp32.Enter(Operation.Gpio).Pins.Drive(_number, _high = !_high);
}
