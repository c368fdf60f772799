namespace SolarEdge.Firmware.Tests;

[TestClass]
public sealed class NetworkTests
{
    private const string Commands = "solaredge/evora/command";

    [TestMethod]
    public void LostWifiCostsNoMinuteAndNoFurtherAttemptToJoin()
    {
        using Bench bench = new Bench().Run(130);
        bench.Chip.Radio.InRange = false;
        bench.Run(600);
        Assert.Contains("cannot join Wi-Fi", bench.LinkStatus());

        bench.Chip.Radio.InRange = true;
        bench.CatchUp();

        bench.AssertNoMinuteIsMissing();
        Assert.AreEqual(1, bench.Chip.Radio.Attempts);
        Assert.IsEmpty(bench.Events("task_restarted"));
    }

    [TestMethod]
    public void AWrongWifiPasswordIsTriedThreeTimesAndTheRightOneWorksWithoutARestart()
    {
        using Bench bench = new();
        bench.Chip.Radio.AccessPoint = ("field-station", "another");
        bench.Run(400);
        Assert.AreEqual(3, bench.Chip.Radio.Attempts);

        bench.Ask("set wifi_password another");
        bench.Ask("save");
        bench.CatchUp();

        Assert.AreEqual(1, bench.Chip.Starts);
    }

    [TestMethod]
    public void WithoutANameItJoinsTheNetworkThatIsStoredOnTheDevice()
    {
        using Bench bench = new(Bench.Ads1115, "wifi_ssid = \"\"\nwifi_password = \"\"");
        bench.Chip.Radio.AccessPoint = bench.Chip.Radio.Stored = ("stored", "by the flasher");
        bench.CatchUp();
        Assert.AreEqual(0, bench.Chip.Radio.Attempts);

        bench.Ask("set wifi_ssid elsewhere");
        bench.Ask("save");
        Assert.Contains("cannot join Wi-Fi", bench.Run(60).LinkStatus());

        bench.Ask("unset wifi_ssid");
        bench.Ask("save");
        bench.CatchUp();
    }

    [TestMethod]
    [DataRow(BrokerState.Mute)]
    [DataRow(BrokerState.Dead)]
    [DataRow(BrokerState.Unplugged)]
    public void ABrokerThatIsAwayCostsNoMinuteAndNoSample(BrokerState state)
    {
        using Bench bench = new Bench().Run(130);
        bench.Broker.State = state;
        bench.Run(600);
        Assert.Contains("cannot reach", bench.LinkStatus());

        bench.Broker.State = BrokerState.Up;
        bench.CatchUp();

        bench.AssertNoMinuteIsMissing();
        Assert.IsTrue(bench.Records("minute").Skip(1).All(minute => minute.Whole("ghi_count") == 60));
        Assert.IsEmpty(bench.Events("task_restarted"));
    }

    [TestMethod]
    [DataRow(2, "refused the connection")]
    [DataRow(4, "refused the login")]
    [DataRow(5, "refused the login")]
    public void ARefusalIsNamedAlthoughTheBrokerHangsUpAtOnce(int returnCode, string status)
    {
        // Whether the client reports the refusal or the hang-up depends on the order of its threads.
        for (int seed = 1; seed <= 4; seed++)
        {
            using Bench bench = new(Bench.Ads1115, "broker_user = evora\nbroker_password = wrong", seed);
            bench.Chip.Scheduler.SwitchOneIn = 2;
            bench.Broker.Answer = returnCode;

            Assert.Contains(status, bench.Run(30).LinkStatus());
            Assert.AreEqual(("evora", "wrong"), (bench.Broker.Login!.User, bench.Broker.Login.Password));
        }
    }

    [TestMethod]
    [DataRow("broker.example", "connected to")]
    [DataRow("mistyped.example", "cannot reach")]
    public void TheBrokersNameIsLookedUp(string host, string status)
    {
        using Bench bench = new Bench(Bench.Ads1115, $"broker = mqtt://{host}:1884").Run(30);

        Assert.Contains($"{status} {host}:1884", bench.LinkStatus());
        Assert.AreEqual((host, 1884), bench.Broker.AskedFor);
    }

    [TestMethod]
    public void NothingIsPublishedBeforeTheSubscriptionIsAcknowledged()
    {
        using Bench bench = new();
        bench.Broker.AnswersSubscriptions = false;
        bench.Run(100);

        Assert.IsTrue(bench.Messages.On("").All(message => message.Text == "offline"));
        bench.Broker.AnswersSubscriptions = true;
        bench.CatchUp();
    }

    [TestMethod]
    public void ASlowLinkDeliversAlthoughTheClientRepeatsItself()
    {
        using Bench bench = new();
        bench.Broker.RoundTripMs = 2500;
        bench.Run(200).CatchUp();

        Assert.IsGreaterThan(bench.Records("minute").Length, bench.Messages.On("minute").Length);
        Assert.DoesNotContain("offline", bench.Messages.On("status").Select(status => status.Text));
    }

    [TestMethod]
    public void APublicationThatFailsIsMadeAgainOnANewConnection()
    {
        using Bench bench = new Bench().Run(100);
        bench.Throw(Operation.Publish, new InvalidOperationException("CLR_E_FAIL"));
        bench.CatchUp();

        Assert.AreEqual("online offline online", string.Join(' ', bench.Messages.On("status").Select(status => status.Text)));
    }

    [TestMethod]
    public void CommandsAreObeyedAndBadOnesCountedUpToFourAtOnce()
    {
        using Bench bench = new Bench().Run(200);
        string[] commands = ["", new('x', 200), """{"table":"minute","from":1,"to":2}""", "{", "one too many", "and another"];
        Array.ForEach(commands, command => bench.Broker.Send(Commands, command));

        Assert.AreEqual(3, bench.NextHealth().Whole("commands_refused"));
        Assert.HasCount(bench.Records("minute").Length + 2, bench.Messages.On("minute"));
    }

    [TestMethod]
    public void TheTimeServerFollowsItsSetting()
    {
        using Bench bench = new Bench(Bench.Ads1115, "rtc = none").Run(30);
        bench.Ask("set ntp_server time.example");
        bench.Ask("save");
        Assert.AreEqual("time.example time.example", string.Join(' ', bench.Run(10).Chip.Radio.TimeServers));

        bench.Ask("unset ntp_server");
        bench.Ask("save");
        bench.CatchUp();

        Assert.AreEqual("0.pool.ntp.org 1.pool.ntp.org", string.Join(' ', bench.Chip.Radio.TimeServers));
        Assert.AreEqual("sntp", bench.Events("clock_set").Single().Word("source"));
    }
}
