using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The state of the connection in words, with what to do about it.</summary>
internal static class LinkAdvice
{
    public static string Describe(Identity identity, bool connected, bool hasTried, LinkResult result, bool hasTime)
    {
        LinkOptions link = identity.Link;
        string broker = link.Host + ":" + link.Port.ToString();
        return connected ? "connected to " + broker + (!link.Tls ? "" : link.VerifyCertificate ? " with TLS" : " with TLS, certificate not checked")
            : hasTried && result == LinkResult.NoWifi ? "cannot join Wi-Fi; check wifi_ssid, wifi_password and the signal"
            : !identity.HasBroker ? "no broker is set, so records are only stored"
            : link.Tls && !hasTime ? "waiting for the time, which TLS needs to check the certificate"
            : !hasTried ? "connecting to " + broker
            : result switch
            {
                LinkResult.Unreachable => "cannot reach " + broker + "; check broker, and that it is running",
                LinkResult.CertificateRefused => "TLS with " + broker + " failed; check that its certificate has this name and is signed by ca.pem, and any client certificate",
                LinkResult.LoginRefused => broker + " refused the login; check broker_user and broker_password",
                LinkResult.Refused => broker + " refused the connection; see its log",
                LinkResult.HandshakeFailed => "the TLS handshake with " + broker + " failed; check that this port speaks TLS 1.2, and see the broker's log",
                LinkResult.NoMemory => "not enough memory to connect to " + broker + "; use a module and an image with PSRAM",
                _ => "lost the connection to " + broker + "; trying again",
            };
    }

    public static string Rivalry(int cuts) =>
        "the broker has accepted this station and then cut it off " + cuts.ToString() + " times in a row; another logger may have the same name or login. Give each its own station and broker_user";
}
