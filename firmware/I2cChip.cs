using System;
using System.Device.I2c;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

/// <summary>
/// A missing chip or a stuck bus shows only in a transfer's status, and a driver in a bad state as an exception.
/// The package takes spans and returns a struct, so every transfer leaves garbage, and each call here is the one that leaves least.
/// </summary>
internal sealed class I2cChip : II2cDevice
{
    private readonly I2cDevice _device;

    public I2cChip(I2cDevice device)
    {
        _device = device;
    }

    [NotInlined]
    public bool Write(byte[] data)
    {
        try
        {
            return IsWhole(_device.Write(new SpanByte(data)));
        }
        catch (Exception failure)
        {
            Faults.PassOn(failure);
            return false;
        }
    }

    [NotInlined]
    public bool Read(byte[] reply)
    {
        try
        {
            return IsWhole(_device.Read(new SpanByte(reply)));
        }
        catch (Exception failure)
        {
            Faults.PassOn(failure);
            return false;
        }
    }

    [NotInlined]
    public bool WriteRead(byte[] request, byte[] reply)
    {
        try
        {
            return IsWhole(_device.WriteRead(new SpanByte(request), new SpanByte(reply)));
        }
        catch (Exception failure)
        {
            Faults.PassOn(failure);
            return false;
        }
    }

    // As an argument the result is not copied, as it would be into a local.
    private static bool IsWhole(I2cTransferResult result) => result.Status == I2cTransferStatus.FullTransfer;
}
