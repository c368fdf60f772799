namespace System.Device.Gpio;

public delegate void PinValueChangedEventHandler(object sender, PinValueChangedEventArgs e);

public enum PinMode
{
    InputPullUp = 2,
    Output = 3,
}

public enum PinEventTypes
{
    Falling = 2,
}

public readonly struct PinValue
{
    public static extern PinValue Low { get; }
}

public class PinValueChangedEventArgs
{
    public extern PinEventTypes ChangeType { get; }
}

public sealed class GpioController
{
    public extern GpioPin OpenPin(int pinNumber, PinMode mode);
}

public sealed class GpioPin
{
    public extern event PinValueChangedEventHandler ValueChanged;
    public extern TimeSpan DebounceTimeout { get; set; }
    public extern void Write(PinValue value);
    public extern void Toggle();
}
