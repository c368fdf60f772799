using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public class RemoteConsoleTests
{
    [TestMethod]
    public void ASensitivityIsChangedFromADeskAndEachStepIsAnEvent()
    {
        var desk = new Desk("change");
        Assert.AreEqual("ghi_sensitivity = 9.5  # type save to use it\r\n> ", desk.Ask("set ghi_sensitivity 9.5"));
        Assert.AreEqual("saved; in use from the next minute\r\n> ", desk.Ask("save"));
        desk.Sim.Run(60);

        Message[] events = desk.Sim.Messages.Events("remote_command");
        Assert.AreEqual("set ghi_sensitivity 9.5", events[0].Word("text"));
        Assert.AreEqual("save", events[events.Length - 1].Word("text"));
        Assert.AreEqual("solaredge/evora/console/out", desk.Sim.Messages.Last("out")!.Topic);
        Assert.AreEqual("ghi_sensitivity = 9.5\n", desk.Sim.Ask("get ghi_sensitivity"));
    }

    [TestMethod]
    public void ARepeatedMessageIsNotRunAndNeitherIsALateOne()
    {
        var desk = new Desk("change");
        string message = desk.Prepare("note once é");
        Assert.AreEqual("noted\r\n> ", desk.Send(message));
        Check.Contains("nothing was run", desk.Send(message));

        message = desk.Prepare("note late");
        desk.Sim.Run(30);
        Check.Contains("nothing was run", desk.Send(message));
        Assert.AreEqual("once é", Bench.OnlyEvent(desk.Sim, "note").Word("text"));
    }

    [TestMethod]
    public void LookingChangesNothing()
    {
        var desk = new Desk("look");
        Check.Contains("0 failed", desk.Ask("test"));
        Check.Contains("error: remote_console is look", desk.Ask("ghi_sensitivity = 9.5"));
        Assert.AreEqual(0, desk.Sim.Messages.Events("remote_command").Length);
    }
}
