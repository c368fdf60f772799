using SolarEdge.Logger.Hardware;

namespace SolarEdge.Firmware.Tests;

[TestClass]
public sealed class BoardTests
{
    public static IEnumerable<string> Boards => Bench.Boards;

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void EachBoardStartsPassesTheSelfTestAndDelivers(string board)
    {
        using Bench bench = new Bench(board).Run(180);

        Assert.EndsWith("\n0 failed, 0 warnings\n", bench.Ask("test"));
        bench.CatchUp();
        Message minute = bench.Messages.Last("minute")!;
        Assert.AreEqual(Bench.Ghi, minute.Number("ghi"), 1);
        Assert.AreEqual(60, minute.Whole("ghi_count"));
        Assert.AreEqual(12, bench.Messages.Last("health")!.Number("supply_v"), 0.1);
        Assert.AreEqual("online", bench.Messages.Last("status")!.Text);
        Assert.IsGreaterThan(0, bench.Board.Led.Edges);
        Assert.IsEmpty(bench.Chip.Printed);
    }

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void ABareBoardHasItsConsoleOnThePinsOfItsPage(string board)
    {
        using Bench bench = new(board);
        bench.Board.Flash.Delete(FileKind.BoardConf, 0);
        bench.Board.Flash.Delete(FileKind.StationConf, 0);
        bench.Run(5);

        Assert.Contains("board.conf", bench.Ask("test"));
        Assert.AreEqual(bench.Settings.GetNumber("console_rx"), bench.Chip.Pins["COM2_RX"]);
        Assert.AreEqual(bench.Settings.GetNumber("console_tx"), bench.Chip.Pins["COM2_TX"]);
    }

    [TestMethod]
    [DataRow("8n2")]
    [DataRow("8o1")]
    public void ModbusWorksWithOtherFramings(string framing)
    {
        using Bench bench = new Bench(Bench.Modbus, $"rs485_framing = {framing}").Run(70);

        bench.CatchUp();
        Assert.AreEqual(Bench.Ghi, bench.Messages.Last("minute")!.Number("ghi"), 1);
    }

    [TestMethod]
    public void ThreeSilentRadiometersDoNotOverrunASecond()
    {
        using Bench bench = new Bench(Bench.Modbus, "dhi_input = kipp-zonen\ndni_input = kipp-zonen").Run(70);
        long before = bench.NextHealth().Whole("overruns");
        foreach (Quantity channel in (Quantity[])[Quantity.Ghi, Quantity.Dhi, Quantity.Dni])
        {
            bench.Board.SetFault(channel, SensorFault.Vanished);
        }

        Message health = bench.NextHealth();

        Assert.HasCount(3, bench.Events("sensor_fault"));
        Assert.AreEqual(before, health.Whole("overruns"));
    }

    [TestMethod]
    public void AStuckBusIsReportedAndSamplingReturnsWithIt()
    {
        using Bench bench = new Bench().Run(130);
        bench.Chip.BusStuck = true;
        bench.Run(300);
        bench.Chip.BusStuck = false;
        bench.Run(70);
        bench.CatchUp();

        Assert.AreEqual("ghi no_answer, dhi no_answer, dni no_answer", string.Join(", ", bench.Events("sensor_fault").Select(fault => $"{fault.Word("channel")} {fault.Word("fault")}")));
        Assert.AreEqual(60, bench.Messages.Last("minute")!.Whole("dni_count"));
        Assert.IsTrue(bench.Records("minute").All(minute => !minute.Has("ghi") || Math.Abs(minute.Number("ghi") - Bench.Ghi) < 1));
        Assert.AreEqual(1, bench.Chip.Starts);
    }

    [TestMethod]
    [DataRow(Bench.Ads1115, Operation.I2c)]
    [DataRow(Bench.Amplified, Operation.Adc)]
    public void ADriverThatThrowsIsASensorThatDoesNotAnswer(string board, Operation read)
    {
        using Bench bench = new Bench(board).Run(70);
        bench.Throw(read, new InvalidOperationException("CLR_E_INVALID_OPERATION"), int.MaxValue);
        bench.Run(130);

        Assert.AreEqual("no_answer", bench.Events("sensor_fault")[0].Word("fault"));
        Assert.IsEmpty(bench.Events("task_restarted"));
    }

    [TestMethod]
    public void APressShorterThanASecondLogsOneCleaning()
    {
        using Bench bench = new Bench().Run(70.3);
        bench.Chip.Pins.PressButton();
        bench.CatchUp();

        Assert.HasCount(1, bench.Events("cleaning"));
    }

    [TestMethod]
    public void ARefusedPinIsNamedByTheSelfTest()
    {
        using Bench bench = new Bench(Bench.Ads1115, "i2c_sda = 12\nled_pin = 0").Run(10);

        string report = bench.Ask("test");

        Assert.Contains("GPIO 12 sets the flash's voltage", report);
        Assert.Contains("GPIO 0 selects the boot loader", report);
    }
}
