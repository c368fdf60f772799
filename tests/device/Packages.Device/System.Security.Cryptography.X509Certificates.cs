namespace System.Security.Cryptography.X509Certificates;

public class X509Certificate
{
    public extern X509Certificate(byte[] certificate);
}

public class X509Certificate2 : X509Certificate
{
    public extern X509Certificate2(byte[] rawData, byte[] key, string password);
}
