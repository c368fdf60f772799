using nanoFramework.Networking;

namespace SolarEdge.Firmware;

/// <summary>The SNTP client. Tasks only say what they want, and <see cref="Tend"/> does it on one thread.</summary>
internal sealed class SntpClient
{
    private string _server = "";
    private bool _online;
    private bool _ownServerInUse;
    private bool _requested;

    /// <summary>Says that the network is up, and which server to use: empty for the device's default.</summary>
    public void Use(string server)
    {
        if (server != _server)
        {
            _server = server;
            _requested = true;
        }

        _online = true;
    }

    public void Request()
    {
        _requested = true;
    }

    /// <summary>To be called every second.</summary>
    [NotInlined]
    public void Tend()
    {
        // The device sets SNTP up when it first gets an address, and the client must not be running before that.
        if (!_online)
        {
            return;
        }

        // The native client keeps a bare pointer to the name, which goes stale whenever the heap is compacted.
        if (_server.Length > 0)
        {
            Sntp.Server1 = _server;
            Sntp.Server2 = _server;
            _ownServerInUse = true;
        }
        else if (_ownServerInUse)
        {
            UseDefaultServers();
        }

        if (_requested)
        {
            _requested = false;
            Sntp.UpdateNow();
        }
    }

    // The text of a literal lies in flash and never moves.
    [NotInlined]
    private void UseDefaultServers()
    {
        Sntp.Server1 = "0.pool.ntp.org";
        Sntp.Server2 = "1.pool.ntp.org";
        _ownServerInUse = false;
    }
}
