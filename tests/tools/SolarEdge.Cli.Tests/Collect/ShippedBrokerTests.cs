namespace SolarEdge.Cli.Tests.Collect;

/// <summary>Real Mosquitto with the files in deploy/mosquitto. Only the folders and the listener's address are changed.</summary>
[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class ShippedBrokerTests : IDisposable
{
    private const string Password = "hunter2";

    private readonly string _program = Needs.Program("mosquitto");
    private readonly TempFolder _folder = new();
    private readonly TestCertificates _certificates = new();
    private readonly int _port = ServerProcess.FreePort();
    private ServerProcess _broker;

    public ShippedBrokerTests()
    {
        string shipped = Path.Combine(Needs.RepositoryRoot, "deploy", "mosquitto");
        File.Copy(Path.Combine(shipped, "acl"), _folder.PathOf("acl"));
        File.Copy(_certificates.Server, _folder.PathOf("server.pem"));
        File.Copy(_certificates.ServerKey, _folder.PathOf("server.key"));
        Mosquitto.WritePasswords(_folder, "evora faro roof_2A a%2Fb collector".Split(' ').ToDictionary(user => user, _ => Password));
        _folder.Write("mosquitto.conf", $"user {Environment.UserName}\n" + File.ReadAllText(Path.Combine(shipped, "mosquitto.conf"))
            .Replace("/etc/mosquitto", _folder.Root).Replace("/var/lib/mosquitto", _folder.Root)
            .Replace("listener 8883", FormattableString.Invariant($"listener {_port} 127.0.0.1")));
        _broker = StartBroker();
    }

    [TestMethod]
    public void AStationCanWriteItsOwnTopicsAndNoOthers()
    {
        using TestClient evora = Connect("evora", clientId: "solaredge_faro");

        foreach (string level in "minute hour day event state health status".Split(' '))
        {
            Assert.IsTrue(evora.Publish($"solaredge/evora/{level}", "x"), level);
            Assert.IsFalse(evora.Publish($"solaredge/faro/{level}", "x"), level);
        }

        Assert.IsTrue(evora.Publish("homeassistant/device/solaredge_evora/config", "x"));
        Assert.IsFalse(evora.Publish("homeassistant/device/solaredge_faro/config", "x"));
        Assert.IsFalse(evora.Publish("solaredge/faro/command", "x"));
        Assert.IsFalse(evora.Publish("solaredge/evora/command", "x"));
    }

    [TestMethod]
    public void NamesThatNeedEscapingGetTheirOwnTopics()
    {
        using TestClient roof = Connect("roof_2A");
        using TestClient slash = Connect("a%2Fb");

        Assert.IsTrue(roof.Publish("solaredge/roof_2A/minute", "x"));
        Assert.IsTrue(roof.Publish("homeassistant/device/solaredge_roof_5F2A/config", "x"));
        Assert.IsFalse(roof.Publish("homeassistant/device/solaredge_roof_2A/config", "x"));
        Assert.IsTrue(slash.Publish("solaredge/a%2Fb/minute", "x"));
    }

    [TestMethod]
    public void AStationHearsOnlyItsOwnCommandsAndACollectorWritesOnlyCommands()
    {
        using TestClient evora = Connect("evora");
        using TestClient faro = Connect("faro");
        using TestClient collector = Connect("collector");
        evora.Subscribe("#");

        faro.PublishMinutes("faro", 1, 1);
        collector.Publish("solaredge/faro/command", "theirs");
        collector.Publish("solaredge/evora/command", "mine");

        Assert.AreEqual("solaredge/evora/command mine", evora.Next());
        Assert.IsFalse(collector.Publish("solaredge/evora/minute", "x"));
    }

    [TestMethod]
    public void NobodyConnectsWithoutALogin()
    {
        using TestClient stranger = new(_port, tls: _certificates);

        Assert.IsFalse(stranger.Accepted);
    }

    [TestMethod]
    public void ACollectorsQueueOutlastsAStationWithItsIdentifierAndARestartOfTheBroker()
    {
        Collect("--stop-after", "0");
        using (TestClient evora = Connect("evora", clientId: "collector"))
        {
            // More than Mosquitto queues by default.
            evora.PublishMinutes("evora", 1, 1100);
        }

        _broker.Signal("TERM");
        _broker.WaitForExit();
        _broker.Dispose();
        _broker = StartBroker();
        using (TestClient faro = Connect("faro"))
        {
            faro.PublishMinutes("faro", 1, 10);
        }

        Assert.AreEqual("1110", Collect("--stop-when-idle", "1"));
    }

    [TestMethod]
    public void ACollectorMayShareItsSubscription()
    {
        Collect("--share", "network", "--stop-after", "0");
        using TestClient faro = Connect("faro");
        faro.PublishMinutes("faro", 1, 10);

        Assert.AreEqual("10", Collect("--share", "network", "--stop-when-idle", "0.5"));
    }

    public void Dispose()
    {
        _broker.Dispose();
        _certificates.Dispose();
        _folder.Dispose();
    }

    /// <summary>Runs a collector and returns how many records it stored.</summary>
    private string Collect(params string[] options) => ToolRun.Of(
    [
        "collect", "--broker", FormattableString.Invariant($"mqtts://127.0.0.1:{_port}"), "--database", _folder.PathOf("solaredge.db"), "--format", "csv",
        "--ca", _certificates.Authority, "--user", "collector", "--password-file", _folder.Write("password", Password), "--client-id", "collector", .. options,
    ]).Rows()[0]["stored"];

    private TestClient Connect(string user, string? clientId = null) => new(_port, user, Password, _certificates, clientId);

    private ServerProcess StartBroker()
    {
        ServerProcess broker = new(_program, "-c", _folder.PathOf("mosquitto.conf"));
        broker.WaitForOutput(" running");
        return broker;
    }
}
