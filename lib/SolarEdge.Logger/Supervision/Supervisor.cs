using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// Restarts a stalled task, and the device if that does not help. It counts its own steps rather than time, so that a freeze
/// of the whole interpreter is no stall. It never takes the journal's lock, which the stalled task may hold.
/// </summary>
internal sealed class Supervisor
{
    private const int StallSteps = 30;

    // Joining Wi-Fi and connecting can each block for half a minute.
    private const int UplinkStallSteps = 120;

    private readonly IBoard _board;
    private readonly SupervisedTask[] _tasks;
    private readonly int[] _silentSteps;
    private readonly IOutputPin? _watchdog;
    private readonly TimeKeeper _time;
    private readonly EventQueue _events;
    private readonly RestartNote _note;
    private bool _level;

    public Supervisor(IBoard board, SupervisedTask[] tasks, IOutputPin? watchdog, TimeKeeper time, EventQueue events, RestartNote note)
    {
        _board = board;
        _tasks = tasks;
        _silentSteps = new int[tasks.Length];
        _watchdog = watchdog;
        _time = time;
        _events = events;
        _note = note;
    }

    public void Step()
    {
        bool allAnswer = true;
        for (int i = 0; i < _tasks.Length; i++)
        {
            SupervisedTask task = _tasks[i];
            if (task.Answered)
            {
                task.Answered = false;
                _silentSteps[i] = 0;
            }
            else
            {
                allAnswer &= !NoteSilence((StationTask)i);
            }
        }

        if (allAnswer)
        {
            _level = !_level;
            _watchdog?.Write(_level);
            if (_note.IsLeft)
            {
                _note.Delete();
            }
        }
    }

    public void Restart(RestartCause cause)
    {
        _note.Write(cause, _time, _board.Clock);
        _board.System.Reboot();
    }

    // A restarted task gets as long as the first. Returns whether the device is about to restart, so that the watchdog is starved.
    private bool NoteSilence(StationTask task)
    {
        int limit = task == StationTask.Uplink ? UplinkStallSteps : StallSteps;
        int silent = ++_silentSteps[(int)task];
        if (silent == limit)
        {
            _events.Add(EventKind.TaskRestarted, (int)task, 0, 0);
            _tasks[(int)task].Recover();
            _board.System.RestartTask(task);
        }
        else if (silent >= 2 * limit)
        {
            Restart(RestartCause.SamplerStalled + (int)task);
        }

        return silent >= 2 * limit - StallSteps;
    }
}
