using SolarEdge.Simulator;

namespace SolarEdge.Data.Device;

[TestClass]
public sealed class CheckTests
{
    [TestMethod]
    [DataRow(0, "ok    clock     within 3 s")]
    [DataRow(2, "ok    clock     within 3 s")]
    [DataRow(-3600, "FAIL  clock     3600 s ahead of")]
    [DataRow(30, "FAIL  clock     30 s behind")]
    public void TheClockIsComparedWithTheComputers(int computerAheadSeconds, string expected)
    {
        SimulatedLine line = SimulatedLine.Evora();
        line.ComputerAheadSeconds = computerAheadSeconds;

        StationCheck check = Run(line);

        Assert.StartsWith(expected, check.Lines[^1]);
        Assert.AreEqual(expected[0] == 'F' ? 1 : 0, check.Failures, string.Join('\n', check.Lines));
    }

    [TestMethod]
    public void AClockThatIsNotSetFails() => Assert.StartsWith("FAIL  clock     not set", Run(SimulatedLine.Evora("")).Lines[^1]);

    [TestMethod]
    public void NoiseNeitherHidesNorInventsAFailure()
    {
        for (int seed = 1; seed <= 40; seed++)
        {
            SimulatedLine line = SimulatedLine.Evora(seed: seed);
            line.Simulation.Board.SetFault(Quantity.Dni, SensorFault.Open);
            line.Simulation.Run(5);
            line.ErrorRate = 0.004;

            StationCheck check = Run(line);
            Assert.AreEqual(1, check.Failures, $"seed {seed}: {string.Join('\n', check.Lines)}");
        }
    }

    [TestMethod]
    public void ALoggerWithoutPowerIsReportedAsSilent()
    {
        SimulatedLine line = SimulatedLine.Evora();
        line.Simulation.Board.Console.TakeBytes();
        line.Simulation.CutPower(3600);

        Assert.Contains("does not answer", Assert.Throws<IOException>(() => Run(line)).Message);
    }

    [TestMethod]
    public void EndlessGibberishPointsToTheSpeed() =>
        Assert.Contains("--baud", Assert.Throws<IOException>(() => StationCheck.Run(new ConsoleLink(new Gibberish()), TimeProvider.System, default)).Message);

    private static StationCheck Run(SimulatedLine line) => StationCheck.Run(new ConsoleLink(line), line, default);

    private sealed class Gibberish : ISerialLine
    {
        private readonly Random _random = new(1);

        public int Read(byte[] buffer)
        {
            _random.NextBytes(buffer);
            return buffer.Length;
        }

        public void Write(byte[] bytes)
        {
        }
    }
}
