using System.Device.Wifi;
using System.Net.NetworkInformation;
using System.Threading;

namespace SolarEdge.Firmware;

/// <summary>
/// Joins a Wi-Fi network without WifiNetworkHelper, which rewrites the stored credentials at each attempt.
/// Once told a network, the device keeps trying it by itself.
/// </summary>
internal sealed class WifiLink
{
    private const int PollMs = 500;
    private const int PollsForAddress = 20;

    // A busy radio can refuse new credentials, but each attempt leaks native memory, so there cannot be one for every retry.
    private const int AttemptsPerNetwork = 3;

    private WifiAdapter? _adapter;
    private string _name = "";
    private string _password = "";
    private int _attemptsLeft;
    private bool _joined;

    /// <summary>Joins the network, or the stored one if the name is empty, and says whether the device has an address.</summary>
    public bool Join(string name, string password)
    {
        if (name != _name || password != _password)
        {
            _name = name;
            _password = password;
            _attemptsLeft = AttemptsPerNetwork;
        }
        else if (_joined && NetworkInterface.GetIsNetworkAvailable())
        {
            return true;
        }

        _joined = false;
        if (_attemptsLeft == AttemptsPerNetwork || (_attemptsLeft > 0 && !HasAddress()))
        {
            Associate();
            _attemptsLeft--;
        }

        for (int poll = 0; poll < PollsForAddress && !_joined; poll++)
        {
            _joined = HasAddress();

            // Also after success: the device sets SNTP up just after the address appears.
            Thread.Sleep(PollMs);
        }

        _attemptsLeft = _joined ? 0 : _attemptsLeft;
        return _joined;
    }

    private static bool HasAddress()
    {
        foreach (NetworkInterface link in NetworkInterface.GetAllNetworkInterfaces())
        {
            if (link.NetworkInterfaceType == NetworkInterfaceType.Wireless80211 && link.IPv4Address[0] != '0')
            {
                return NetworkInterface.GetIsNetworkAvailable();
            }
        }

        return false;
    }

    private void Associate()
    {
        string name = _name;
        string password = _password;
        if (name.Length == 0)
        {
            Wireless80211Configuration stored = Wireless80211Configuration.GetAllWireless80211Configurations()[0];
            name = stored.Ssid ?? "";
            password = stored.Password ?? "";
        }

        _adapter ??= WifiAdapter.FindAllAdapters()[0];
        _adapter.Disconnect();
        if (name.Length > 0)
        {
            // With Manual, the native side would store the credentials.
            Thread.Sleep(PollMs);
            _adapter.Connect(name, WifiReconnectionKind.Automatic, password);
        }
    }
}
