namespace System.Device.Wifi;

public enum WifiReconnectionKind
{
    Automatic = 0,
}

public class WifiConnectionResult
{
}

public sealed class WifiAdapter
{
    public static WifiAdapter[] FindAllAdapters() => new[] { new WifiAdapter() };

    public WifiConnectionResult Connect(string ssid, WifiReconnectionKind reconnectionKind, string passwordCredential)
    {
        ArgumentNullException.ThrowIfNull(passwordCredential);
        ArgumentOutOfRangeException.ThrowIfNotEqual((int)reconnectionKind, (int)WifiReconnectionKind.Automatic);
        Esp32.Enter(Operation.Wifi).Radio.Connect(ssid, passwordCredential);
        return new WifiConnectionResult();
    }

    public void Disconnect() => Esp32.Enter(Operation.Wifi).Radio.Disconnect();
}
