using System.Collections;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The logger's parts, made and joined at start-up. What reports on the whole station reads them from here.</summary>
internal sealed class Parts
{
    public readonly IBoard Board;
    public readonly SettingsStore Settings;
    public readonly EventQueue Events;
    public readonly RestartNote Restart;
    public readonly DeviceState Device;
    public readonly TimeKeeper Time;
    public readonly Instruments Instruments;
    public readonly Journal Journal;
    public readonly WaitingRoom Waiting;
    public readonly SummaryWriter Summaries;
    public readonly MinuteWriter Minutes;
    public readonly LearningStore Learning;
    public readonly Recorder Recorder;
    public readonly Sampler Sampler;
    public readonly Delivery Delivery;
    public readonly Resends Resends;
    public readonly Uplink Uplink;
    public readonly Shell Shell;
    public readonly Supervisor Supervisor;
    public readonly FrontPanel Panel;

    private readonly ArrayList _boardProblems = new();

    public Parts(IBoard board)
    {
        Board = board;
        var uptime = new Uptime(board.Clock);
        Events = new EventQueue(uptime);
        Settings = new SettingsStore(board.Flash);
        StationSettings settings = Settings.Current;
        var wiring = new Wiring(board, settings, _boardProblems);
        ISerialPort? console = wiring.OpenConsole();
        Restart = new RestartNote(board.Flash);
        Device = new DeviceState(board.Flash, board.System);

        IStorage? card = wiring.OpenCard();
        Journal = new Journal(card ?? board.Flash, card != null || settings.Get("storage") == "flash" ? settings : new StationSettings(), board.System, Events);
        Journal.Open();
        Events.Add(EventKind.Started, (int)Restart.Cause, Device.Restarts, 0);

        II2cDevice? rtc = settings.Get("rtc") == "none" ? null : wiring.OpenI2c("rtc", 0x68);
        Time = new TimeKeeper(board.Clock, uptime, Events, rtc == null ? null : new Ds3231(rtc));
        Instruments = new Instruments(wiring, settings, Events);
        Waiting = new WaitingRoom(board.Flash, card == null ? Journal : null, Device, Time, Events);
        Summaries = new SummaryWriter(Journal);
        Minutes = new MinuteWriter(Journal, Waiting, Time, Summaries, Instruments.Channels);
        Learning = new LearningStore(board.Flash);
        Recorder = new Recorder(Journal, Time, Events, Device, Minutes, Summaries, Learning);
        Delivery = new Delivery(Journal, Events);
        Resends = new Resends(Journal);
        IOutputPin? watchdog = wiring.OpenOutput("watchdog_pin");
        Panel = new FrontPanel(this, wiring.OpenOutput("led_pin"), wiring.OpenButton("button_pin"));

        var setup = new Setup(settings, Problems.Length > 0, this, null);
        Uplink = new Uplink(this, new Identity(settings, setup.Calibrations));
        Shell = new Shell(this, console);
        Time.Start(Journal[Table.Minute].LastTime, Restart);
        Sampler = new Sampler(board.Clock, Time, Instruments, Recorder, setup);
        Supervisor = new Supervisor(board, new SupervisedTask[] { Sampler, Uplink, Shell }, watchdog, Time, Events, Restart);
    }

    /// <summary>What is wrong with the settings in use, one line each.</summary>
    public string[] Problems
    {
        get
        {
            var problems = new ArrayList();
            Settings.AddProblems(problems);
            foreach (string problem in Strings.ToArray(_boardProblems))
            {
                problems.Add(problem);
            }

            return Strings.ToArray(problems);
        }
    }

    /// <summary>Hands the current settings to the sampler and the uplink. It allocates, so it is for the console task.</summary>
    public void Reconfigure()
    {
        var setup = new Setup(Settings.Current, Problems.Length > 0, this, Sampler.Wanted);
        Sampler.Wanted = setup;
        Uplink.Wanted = new Identity(Settings.Current, setup.Calibrations);
    }

    public void BeginCleaning()
    {
        int minutes = Sampler.Wanted.CleaningMinutes + 1;
        Sampler.CleaningMinutes = minutes;
        Events.Add(EventKind.Cleaning, 0, minutes, 0);
    }
}
