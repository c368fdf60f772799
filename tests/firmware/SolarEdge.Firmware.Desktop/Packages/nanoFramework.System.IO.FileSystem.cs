using System;

namespace nanoFramework.System.IO.FileSystem;

public class CardDetectParameters
{
}

public class SDCardSpiParameters
{
    public uint spiBus;
    public uint chipSelectPin;
}

public class SDCard
{
    private readonly SDCardSpiParameters _spi;

    public SDCard(SDCardSpiParameters spiParameters, CardDetectParameters? cdParameters) => _spi = cdParameters is null ? spiParameters : throw new NotSupportedException();

    // It stays true when the card is pulled.
    public bool IsMounted { get; private set; }

    public void Mount()
    {
        Esp32 esp32 = Esp32.Enter(Operation.CardMount);
        IsMounted = esp32.Pins.LeadToCard((int)_spi.spiBus, (int)_spi.chipSelectPin) && esp32.Card.Mount();
        if (!IsMounted)
        {
            throw new InvalidOperationException("CLR_E_VOLUME_NOT_FOUND");
        }
    }

    public void Unmount()
    {
        Esp32.Enter().Card.Unmount();
        IsMounted = false;
    }
}
