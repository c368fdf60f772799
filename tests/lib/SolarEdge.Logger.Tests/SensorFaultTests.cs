using SolarEdge.Simulator;
using Fault = SolarEdge.Simulator.SensorFault;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class SensorFaultTests
{
    [TestMethod]
    public void AVanishedChipGivesMissingValuesAndRecovers()
    {
        CheckFault(Rigs.Ads1115, Fault.Vanished, "no_answer");
        CheckFault(Rigs.Ads122C04, Fault.Vanished, "no_answer");
        CheckFault(Rigs.I2c + Rigs.Modbus, Fault.Vanished, "no_answer");
    }

    [TestMethod]
    public void ASaturatedInputGivesMissingValuesAndRecovers()
    {
        CheckFault(Rigs.Ads1115, Fault.Saturated, "out_of_range");
    }

    [TestMethod]
    public void AStuckConverterIsCaughtInItsFirstMinute()
    {
        CheckFault(Rigs.Ads1115, Fault.Stuck, "stuck");
        CheckFault(Rigs.Ads122C04, Fault.Stuck, "stuck");
    }

    [TestMethod]
    public void AnOpenThermopileGivesMissingValuesAndRecovers()
    {
        CheckFault(Rigs.Ads1115, Fault.Open, "out_of_range");
        CheckFault(Rigs.Ads122C04, Fault.Open, "open");
    }

    [TestMethod]
    public void LearningGoesOnFromWhicheverOfTheTwoSensorsStillWorks()
    {
        for (Quantity dead = Quantity.Dhi; dead <= Quantity.Dni; dead++)
        {
            Simulation sim = Bench.Start(Bench.Online + Rigs.Ads1115 + "sample_interval = 60\n");
            sim.Board.SetFault(dead, Fault.Saturated);
            sim.Run(185);
            Check.Contains(" 3 minutes learned from", sim.Ask("model"));
        }
    }

    [TestMethod]
    public void AModbusReplyWithAWrongChecksumIsNoReading()
    {
        Simulation sim = Bench.Ran(Bench.Online + Rigs.I2c + Rigs.Modbus, 2);
        ((Simulator.ModbusRadiometer)sim.Board.Radiometers[1].Chip!).Garbled = true;
        sim.Run(2);
        Check.Contains("dhi       fault: bad_reply", sim.Ask("live"));
    }

    [TestMethod]
    public void APyranometerThatStuckInTheDarkIsCaughtUnderAHighSun()
    {
        var sim = Simulation.Create(Bench.Online + Rigs.I2c + Rigs.Rs485 + "ghi_input = eko\nghi_address = 1\nsample_interval = 20\n", new ConstantSky(0, 0, 0), Bench.Noon);
        sim.Run(30);
        sim.Board.SetFault(Quantity.Ghi, Fault.Stuck);
        sim.Run(33 * 60);
        Assert.AreEqual("stuck", Bench.OnlyEvent(sim, "sensor_fault").Word("fault"));
        Assert.IsFalse(sim.Messages.Last("minute")!.Has("ghi"));
    }

    [TestMethod]
    public void AConverterThatIsStuckAtStartUpSpoilsTheFirstMinute()
    {
        Simulation sim = Bench.Start(Bench.Lone);
        sim.Board.SetFault(Quantity.Ghi, Fault.Stuck);
        sim.Run(30);
        sim.Board.SetFault(Quantity.Ghi, Fault.None);
        sim.Run(35);
        Assert.IsFalse(sim.Messages.Last("minute")!.Has("ghi"));
    }

    [TestMethod]
    public void EveryKippAndZonenScaleFactorIsApplied()
    {
        var sim = Simulation.Create(Rigs.Evora + Rigs.Modbus, new ConstantSky(230, 0, 0), Bench.Noon);
        for (int factor = -1; factor <= 2; factor++)
        {
            ((Simulator.ModbusRadiometer)sim.Board.Radiometers[0].Chip!).ScaleFactor = factor;
            sim.Run(2);
            string live = sim.Ask("live");
            Assert.IsTrue(live.IndexOf("ghi       230.") >= 0 || live.IndexOf("ghi       229.") >= 0, live);
        }
    }

    [TestMethod]
    public void AKippAndZonenThatReportsAFatalErrorGivesNoValue()
    {
        Simulation sim = Bench.Ran(Bench.Online + Rigs.I2c + Rigs.Modbus + "sample_interval = 10\n", 62);
        ((Simulator.ModbusRadiometer)sim.Board.Radiometers[0].Chip!).Mode = 5;
        sim.Run(62);
        Assert.IsTrue(Bench.Records(sim, "minute")[0].Has("ghi"));
        Assert.IsFalse(Bench.Records(sim, "minute")[1].Has("ghi"));
        Assert.AreEqual("internal", Bench.OnlyEvent(sim, "sensor_fault").Word("fault"));
        Check.Contains("FAIL  ghi       fault: internal; the radiometer is not in its normal mode", sim.Ask("test"));
    }

    [TestMethod]
    public void ThreeSilentRadiometersFitInASecond()
    {
        Simulation sim = Bench.Ran(Bench.Online + Rigs.I2c + Rigs.Modbus, 2);
        for (Quantity channel = Quantity.Ghi; channel <= Quantity.Dni; channel++)
        {
            sim.Board.SetFault(channel, Fault.Vanished);
        }

        // Each waits 200 ms for its answer, after a rest of 20.
        Check.Contains("sensors  660.", sim.Ask("bench"));
        Check.Contains(" 0 overruns", sim.Ask("status"));
    }

    [TestMethod]
    public void TheSelfTestNamesATwelveBitChip()
    {
        var sim = Simulation.Create(Bench.Lone, new RampSky(), Bench.Noon + 200);
        ((Simulator.Ads1115)sim.Board.Radiometers[0].Chip!).Counterfeit = true;
        sim.Run(300);
        Check.Contains("ADS1015", sim.Ask("test"));
    }

    [TestMethod]
    public void AGoodChipThatRestsOnAMultipleOfSixteenIsNotCalledTwelveBit()
    {
        // 500 W/m2 at 10 uV each is 640 counts, or 40 x 16.
        for (int seed = 1; seed <= 5; seed++)
        {
            var sim = Simulation.Create(Bench.Lone, new ConstantSky(500, 100, 500), Bench.Noon + 50, seed);
            sim.Run(15);
            Check.Contains("ok    ghi", sim.Ask("test"));
        }
    }

    // DNI has a chip to itself on every rig.
    private static void CheckFault(string rig, Fault fault, string name)
    {
        var sky = new ConstantSky(962, 100, 900);
        var sim = Simulation.Create(Bench.Online + rig + "sample_interval = 5\n", sky, Bench.Noon);
        sim.Run(30);
        sim.Board.SetFault(Quantity.Dni, fault);
        sky.Set(Quantity.Dni, 800);
        sim.Run(120);
        sim.Board.SetFault(Quantity.Dni, Fault.None);
        sim.Run(335);

        Message[] minutes = Bench.Records(sim, "minute");
        Assert.IsTrue(Bench.Has(minutes[0], RecordFlags.DniFault), "the first minute is flagged");
        Assert.IsFalse(minutes[1].Has("dni") || Bench.Has(minutes[1], RecordFlags.GhiFault));
        Assert.IsTrue(Bench.Has(minutes[1], RecordFlags.DniFault) && minutes[1].Has("dni_model"));
        Check.Near(900, minutes[1].Number("dni_derived"), 4);
        Assert.IsTrue(!minutes[2].Has("dni") || minutes[2].Number("dni") < 802, "no stale value is published");
        Check.Near(800, minutes[3].Number("dni"), 2);
        Assert.IsFalse(Bench.Has(minutes[3], RecordFlags.DniFault));
        Assert.AreEqual(name, Bench.OnlyEvent(sim, "sensor_fault").Word("fault"));
        Assert.AreEqual("dni", Bench.OnlyEvent(sim, "sensor_recovered").Word("channel"));
    }
}
