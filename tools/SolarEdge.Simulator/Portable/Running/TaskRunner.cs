using System;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>
/// Does for a simulated board what the firmware's threads do for a real one: starts the program and calls each of its four
/// step functions when it is due. Any exception of the program's own reaches the caller.
/// </summary>
public abstract class TaskRunner : ITaskRunner
{
    /// <summary>The board.</summary>
    public readonly SimulatedBoard Board;

    /// <summary>How long the power stays off after a cut in the middle of a write.</summary>
    public int OutageSeconds = 5;

    /// <summary>Is called just before each start.</summary>
    internal Action? Starting { get; set; }

    private const int Tasks = 4;
    private const long Never = long.MaxValue;
    private const int RebootMs = 2000;

    // A console that nobody has touched for a while, and that cannot be reached over the network, is stepped just often enough for the supervisor.
    private const int ConsoleAttentionMs = 3000;
    private const int IdleConsoleMs = 10000;

    private readonly SimulatedClock _clock;
    private readonly long[] _due = new long[Tasks];
    private readonly bool[] _incurable = new bool[Tasks];
    private long _startsAt;
    private bool _powerWasOff = true;
    private bool _consoleDozes;

    /// <summary>The board starts when the runner first runs.</summary>
    protected TaskRunner(SimulatedBoard board)
    {
        Board = board;
        _clock = board.Clock;
        board.System.Runner = this;
        board.Network.Runner = this;
    }

    /// <summary>Whether the program is running.</summary>
    public bool IsOn { get; private set; }

    /// <summary>How often the program has been started.</summary>
    public int Starts { get; private set; }

    /// <summary>The true time of the last start.</summary>
    public long StartedMs { get; private set; }

    /// <summary>The true time of the last power cut or restart.</summary>
    public long StoppedMs { get; private set; }

    /// <summary>Whether the other tasks run while one sleeps, as on a device. It is slower, and off at first.</summary>
    public bool Interleaved
    {
        get => _clock.Others != null;
        set => _clock.Others = value ? this : null;
    }

    /// <summary>Lets true seconds pass.</summary>
    public void Run(int seconds) => RunUntilMs(_clock.TrueMs + seconds * 1000L);

    /// <summary>Runs up to a true time in Unix seconds.</summary>
    public void RunUntil(long unixSeconds) => RunUntilMs(unixSeconds * 1000);

    /// <summary>Runs up to a true time in Unix milliseconds. A step that begins before then is finished.</summary>
    public void RunUntilMs(long unixMs)
    {
        long end = _clock.TicksAt(unixMs);
        if (_consoleDozes && Board.Console.HasInput && _due[(int)StationTask.Console] != Never)
        {
            _due[(int)StationTask.Console] = _clock.Ticks;
        }

        do
        {
            try
            {
                Advance(end);
            }
            catch (PowerCutException)
            {
                CutPower(OutageSeconds);
            }
        }
        while (_clock.Ticks < end);
    }

    /// <summary>Cuts the power now. It comes back while the runner runs, after this many seconds.</summary>
    public void CutPower(int seconds)
    {
        Stop(seconds * 1000L);
        _powerWasOff = true;
    }

    /// <summary>Stops calling a task until the supervisor restarts it or, if that is not to help, until the device restarts.</summary>
    public void Stall(StationTask task, bool restartHelps)
    {
        _due[(int)task] = Never;
        _incurable[(int)task] = !restartHelps;
    }

    /// <summary>
    /// Types a line on the console and runs until the next prompt, for ten minutes at most. Returns the reply without the
    /// echo and the prompt, with a line feed after each line.
    /// </summary>
    public string Ask(string line)
    {
        RunUntilMs(_clock.TrueMs + 50);
        Board.Console.TakeBytes();
        Board.Console.Type(line + "\r");
        RunToPrompt();
        int promptBytes = Board.Console.AtPrompt ? 2 : 0;
        byte[] output = Board.Console.TakeBytes();
        int length = 0;
        bool echo = true;
        for (int i = 0; i < output.Length - promptBytes; i++)
        {
            byte character = output[i];
            if (!echo && character != '\r')
            {
                output[length++] = character;
            }

            echo &= character != '\n';
        }

        return Bytes.ToText(output, 0, length);
    }

    /// <summary>Runs until the console has answered what was typed, for ten minutes at most.</summary>
    public void RunToPrompt()
    {
        long limitMs = _clock.TrueMs + 600000;
        while ((!Board.Console.AtPrompt || !IsOn) && _clock.TrueMs < limitMs)
        {
            RunUntilMs(_clock.TrueMs + 20);
        }
    }

    /// <inheritdoc/>
    public void Restart(StationTask task)
    {
        if (!_incurable[(int)task])
        {
            _due[(int)task] = _clock.Ticks;
        }
    }

    /// <inheritdoc/>
    public void RunOthers(int milliseconds)
    {
        if (!IsOn)
        {
            _clock.Freeze(milliseconds);
            return;
        }

        RunTasks(_clock.Ticks + milliseconds);
        if (Board.System.RebootWanted)
        {
            throw new TaskAbandonedException();
        }
    }

    /// <summary>Starts the program afresh.</summary>
    protected abstract void Start();

    /// <summary>Calls a <see cref="StationTask"/>'s step function, or the supervisor's for 3. Returns the milliseconds to wait.</summary>
    protected abstract int StepTask(int task);

    private void Stop(long offMs)
    {
        StoppedMs = IsOn ? _clock.TrueMs : StoppedMs;
        IsOn = false;
        _startsAt = _clock.Ticks + offMs;
        Board.System.RebootWanted = false;
        Board.Network.Disconnect();
    }

    private void Advance(long end)
    {
        if (!IsOn)
        {
            long until = _startsAt < end ? _startsAt : end;
            _clock.Ticks = until > _clock.Ticks ? until : _clock.Ticks;
            if (_clock.Ticks < _startsAt)
            {
                return;
            }

            Boot();
        }

        RunTasks(end);
        if (Board.System.RebootWanted)
        {
            Stop(RebootMs);
        }
    }

    private void Boot()
    {
        Board.Start(_powerWasOff);
        _powerWasOff = false;
        Starts++;
        StartedMs = _clock.TrueMs;
        Starting?.Invoke();
        Start();
        for (int task = 0; task < Tasks; task++)
        {
            _due[task] = _clock.Ticks;
            _incurable[task] = false;
        }

        IsOn = true;
    }

    private void RunTasks(long end)
    {
        while (true)
        {
            try
            {
                Dispatch(end);
                return;
            }
            catch (TaskAbandonedException)
            {
                // The task was not due while it ran, and now stays so until it is restarted.
            }
        }
    }

    private void Dispatch(long end)
    {
        SimulatedClock clock = _clock;
        SimulatedProcessor processor = Board.System;
        long[] due = _due;
        while (!processor.RebootWanted)
        {
            int first = due[1] < due[0] ? 1 : 0;
            int second = due[3] < due[2] ? 3 : 2;
            int task = due[second] < due[first] ? second : first;
            long next = due[task] < end ? due[task] : end;
            clock.Ticks = next > clock.Ticks ? next : clock.Ticks;
            if (next == end)
            {
                return;
            }

            due[task] = Never;
            int waitMs = StepTask(task);
            if (task == (int)StationTask.Console)
            {
                _consoleDozes = waitMs > 0 && clock.Ticks - Board.Console.ActiveAt > ConsoleAttentionMs && Board.Network.Options is not { ConsoleTopic.Length: > 0 };
                waitMs = _consoleDozes ? IdleConsoleMs : waitMs;
            }

            // Even a step that asks to go on at once takes time, or a busy task would stop the clock.
            due[task] = clock.Ticks + (waitMs > 0 ? waitMs : 1);
        }
    }
}
