using System.Net;
using System.Net.Sockets;
using MQTTnet;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator.Tests;

[TestClass]
public class MqttLinkTests
{
    [TestMethod]
    public void AServerThatNeverAnswersIsGivenUp()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        using var link = new MqttLink(new MemoryStorage(0)) { Timeout = TimeSpan.FromSeconds(0.3) };
        var options = new LinkOptions { Host = "127.0.0.1", Port = ((IPEndPoint)silent.LocalEndpoint).Port, ClientId = "a", WillTopic = "a/status" };
        Assert.AreEqual(LinkResult.Unreachable, link.Connect(options));
        Assert.Contains("did not answer in 0.3 s", link.Failure!);
    }

    [TestMethod]
    public async Task ACommandFromTheBrokerBringsOldRecordsAgain()
    {
        var log = new MessageLog();
        using EmbeddedBroker broker = await EmbeddedBroker.StartAsync(log, CancellationToken.None);
        var simulation = Simulation.Create($"{Rigs.Evora}{Rigs.LoneAds1115}{Rigs.Rtc}broker = {broker.Url}\n", new ConstantSky(0, 0, 0), Rigs.Midsummer);
        using var link = new MqttLink(simulation.Board.Flash) { Sink = simulation.Messages };
        simulation.Board.Network.Link = link;
        simulation.Run(185);

        using IMqttClient collector = new MqttClientFactory().CreateMqttClient();
        await collector.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", new Uri(broker.Url).Port).Build());
        await collector.PublishStringAsync("solaredge/evora/command", """{"table":"minute","from":2,"to":2}""");
        for (int second = 0; second < 50 && simulation.Messages.On("minute").Length < 4; second++)
        {
            await Task.Delay(20 * second);
            simulation.Run(1);
        }

        await broker.CatchUpAsync(CancellationToken.None);
        Assert.AreEqual("1 2 3 2", string.Join(' ', log.On("minute").Select(minute => minute.Whole("seq"))));
    }

    [TestMethod]
    public void TheStationsStatusNamesARefusedLoginAndARefusedCertificate()
    {
        using TestCertificates certificates = new();
        using Mosquitto broker = new Mosquitto { Tls = certificates, Passwords = { ["evora"] = "right" } }.Start();
        string Status(string password, bool trusted)
        {
            string login = $"broker = {broker.Url}\nbroker_user = evora\nbroker_password = {password}\n";
            var simulation = Simulation.Create(Rigs.Evora + Rigs.LoneAds1115 + Rigs.Rtc + login, new ConstantSky(0, 0, 0), Rigs.Midsummer);
            using var link = new MqttLink(simulation.Board.Flash);
            simulation.Board.Network.Link = link;
            if (trusted)
            {
                simulation.Board.Flash.Put(FileKind.CaCertificate, 0, File.ReadAllBytes(certificates.Authority));
            }

            simulation.Run(2);
            return simulation.Ask("status");
        }

        Assert.Contains($"connected to 127.0.0.1:{broker.Port} with TLS", Status("right", trusted: true));
        Assert.Contains("refused the login", Status("wrong", trusted: true));
        Assert.Contains("signed by ca.pem", Status("right", trusted: false));
    }
}
