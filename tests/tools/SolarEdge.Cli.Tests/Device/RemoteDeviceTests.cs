using SolarEdge.Simulator;

namespace SolarEdge.Cli.Tests.Device;

/// <summary>The device commands through a broker, to a simulated station that runs in real time.</summary>
[TestClass]
public sealed class RemoteDeviceTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly EmbeddedBroker _broker = EmbeddedBroker.StartAsync(null, default).GetAwaiter().GetResult();
    private Thread? _station;

    private string[] Remote => ["--broker", _broker.Url, "--station", "a/b"];

    public void Dispose()
    {
        _stop.Cancel();
        _station?.Join();
        _broker.Dispose();
        _stop.Dispose();
        _folder.Dispose();
    }

    [TestMethod]
    public async Task ConfigureCheckAndConsoleWorkAsOverAPortButSendNoPassword()
    {
        StartStation();

        ToolRun configure = ToolRun.Of(["device", "configure", _folder.Write("good.conf", "station = a/b\nelevation = 310\n"), .. Remote]);
        ToolRun refused = ToolRun.Of(["device", "configure", _folder.Write("bad.conf", "elevation = 5\nwifi_password = hunter22\n"), .. Remote]);
        ToolRun check = ToolRun.Of(["device", "check", .. Remote]);
        ToolRun console = await ToolRun.OfAsync(["device", "console", .. Remote], "get elevation\nerase yes\nstatus\n");

        Assert.AreEqual(0, configure.ExitCode, configure.Error);
        refused.AssertRefused("password", "was not sent", "Nothing was changed");
        Assert.AreEqual(0, check.ExitCode, check.Out + check.Error);
        Assert.Contains("within 3 s", check.Out);
        Assert.AreEqual((2, "elevation = 310\nerror: this can be done only at the serial console\n"), (console.ExitCode, console.Out));
    }

    [TestMethod]
    public void AWayToTheLoggerMustBeGivenWhole()
    {
        ToolRun.Of("device", "check").AssertRefused("--port", "--broker");
        ToolRun.Of("device", "check", "--broker", _broker.Url).AssertRefused("--station");
        ToolRun.Of(["device", "check", "--port", "COM4", .. Remote]).AssertRefused("either");
        ToolRun.Of(["device", "configure", "--set-time", .. Remote]).AssertRefused("only at the serial console");
    }

    private void StartStation()
    {
        long now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        string settings = $"{Rigs.Evora.Replace("evora", "a/b", StringComparison.Ordinal)}{Rigs.Ads1115}{Rigs.Rtc}broker = {_broker.Url}\nremote_console = change\n";
        var simulation = Simulation.Create(settings, new SyntheticSky(38.57, -7.91, 293, 1), now - 130);
        MqttLink link = new(simulation.Board.Flash);
        simulation.Board.Network.Link = link;
        simulation.RunUntil(now);
        _station = new Thread(() =>
        {
            using (link)
            {
                for (; !_stop.IsCancellationRequested; Thread.Sleep(5))
                {
                    simulation.RunUntilMs(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
                }
            }
        });
        _station.Start();
    }
}
