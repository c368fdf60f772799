using System.Text.Json;

namespace SolarEdge.Cli.Tests;

[TestClass]
public class SimulateBrokerTests
{
    private const string Password = "hunter2 of the sun";

    [TestMethod]
    public void MosquittoSubReceivesOneDayExactly()
    {
        using Mosquitto broker = new Mosquitto().Start();
        using ServerProcess subscriber = Subscribe(broker);
        ToolRun run = ToolRun.Of("simulate", "--broker", broker.Url);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        subscriber.WaitForOutput("solaredge/evora/status offline");

        CollectionAssert.AreEqual(Enumerable.Range(1, 1440).ToList(), Sequences(subscriber, "minute"));
        CollectionAssert.AreEqual(Enumerable.Range(1, 24).ToList(), Sequences(subscriber, "hour"));
        Assert.ContainsSingle(Sequences(subscriber, "day"));
    }

    [TestMethod]
    public async Task NothingIsMissingAfterMosquittoIsKilledAndRestarted()
    {
        using Mosquitto broker = new Mosquitto { Configuration = "log_type all" }.Start();

        // Three days are twice what the journal holds, so a clock that ran on without the broker would overwrite records.
        Task<ToolRun> running = Task.Run(() => ToolRun.OfAsync(["simulate", "--days", "3", "--broker", broker.Url, "--table", "minute", "--format", "csv"]));
        broker.WaitForLog("solaredge/evora/hour");
        broker.Kill();
        await Task.Delay(1000);
        broker.Start();
        using ServerProcess subscriber = Subscribe(broker);
        ToolRun run = await running;
        subscriber.WaitForOutput("solaredge/evora/status offline");

        Assert.Contains("The broker is back.", run.Error);
        Assert.HasCount(3 * 1440, run.Rows());
        List<int> afterwards = Sequences(subscriber, "minute");
        CollectionAssert.AreEqual(Enumerable.Range(afterwards[0], 3 * 1440 + 1 - afterwards[0]).ToList(), afterwards);
        Assert.DoesNotContain("records_overwritten", subscriber.Output);
    }

    [TestMethod]
    public void ItConnectsWithTlsAPasswordAndAClientCertificate()
    {
        using TestCertificates certificates = new();
        using Mosquitto broker = new Mosquitto { Tls = certificates, Passwords = { ["evora"] = Password }, Configuration = "require_certificate true" }.Start();
        ToolRun run = Login(broker, Password, "--ca", certificates.Authority, "--cert", certificates.Client, "--key", certificates.ClientKey);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        Assert.Contains("The broker acknowledged 1440 minutes", run.Out);

        ToolRun without = Login(broker, Password, "--ca", certificates.Authority);
        Assert.AreNotEqual(0, without.ExitCode);
        Assert.Contains("client certificate", without.Error);
    }

    [TestMethod]
    public void AWrongPasswordOrAuthorityIsRefusedWithItsCause()
    {
        using TestCertificates certificates = new();
        using TestCertificates strangers = new();
        using Mosquitto broker = new Mosquitto { Tls = certificates, Passwords = { ["evora"] = Password } }.Start();
        Login(broker, Password + "!", "--ca", certificates.Authority).AssertRefused(broker.Url, "refused the login");
        Login(broker, Password, "--ca", strangers.Authority).AssertRefused(broker.Url, "certificate is not trusted");
        Login(broker, Password).AssertRefused("certificate is not trusted");
        Login(broker, Password, "--ca", certificates.ClientKey).AssertRefused("PEM");
    }

    [TestMethod]
    public void ACertificateForAnotherHostIsRefused()
    {
        using TestCertificates certificates = new(serverName: "elsewhere.test");
        using Mosquitto broker = new Mosquitto { Tls = certificates, Passwords = { ["evora"] = Password } }.Start();
        Login(broker, Password, "--ca", certificates.Authority).AssertRefused("for another host");
    }

    [TestMethod]
    public void ABrokerThatIsNotThereGetsOneLine()
    {
        string url = $"mqtt://127.0.0.1:{ServerProcess.FreePort()}";
        ToolRun run = ToolRun.Of("simulate", "--broker", url);
        Assert.AreEqual((1, ""), (run.ExitCode, run.Out));
        Assert.StartsWith($"solaredge: {url} cannot be reached", Assert.ContainsSingle(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    private static ToolRun Login(Mosquitto broker, string password, params string[] options)
    {
        using TempFolder folder = new();
        string settings = folder.Write("station.conf", $"broker_user = evora\nbroker_password = {password}\n");
        ToolRun run = ToolRun.Of(["simulate", "--broker", broker.Url, "--settings", settings, .. options]);
        Assert.DoesNotContain(Password, run.Out + run.Error);
        return run;
    }

    // The retained message shows when the subscription is in place.
    private static ServerProcess Subscribe(Mosquitto broker)
    {
        string[] address = ["-h", "127.0.0.1", "-p", $"{broker.Port}"];
        ServerProcess.Run(new(Needs.Program("mosquitto_pub"), [.. address, "-t", "solaredge/probe", "-m", "subscribed", "-r"]));
        ServerProcess subscriber = new(Needs.Program("mosquitto_sub"), [.. address, "-t", "solaredge/#", "-q", "1", "-v"]);
        subscriber.WaitForOutput("subscribed");
        return subscriber;
    }

    private static List<int> Sequences(ServerProcess subscriber, string table) =>
    [
        .. subscriber.Output.Split('\n')
            .Where(line => line.StartsWith($"solaredge/evora/{table} ", StringComparison.Ordinal))
            .Select(line => JsonElement.Parse(line[line.IndexOf('{', StringComparison.Ordinal)..]).GetProperty("seq").GetInt32()),
    ];
}
