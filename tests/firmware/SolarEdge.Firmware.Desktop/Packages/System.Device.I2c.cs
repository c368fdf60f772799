namespace System.Device.I2c;

public enum I2cBusSpeed
{
    StandardMode = 0,
}

public enum I2cTransferStatus
{
    FullTransfer = 1,
    ClockStretchTimeout = 2,
    SlaveAddressNotAcknowledged = 4,
}

public struct I2cTransferResult
{
    public I2cTransferStatus Status { get; internal set; }
}

public sealed class I2cConnectionSettings
{
    public I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed) => (BusId, DeviceAddress, BusSpeed) = (busId, deviceAddress, busSpeed);

    public int BusId { get; }

    public int DeviceAddress { get; }

    public I2cBusSpeed BusSpeed { get; }
}

public class I2cDevice
{
    private readonly int _address;

    private I2cDevice(int address) => _address = address;

    public static I2cDevice Create(I2cConnectionSettings settings) =>
        settings.BusId == 1 && Esp32.Enter().Pins.IsBusFree ? new I2cDevice(settings.DeviceAddress) : throw new InvalidOperationException("CLR_E_FAIL");

    public I2cTransferResult Write(SpanByte buffer) => WriteRead(buffer, null);

    public I2cTransferResult Read(SpanByte buffer) => WriteRead(null, buffer);

    // A refusal and a timeout are results, and leave the old bytes in the buffer.
    public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer) => new()
    {
        Status = Esp32.Enter(Operation.I2c).Pins.Transfer(_address, writeBuffer.Bytes, readBuffer.Bytes) switch
        {
            true => I2cTransferStatus.FullTransfer,
            false => I2cTransferStatus.SlaveAddressNotAcknowledged,
            null => I2cTransferStatus.ClockStretchTimeout,
        },
    };
}
