namespace System.Security.Cryptography.X509Certificates;

public class X509Certificate
{
    public X509Certificate(byte[] certificate)
    {
        Esp32.Enter(Operation.Certificate);
        Pem = TlsServer.Parse(certificate, "CERTIFICATE");
    }

    internal string Pem { get; }
}

public class X509Certificate2 : X509Certificate
{
    public X509Certificate2(byte[] rawData, byte[] key, string? password)
        : base(rawData) => TlsServer.Parse(key, password is null ? "PRIVATE KEY" : "ENCRYPTED PRIVATE KEY");
}
