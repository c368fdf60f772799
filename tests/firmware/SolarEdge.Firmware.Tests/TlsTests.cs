extern alias device;

using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware.Tests;

[TestClass]
public sealed class TlsTests
{
    private const string Connected = "connected to broker.example:8883 with TLS";
    private const string Certificate = "check that its certificate";
    private const string Handshake = "the TLS handshake with";
    private const string Memory = "not enough memory";

    [TestMethod]
    public void ItDeliversWithAnAuthorityAndAClientCertificate()
    {
        using Bench bench = Secure();
        using TestCertificates client = new();
        bench.Broker.Tls.Client = File.ReadAllText(client.Client);
        Assert.Contains(Handshake, bench.Run(40).LinkStatus());

        bench.Board.Flash.Put(FileKind.ClientCertificate, 0, File.ReadAllBytes(client.Client));
        Assert.Contains(Certificate, bench.Run(60).LinkStatus());
        Assert.Contains("client.pem needs client.key", bench.Chip.Printed[^1]);

        bench.Board.Flash.Put(FileKind.ClientKey, 0, File.ReadAllBytes(client.ClientKey));
        bench.CatchUp();
        Assert.Contains(Connected, bench.LinkStatus());
    }

    [TestMethod]
    [DataRow("on", Certificate)]
    [DataRow("off", Connected)]
    public void AnotherAuthorityIsRefusedUnlessTheCheckIsOff(string verify, string status)
    {
        using Bench bench = Secure($"broker_verify = {verify}");
        bench.Broker.Tls.Authority = "another";

        Assert.Contains(status, bench.Run(40).LinkStatus());
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(100)]
    [DataRow(17_000)]
    public void AFileThatIsNoCertificateIsBlamed(int bytes)
    {
        using Bench bench = Secure();
        bench.Board.Flash.Put(FileKind.CaCertificate, 0, new byte[bytes]);

        Assert.Contains(Certificate, bench.Run(40).LinkStatus());
    }

    // The codes are those of Mbed TLS's headers, and the interpreter's own from 3 to 9.
    [TestMethod]
    [DataRow(0x01, Certificate, DisplayName = "expired")]
    [DataRow(0x04, Certificate, DisplayName = "another name")]
    [DataRow(0x0C, Certificate, DisplayName = "another name, and not trusted")]
    [DataRow(-0x7A00, Certificate, DisplayName = "malformed certificate")]
    [DataRow(-0x0050, Handshake, DisplayName = "connection reset")]
    [DataRow(-0x7280, Handshake, DisplayName = "connection closed")]
    [DataRow(-0x7200, Handshake, DisplayName = "not TLS")]
    [DataRow(-0x7780, Handshake, DisplayName = "fatal alert")]
    [DataRow(3, Handshake, DisplayName = "no entropy")]
    [DataRow(9, Memory, DisplayName = "no room for the buffers")]
    [DataRow(-0x7F00, Memory, DisplayName = "no room in the handshake")]
    [DataRow(-0x2880, Memory, DisplayName = "no room for the certificate")]
    [DataRow(-0x4290, Memory, DisplayName = "no room for RSA's numbers")]
    public void AFailedHandshakeIsBlamedOnItsCause(int code, string status)
    {
        using Bench bench = Secure();
        bench.Broker.Tls.Failure = code;

        Assert.Contains(status, bench.Run(40).LinkStatus());
    }

    [TestMethod]
    [DataRow(Operation.Wifi)]
    [DataRow(Operation.Certificate)]
    [DataRow(Operation.NameLookup)]
    [DataRow(Operation.SocketConnect)]
    [DataRow(Operation.SocketSend)]
    public void ALackOfMemoryAtAnyStageIsNamedAndPasses(Operation stage)
    {
        using Bench bench = Secure();
        bench.Throw(stage, Promises.FullHeap, int.MaxValue);
        Assert.Contains(Memory, bench.Run(60).LinkStatus());

        bench.Chip.Before = null;
        bench.CatchUp();
    }

    [TestMethod]
    [DataRow(10054, "cannot reach")]
    [DataRow(10055, Memory)]
    public void ASocketsErrorIsNotBlamedOnTls(int code, string status)
    {
        using Bench bench = Secure();
        bench.Throw(Operation.SocketConnect, new device::System.Net.Sockets.SocketException(code), int.MaxValue);

        Assert.Contains(status, bench.Run(40).LinkStatus());
    }

    [TestMethod]
    public void AnErrorWithoutACodeIsAFailedHandshake()
    {
        using Bench bench = Secure();
        bench.Throw(Operation.SocketConnect, new InvalidOperationException(), int.MaxValue);

        Assert.Contains(Handshake, bench.Run(40).LinkStatus());
    }

    [TestMethod]
    public void OnlyTheExternalWatchdogEndsAHandshakeThatStalls()
    {
        using Bench bench = Secure("watchdog_pin = 13");
        bench.Broker.State = BrokerState.Mute;
        int edges = bench.Run(60).Board.Watchdog.Edges;
        bench.Broker.State = BrokerState.Up;
        Assert.AreEqual((1, edges), (bench.Run(3600).Chip.Starts, bench.Board.Watchdog.Edges));

        bench.Chip.WatchdogSeconds = 60;
        bench.Run(600).CatchUp();

        Assert.AreEqual(2, bench.Chip.Starts);
    }

    private static Bench Secure(string settings = "")
    {
        using TestCertificates certificates = new();
        Bench bench = new(Bench.Ads1115, $"broker = mqtts://broker.example\n{settings}");
        bench.Board.Flash.Put(FileKind.CaCertificate, 0, File.ReadAllBytes(certificates.Authority));
        bench.Broker.Tls.Authority = File.ReadAllText(certificates.Authority);
        return bench;
    }
}
