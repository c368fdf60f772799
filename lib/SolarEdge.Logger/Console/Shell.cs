using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The console task: reads lines and runs their commands. It also gives the remote console and the caretaker their turns.</summary>
internal sealed class Shell : SupervisedTask
{
    // Looking for input is costly, so it is done often only for a minute after the last key.
    private const int IdleMs = 1000;
    private const int TypingMs = 10;
    private const int TypingSteps = 6000;
    private const int UpkeepEveryMs = 60_000;

    private readonly IClock _clock;
    private readonly SerialTerminal? _terminal;
    private readonly Dispatcher _commands;
    private readonly RemoteConsole _remote;
    private readonly SettingsStore _settings;
    private readonly Caretaker _caretaker;
    private ConsoleJob? _job;
    private int _upkeepAtMs;
    private int _typingSteps;
    private bool _greeted;

    public Shell(IClock clock, ISerialPort? port, Dispatcher commands, RemoteConsole remote, SettingsStore settings, Caretaker caretaker)
    {
        _clock = clock;
        _terminal = port == null ? null : new SerialTerminal(port);
        _commands = commands;
        _remote = remote;
        _settings = settings;
        _caretaker = caretaker;
        _upkeepAtMs = clock.Milliseconds + UpkeepEveryMs;
    }

    public int Step()
    {
        int nowMs = _clock.Milliseconds;
        if (nowMs - _upkeepAtMs >= 0)
        {
            _upkeepAtMs = nowMs + UpkeepEveryMs;
            _caretaker.KeepJournal();
        }

        if (Restarts.Take() != null)
        {
            _job = null;
            _remote.Forget();
        }

        int waitMs = _terminal == null ? IdleMs : _job != null ? Continue(_job, _terminal) : Serve(_terminal);
        if (_remote.HasWork)
        {
            int remoteMs = _remote.Step(nowMs);
            waitMs = remoteMs < waitMs ? remoteMs : waitMs;
        }

        Answers++;
        return waitMs;
    }

    private int Serve(SerialTerminal terminal)
    {
        if (!_greeted)
        {
            _greeted = true;
            terminal.WriteLine("");
            terminal.WriteLine("SolarEdge radiometer logger. Type help for the commands, or test to check the station.");
            foreach (string problem in _settings.Problems())
            {
                terminal.WriteLine("problem: " + problem);
            }

            terminal.Write("> ");
        }

        if (!terminal.Fill())
        {
            return _typingSteps > 0 && --_typingSteps > 0 ? TypingMs : IdleMs;
        }

        _typingSteps = TypingSteps;
        string? line = terminal.ReadLine();
        if (line != null)
        {
            _job = _commands.Run(line, terminal);
            if (_job == null)
            {
                terminal.Write("> ");
            }
        }

        return 0;
    }

    private int Continue(ConsoleJob job, SerialTerminal terminal)
    {
        bool interrupted = terminal.WasInterrupted();
        int waitMs = interrupted ? ConsoleJob.Done : job.Step(terminal);
        if (waitMs != ConsoleJob.Done)
        {
            return waitMs;
        }

        _job = null;
        terminal.Write(interrupted ? "\r\n> " : "> ");
        return 0;
    }
}
