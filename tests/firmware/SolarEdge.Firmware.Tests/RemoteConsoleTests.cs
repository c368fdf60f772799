using System.Text;
using SolarEdge.Data;
using SolarEdge.Data.Collecting;
using SolarEdge.Data.Device;
using SolarEdge.Data.Remote;
using SolarEdge.Logger;

namespace SolarEdge.Firmware.Tests;

[TestClass]
public sealed class RemoteConsoleTests
{
    private const string In = "solaredge/evora/console/in";
    private const string Password = "hunter22";

    [TestMethod]
    public void ADeskChangesASensitivityAndRunsTheSelfTestUnderTheShippedAccessRules()
    {
        using Mosquitto mosquitto = Start();
        RealBroker broker = new();
        using Bench bench = Station(mosquitto, broker);
        using ConsoleTopics topics = Login(mosquitto, "operator");
        Pump pump = new(topics, bench, broker);
        ConsoleLink link = new(new RemoteLine(pump, default)) { IsExact = true };
        StationSettings settings = new();
        settings.Set("ghi_sensitivity", "10.5");

        Assert.StartsWith("saved", new StationSetup(link, TimeProvider.System).Apply(settings, "file", default).Single());
        byte[] save = pump.Sent[^1];
        bench.Run(70);
        List<string> test = [];
        Assert.IsTrue(link.Run("test", test.Add, default));

        Assert.StartsWith("0 failed", test[^1], string.Join('\n', test));
        Assert.AreEqual("ghi_sensitivity = 10.5\n", bench.Ask("get ghi_sensitivity"));

        // The very bytes that saved once save nothing now.
        bench.Ask("set ghi_sensitivity 11");
        pump.Send(save);
        Assert.Contains("nothing was run", Encoding.UTF8.GetString(Enumerable.Range(0, 300).Select(_ => pump.Receive()).First(reply => reply is not null)!));
        Assert.Contains("not saved", bench.Ask("get ghi_sensitivity"));
        Assert.HasCount(3, bench.Ask("records event 50").Split('\n').Where(line => line.Contains("remote_command", StringComparison.Ordinal)), "discard, set and save");
        Assert.IsEmpty(bench.Chip.Printed);
    }

    [TestMethod]
    [DataRow("evora")]
    [DataRow("faro")]
    [DataRow("collector")]
    [DataRow("homeassistant")]
    public void NoOtherLoginCanUseTheConsole(string user)
    {
        using Mosquitto mosquitto = Start();
        using ConsoleTopics topics = Login(mosquitto, user);

        Assert.Contains($"does not let this login write {In}", Assert.Throws<InputException>(() => topics.Send("1 1"u8.ToArray())).Message);
    }

    [TestMethod]
    public void ARetainedOrOversizedMessageIsNotEvenAnswered()
    {
        using Bench bench = new Bench(settings: "remote_console = change").Run(30);
        bench.Broker.Send(In, "1 1", retained: true);
        bench.Broker.Send(In, "1 2 " + new string('x', 2000));
        bench.Broker.Send(In, "");
        bench.Broker.Send(In, "1 3");
        bench.Run(5);

        Assert.StartsWith("1 3 0 ", bench.Messages.On("out").Single().Text);
    }

    [TestMethod]
    public void AFloodCostsNoSampleAndNoRequestForRecords()
    {
        using Bench bench = new Bench(settings: "remote_console = change").Run(125);
        for (int i = 0; i < 1200; i++)
        {
            for (int copy = 0; copy < 5; copy++)
            {
                bench.Broker.Send(In, $"1 {i}");
            }

            if (i == 600)
            {
                bench.Broker.Send("solaredge/evora/command", """{"table":"minute","from":1,"to":1}""");
            }

            bench.Run(0.1);
        }

        bench.CatchUp();
        Assert.IsGreaterThan(100, bench.Messages.On("out").Length);
        Assert.IsTrue(bench.Records("minute")[1..].All(minute => minute.Whole("ghi_count") == 60));
        Assert.HasCount(2, bench.Messages.On("minute").Where(minute => minute.Whole("seq") == 1));
    }

    private static Mosquitto Start()
    {
        Mosquitto mosquitto = new() { Configuration = $"use_username_as_clientid true\nacl_file {Path.Combine(Needs.RepositoryRoot, "deploy", "mosquitto", "acl")}" };
        Array.ForEach(["evora", "faro", "collector", "homeassistant", "operator"], user => mosquitto.Passwords[user] = Password);
        return mosquitto.Start();
    }

    private static Bench Station(Mosquitto mosquitto, RealBroker broker)
    {
        Bench bench = new(settings: $"broker = {mosquitto.Url}\nbroker_user = evora\nbroker_password = {Password}\nremote_console = change");
        bench.Chip.Broker = broker;
        return bench.Run(70);
    }

    private static ConsoleTopics Login(Mosquitto mosquitto, string user) =>
        ConsoleTopics.Open(new CollectorOptions { Broker = mosquitto.Url, Database = "", User = user, Password = Password }, "evora");

    /// <summary>Lets the firmware run while the desk waits.</summary>
    private sealed class Pump(ConsoleTopics topics, Bench bench, RealBroker broker) : IConsoleTopics
    {
        public List<byte[]> Sent { get; } = [];

        public void Send(byte[] message)
        {
            Sent.Add(message);
            topics.Send(message);
        }

        public byte[]? Receive()
        {
            broker.Deliver();
            bench.Run(0.2);
            return topics.Receive();
        }
    }
}
