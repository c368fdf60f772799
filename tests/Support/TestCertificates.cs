using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace SolarEdge.Testing;

/// <summary>PEM files of a new authority, and of a server and a client that it has signed. Another instance is a wrong authority.</summary>
internal sealed class TestCertificates : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <param name="clientName">The client certificate's common name.</param>
    /// <param name="serverName">The only name of the server; without it, the server is localhost and 127.0.0.1.</param>
    public TestCertificates(string clientName = "client", string? serverName = null)
    {
        using ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest request = new($"CN=Test authority {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        using X509Certificate2 authority = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        Authority = _folder.Write("ca.pem", authority.ExportCertificatePem());

        SubjectAlternativeNameBuilder names = new();
        names.AddDnsName(serverName ?? "localhost");
        if (serverName is null)
        {
            names.AddIpAddress(IPAddress.Loopback);
        }

        (Server, ServerKey) = Sign(authority, "server", serverName ?? "localhost", names.Build());
        (Client, ClientKey) = Sign(authority, "client", clientName, null);
    }

    public string Authority { get; }

    public string Server { get; }

    public string ServerKey { get; }

    public string Client { get; }

    public string ClientKey { get; }

    public void Dispose() => _folder.Dispose();

    private (string Certificate, string Key) Sign(X509Certificate2 authority, string file, string name, X509Extension? names)
    {
        using ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest request = new($"CN={name}", key, HashAlgorithmName.SHA256);
        if (names is not null)
        {
            request.CertificateExtensions.Add(names);
        }

        using X509Certificate2 certificate = request.Create(authority, authority.NotBefore, authority.NotAfter, RandomNumberGenerator.GetBytes(8));
        return (_folder.Write($"{file}.pem", certificate.ExportCertificatePem()), _folder.Write($"{file}.key", key.ExportPkcs8PrivateKeyPem()));
    }
}
