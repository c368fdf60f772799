namespace System.Net.NetworkInformation;

public enum NetworkInterfaceType
{
    Wireless80211 = 71,
    WirelessAP = 72,
}

public class NetworkInterface
{
    private NetworkInterface(NetworkInterfaceType type, string address) => (NetworkInterfaceType, IPv4Address) = (type, address);

    public NetworkInterfaceType NetworkInterfaceType { get; }

    public string IPv4Address { get; }

    public static bool GetIsNetworkAvailable() => Esp32.Enter().Radio.HasAddress;

    public static NetworkInterface[] GetAllNetworkInterfaces() => new NetworkInterface[]
    {
        new(NetworkInterfaceType.Wireless80211, Esp32.Enter(Operation.Wifi).Radio.HasAddress ? "192.168.1.23" : "0.0.0.0"),
        new(NetworkInterfaceType.WirelessAP, "192.168.4.1"),
    };
}

public class Wireless80211Configuration
{
    private Wireless80211Configuration() => (Ssid, Password) = Esp32.Enter(Operation.Wifi).Radio.Stored;

    public string? Ssid { get; }

    public string? Password { get; }

    public static Wireless80211Configuration[] GetAllWireless80211Configurations() => new[] { new Wireless80211Configuration() };
}
