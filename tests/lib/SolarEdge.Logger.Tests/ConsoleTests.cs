using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

[TestClass]
public sealed class ConsoleTests
{
    [TestMethod]
    public void ItEchoesAndTakesBackspaceArrowKeysAnyCaseAndAnyLineEnding()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 2);
        sim.Board.Console.TakeText();
        sim.Board.Console.Type("GET Stax\b\u001b[Ation\r\nget é\u007fstation\nget station\r");
        sim.Run(1);
        const string Reply = "\r\nstation = evora\r\n> ";
        Assert.AreEqual("GET Stax\b \btion" + Reply + "get é\b \bstation" + Reply + "get station" + Reply, sim.Board.Console.TakeText());
    }

    [TestMethod]
    public void EveryListedCommandHasHelpAndAnswers()
    {
        Simulation sim = Bench.Ran(Bench.Lone + "sample_interval = 60\n", 2);
        string[] lines = sim.Ask("help").Split('\n');
        Assert.IsTrue(lines.Length > 15);
        for (int i = 0; lines[i].IndexOf("More:") < 0; i++)
        {
            string command = lines[i].Split(' ')[0];
            Check.Contains("usage: " + command, sim.Ask("help " + command));
            string reply = command == "restart" ? "restarting" : sim.Ask(command);
            Assert.IsTrue(reply.Length > 0 && reply.IndexOf("unknown command") < 0, command);
        }

        Check.Contains("-90 to 90", sim.Ask("help latitude"));
    }

    [TestMethod]
    public void AWrongValueGetsOneLineAndChangesNothing()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 2);
        Assert.AreEqual("error: latitude must be a number from -90 to 90, not '95'\n", sim.Ask("set latitude 95"));
        Assert.AreEqual("error: ghi_sensitivity must be a number from 0.1 to 100000, not '0'\n", sim.Ask("set ghi_sensitivity 0"));
        Assert.AreEqual("error: unknown setting 'lattitude'; did you mean latitude?\n", sim.Ask("set lattitude 3"));
        Assert.AreEqual("error: the line is longer than 512 bytes\n", sim.Ask("set station " + new string('x', 600)));
        Assert.AreEqual("latitude = 38.57\n", sim.Ask("get latitude"));
        Assert.IsTrue(sim.Ask("status").IndexOf("not saved") < 0);
    }

    [TestMethod]
    public void ASavedCalibrationHoldsFromTheNextMinuteAndAfterACut()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 30);
        sim.Messages.Clear();
        sim.Ask("SET GHI_Sensitivity = 12,5");
        Check.Contains("saved", sim.Ask("save"));
        sim.RunUntil(Bench.Noon + 125);
        Check.Contains("\"channel\":\"ghi\",\"sensitivity\":12.500,", Bench.OnlyEvent(sim, "calibration").Text);
        sim.CutPower(5);
        sim.RunUntil(Bench.Noon + 185);
        Message[] minutes = Bench.Records(sim, "minute");
        Check.Near(962, minutes[0].Number("ghi"), 1.5);
        Check.Near(962 * 10 / 12.5, minutes[1].Number("ghi"), 1.5);
        Check.Near(962 * 10 / 12.5, minutes[2].Number("ghi"), 1.5);

        sim.Ask("unset ghi_sensitivity");
        Check.Contains("ghi_sensitivity = 10  # not saved", sim.Ask("get ghi"));
    }

    [TestMethod]
    public void SettingsThatContradictEachOtherAreNotSaved()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 2);
        sim.Ask("set model_minute brl");
        sim.Ask("set led_pin 21");
        string reply = sim.Ask("save");
        Check.Contains("error: model_minute: brl needs the whole day, so it can only be model_day", reply);
        Check.Contains("error: led_pin and i2c_sda both use GPIO 21", reply);
        Assert.AreEqual(0, sim.Board.Flash.List(FileKind.Settings)!.Length);
        sim.Ask("discard");
        Assert.AreEqual("model_minute = flicker\n", sim.Ask("get model_minute"));
    }

    [TestMethod]
    public void APasswordNeverComesBackOut()
    {
        Simulation sim = Bench.Ran(Bench.Lone + "broker_user = u\n", 2);
        sim.Board.Console.Type("set broker_password Hunter2\rset wifi_pasword=Hunter2\rwifi_password Hunter2\rset wifi_password \"Hunter2\rsave\rget network\rstatus\rtest\r");
        sim.Run(3);
        string output = sim.Board.Console.TakeText();
        Check.Contains("# broker_password is set", output);
        Assert.IsTrue(output.IndexOf("unter2") < 0, output);
        Assert.AreEqual("Hunter2", sim.Board.Network.Options!.Password);
        Assert.IsTrue(sim.Ask("set broker mqtt://u:Hunter2@host").IndexOf("unter2") < 0);
    }

    [TestMethod]
    public void WithBrokenSettingsTheConsoleComesUpAndSaysWhatIsWrong()
    {
        Simulation sim = Bench.Start(Bench.Lone + Rigs.Pins);
        sim.Board.RefusedPin = 2;
        sim.Board.Flash.Put(FileKind.BoardConf, 0, Bytes.Of("# a board\nelevation = high\nmodel_hour = nonsense\n"));
        sim.Run(65);
        Check.Contains("problem: board.conf, line 2: elevation must be", sim.Board.Console.TakeText());
        string test = sim.Ask("test");
        Check.Contains("FAIL  settings  model_hour: ", test);
        Check.Contains("FAIL  settings  led_pin: the board cannot open it", test);
        Check.Near(962, Bench.Records(sim, "minute")[0].Number("ghi"), 1.5);
    }

    [TestMethod]
    public void WithNoSettingsAtAllTheSelfTestSaysWhereToBegin()
    {
        string test = Bench.Ran("", 2).Ask("test");
        Check.Contains("set latitude and longitude", test);
        Check.Contains("deploy the board's board.conf", test);
        Check.Contains("FAIL  clock", test);
    }

    [TestMethod]
    public void ExportGivesTheStoredRangeAsCsvOrToa5()
    {
        Simulation sim = Bench.Ran(Rigs.Rtc + Rigs.Broker + Rigs.LoneAds1115 + "station = =1+\"1\"\nsample_interval = 60\n", 245);
        Message second = Bench.Records(sim, "minute")[1];
        string[] csv = sim.Ask("export minute from 2024-06-21T12:02:00Z to 3").Split('\n');
        Assert.AreEqual(0, csv[0].IndexOf("time_utc,store,seq,ghi,ghi_min,"));
        string[] cells = csv[1].Split(',');
        Assert.AreEqual("2024-06-21T12:02:00Z " + second.Whole("store").ToString() + " 2", cells[0] + " " + cells[1] + " " + cells[2]);
        Check.Contains("\"ghi\":" + cells[3] + ",", second.Text);
        Assert.AreEqual(csv[0].Split(',').Length, cells.Length);
        Assert.AreEqual("ok: 2 records, 0 damaged", csv[3]);

        string[] toa5 = sim.Ask("export minutes toa5 from 4").Split('\n');
        Assert.AreEqual(0, toa5[0].IndexOf("\"TOA5\",\"'=1+\"\"1\"\"\",\"SolarEdge\","));
        Assert.AreEqual(0, toa5[4].IndexOf("\"2024-06-21 12:04:00\",4," + "96"));
        Check.Contains(",\"NAN\",", toa5[4]);
    }

    [TestMethod]
    public void CtrlCStopsALongCommand()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 2);
        sim.Board.Console.Type("bench\r");
        sim.Run(3);
        Assert.IsFalse(sim.Board.Console.AtPrompt);
        sim.Board.Console.Type("\u0003");
        sim.Run(1);
        Assert.IsTrue(sim.Board.Console.AtPrompt);

        // The ADS1115 is given 140 ms for each conversion, which the scheduler's tick makes 150.
        Check.Contains("sensors  15", sim.Ask("bench"));
    }

    [TestMethod]
    public void TheSelfTestWarnsOfAHeapWithoutPsram()
    {
        Simulation sim = Bench.Ran(Bench.Lone, 5);
        Check.Contains("0 failed, 0 warnings", sim.Ask("test"));
        sim.Board.System.FreeMemory = 30_000;
        Check.Contains("warn  memory    the heap is small, with 30000 bytes free", sim.Ask("test"));
    }

    [TestMethod]
    public void TheSelfTestWarnsOfTlsWithoutAWatchdog()
    {
        const string Tls = Rigs.Evora + Rigs.Rtc + Rigs.LoneAds1115 + "broker = mqtts://localhost\n";
        Check.Contains("warn  watchdog  ", Bench.Ran(Tls, 5).Ask("test"));
        Check.Contains("0 failed, 0 warnings", Bench.Ran(Tls + "watchdog_pin = 13\n", 5).Ask("test"));
    }
}
