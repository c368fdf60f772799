using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class DeliveryTests
{
    private const string Slow = Bench.Lone + "sample_interval = 60\n";

    [TestMethod]
    public void RecordsAreAcknowledgedAndNotRetainedAndTheStatusIs()
    {
        Simulation sim = Bench.Ran(Slow, 63);
        Message minute = sim.Messages.Last("minute")!;
        Assert.AreEqual("solaredge/evora/minute", minute.Topic);
        Assert.IsTrue(minute.Acknowledged && !minute.Retained);
        Assert.IsTrue(sim.Messages.Last("status")!.Retained);
        Assert.AreEqual("online", sim.Messages.Last("status")!.Text);
        sim.CutPower(100);
        Assert.AreEqual("offline", sim.Messages.Last("status")!.Text);
    }

    [TestMethod]
    public void ALostMessageOrAcknowledgementIsSentAgainUnchanged()
    {
        Simulation sim = Bench.Ran(Slow, 50);
        sim.Board.Network.LostAcknowledgements = 1;
        sim.Run(60);
        sim.Board.Network.LostMessages = 1;
        sim.Run(60);
        Assert.AreEqual(3, sim.Messages.On("minute").Length);
        Assert.AreEqual(2, Bench.Records(sim, "minute").Length);
    }

    [TestMethod]
    public void AfterAnOutageTheStateIsTheNewestMinuteAndComesBeforeTheBacklog()
    {
        Simulation sim = Bench.Ran(Slow, 5);
        sim.Board.Network.WifiUp = false;
        sim.Run(300);
        sim.Board.Network.AcknowledgementMs = 500;
        sim.Board.Network.WifiUp = true;
        while (sim.Messages.On("minute").Length == 0)
        {
            sim.Run(1);
        }

        Assert.AreEqual(1L, sim.Messages.On("minute")[0].Whole("seq"));
        Assert.IsTrue(sim.Messages.On("state")[0].Whole("time") > sim.Board.Clock.TrueSeconds - 65);
        Assert.IsTrue(sim.Drain());
        Message[] minutes = Bench.Records(sim, "minute");
        Assert.AreEqual((long)minutes.Length, minutes[minutes.Length - 1].Whole("seq"));
    }

    [TestMethod]
    public void ARefusedLoginIsExplainedAndRetriedEverMoreSlowly()
    {
        Simulation sim = Bench.Start(Slow + "broker_user = u\nbroker_password = s3cret\n");
        sim.Board.Network.BrokerAnswer = LinkResult.LoginRefused;
        sim.Run(260);

        // Waits of 2, 4, 8 s and so on, each shortened by up to half, leave room for eight or nine attempts.
        Check.Near(8.5, sim.Board.Network.Attempts, 0.5);
        Check.Contains("broker_password", sim.Station.LinkStatus);
        Assert.IsTrue(sim.Ask("status").IndexOf("s3cret") < 0);
    }

    [TestMethod]
    public void TlsWaitsForTheTimeAndChecksCertificatesByDefault()
    {
        Simulation sim = Bench.Start(Rigs.Evora + Rigs.LoneAds1115 + "broker = mqtts://Broker.example\n");
        sim.Run(10);
        Assert.AreEqual(0, sim.Board.Network.Attempts);
        sim.Run(30);
        LinkOptions options = sim.Board.Network.Options!;
        Assert.IsTrue(sim.Station.IsConnected && options.Tls && options.VerifyCertificate);
        Assert.AreEqual("broker.example:8883", options.Host + ":" + options.Port.ToString());
    }

    [TestMethod]
    public void ACommandSendsARangeAgain()
    {
        Simulation sim = Bench.Ran(Slow, 245);
        sim.Board.Network.Broker.SendCommand("{ \"to\": 3, \"from\": 2,\r\n\"table\": \"minute\" }");
        sim.Board.Network.Broker.SendCommand("{\"table\":\"minute\",\"from\":1,\"store\":5}");
        sim.Run(5);
        Message[] sent = sim.Messages.On("minute");
        Assert.AreEqual(6, sent.Length);
        Assert.AreEqual(sent[1].Text, sent[4].Text);
        Assert.AreEqual(sent[2].Text, sent[5].Text);
    }

    [TestMethod]
    public void BadAndRepeatedCommandsCostNoSamples()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 240);
        string[] bad = { "", "{}", "set latitude 0", "{\"table\":\"minute\",\"from\":9,\"to\":2}", "{\"table\":\"minute\",\"from\":1}" + new string(' ', 200) };
        for (int i = 0; i < 50; i++)
        {
            sim.Board.Network.Broker.SendCommand(bad[i % bad.Length]);
            sim.Board.Network.Broker.SendCommand("{\"table\":\"minute\",\"from\":0,\"to\":2147483647}");
            sim.Run(1);
        }

        sim.Run(15);
        Assert.AreEqual(60L, Bench.Records(sim, "minute")[4].Whole("ghi_count"));
        Assert.AreEqual(50L, sim.Messages.Last("health")!.Whole("commands_refused"));
    }

    [TestMethod]
    public void OverwrittenRecordsAreReportedByRange()
    {
        // A segment of 1 KiB holds 18 minutes.
        Simulation sim = Bench.Start(Slow + "segment_kib = 1\nminute_segments = 5\nlearn = off\n");
        sim.Board.Network.WifiUp = false;
        sim.Run(92 * 60);
        sim.Board.Network.WifiUp = true;
        Assert.IsTrue(sim.Drain());
        Check.Contains("\"table\":\"minute\",\"first\":1,\"last\":18}", Bench.OnlyEvent(sim, "records_overwritten").Text);
        Assert.AreEqual(19L, Bench.Records(sim, "minute")[0].Whole("seq"));
        Check.Contains("18 overwritten", sim.Ask("status"));
    }

    [TestMethod]
    public void ADamagedRecordIsSkippedAndCounted()
    {
        Simulation sim = Bench.Start(Slow);
        sim.Board.Network.WifiUp = false;
        sim.Run(185);
        Assert.IsTrue(sim.Board.Flash.Damage(FileKind.Minute, 1, 16 + 54 + 20));
        Assert.IsTrue(sim.Board.Flash.Damage(FileKind.Event, 1, 16 + 18 + 3));
        sim.Board.Network.WifiUp = true;
        Assert.IsTrue(sim.Drain());
        Message[] reports = sim.Messages.Events("records_damaged");
        Check.Contains("\"table\":\"event\",\"first\":2,\"last\":2}", reports[0].Text);
        Check.Contains("\"table\":\"minute\",\"first\":2,\"last\":2}", reports[1].Text);
        Assert.AreEqual(3L, Bench.Records(sim, "minute")[1].Whole("seq"));
        Check.Contains("2 damaged", sim.Ask("status"));
    }

    [TestMethod]
    public void TheStationsNameStaysTextInTopicsAndJson()
    {
        Simulation sim = Bench.Ran(Rigs.Rtc + Rigs.Broker + Rigs.LoneAds1115 + "station = \"a/+#%\"\"\\é\"\n", 5);
        Message started = sim.Messages.Events("started")[0];
        Assert.AreEqual("solaredge/a%2F%2B%23%25\"\\é/event", started.Topic);
        Check.Contains("{\"station\":\"a/+#%\\\"\\\\é\",", started.Text);
        Assert.AreEqual("homeassistant/device/solaredge_a_2F_2B_23_25_22_5C_C3_A9/config", sim.Messages.Last("config")!.Topic);
    }
}
