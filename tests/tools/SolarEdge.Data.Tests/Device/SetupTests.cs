using System.Text;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Data.Device;

[TestClass]
public sealed class SetupTests
{
    [TestMethod]
    public void SettingsSurviveAPowerCutExactlyAsWritten()
    {
        SimulatedLine line = SimulatedLine.Evora();

        Apply(line, "station = \"Évora #2; \"\"roof\"\"\"\nlatitude = 38,5\nghi_serial = \"\"\nbroker_user = u\nbroker_password = \"s3cret # é\"\n");
        line.Simulation.CutPower(5);
        line.Simulation.Run(10);

        Assert.AreEqual("station = \"Évora #2; \"\"roof\"\"\"\n", line.Simulation.Ask("get station"));
        Assert.Contains("latitude = 38,5", line.Simulation.Ask("get latitude").Replace('.', ','));
        Assert.Contains("broker_password = \"s3cret # é\"", Saved(line));
    }

    [TestMethod]
    public void ARefusedSetOfSettingsChangesNothing()
    {
        SimulatedLine line = SimulatedLine.Evora();
        string before = line.Simulation.Ask("get");

        InputException refusal = Assert.Throws<InputException>(() => Apply(line, "elevation = 5\nbroker_password = hunter2\n"));

        Assert.Contains("broker_password needs broker_user", refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
        Assert.AreEqual(before, line.Simulation.Ask("get"));
    }

    [TestMethod]
    public void WhatSomeoneLeftUnsavedOrHalfTypedIsNotSaved()
    {
        SimulatedLine line = SimulatedLine.Evora();
        line.Simulation.Ask("set elevation 4000");
        line.Write("erase ye"u8.ToArray());

        Apply(line, "cleaning_minutes = 7");

        Assert.AreEqual("elevation = 293\n", line.Simulation.Ask("get elevation"));
        Assert.AreEqual("cleaning_minutes = 7\n", line.Simulation.Ask("get cleaning_minutes"));
    }

    [TestMethod]
    public void NoiseNeverChangesAValue()
    {
        const string Settings = "ghi_sensitivity = 9.87\ndhi_sensitivity = 10.12\nlatitude = -33.456\nlongitude = -70.648\nghi_serial = 210345\n";
        SimulatedLine clean = SimulatedLine.Evora();
        Apply(clean, Settings);
        for (int seed = 1; seed <= 40; seed++)
        {
            SimulatedLine line = SimulatedLine.Evora(seed: seed);
            line.ErrorRate = 0.004;

            Apply(line, Settings);

            Assert.AreEqual(clean.Simulation.Ask("get"), line.Simulation.Ask("get"), $"seed {seed}");
        }
    }

    [TestMethod]
    public void AClockThatWasNeverSetIsSetToTheSecond()
    {
        SimulatedLine line = SimulatedLine.Evora("");
        StationSetup setup = new(new ConsoleLink(line), line);

        setup.RefuseLargeClockStep(default);
        setup.SetClock(default);

        line.Simulation.RunUntilMs((Rigs.Midsummer + 11 * 3600) * 1000 + 400);
        Assert.StartsWith("2024-06-21T11:00:00Z, from console", line.Simulation.Ask("time"));
    }

    [TestMethod]
    public void ALaptopAnHourOutIsNotBelieved()
    {
        SimulatedLine line = SimulatedLine.Evora();
        line.ComputerAheadSeconds = 3600;

        Assert.Contains("clock is 60 minutes behind", Assert.Throws<InputException>(() => new StationSetup(new ConsoleLink(line), line).RefuseLargeClockStep(default)).Message);
    }

    [TestMethod]
    public void ALaptopBehindTheNewestRecordIsNotBelieved()
    {
        SimulatedLine line = SimulatedLine.Evora();
        line.Simulation.CutPower(5);
        line.Simulation.Board.Rtc!.LoseTime();
        line.Simulation.Run(10);
        line.ComputerAheadSeconds = -3600;

        Assert.Contains("newest record is 60 minutes ahead", Assert.Throws<InputException>(() => new StationSetup(new ConsoleLink(line), line).RefuseLargeClockStep(default)).Message);
    }

    private static void Apply(SimulatedLine line, string file)
    {
        StationSettings settings = new();
        Assert.IsEmpty(SettingsFile.Read(Encoding.UTF8.GetBytes(file), settings));
        new StationSetup(new ConsoleLink(line), line).Apply(settings, "station.conf", default);
    }

    private static string Saved(SimulatedLine line) =>
        string.Concat(Enumerable.Range(0, 2).Select(slot => Encoding.UTF8.GetString(line.Simulation.Board.Flash.Get(FileKind.Settings, slot) ?? [])));
}
