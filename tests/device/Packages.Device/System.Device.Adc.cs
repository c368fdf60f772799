namespace System.Device.Adc;

public abstract class AdcChannelBase
{
    public abstract int ReadValue();
}

public class AdcChannel : AdcChannelBase
{
    public extern override int ReadValue();
}

public abstract class AdcControllerBase
{
    public abstract AdcChannel OpenChannel(int channelNumber);
}

public class AdcController : AdcControllerBase
{
    public extern override AdcChannel OpenChannel(int channelNumber);
}
