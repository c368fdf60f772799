using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// Restarts a stalled task, and the device if that does not help. It counts its own steps rather than time, so that a freeze
/// of the whole interpreter is no stall; only the external watchdog ends that, and it is starved for the 30 s before a restart too.
/// It never takes the journal's lock, which the stalled task may hold.
/// </summary>
internal sealed class Supervisor
{
    private const int StepsPerRound = 5;
    private const int StallSteps = 30;

    // Joining Wi-Fi and connecting can each block for half a minute.
    private const int UplinkStallSteps = 120;

    private readonly ISystem _system;
    private readonly SupervisedTask[] _tasks;
    private readonly int[] _answers;
    private readonly int[] _silentSteps;
    private readonly IOutputPin? _watchdog;
    private readonly EventQueue _events;
    private readonly Restarter _restarter;
    private int _steps;
    private bool _starved;
    private bool _level;

    public Supervisor(ISystem system, SupervisedTask[] tasks, IOutputPin? watchdog, EventQueue events, Restarter restarter)
    {
        _system = system;
        _tasks = tasks;
        _answers = new int[tasks.Length];
        _silentSteps = new int[tasks.Length];
        _watchdog = watchdog;
        _events = events;
        _restarter = restarter;
    }

    [NotInlined]
    public void Step()
    {
        if (++_steps >= StepsPerRound)
        {
            _steps = 0;
            MakeRound();
        }

        if (!_starved)
        {
            _level = !_level;
            _watchdog?.Write(_level);
        }
    }

    private void MakeRound()
    {
        _starved = false;
        for (int i = 0; i < _tasks.Length; i++)
        {
            int answers = _tasks[i].Answers;
            if (answers != _answers[i])
            {
                _answers[i] = answers;
                _silentSteps[i] = 0;
            }
            else
            {
                _starved |= NoteSilence((StationTask)i);
            }
        }

        if (!_starved)
        {
            _restarter.DeleteOldNote();
        }
    }

    // A restarted task gets as long as the first. Returns whether the device is about to restart, so that the watchdog is starved.
    private bool NoteSilence(StationTask task)
    {
        int limit = task == StationTask.Uplink ? UplinkStallSteps : StallSteps;
        int silent = _silentSteps[(int)task] += StepsPerRound;
        if (silent == limit)
        {
            _events.Add(EventKind.TaskRestarted, (int)task, 0, 0);
            _tasks[(int)task].Restarts.Post(this);
            _system.RestartTask(task);
        }
        else if (silent >= 2 * limit)
        {
            _restarter.Restart(RestartCause.SamplerStalled + (int)task);
        }

        return silent >= 2 * limit - StallSteps;
    }
}
