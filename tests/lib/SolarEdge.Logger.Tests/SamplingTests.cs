using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class SamplingTests
{
    [TestMethod]
    public void EveryKindOfInputGivesTheSkysIrradiance()
    {
        foreach (string rig in new[] { Rigs.Ads1115, Rigs.Ads122C04, Rigs.I2c + Rigs.Modbus })
        {
            Message minute = Bench.Records(Bench.Ran(Bench.Online + rig, 123), "minute")[1];

            // One count of the ADS1115 is about 1 W/m², and it has no way to measure its own offset.
            double tolerance = rig == Rigs.Ads1115 ? 1.5 : 0.15;
            Check.Near(962, minute.Number("ghi"), tolerance);
            Check.Near(100, minute.Number("dhi"), tolerance);
            Check.Near(900, minute.Number("dni"), tolerance);
            Assert.AreEqual(60L, minute.Whole("dni_count"));
            Assert.AreEqual(Bench.Noon + 120, minute.Whole("time"));
        }
    }

    [TestMethod]
    public void AnAmplifiedSensorIsReadThroughItsOffset()
    {
        Message minute = Bench.Records(Bench.Ran(Bench.Online + Rigs.I2c + Rigs.Adc, 63), "minute")[0];
        Check.Near(962, minute.Number("ghi"), 3);
    }

    [TestMethod]
    public void AFreeRegisterMapReadsEveryFormat()
    {
        foreach (string format in "s16 u16 s32 f32 s32-swapped f32-swapped".Split(' '))
        {
            string map = "ghi_input = modbus\nghi_address = 7\nghi_register = 300\nghi_register_type = holding\nghi_register_scale = 0.1\nghi_register_format = " + format + "\n";
            double value = format == "u16" ? 2500.3 : -3.2;
            var sim = Simulation.Create(Rigs.Evora + Rigs.Rs485 + map, new ConstantSky(value, 0, 0), Bench.Noon);
            sim.Run(2);
            Check.Contains(format == "u16" ? "2500." : "-3.", sim.Ask("live"));
        }
    }

    [TestMethod]
    public void AMinuteHasTheStatisticsOfItsSamples()
    {
        var sim = Simulation.Create(Bench.Online + Rigs.Ads122C04, new RampSky(), Bench.Noon);
        sim.Run(123);
        Message minute = Bench.Records(sim, "minute")[1];

        // The whole numbers from 160 to 219: their deviation is the root of (60² - 1) / 12.
        Check.Near(189.5, minute.Number("ghi"), 0.2);
        Check.Near(160, minute.Number("ghi_min"), 0.2);
        Check.Near(219, minute.Number("ghi_max"), 0.2);
        Check.Near(17.318, minute.Number("ghi_std"), 0.06);
    }

    [TestMethod]
    public void LongerSampleIntervalsStayCentredOnTheMinute()
    {
        foreach (int interval in new[] { 5, 7, 60 })
        {
            var sim = Simulation.Create(Bench.Lone + "sample_interval = " + interval.ToString(), new RampSky(), Bench.Noon);
            sim.Run(123);
            Message minute = Bench.Records(sim, "minute")[1];
            Check.Near(60.0 / interval, minute.Number("ghi_count"), 0.99);
            Check.Near(190, minute.Number("ghi"), interval == 7 ? 4.5 : 1.5);
            Assert.IsFalse(Bench.Has(minute, RecordFlags.Incomplete));
        }
    }

    [TestMethod]
    public void ALonePyranometerGetsModelledComponentsAndNoMeasuredOnes()
    {
        Message minute = Bench.Records(Bench.Ran(Bench.Lone, 63), "minute")[0];

        // pvlib's SPA at 12:00:30: zenith 16.69°, 1.01624 AU, so 1366.1 / 1.01624² × cos 16.69° on the horizontal.
        Check.Near(16.69, minute.Number("solar_zenith"), 0.03);
        Check.Near(1267.0, minute.Number("ghi_extra"), 0.5);
        Check.Near(962 / 1267.0, minute.Number("kt"), 0.002);
        Check.Near(minute.Number("ghi"), minute.Number("dhi_model") + 0.9579 * minute.Number("dni_model"), 0.3, "closure of the modelled components");
        Assert.IsFalse(minute.Has("dhi") || minute.Has("dni") || minute.Has("diffuse_fraction") || minute.Has("dhi_count"));
    }

    [TestMethod]
    public void AFreezeSkipsItsSecondsAndDoesNotMakeThemUp()
    {
        var sim = Simulation.Create(Bench.Lone, new RampSky(), Bench.Noon);
        sim.RunUntilMs(1000 * (Bench.Noon + 84) + 700);
        sim.Board.Clock.Freeze(9900);
        sim.RunUntil(Bench.Noon + 305);
        Message[] minutes = Bench.Records(sim, "minute");

        // Seconds 25 to 34 are missing, which leaves the mean where it was. A burst of late samples would raise it.
        Assert.AreEqual(50L, minutes[1].Whole("ghi_count"));
        RampSky.CheckStamp(minutes[1]);
        Assert.IsTrue(Bench.Has(minutes[1], RecordFlags.Incomplete));
        Assert.AreEqual(60L, minutes[2].Whole("ghi_count"));
        Assert.AreEqual(10L, sim.Messages.Last("health")!.Whole("overruns"));
    }

    [TestMethod]
    public void KtOfAPartMinuteUsesTheSunOfItsSamples()
    {
        // By pvlib's SPA, the extraterrestrial irradiance rises by 4.14 W/m² a minute at 06:30.
        long morning = Rigs.Midsummer + 23400;
        Simulation whole = Bench.Start(Bench.Lone, morning);
        Simulation late = Bench.Start(Bench.Lone, morning + 49);
        whole.RunUntil(morning + 63);
        late.RunUntil(morning + 63);
        double rise = Bench.Records(late, "minute")[0].Number("ghi_extra") - Bench.Records(whole, "minute")[0].Number("ghi_extra");
        Check.Near(4.14 * 25 / 60, rise, 0.25);
    }

    [TestMethod]
    public void TheAirAndTheSupplyAreMeasured()
    {
        Simulation sim = Bench.Ran(Bench.Lone + Rigs.Ambient + Rigs.Pins, 63);
        Check.Near(20, Bench.Records(sim, "minute")[0].Number("temp_air"), 0.3);
        Check.Near(50, Bench.Records(sim, "minute")[0].Number("relative_humidity"), 1);
        Check.Near(12, sim.Messages.Last("health")!.Number("supply_v"), 0.1);

        sim.Board.Ambient!.Garbled = true;
        sim.Run(60);
        Assert.IsFalse(Bench.Records(sim, "minute")[1].Has("temp_air"));
        Assert.AreEqual("ambient", Bench.OnlyEvent(sim, "sensor_fault").Word("channel"));
    }
}
