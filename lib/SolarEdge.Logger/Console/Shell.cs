using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>The console task: reads lines and runs their commands. It also reopens and renews the journal, since that allocates.</summary>
internal sealed class Shell : SupervisedTask
{
    // Looking for input costs half of what a second of logging does, so it is done often only for a minute after the last key.
    private const int IdleMs = 500;
    private const int TypingMs = 10;
    private const int TypingSteps = 6000;
    private const int UpkeepEveryMs = 60_000;

    private readonly Parts _parts;
    private readonly IClock _clock;
    private readonly Terminal? _terminal;
    private ConsoleJob? _job;
    private int _upkeepAtMs;
    private int _typingSteps;
    private bool _greeted;

    public Shell(Parts parts, ISerialPort? port)
    {
        _parts = parts;
        _clock = parts.Board.Clock;
        _terminal = port == null ? null : new Terminal(port);
        _upkeepAtMs = _clock.Milliseconds + UpkeepEveryMs;
    }

    public override void Recover()
    {
        _job?.Stop();
        _job = null;
    }

    public int Step()
    {
        int nowMs = _clock.Milliseconds;
        if (nowMs - _upkeepAtMs >= 0)
        {
            _upkeepAtMs = nowMs + UpkeepEveryMs;
            KeepJournal();
        }

        int waitMs = _terminal == null ? 1000 : _job != null ? Continue(_job, _terminal) : Serve(_terminal);
        Answered = true;
        return waitMs;
    }

    // A store whose stamps lie in the future is given up only when the broker has all of it.
    private void KeepJournal()
    {
        Journal journal = _parts.Journal;
        if (!journal.IsOpen)
        {
            journal.Open();
        }
        else if (_parts.Minutes.JournalIsInFuture && _parts.Delivery.Backlog == 0 && _parts.Events.Count == 0)
        {
            journal.Erase();
        }

        // No hour is made until the sampler has a setup for this store, so one that could not be built is tried again.
        if (journal.IsOpen && _parts.Sampler.Wanted.Store != journal.Store)
        {
            _parts.Reconfigure();
        }
    }

    private int Serve(Terminal terminal)
    {
        if (!_greeted)
        {
            _greeted = true;
            terminal.WriteLine("");
            terminal.WriteLine("SolarEdge radiometer logger. Type help for the commands, or test to check the station.");
            foreach (string problem in _parts.Problems)
            {
                terminal.WriteLine("problem: " + problem);
            }

            terminal.Write("> ");
        }

        string? line = terminal.ReadLine();
        if (line != null)
        {
            _job = Run(line, terminal);
            if (_job == null)
            {
                terminal.Write("> ");
            }
        }

        _typingSteps = terminal.SawInput ? TypingSteps : _typingSteps > 0 ? _typingSteps - 1 : 0;
        return terminal.SawInput ? 0 : _typingSteps > 0 ? TypingMs : IdleMs;
    }

    private int Continue(ConsoleJob job, Terminal terminal)
    {
        bool interrupted = terminal.WasInterrupted();
        int waitMs = interrupted ? ConsoleJob.Done : job.Step(terminal);
        if (waitMs != ConsoleJob.Done)
        {
            return waitMs;
        }

        Recover();
        terminal.Write(interrupted ? "\r\n> " : "> ");
        return 0;
    }

    private ConsoleJob? Run(string line, Terminal terminal)
    {
        string[] words = Strings.Split(Strings.Lower(line));
        if (words.Length == 0 || words[0][0] == '#')
        {
            return null;
        }

        Parts parts = _parts;
        string command = Help.Canonical(words[0]);
        string? problem = Help.CheckArguments(command, words.Length - 1);
        ConsoleJob? job = null;
        switch (problem == null ? command : "")
        {
            case "help":
                problem = Help.Show(words, terminal);
                break;
            case "status":
                StatusReport.Write(parts, terminal);
                break;
            case "test":
                new SelfTest(parts, terminal).Run();
                break;
            case "live":
                StatusReport.WriteLive(parts, terminal);
                break;
            case "model":
                StatusReport.WriteModels(parts.Sampler.Wanted, terminal);
                break;
            case "sun":
                problem = TimeCommands.Sun(parts, terminal);
                break;
            case "time":
                problem = TimeCommands.Time(parts, words, terminal);
                break;
            case "get" or "set" or "unset" or "discard" or "save":
                problem = SettingsCommands.Run(command, parts, line, words, terminal);
                break;
            case "journal" or "records" or "export" or "erase":
                problem = JournalCommands.Run(command, parts, words, terminal, out job);
                break;
            case "clean":
                parts.BeginCleaning();
                terminal.WriteLine("cleaning logged; this minute and the next " + parts.Sampler.Wanted.CleaningMinutes.ToString() + " are flagged");
                break;
            case "bench":
                job = new BenchJob(parts, terminal);
                break;
            case "restart":
                terminal.WriteLine("restarting");
                parts.Supervisor.Restart(RestartCause.Console);
                break;
        }

        if (problem != null)
        {
            terminal.Error(problem);
        }

        return job;
    }
}
