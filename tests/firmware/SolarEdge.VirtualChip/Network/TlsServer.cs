using System.Security.Cryptography;
using System.Text;

namespace SolarEdge.VirtualChip;

/// <summary>The outcome of a TLS handshake with the broker, in the codes of Mbed TLS. Nothing is encrypted.</summary>
public sealed class TlsServer
{
    private const int HandshakeMs = 2500;
    private const int NotTrusted = 0x08;
    private const int NotValidYet = 0x200;
    private const int FatalAlert = -0x7780;
    private const long IssuedMs = 1_400_000_000_000;

    /// <summary>The PEM text of the authority that signed the broker's certificate.</summary>
    public string? Authority { get; set; }

    /// <summary>The PEM text of the only client certificate that it takes; null if it asks for none.</summary>
    public string? Client { get; set; }

    /// <summary>A code with which every handshake fails, or 0.</summary>
    public int Failure { get; set; }

    /// <summary>The first PEM block's text. Like Mbed TLS, it takes bytes for PEM only if a zero ends them.</summary>
    public static string Parse(byte[] pem, string label)
    {
        string text = Encoding.ASCII.GetString(pem);
        return pem is [.., 0] && PemEncoding.TryFind(text.TrimEnd('\0'), out PemFields found) && text[found.Label].EndsWith(label, StringComparison.Ordinal)
            ? text[found.Location]
            : throw new ArgumentException("CLR_E_INVALID_PARAMETER");
    }

    /// <summary>Blocks every thread, and for ever if the broker has fallen silent. Gives 0, or the code of the failure.</summary>
    public int Handshake(Esp32 esp32, string? authority, string? client, bool verify)
    {
        esp32.Scheduler.BlockAll(esp32.Broker.State == BrokerState.Mute ? Scheduler.Forever : HandshakeMs);
        int flags = (authority is not null && authority == Authority ? 0 : NotTrusted) | (esp32.SystemTimeMs < IssuedMs ? NotValidYet : 0);
        return Failure != 0 ? Failure : verify && flags != 0 ? flags : Client is not null && client != Client ? FatalAlert : 0;
    }
}
