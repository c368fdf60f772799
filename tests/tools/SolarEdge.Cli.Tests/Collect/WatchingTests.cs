using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using static SolarEdge.Cli.Tests.Collect.Collectors;

namespace SolarEdge.Cli.Tests.Collect;

/// <summary><c>status</c> and the metrics, with real Mosquitto and real Prometheus.</summary>
[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed partial class WatchingTests : IDisposable
{
    private readonly Mosquitto _broker = new Mosquitto().Start();
    private readonly TempFolder _folder = new();
    private readonly string _metrics = FormattableString.Invariant($"127.0.0.1:{ServerProcess.FreePort()}");

    private string Database => _folder.PathOf("solaredge.db");

    [TestMethod]
    public void AStationThatDiesWhileTheBrokerIsDownIsNamedByStatusAndByPrometheus()
    {
        using PrometheusServer prometheus = new(_metrics);
        using ServerProcess collector = Start(_broker.Url, Database, "--metrics", _metrics, "--silent-after", "4");
        using LiveStation evora = new("evora", _broker), faro = new("faro", _broker);
        using (LiveStation beja = new("beja", _broker))
        {
            Array.ForEach([evora, faro, beja], station => station.Run(200));
            WaitUntil(() => States("900") == "0: beja ok, evora ok, faro ok" && Sqlite(Database, "SELECT count(DISTINCT station) FROM minutes") is 3L);
            _broker.Kill();
        }

        _broker.Start();
        WaitUntil(() =>
        {
            Array.ForEach([evora, faro], station => station.Run(60));
            Thread.Sleep(500);
            return prometheus.Firing() == "SolarEdgeStationSilent beja" && States("4") == "1: beja silent, evora ok, faro ok";
        });

        Assert.AreEqual("online", Sqlite(Database, "SELECT status FROM stations WHERE station = 'beja'"));
        Interrupt(collector);
        WaitUntil(() => States("2") == "1: beja silent, evora unknown, faro unknown");
        WaitUntil(() => ToolRun.Of("status", Database, "--silent-after", "2").Error.StartsWith("warning: No collector has listened since", StringComparison.Ordinal));
    }

    [TestMethod]
    public void TwoLoggersUnderOneNameAreNamedByTheCollectorByStatusAndInTheMetrics()
    {
        using ServerProcess collector = Start(_broker.Url, Database, "--metrics", _metrics);
        using LiveStation first = new("É\"vora", _broker, seed: 1), second = new("É\"vora", _broker, seed: 2);
        WaitUntil(() =>
        {
            Array.ForEach([first, second], station => station.Run(70));
            return collector.Output.Contains("warning: Two loggers publish as 'É\"vora'", StringComparison.Ordinal);
        });

        ToolRun status = ToolRun.Of("status", Database);
        Assert.AreEqual(1, status.ExitCode);

        // The state follows whichever came last: one logger's will, or the other's greeting.
        Assert.MatchesRegex("(attention|offline) +shared_name", status.Out);
        string metrics = Scrape();
        Assert.Contains("""solaredge_station_problem{station="É\"vora",kind="shared_name",problem="shared_name"} 1""", metrics);

        // The rules are tested on made-up series, so their names are checked here.
        foreach (Match name in MetricName().Matches(File.ReadAllText(PrometheusServer.Shipped("rules.yml"))))
        {
            Assert.Contains("\n" + name.Value, metrics);
        }

        WaitUntil(() => ToolRun.Of("note", Database, "--retire").ExitCode == 0 && !Scrape().Contains("station=", StringComparison.Ordinal));
    }

    [TestMethod]
    public void ARenameClearsWhatTheFormerNameHasRetainedAndNothingElse()
    {
        using ServerProcess collector = Start(_broker.Url, Database);
        using TestClient station = new(_broker.Port);
        string[] ghosts = ["solaredge/É_1/status", "homeassistant/device/solaredge__C3_89_5F1/config"];
        Array.ForEach([.. ghosts, "solaredge/golden/status"], topic => station.Publish(topic, "online", retain: true));
        station.PublishMinutes("É_1", 1, 2);
        using TestClient onlooker = new(_broker.Port);
        Array.ForEach(ghosts, onlooker.Subscribe);
        CollectionAssert.AreEquivalent(ghosts.Select(topic => topic + " online").ToList(), new[] { onlooker.Next(), onlooker.Next() });

        station.Publish("solaredge/É_1/console/out", "ok");
        station.Publish("solaredge/golden/event", """{"station":"golden","store":7,"seq":1,"event":"site","name":"golden","former":"É_1","first_minute":3}""");
        CollectionAssert.AreEquivalent(ghosts.Select(topic => topic + " ").ToList(), new[] { onlooker.Next(), onlooker.Next() });

        using TestClient newcomer = new(_broker.Port);
        newcomer.Subscribe("#");
        station.Publish("end", "end");
        Assert.AreEqual(("solaredge/golden/status online", "end end"), (newcomer.Next(), newcomer.Next()));
        Assert.AreEqual("3,0,0,0", Interrupt(collector));
        Assert.AreEqual("0: golden ok, É_1 renamed", States("900"));
    }

    [TestMethod]
    public void PromtoolAcceptsTheShippedFilesAndTheRulesPassTheirTests()
    {
        string promtool = Needs.Program("promtool");

        Assert.Contains("4 rules found", ServerProcess.Run(new ProcessStartInfo(promtool, ["check", "config", PrometheusServer.Shipped("prometheus.yml")])));
        Assert.Contains("SUCCESS", ServerProcess.Run(new ProcessStartInfo(promtool, ["test", "rules", PrometheusServer.Shipped("rules.test.yml")])));
    }

    [TestMethod]
    public void AnAddressThatMetricsCannotBeServedOnIsRefused()
    {
        foreach (string address in (string[])["9464", ":9464", "127.0.0.1", "127.0.0.1:70000", "http://127.0.0.1:9464/metrics"])
        {
            Visit(_broker.Url, Database, "--metrics", address).AssertRefused("HOST:PORT");
        }

        using TcpListener taken = new(IPEndPoint.Parse(_metrics));
        taken.Start();
        Visit(_broker.Url, Database, "--metrics", _metrics).AssertRefused(_metrics, "free port");
    }

    public void Dispose()
    {
        _broker.Dispose();
        _folder.Dispose();
    }

    [GeneratedRegex(@"solaredge_\w+")]
    private static partial Regex MetricName();

    private string Scrape()
    {
        using HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
        return http.GetStringAsync($"http://{_metrics}/metrics").Result;
    }

    /// <summary>The exit code of <c>status</c>, and each row's station and state.</summary>
    private string States(string silentAfter)
    {
        ToolRun run = ToolRun.Of("status", Database, "--silent-after", silentAfter, "--format", "json");
        return $"{run.ExitCode}: " + string.Join(", ", JsonElement.Parse(run.Out).EnumerateArray().Select(row => $"{row.GetProperty("station")} {row.GetProperty("state")}"));
    }
}
