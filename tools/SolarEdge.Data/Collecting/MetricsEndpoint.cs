using System.Net;
using System.Net.Sockets;
using Prometheus;

namespace SolarEdge.Data.Collecting;

/// <summary>The address on which metrics are served, checked before anything is opened.</summary>
internal sealed class MetricsEndpoint
{
    private readonly string _host;
    private readonly int _port;

    public MetricsEndpoint(string address)
    {
        // With this scheme, a port that is left out stays -1.
        if (!Uri.TryCreate("tcp://" + address, UriKind.Absolute, out Uri? url)
            || url is not { HostNameType: UriHostNameType.IPv4 or UriHostNameType.Dns, Port: > 0, PathAndQuery: "/", UserInfo: "", Fragment: "" })
        {
            throw new InputException("--metrics takes HOST:PORT with a name or an IPv4 address, such as 127.0.0.1:9464.");
        }

        (_host, _port) = (url.IdnHost, url.Port);
    }

    public string Url => FormattableString.Invariant($"http://{_host}:{_port}/metrics");

    public IDisposable Serve(CollectorRegistry registry)
    {
        // The listener has its own sign for every address.
        MetricServer server = new(_host == "0.0.0.0" ? "*" : _host, _port, registry: registry);
        try
        {
            return server.Start();
        }
        catch (Exception e) when (e is HttpListenerException or SocketException)
        {
            throw new InputException($"Metrics cannot be served on {Url}: {e.Message.TrimEnd('.')}. Give --metrics an address of this machine and a free port.", e);
        }
    }
}
