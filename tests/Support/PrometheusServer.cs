using System.Text.Json;

namespace SolarEdge.Testing;

/// <summary>An installed Prometheus on a free loopback port, with the shipped configuration and rules, but a round every second.</summary>
internal sealed class PrometheusServer : IDisposable
{
    private readonly string _program = Needs.Program("prometheus");
    private readonly string _address = FormattableString.Invariant($"127.0.0.1:{ServerProcess.FreePort()}");
    private readonly TempFolder _folder = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly ServerProcess _process;

    /// <param name="target">The collector's <c>HOST:PORT</c>.</param>
    public PrometheusServer(string target)
    {
        File.Copy(Shipped("rules.yml"), _folder.PathOf("rules.yml"));
        string configuration = File.ReadAllText(Shipped("prometheus.yml")).Replace("127.0.0.1:9464", target).Replace("scrape_interval: 1m", "scrape_interval: 1s");
        _process = new ServerProcess(
            _program,
            "--config.file=" + _folder.Write("prometheus.yml", configuration + "global: { evaluation_interval: 1s }\n"),
            "--storage.tsdb.path=" + _folder.PathOf("data"),
            "--web.listen-address=" + _address);
        _process.WaitForOutput("ready to receive web requests");
    }

    public static string Shipped(string name) => Path.Combine(Needs.RepositoryRoot, "deploy", "prometheus", name);

    /// <summary>The alerts that fire, each as its name and its station.</summary>
    public string Firing() => string.Join(", ", JsonElement.Parse(_http.GetStringAsync($"http://{_address}/api/v1/alerts").Result)
        .GetProperty("data").GetProperty("alerts").EnumerateArray().Where(alert => alert.GetProperty("state").GetString() == "firing")
        .Select(alert => alert.GetProperty("labels"))
        .Select(labels => $"{labels.GetProperty("alertname")} {labels.GetProperty("station")}"));

    public void Dispose()
    {
        _http.Dispose();
        _process.Dispose();
        _folder.Dispose();
    }
}
