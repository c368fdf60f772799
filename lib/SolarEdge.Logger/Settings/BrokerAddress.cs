using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>Reads <c>mqtt://HOST[:PORT]</c> and <c>mqtts://HOST[:PORT]</c>.</summary>
internal static class BrokerAddress
{
    /// <summary>Fills in the host, the port and whether TLS is used.</summary>
    public static bool TryParse(string address, LinkOptions options)
    {
        string[] parts = Strings.Split(Strings.Lower(address), '/');
        if (parts.Length != 2 || (parts[0] != "mqtt:" && parts[0] != "mqtts:") || address.Length > 128)
        {
            return false;
        }

        bool tls = parts[0] == "mqtts:";
        string host = parts[1];
        long port = tls ? 8883 : 1883;
        int colon = host.IndexOf(':');
        if (colon >= 0)
        {
            port = NumberParser.Digits(host, colon + 1, host.Length - colon - 1);
            host = host.Substring(0, colon);
        }

        if (host.Length == 0 || host.TrimStart("abcdefghijklmnopqrstuvwxyz0123456789.-_".ToCharArray()).Length > 0 || port < 1 || port > 65535)
        {
            return false;
        }

        options.Host = host;
        options.Port = (int)port;
        options.Tls = tls;
        return true;
    }
}
