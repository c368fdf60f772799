namespace System.Net.NetworkInformation;

public enum NetworkInterfaceType
{
    Wireless80211 = 71,
}

public class NetworkInterface
{
    public extern NetworkInterfaceType NetworkInterfaceType { get; }
    public extern string IPv4Address { get; }
    public static extern bool GetIsNetworkAvailable();
    public static extern NetworkInterface[] GetAllNetworkInterfaces();
}

public class Wireless80211Configuration
{
    public extern string Ssid { get; }
    public extern string Password { get; }
    public static extern Wireless80211Configuration[] GetAllWireless80211Configurations();
}
