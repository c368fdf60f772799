extern alias device;

namespace SolarEdge.Firmware.Tests;

[TestClass]
public sealed class SupervisionTests
{
    [TestMethod]
    [DataRow(Bench.Ads1115, Operation.I2c, "sampler")]
    [DataRow(Bench.Amplified, Operation.Adc, "sampler")]
    [DataRow(Bench.Ads1115, Operation.Publish, "uplink")]
    [DataRow(Bench.Ads1115, Operation.SerialRead, "console")]
    public void AHungTaskIsReplacedAndItsAbortIsBlamedOnNoDevice(string board, Operation call, string task)
    {
        using Bench bench = new Bench(board).Run(70);
        bench.HangOnce(call);
        bench.Run(200).CatchUp();

        Assert.AreEqual(task, bench.Events("task_restarted").Single().Word("task"));
        Assert.AreEqual(1, bench.Chip.Starts);
        AssertNothingIsBlamed(bench);
    }

    [TestMethod]
    [DataRow(Operation.Wifi)]
    [DataRow(Operation.SocketConnect)]
    [DataRow(Operation.SocketSend)]
    public void AnUplinkThatHangsWhileConnectingLeavesNothingBehind(Operation call)
    {
        using Bench bench = new();
        bench.HangOnce(call);
        bench.Run(200).CatchUp();

        Assert.AreEqual("uplink", bench.Events("task_restarted").Single().Word("task"));
        Assert.HasCount(1, bench.Messages.On("status"));
    }

    [TestMethod]
    [DataRow(Bench.Ads1115)]
    [DataRow(Bench.Modbus)]
    public void ATaskThatHangsInAnOpenFileGivesUpTheFileAndItsLocks(string board)
    {
        using Bench bench = new Bench(board).Run(110);
        bench.HangOnce(Operation.FileAccess);
        bench.Run(200).CatchUp();

        Assert.AreEqual("sampler", bench.Events("task_restarted")[0].Word("task"));
        bench.AssertNoMinuteIsMissing();
        AssertNothingIsBlamed(bench);
    }

    [TestMethod]
    public void AnUplinkThatHangsInAnOpenFileCannotKeepTheSupervisorFromRestartingTheDevice()
    {
        using Bench bench = new Bench().Run(190);
        bench.HangOnce(Operation.FileAccess);
        bench.Broker.Send("solaredge/evora/command", """{"table":"minute","from":1}""");
        bench.Run(100).CatchUp();

        // The sampler waits for the uplink's lock, and has the shorter limit.
        Assert.AreEqual("power sampler_stalled", Causes(bench));
    }

    [TestMethod]
    public void ATaskWhoseThreadHasEndedIsStartedAgain()
    {
        using Bench bench = new Bench().Run(70);
        bench.Chip.Before = call =>
        {
            if (call == Operation.SerialRead)
            {
                bench.Chip.Before = null;
                bench.Chip.Scheduler.Abort(Scheduler.Current, Promises.FullHeap);
            }
        };
        bench.Run(100).CatchUp();

        Assert.AreEqual("console", bench.Events("task_restarted").Single().Word("task"));
        Assert.AreEqual(1, bench.Chip.Starts);
    }

    [TestMethod]
    public void ATaskThatHangsAgainRestartsTheDevice()
    {
        using Bench bench = new Bench().Run(70);
        bench.Chip.Before = call => bench.Chip.Scheduler.Sleep(call == Operation.SerialRead && bench.Chip.Starts == 1 ? Scheduler.Forever : 0);
        bench.Run(100).CatchUp();

        Assert.AreEqual("power console_stalled", Causes(bench));
    }

    [TestMethod]
    [DataRow(Bench.Ads1115, Operation.I2c)]
    [DataRow(Bench.Amplified, Operation.Adc)]
    [DataRow(Bench.Modbus, Operation.SerialWrite)]
    [DataRow(Bench.Ads1115, Operation.FileOpen)]
    [DataRow(Bench.Modbus, Operation.FileOpen)]
    [DataRow(Bench.Ads1115, Operation.Publish)]
    public void AFullHeapIsBlamedOnNoDevice(string board, Operation call)
    {
        using Bench bench = new Bench(board).Run(110);
        bench.Throw(call, Promises.FullHeap, times: 20);
        bench.Run(100).CatchUp();

        Assert.HasCount(20, bench.Chip.Printed);
        bench.AssertNoMinuteIsMissing();
        Assert.HasCount(1, bench.Messages.On("status"));
        AssertNothingIsBlamed(bench);
    }

    [TestMethod]
    public void AReadThatThrowsAsAMinuteClosesCostsNoMinute()
    {
        using Bench bench = new Bench().Run(130);
        long thrownIn = 0;
        bench.Chip.Before = call =>
        {
            long second = bench.Board.Clock.TrueSeconds;

            // One minute after another, at each of the seconds around its end.
            if (call == Operation.I2c && bench.Board.Clock.TrueMs % 1000 > 100 && second != thrownIn && (second + 2) % 60 == second / 60 % 5)
            {
                thrownIn = second;
                throw Promises.FullHeap;
            }
        };
        bench.Run(420).CatchUp();

        Assert.IsGreaterThanOrEqualTo(5, bench.Chip.Printed.Count);
        bench.AssertNoMinuteIsMissing();
    }

    [TestMethod]
    public void AMountThatAFullHeapCutsShortIsRepeatedAtOnce()
    {
        using Bench bench = new(Bench.Modbus);
        bench.Throw(Operation.CardMount, Promises.FullHeap);
        int[]? files = null;
        using Esp32 chip = new(bench.Board, "ESP32_REV0", Main, 1) { Before = bench.Chip.Before };

        chip.Run(1);

        Assert.IsNotNull(files, chip.Scheduler.Crashes.FirstOrDefault()?.Message);

        void Main()
        {
            var card = new device::SolarEdge.Firmware.Esp32Board().OpenCard(Pin("sd_clock"), Pin("sd_miso"), Pin("sd_mosi"), Pin("sd_select"));
            Assert.Throws<OutOfMemoryException>(() => card.List(default));
            files = card.List(default);
        }

        int Pin(string name) => (int)bench.Settings.GetNumber(name);
    }

    [TestMethod]
    public void AFailedStartIsExplainedOnTheConsoleAndTriedAgainAfterAMinute()
    {
        using Bench bench = new();
        bench.Throw(Operation.FileOpen, Promises.FullHeap);

        Assert.Contains("could not start, and tries again in a minute. InsufficientMemoryException", bench.Run(59).Board.Console.TakeText());
        Assert.AreEqual(1, bench.Chip.Starts);
        Assert.AreEqual(2, bench.Run(3).Chip.Starts);
        bench.CatchUp();
    }

    [TestMethod]
    [DataRow(Operation.Adc, DisplayName = "before there is a board")]
    [DataRow(Operation.ThreadStart, DisplayName = "after the console is open")]
    public void AStartThatFailsAtAnyStageIsTriedAgain(Operation stage)
    {
        using Bench bench = new();
        bench.Throw(stage, Promises.FullHeap);
        bench.Run(70).CatchUp();

        Assert.AreEqual(2, bench.Chip.Starts);
    }

    [TestMethod]
    public void TheConsolesRestartKeepsTheTimeAndSendsTheWill()
    {
        using Bench bench = new Bench(Bench.Ads1115, "rtc = none").Run(70);
        bench.Board.Clock.SntpAnswers = false;

        Assert.StartsWith("restarting", bench.Ask("restart"));
        bench.CatchUp();

        Assert.AreEqual("power console", Causes(bench));
        Assert.AreEqual("online offline online", string.Join(' ', bench.Messages.On("status").Select(status => status.Text)));
    }

    [TestMethod]
    public void ItRestartsBeforeTheInterpretersTickWraps()
    {
        using Bench bench = new Bench().Run(70);
        bench.Chip.UptimeUs = 490L * 86400 * 1_000_000;
        bench.Run(30).CatchUp();

        Assert.AreEqual("power planned", Causes(bench));
    }

    [TestMethod]
    public void TheMillisecondCounterWrapsUnnoticed()
    {
        using Bench bench = new();
        bench.Run(0.0001).Chip.UptimeUs = (int.MaxValue - 150_000L) * 1000;
        bench.Run(300).CatchUp();

        bench.AssertNoMinuteIsMissing();
        Assert.IsTrue(bench.Records("minute").Skip(1).All(minute => minute.Whole("ghi_count") == 60));
    }

    private static string Causes(Bench bench) => string.Join(' ', bench.Events("started").Select(start => start.Word("cause")));

    private static void AssertNothingIsBlamed(Bench bench)
    {
        Message health = bench.NextHealth();
        Assert.IsEmpty(bench.Events("sensor_fault"));
        Assert.IsEmpty(bench.Events("storage_recovered"));
        Assert.AreEqual((0, 0), (health.Whole("ghi_errors"), health.Whole("storage_errors")));
    }
}
