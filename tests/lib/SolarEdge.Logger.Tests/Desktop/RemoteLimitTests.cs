using System.Text;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class RemoteLimitTests
{
    [TestMethod]
    public void ItIsOffByDefaultAndTheCommandTopicIsNoWayIn()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 5);
        Assert.IsFalse(sim.Board.Network.Broker.SendToConsole(Bytes.Of("1 1")), "It has not subscribed.");

        Desk desk = new("change");
        desk.Sim.Board.Network.Broker.SendCommand(desk.Prepare("note through the back door"));
        desk.Sim.Run(310);
        Assert.IsEmpty(desk.Sim.Messages.Events("note"));
        Assert.AreEqual(1, desk.Sim.Messages.Last("health")!.Whole("commands_refused"));
    }

    [TestMethod]
    [DataRow("erase yes")]
    [DataRow("time 2020-01-01T00:00:00Z force")]
    [DataRow("set remote_console look")]
    [DataRow("unset remote_console")]
    [DataRow("set station faro")]
    [DataRow("station=faro")]
    [DataRow("SET Broker mqtt://elsewhere.example")]
    [DataRow("unset broker")]
    [DataRow("set broker_user faro")]
    [DataRow("set broker_password hunter22")]
    [DataRow("set broker_verify off")]
    [DataRow("set wifi_ssid other")]
    [DataRow("set wifi_password other")]
    [DataRow("set ntp_server elsewhere.example")]
    [DataRow("set minute_segments 5")]
    [DataRow("set storage sd")]
    [DataRow("set watchdog_pin 5")]
    public void WhatCouldCostRecordsOrTheConnectionIsRefused(string line)
    {
        Desk desk = new("change");
        string before = desk.Sim.Ask("get") + desk.Sim.Ask("journal");

        Check.Contains("only at the serial console", desk.Ask(line));
        Assert.AreEqual(before, desk.Sim.Ask("get") + desk.Sim.Ask("journal"));
    }

    [TestMethod]
    public void LookingAllowsEveryCommandThatChangesNothingAndNoOther()
    {
        Desk desk = new("look");
        IEnumerable<string> commands = desk.Sim.Ask("help").Split('\n')[..^2].Select(line => line.Split(' ')[0]);

        Assert.AreEqual(
            "set unset discard save clean note restart erase",
            string.Join(' ', commands.Where(command => desk.Ask(command) is var reply && reply.StartsWith("error: ", StringComparison.Ordinal) && !reply.Contains("usage", StringComparison.Ordinal))));
    }

    [TestMethod]
    public void RightsCannotBeWidenedBySavingWhatWasTypedAtTheSerialConsole()
    {
        Desk desk = new("change");
        desk.Sim.Ask("set broker mqtt://elsewhere.example");

        Check.Contains("error: broker can be changed only at the serial console", desk.Ask("save"));
        Assert.IsEmpty(desk.Sim.Messages.Events("settings_saved"));
    }

    [TestMethod]
    public void AGuardedSettingMayBeNamedWithTheValueThatItHas() => Assert.AreEqual("station has that value already\r\n> ", new Desk("change").Ask("station = evora"));

    [TestMethod]
    public void RepliesAreTheSerialConsolesAndHoldNoSecret()
    {
        Desk desk = new("change");
        desk.Sim.Run(3000);
        desk.Sim.Board.Network.AcknowledgementMs = 300;
        foreach (string line in new[] { "get", "help hardware", "get broker_password", "export minute csv to 40", "nonsense" })
        {
            Assert.AreEqual(desk.Sim.Ask(line) + "> ", desk.Ask(line).Replace("\r", "", StringComparison.Ordinal));
        }

        desk.Ask("set broker_password hunter22");
        desk.Ask("hunter22");
        Assert.IsFalse(desk.Sim.Messages.On("").Any(message => Encoding.UTF8.GetString(message.Payload).Contains("hunter22", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void ARestartIsAnsweredAndLoggedFirstAndItsMessagesAreWorthlessAfterIt()
    {
        Desk desk = new("change");
        string message = desk.Prepare("restart");
        Assert.AreEqual("restarting\r\n> ", desk.Send(message));
        desk.Sim.Run(30);
        desk.Send("1 1");
        Check.Contains("nothing was run", desk.Send(message));

        Assert.AreEqual(2, desk.Sim.Starts);
        Assert.AreEqual("restart", Bench.OnlyEvent(desk.Sim, "remote_command").Word("text"));
    }

    [TestMethod]
    public void AFloodOfAnyBytesCostsNoSampleAndRunsNothing()
    {
        Desk desk = new("change");
        Random random = new(13);
        string[] pieces = { "1", "1", " ", " ", "0", "7", "999999999", "9999999999", "-1", "note x", "erase yes", "\r", "\0", "é", new('x', 600) };
        desk.Sim.RunUntil(Bench.Noon + 60);
        while (desk.Sim.Board.Clock.TrueSeconds < Bench.Noon + 370)
        {
            byte[] message = Bytes.Of((random.Next(2) == 0 ? "1 " : "") + string.Concat(Enumerable.Range(0, random.Next(7)).Select(_ => pieces[random.Next(pieces.Length)])));
            desk.Sim.Board.Network.Broker.SendToConsole(random.Next(9) == 0 ? message.Append((byte)0xC3).ToArray() : message);
            desk.Sim.RunUntilMs(desk.Sim.Board.Clock.TrueMs + 5);
        }

        desk.Sim.Run(5);
        Assert.IsGreaterThan(100, desk.Sim.Messages.On("out").Length);
        Assert.AreEqual("60 60 60 60 60", string.Join(' ', Bench.Records(desk.Sim, "minute")[1..].Select(minute => minute.Whole("ghi_count"))));
        Assert.IsEmpty(desk.Sim.Messages.Events("remote_command"));
        Check.Contains("0 failed", desk.Ask("test"));
    }

    [TestMethod]
    public void ALineThatCouldNotBeTypedIsRefused()
    {
        Desk desk = new("change");
        Check.Contains("plain UTF-8", desk.Ask("note a\rerase yes"));
        Check.Contains("plain UTF-8", desk.Ask("note " + new string('x', 600)));
    }

    [TestMethod]
    public void NothingIsChangedWhileItsEventCouldBeLost()
    {
        Desk desk = new("change");
        desk.Sim.Board.Flash.FailingWrites = int.MaxValue;
        int accepted = Enumerable.Range(0, 20).Count(i => !desk.Ask("set cleaning_minutes 7").StartsWith("error: ", StringComparison.Ordinal));
        desk.Sim.Board.Flash.FailingWrites = 0;
        Assert.IsTrue(desk.Sim.Drain());

        Assert.IsLessThan(20, accepted);
        Assert.HasCount(accepted, desk.Sim.Messages.Events("remote_command"));
    }
}
