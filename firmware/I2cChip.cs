using System;
using System.Device.I2c;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware;

/// <summary>
/// A missing chip or a stuck bus shows only in a transfer's status, and a driver in a bad state as an exception.
/// The package takes spans and returns a struct, so every transfer leaves garbage.
/// </summary>
internal sealed class I2cChip : II2cDevice
{
    private readonly I2cDevice _device;

    public I2cChip(I2cDevice device)
    {
        _device = device;
    }

    public bool Write(byte[] data)
    {
        return Transfer(data, null);
    }

    public bool Read(byte[] reply)
    {
        return Transfer(null, reply);
    }

    public bool WriteRead(byte[] request, byte[] reply)
    {
        return Transfer(request, reply);
    }

    // The package's own Write and Read are this call with an empty span on the other side.
    private bool Transfer(byte[]? request, byte[]? reply)
    {
        try
        {
            return _device.WriteRead(request, reply).Status == I2cTransferStatus.FullTransfer;
        }
        catch (Exception failure)
        {
            Faults.PassOn(failure);
            return false;
        }
    }
}
