using SolarEdge.Simulator;
using Fault = SolarEdge.Simulator.SensorFault;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class StuckRecoveryTests
{
    [TestMethod]
    [DataRow(138.8)]
    [DataRow(139.0)]
    public void TheMinuteInWhichASensorComesBackFromAWholeNumberIsStillStuck(double recovered)
    {
        SensorWatch watch = new();
        SensorFault Judge(double low, double high)
        {
            Record minute = new();
            minute.Set(Field.Dhi, (low + high) / 2);
            minute.Set(Field.DhiMin, low);
            minute.Set(Field.DhiMax, high);
            minute.Seconds = 60;
            return watch.Judge(Channels.Dhi, minute, null);
        }

        SensorFault[] spell = Enumerable.Range(0, 40).Select(_ => Judge(115, 115)).ToArray();
        Assert.AreEqual(SensorFault.Stuck, spell[^1]);
        Assert.AreEqual(SensorFault.Stuck, Judge(115, recovered));
        Assert.AreEqual(SensorFault.None, Judge(recovered, recovered + 1));
    }

    [TestMethod]
    public void TheMinuteInWhichAPyrheliometerLeapsBackFromZeroIsFlagged()
    {
        // It sticks under cloud, and comes back five seconds into a sunny minute. That costs 8 %, which closure lets pass.
        ConstantSky sky = new(100, 100, 0);
        var sim = Simulation.Create(Bench.Online + Rigs.I2c + Rigs.Modbus, sky, Bench.Noon);
        sim.Run(120);
        sim.Board.SetFault(Quantity.Dni, Fault.Stuck);
        sim.RunUntil(Bench.Noon + 600);
        sky.Set(Quantity.Ghi, 962);
        sky.Set(Quantity.Dni, 900);
        sim.Run(5);
        sim.Board.SetFault(Quantity.Dni, Fault.None);
        sim.Run(125);

        Message[] minutes = Bench.Records(sim, "minute");
        Assert.IsInRange(800, 850, minutes[10].Number("dni"));
        Assert.AreEqual("False True False", string.Join(' ', minutes[9..12].Select(minute => Bench.Has(minute, RecordFlags.Steady))));
    }
}
