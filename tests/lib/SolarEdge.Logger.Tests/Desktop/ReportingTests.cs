using System.Text.Json;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>What a station says of the present: how often, today's energy, and what is wrong.</summary>
[TestClass]
public sealed class ReportingTests
{
    [TestMethod]
    [DataRow(1, 360, 72)]
    [DataRow(3, 120, 72)]
    [DataRow(60, 6, 6)]
    public void AMeteredLinkGetsFewerStatesAndHealthsAndEveryRecord(int minutes, int states, int healths)
    {
        Simulation sim = Bench.Ran(Bench.Lone + $"report_minutes = {minutes}\n", 90);
        sim.Messages.Clear();
        sim.Run(6 * 3600);

        Assert.AreEqual((states, healths, 360), (sim.Messages.On("state").Length, sim.Messages.On("health").Length, sim.Messages.On("minute").Length));
    }

    [TestMethod]
    public void TodaysEnergyOnlyRisesSurvivesARestartAndEndsAtTheDaysTotal()
    {
        Simulation sim = Simulation.Create(Bench.Lone, new SyntheticSky(38.57, -7.91, 293, 3), Rigs.Midsummer + 3600);
        sim.RunUntil(Bench.Noon + 10);
        sim.CutPower(5);
        sim.RunUntil(Rigs.Midsummer + 86400 + 7200);

        Message day = Bench.Records(sim, "day").Single();
        ILookup<bool, double> sums = sim.Messages.On("health").Where(health => health.Has("ghi_today_wh"))
            .ToLookup(health => health.Whole("time") <= day.Whole("time"), health => health.Number("ghi_today_wh"));

        // The first day has 23 hours, or 276 messages.
        Assert.IsGreaterThan(270, sums[true].Count());
        CollectionAssert.AreEqual(sums[true].Order().ToList(), sums[true].ToList());
        Assert.AreEqual(day.Number("ghi_wh"), sums[true].Last(), 0.005 * day.Number("ghi_wh"));
        Assert.AreEqual(0, sums[false].Max());
    }

    [TestMethod]
    [DataRow("ghi_sensitivity 9", 1)]
    [DataRow("latitude 40", 1)]
    [DataRow("ghi_sensitivity \"\"", 2)]
    [DataRow("broker_user evora", 2)]
    [DataRow("broker mqtt://localhost:1884", 2)]
    [DataRow("remote_console look", 2)]
    [DataRow("home_assistant off", 2)]
    public void SavingConnectsAgainOnlyIfItMustAndAlwaysSendsTheHealth(string setting, int connections)
    {
        Simulation sim = Bench.Ran(Bench.Lone, 10);
        sim.Ask("set " + setting);
        sim.Ask("save");
        sim.Run(10);

        Assert.AreEqual((connections, 2), (sim.Board.Network.Attempts, sim.Messages.On("health").Count(health => health.Acknowledged)));
    }

    [TestMethod]
    public void HealthNamesTheProblemThatStands()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 310);
        Assert.IsFalse(sim.Messages.Last("health")!.Has("problem"));
        sim.Board.Flash.FailingWrites = int.MaxValue;
        sim.Run(300);
        Assert.AreEqual("storage", sim.Messages.Last("health")!.Word("problem"));

        sim = Simulation.Create(Bench.Online + Rigs.Ads1115, new ConstantSky(962, 100, 0), Bench.Noon);
        sim.Run(7200);
        Assert.AreEqual("tracker_off", sim.Messages.Last("health")!.Word("problem"));
    }

    [TestMethod]
    public void HomeAssistantFindsTodaysEnergyTheProblemAndALonePyranometersComponents()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 310);
        JsonElement components = JsonElement.Parse(sim.Messages.Last("config")!.Payload).GetProperty("components");
        string Of(string component, string field) => components.GetProperty(component).GetProperty(field).GetString()!;

        Assert.AreEqual(("solaredge/evora/health", "Wh/m²", "total_increasing"), (Of("today", "state_topic"), Of("today", "unit_of_measurement"), Of("today", "state_class")));
        Assert.IsTrue(sim.Messages.Last("health")!.Has(Of("today", "value_template").Split('\'')[1]));
        Assert.AreEqual(("solaredge/evora/health", "problem"), (Of("problem", "state_topic"), Of("problem", "device_class")));
        Assert.IsTrue(sim.Messages.Last("state")!.Has(Of("dhi_model", "value_template").Split('\'')[1]));
        Assert.IsTrue(sim.Messages.Last("state")!.Has(Of("dni_model", "value_template").Split('\'')[1]));
    }

    [TestMethod]
    public void BeingThrownOffAgainAndAgainIsPutDownToASecondLoggerButAnOutageIsNot()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 10);
        for (int outage = 0; outage < 5; outage++)
        {
            sim.Board.Network.BrokerAnswer = LinkResult.Unreachable;
            sim.Run(20);
            sim.Board.Network.BrokerAnswer = LinkResult.Ok;
            sim.Run(70);
        }

        Assert.DoesNotContain("another logger", sim.Ask("status"));
        for (int cut = 0; cut < 3; cut++)
        {
            sim.Board.Network.Disconnect();
            sim.Run(20);
        }

        Check.Contains("another logger may have the same name", sim.Ask("status"));
        Check.Contains("another logger may have the same name", sim.Ask("test"));
        sim.Run(1000);
        Assert.DoesNotContain("another logger", sim.Ask("status"));
    }

    [TestMethod]
    public void ALoggerThatGivesUpASharedNameLeavesItInHomeAssistant()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 70);
        for (int cut = 0; cut < 3; cut++)
        {
            sim.Board.Network.Disconnect();
            sim.Run(20);
        }

        sim.Ask("set station faro");
        sim.Ask("save");
        sim.Run(10);
        Assert.IsTrue(sim.Messages.On("config").All(message => message.Payload.Length > 0));
        Assert.DoesNotContain("another logger", sim.Ask("status"));
    }
}
