namespace System.Device.Adc;

public abstract class AdcChannelBase
{
    public abstract int ReadValue();
}

public class AdcChannel : AdcChannelBase
{
    private readonly int _channel;

    internal AdcChannel(int channel) => _channel = channel;

    public override int ReadValue() =>
        Esp32.Enter(Operation.Adc).Pins.Convert(_channel) is >= 0 and int counts ? counts : throw new InvalidOperationException("CLR_E_PIN_UNAVAILABLE");
}

public abstract class AdcControllerBase
{
    public abstract AdcChannel OpenChannel(int channelNumber);
}

public class AdcController : AdcControllerBase
{
    public AdcController() => Esp32.Enter(Operation.Adc);

    public override AdcChannel OpenChannel(int channelNumber) => new(channelNumber);
}
