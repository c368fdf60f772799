using System.Collections;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// The logger. Making it reads the settings, opens the hardware and takes all the memory that logging needs. Then call each step
/// function over and over from a thread of its own, waiting in between for the milliseconds that it returns.
/// </summary>
/// <remarks>
/// A step that throws, as any call can on a full heap, is called again, so it commits its position only after its last call.
/// Saved settings reach the sampler as a Setup between two minutes. The parts stay, so there is never a second station in memory.
/// </remarks>
public sealed class Station
{
    private const int RtcAddress = 0x68;

    private readonly SettingsStore _settings;
    private readonly EventQueue _events;
    private readonly Restarter _restarter;
    private readonly Journal _journal;
    private readonly WaitingRoom _waiting;
    private readonly Recorder _recorder;
    private readonly Sampler _sampler;
    private readonly Uplink _uplink;
    private readonly Shell _shell;
    private readonly Supervisor _supervisor;
    private readonly FrontPanel _panel;

    /// <summary>Starts the logger. Broken settings do not throw: they become <see cref="Problems"/>, and the console still works.</summary>
    public Station(IBoard board)
    {
        IClock clock = board.Clock;
        IStorage flash = board.Flash;
        ISystem system = board.System;
        var uptime = new Uptime(clock);
        _events = new EventQueue(uptime);
        _settings = new SettingsStore(flash);
        StationSettings settings = _settings.Current;
        var wiring = new Wiring(board, _settings);
        ISerialPort? console = wiring.OpenConsole();
        II2cDevice? rtc = wiring.OpenI2c(Key.Rtc, RtcAddress);
        var time = new TimeKeeper(clock, uptime, _events, rtc == null ? null : new Ds3231(rtc));
        _restarter = new Restarter(flash, clock, system, time);
        var device = new DeviceState(flash, system);

        // A card's budgets would not fit the flash, which stands in if the card's slot cannot be opened.
        IStorage? card = wiring.OpenCard();
        _journal = new Journal(card ?? flash, card != null || settings.Text(Key.Storage) == "flash" ? settings : new StationSettings(), system, _events);
        _journal.Open();
        _events.Add(EventKind.Started, (int)_restarter.Cause, device.Restarts, 0);
        _waiting = new WaitingRoom(flash, card == null ? _journal : null, device, _events);

        var instruments = new Instruments(new Drivers(wiring, settings, clock), settings.Number(Key.SupplyDivider), _events);
        IOutputPin? watchdog = wiring.OpenOutput(Key.WatchdogPin);
        IOutputPin? led = wiring.OpenOutput(Key.LedPin);
        IButton? button = wiring.OpenButton(Key.ButtonPin);

        var setup = new Setup(_settings, instruments, _journal, device, flash, null);
        var analyser = new MinuteAnalyser(setup.Models, 60, setup.Learning?.Learner, _events);
        var summariser = new Summariser(setup.Models);
        var sites = new SiteLog(flash, _journal, _events);
        var health = new HealthMessage(_journal, _waiting, time, instruments, analyser.Judge, summariser, system, device.Restarts, _restarter.Cause);
        _uplink = new Uplink(board.Network, clock, system, _journal, _events, time, health, new Identity(settings, setup.Calibrations, sites.Follow(settings, true), null));

        var ahead = new ReadAhead(Recorder.ReadAheadBytes);
        var scratch = new Record();
        var minutes = new MinuteWriter(_journal, _waiting, time, analyser, ahead);
        _recorder = new Recorder(_journal, time, _events, device, minutes, new SummaryWriter(_journal, summariser, ahead, scratch), ahead, scratch);
        time.Start(_journal.LastTime(Table.Minute), _restarter);
        _sampler = new Sampler(clock, time, instruments, new MinuteCloser(instruments, analyser, minutes), _recorder, _events, setup);

        var caretaker = new Caretaker(_settings, instruments, _journal, device, sites, flash, time, _sampler, _uplink);
        var samplerCommands = new SamplerCommands(_sampler, instruments, clock);
        var commands = new Dispatcher(
            new StatusReport(_settings, time, samplerCommands, _journal, _waiting, _uplink, system, _restarter.Cause, device.Restarts),
            new SelfTest(_settings, time, instruments, _journal, _sampler, _uplink, system),
            samplerCommands,
            new TimeCommands(time, _journal, _settings, caretaker),
            new SettingsCommands(_settings, caretaker, _events),
            new JournalCommands(_journal, _events, _settings, caretaker),
            _restarter);
        _shell = new Shell(clock, console, commands, new RemoteConsole(_uplink.Relay, commands, _settings, _events, system), _settings, caretaker);
        _supervisor = new Supervisor(system, new SupervisedTask[] { _sampler, _uplink, _shell }, watchdog, _events, _restarter);
        _panel = new FrontPanel(led, button, _sampler, _uplink, instruments, _journal, time);
    }

    /// <summary>Records that are not yet acknowledged, plus the minutes and events on their way to becoming records. 0 means drained.</summary>
    public int Backlog => _journal.Backlog + _waiting.Count + _events.Count + _recorder.Backlog;

    /// <summary>Whether the broker is connected.</summary>
    public bool IsConnected => _uplink.IsConnected;

    /// <summary>The state of the connection in one line, with what to do about it.</summary>
    public string LinkStatus => _uplink.Status;

    /// <summary>What is wrong with the settings, one line each.</summary>
    public string[] Problems => _settings.Problems();

    /// <summary>Why settings that are each valid cannot be used together, one line each.</summary>
    public static string[] Check(StationSettings settings)
    {
        var problems = new ArrayList();
        SettingsRules.Check(settings, problems);
        return Strings.ToArray(problems);
    }

    /// <summary>Samples, and makes and stores the records. It allocates nothing.</summary>
    [NotInlined] public int StepSampler() => _sampler.Step();

    /// <summary>Delivers the records. It allocates nothing, but may block in the network.</summary>
    [NotInlined] public int StepUplink() => _uplink.Step();

    /// <summary>Serves the serial console, and does the rare work that has to allocate.</summary>
    [NotInlined] public int StepConsole() => _shell.Step();

    /// <summary>Watches the other three, feeds the watchdog, and serves the LED and the button. It allocates nothing.</summary>
    [NotInlined]
    public int StepSupervisor()
    {
        _supervisor.Step();
        _panel.Step();
        return 1000;
    }

    /// <summary>Restarts the device on purpose, keeping the time. The next start reports the cause <c>planned</c>.</summary>
    [NotInlined] public void Restart() => _restarter.Restart(RestartCause.Planned);
}
