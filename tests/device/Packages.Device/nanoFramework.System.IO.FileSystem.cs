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
    public extern SDCard(SDCardSpiParameters spiParameters, CardDetectParameters cdParameters);
    public extern bool IsMounted { get; }
    public extern void Mount();
    public extern void Unmount();
}
