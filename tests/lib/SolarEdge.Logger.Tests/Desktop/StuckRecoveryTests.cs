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
}
