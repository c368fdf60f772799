namespace SolarEdge.Firmware.Tests;

[TestClass]
public sealed class ConsoleTests
{
    [TestMethod]
    public void SaveAndExportWorkWhileABacklogDrains()
    {
        using Bench bench = new();
        bench.Chip.Scheduler.SwitchOneIn = 16;
        bench.Broker.State = BrokerState.Dead;
        bench.Run(3600);
        bench.Broker.RoundTripMs = 500;
        bench.Broker.State = BrokerState.Up;
        bench.RunUntil(() => bench.Records("minute").Length > 0, 400, "the first minute");

        bench.Ask("set ghi_sensitivity 19.74");
        Assert.DoesNotContain("error", bench.Ask("save"));
        string export = bench.Ask("export minute csv checked");
        Assert.IsLessThan(60, bench.Records("minute").Length, "The backlog must outlast the export.");
        bench.Run(60).CatchUp();

        Assert.IsGreaterThanOrEqualTo(60, Exports.Check(export, bench.Records("minute")));
        bench.AssertNoMinuteIsMissing();
        Assert.AreEqual(Bench.Ghi / 2, bench.Messages.Last("minute")!.Number("ghi"), 1);
    }

    [TestMethod]
    [DataRow(1200)]
    [DataRow(115200)]
    [DataRow(921600)]
    public void LongOutputNeverOverfillsTheFifoAndStillKeepsTheLineBusy(int baud)
    {
        using Bench bench = new Bench(Bench.Ads1115, $"console_baud = {baud}").Run(70);
        bench.Board.Console.TakeBytes();
        bench.Board.Console.Type("help\r");
        bench.RunUntil(() => bench.Board.Console.HasOutput, 2, "the echo", 0.001);
        long startUs = bench.Chip.Scheduler.NowUs;
        bench.RunUntil(() => bench.Board.Console.AtPrompt, 60, "the prompt", 0.001);
        double seconds = (bench.Chip.Scheduler.NowUs - startUs) / 1e6;

        string help = bench.Board.Console.TakeText();
        Assert.Contains("erase", help);
        Assert.IsEmpty(bench.Chip.Hazards);
        Assert.IsLessThan(1.25 * help.Length * 10 / baud, seconds, "virtual seconds");
    }

    [TestMethod]
    public void AWriteThatFailsDoesNotEndTheConsole()
    {
        using Bench bench = new Bench().Run(10);
        bench.Throw(Operation.SerialWrite, new TimeoutException());

        Assert.Contains("evora", bench.Ask("status"));
        Assert.StartsWith("TimeoutException", bench.Chip.Printed.Single());
    }

    [TestMethod]
    public void APortThatFailsToOpenGivesItsNameBackForTheNextTry()
    {
        using Bench bench = new();
        bench.Throw(Operation.SerialOpen, new InvalidOperationException("CLR_E_FAIL"));

        Assert.Contains("console_rx", bench.Run(10).Ask("test"));
    }
}
