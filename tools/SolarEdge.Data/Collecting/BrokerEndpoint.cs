using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using SolarEdge.Data.Database;

namespace SolarEdge.Data.Collecting;

/// <summary>The broker's address, login and certificates, checked before anything is opened.</summary>
internal sealed class BrokerEndpoint
{
    public const uint SessionSeconds = 30 * 24 * 3600;
    private const int SocketBufferBytes = 1 << 20;

    private readonly CollectorOptions _options;
    private readonly string _host;
    private readonly int _port;
    private readonly string? _user;
    private readonly MqttClientTlsOptions _tls;

    public BrokerEndpoint(CollectorOptions options)
    {
        // No error repeats the URL, which might hold a password.
        if (Urls.HoldsPassword(options.Broker))
        {
            throw new InputException("The broker's URL holds a password, which other users could see. Give it in SOLAREDGE_BROKER_PASSWORD or with --password-file.");
        }

        if (!Uri.TryCreate(options.Broker, UriKind.Absolute, out Uri? url) || url is not { Scheme: "mqtt" or "mqtts", Host.Length: > 0, Port: not 0, PathAndQuery: "/" })
        {
            throw new InputException("--broker takes mqtt://HOST[:PORT] or mqtts://HOST[:PORT].");
        }

        bool tls = url.Scheme == "mqtts";
        (_options, _host, _port) = (options, url.IdnHost, url.Port > 0 ? url.Port : tls ? 8883 : 1883);
        _user = options.User ?? (url.UserInfo.Length > 0 ? Uri.UnescapeDataString(url.UserInfo) : null);
        Name = FormattableString.Invariant($"{url.Scheme}://{url.Host}:{_port}");
        if (Contradiction(options, tls, _user) is { } problem)
        {
            throw new InputException(problem);
        }

        // A private authority publishes no revocation list.
        _tls = new MqttClientTlsOptions { UseTls = tls, TargetHost = _host, RevocationMode = X509RevocationMode.NoCheck };
        if (options.AuthorityFile is { } authority)
        {
            _tls.TrustChain = Load(authority, "a certificate", () => CertificatesIn(authority));
        }

        if (options.CertificateFile is { } certificate)
        {
            _tls.ClientCertificatesProvider = new DefaultMqttCertificatesProvider(
                Load($"{certificate}{(options.KeyFile is null ? "" : " with " + options.KeyFile)}", "a certificate and its unencrypted key", () => ClientCertificate(certificate, options.KeyFile)));
        }
    }

    public string Name { get; }

    public string? ShareGroup => _options.ShareGroup;

    /// <param name="databaseId">Names the session by default, so that each database gets every record, from whichever machine.</param>
    /// <param name="window">How many messages the broker may send before the first is acknowledged.</param>
    public MqttClientOptions ClientOptions(string databaseId, ushort window)
    {
        MqttClientOptionsBuilder builder = new MqttClientOptionsBuilder()
            .WithTcpServer(_host, _port)
            .WithTlsOptions(_tls)
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(_options.ClientId ?? $"collector-{databaseId}")
            .WithCleanStart(false)
            .WithSessionExpiryInterval(SessionSeconds)
            .WithReceiveMaximum(window)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(60));
        MqttClientOptions client = (_user is null ? builder : builder.WithCredentials(_user, _options.Password)).Build();
        ((MqttClientTcpOptions)client.ChannelOptions).BufferSize = SocketBufferBytes;
        return client;
    }

    private static string? Contradiction(CollectorOptions options, bool tls, string? user) => options switch
    {
        _ when !tls && (options.AuthorityFile ?? options.CertificateFile) is not null => "--ca and --cert need TLS. Start the broker's URL with mqtts://.",
        { KeyFile: not null, CertificateFile: null } => "--key needs its certificate. Give --cert too.",
        { Password: not null } when user is null => "There is a password for the broker, but no login. Give --user.",
        { ClientId: "" } => "--client-id is empty. Give a name.",
        { ShareGroup: { } group } when group.Length == 0 || group.AsSpan().ContainsAny("/+#") => "--share takes a name without /, + or #.",
        { ShareGroup: not null, ClientId: null } => "Collectors that share a subscription each need a session of their own. Give each a different --client-id.",
        _ => null,
    };

    private static X509Certificate2Collection CertificatesIn(string path)
    {
        X509Certificate2Collection certificates = [];
        certificates.ImportFromPemFile(path);
        return certificates;
    }

    private static X509Certificate2Collection ClientCertificate(string path, string? keyPath)
    {
        // Windows cannot use a key that has only ever been in memory, as one from PEM has.
        using X509Certificate2 certificate = X509Certificate2.CreateFromPemFile(path, keyPath);
        return [X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null)];
    }

    private static X509Certificate2Collection Load(string files, string expected, Func<X509Certificate2Collection> load)
    {
        try
        {
            return load() is { Count: > 0 } certificates ? certificates : throw new CryptographicException();
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            throw new InputException($"{files}: expected {expected} in PEM form.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{files} cannot be read: {e.Message}", e);
        }
    }
}
