using static SolarEdge.Cli.Tests.Collect.Collectors;

namespace SolarEdge.Cli.Tests.Collect;

[TestClass]
public sealed class CollectLoginTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly TestCertificates _certificates = new();

    private string Database => _folder.PathOf("solaredge.db");

    [TestMethod]
    public void OnlyTheRightAuthorityAndPasswordConnect()
    {
        using Mosquitto broker = new Mosquitto { Tls = _certificates, Passwords = { ["ana"] = "hunter2 é" } }.Start();
        using TestCertificates other = new();
        string[] right = ["--user", "ana", "--password-file", _folder.Write("right", "\uFEFFhunter2 é\r\n")];

        ToolRun[] runs =
        [
            Visit(broker.Url, Database, ["--ca", _certificates.Authority, .. right]),
            Visit(broker.Url, Database, "--ca", _certificates.Authority, "--user", "ana", "--password-file", _folder.Write("wrong", "hunter3")),
            Visit(broker.Url, Database, ["--ca", other.Authority, .. right]),
            Visit(broker.Url, Database, right),
            Visit(broker.Url.Replace("mqtts", "mqtt"), Database, right),
        ];

        Assert.HasCount(1, runs[0].Rows());
        runs[1].AssertRefused("refused the login");
        runs[2].AssertRefused("TLS failed", "--ca");
        runs[3].AssertRefused("TLS failed", "--ca");
        Assert.Contains("whether it wants TLS", runs[4].Error);
        Assert.DoesNotContain("hunter", string.Concat(runs.Select(run => run.Out + run.Error)));
    }

    [TestMethod]
    public void ACertificateForAnotherHostIsRefused()
    {
        using TestCertificates elsewhere = new(serverName: "broker.example.org");
        using Mosquitto broker = new Mosquitto { Tls = elsewhere }.Start();

        Visit(broker.Url, Database, "--ca", elsewhere.Authority).AssertRefused("TLS failed", "host's name");
    }

    [TestMethod]
    public void AClientCertificateOpensABrokerThatWantsOne()
    {
        using Mosquitto broker = new Mosquitto { Tls = _certificates, Configuration = "require_certificate true" }.Start();

        Assert.HasCount(1, Visit(broker.Url, Database, "--ca", _certificates.Authority, "--cert", _certificates.Client, "--key", _certificates.ClientKey).Rows());
        ToolRun without = Visit(broker.Url, Database, "--ca", _certificates.Authority);
        Assert.AreNotEqual(0, without.ExitCode);
        Assert.Contains("client certificate", without.Error);
    }

    [TestMethod]
    public void ThePasswordCanComeFromTheEnvironment()
    {
        using Mosquitto broker = new Mosquitto { Passwords = { ["ana"] = "hunter2" } }.Start();

        using ServerProcess collector = StartTool(
            ["collect", "--broker", broker.Url.Replace("//", "//ana@"), "--database", Database, "--stop-after", "0"], ("SOLAREDGE_BROKER_PASSWORD", "hunter2"));

        Assert.AreEqual(0, collector.WaitForExit(), collector.Output);
    }

    [TestMethod]
    public void ABrokerThatIsNotThereAtTheStartEndsTheCommand()
    {
        using Mosquitto stopped = new();

        ToolRun run = Visit(stopped.Url, Database);

        Assert.AreEqual(1, run.ExitCode);
        Assert.StartsWith($"solaredge: {stopped.Url} cannot be reached", run.Error);
    }

    [TestMethod]
    [DataRow("mqtt://ana:hunter2@HOST", "", "--password-file")]
    [DataRow("mqtt://HOST", "--user ana --password=hunter2", "--password-file")]
    [DataRow("mqtt://HOST", "--user ana --password-file hunter2", "cannot be read")]
    [DataRow("http://HOST", "", "mqtt://HOST")]
    [DataRow("HOST", "", "mqtt://HOST")]
    [DataRow("mqtt://HOST", "--ca KEY", "mqtts://")]
    [DataRow("mqtts://HOST", "--ca KEY", "PEM")]
    [DataRow("mqtts://HOST", "--ca nowhere.pem", "nowhere.pem")]
    [DataRow("mqtts://HOST", "--cert KEY", "PEM")]
    [DataRow("mqtts://HOST", "--key KEY", "--cert")]
    [DataRow("mqtt://HOST", "--password-file KEY", "--user")]
    [DataRow("mqtt://HOST", "--share net", "--client-id")]
    [DataRow("mqtt://HOST", "--share a/b --client-id a", "--share")]
    public void WrongOptionsAreRefusedBeforeAnythingIsMade(string broker, string options, string advice)
    {
        ToolRun run = Visit(
            broker.Replace("HOST", FormattableString.Invariant($"127.0.0.1:{ServerProcess.FreePort()}")),
            Database,
            [.. options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "KEY" ? _certificates.ClientKey : word)]);

        run.AssertRefused(advice);
        Assert.DoesNotContain("hunter2", run.Error);
        Assert.IsFalse(File.Exists(Database));
    }

    public void Dispose()
    {
        _certificates.Dispose();
        _folder.Dispose();
    }
}
