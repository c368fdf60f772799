namespace SolarEdge.Logger.Hardware;

/// <summary>How an attempt to reach the network or the broker ended.</summary>
public enum LinkResult
{
    /// <summary>It worked.</summary>
    Ok,

    /// <summary>The Wi-Fi network was not found, refused the password or gave no address.</summary>
    NoWifi,

    /// <summary>The broker's name did not resolve, or nothing answered at its address.</summary>
    Unreachable,

    /// <summary>A certificate was refused in the TLS handshake, or a certificate file could not be used.</summary>
    CertificateRefused,

    /// <summary>The broker refused the user name or the password.</summary>
    LoginRefused,

    /// <summary>The broker refused for another reason.</summary>
    Refused,

    /// <summary>The TLS handshake failed, and nothing shows that a certificate was the reason.</summary>
    HandshakeFailed,

    /// <summary>There was not enough memory for the connection.</summary>
    NoMemory,
}

/// <summary>What has become of the connection, and of the last message that asked for an acknowledgement.</summary>
public enum LinkState
{
    /// <summary>Connected, and the message has been acknowledged, or none was sent on this connection.</summary>
    Idle,

    /// <summary>Connected, and not acknowledged yet.</summary>
    Waiting,

    /// <summary>The connection is gone, or the client has given up on the message.</summary>
    Broken,
}

/// <summary>Wi-Fi and one MQTT client. Only the uplink task calls it, and its calls may block.</summary>
public interface INetwork
{
    /// <summary>Joins the Wi-Fi network and starts SNTP. It returns at once when already joined with the same options.</summary>
    LinkResult Join(LinkOptions options);

    /// <summary>
    /// Connects with a clean session and a retained QoS 1 will, and subscribes to the command topic. TLS takes its certificates
    /// from the internal flash where they exist: <see cref="FileKind.CaCertificate"/> and the two kinds after it.
    /// </summary>
    LinkResult Connect(LinkOptions options);

    /// <summary>
    /// Sends the first <paramref name="count"/> bytes, at QoS 1 if <paramref name="acknowledged"/> and otherwise at QoS 0. The caller keeps at
    /// most one QoS 1 message in flight, and its array unchanged meanwhile; at QoS 0 it may reuse the array at once. False means that the connection is gone.
    /// </summary>
    bool Publish(string topic, byte[] payload, int count, bool acknowledged, bool retained);

    /// <summary>The state of the connection. It does not wait.</summary>
    LinkState Poll();

    /// <summary>
    /// Takes the oldest command and returns its length, or -1 if there is none. One that is longer than the buffer is not copied.
    /// Only a few commands are held; those that arrive beyond that are dropped.
    /// </summary>
    int ReceiveCommand(byte[] buffer);

    /// <summary>Drops the connection, if there is one, without saying goodbye, so that the broker publishes the will.</summary>
    void Disconnect();
}
