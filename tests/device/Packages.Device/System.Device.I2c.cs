namespace System.Device.I2c;

public enum I2cBusSpeed
{
    StandardMode = 0,
}

public enum I2cTransferStatus
{
    FullTransfer = 1,
}

public struct I2cTransferResult
{
    public extern I2cTransferStatus Status { get; }
}

public sealed class I2cConnectionSettings
{
    public extern I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed);
}

public class I2cDevice
{
    public static extern I2cDevice Create(I2cConnectionSettings settings);
    public extern I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer);
}
