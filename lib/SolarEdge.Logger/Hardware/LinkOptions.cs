namespace SolarEdge.Logger.Hardware;

/// <summary>Where and how to connect. A text that is not set is empty.</summary>
public sealed class LinkOptions
{
    /// <summary>The Wi-Fi network; empty for the one already stored on the device.</summary>
    public string WifiName = "";

    /// <summary>The Wi-Fi password.</summary>
    public string WifiPassword = "";

    /// <summary>The SNTP server; empty for the device's default.</summary>
    public string TimeServer = "";

    /// <summary>The broker's name or address.</summary>
    public string Host = "";

    /// <summary>The broker's port.</summary>
    public int Port;

    /// <summary>Whether to use TLS.</summary>
    public bool Tls;

    /// <summary>Whether TLS checks the broker's certificate chain and name.</summary>
    public bool VerifyCertificate = true;

    /// <summary>The MQTT user name.</summary>
    public string User = "";

    /// <summary>The MQTT password.</summary>
    public string Password = "";

    /// <summary>The MQTT client identifier, unique per station.</summary>
    public string ClientId = "";

    /// <summary>The topic of the will.</summary>
    public string WillTopic = "";

    /// <summary>The text of the will.</summary>
    public string WillMessage = "offline";

    /// <summary>The topic to subscribe to.</summary>
    public string CommandTopic = "";

    /// <summary>The topic that an <see cref="IConsoleFeed"/> also subscribes to; empty while the remote console is off.</summary>
    public string ConsoleTopic = "";

    /// <summary>The MQTT keep-alive period.</summary>
    public int KeepAliveSeconds = 120;
}
