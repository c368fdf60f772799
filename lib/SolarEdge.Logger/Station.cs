using System.Collections;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Logger;

/// <summary>
/// The logger. Making it reads the settings, opens the hardware and takes all the memory that logging needs. Then call each step
/// function over and over from a thread of its own, waiting in between for the milliseconds that it returns.
/// </summary>
public sealed class Station
{
    private readonly Parts _parts;
    private readonly Sampler _sampler;

    /// <summary>Starts the logger. Broken settings do not throw: they become <see cref="Problems"/>, and the console still works.</summary>
    public Station(IBoard board)
    {
        _parts = new Parts(board);
        _sampler = _parts.Sampler;
    }

    /// <summary>Records that are not yet acknowledged, plus the minutes and events on their way to becoming records. 0 means drained.</summary>
    public int Backlog => _parts.Delivery.Backlog + _parts.Waiting.Count + _parts.Events.Count + _parts.Summaries.Behind + (_parts.Recorder.HasWork ? 1 : 0);

    /// <summary>Whether the broker is connected.</summary>
    public bool IsConnected => _parts.Uplink.IsConnected;

    /// <summary>The state of the connection in one line, with what to do about it.</summary>
    public string LinkStatus => _parts.Uplink.Status;

    /// <summary>What is wrong with the settings, one line each.</summary>
    public string[] Problems => _parts.Problems;

    /// <summary>Why settings that are each valid cannot be used together, one line each.</summary>
    public static string[] Check(StationSettings settings)
    {
        var problems = new ArrayList();
        SettingsRules.Check(settings, problems);
        return Strings.ToArray(problems);
    }

    /// <summary>Samples, and makes and stores the records. It allocates nothing.</summary>
    public int StepSampler()
    {
        return _sampler.Step();
    }

    /// <summary>Delivers the records. It allocates nothing, but may block in the network.</summary>
    public int StepUplink()
    {
        return _parts.Uplink.Step();
    }

    /// <summary>Serves the serial console, and does the rare work that has to allocate.</summary>
    public int StepConsole()
    {
        return _parts.Shell.Step();
    }

    /// <summary>Watches the other three, feeds the watchdog, and serves the LED and the button. It allocates nothing.</summary>
    public int StepSupervisor()
    {
        _parts.Supervisor.Step();
        _parts.Panel.Step();
        return 1000;
    }

    /// <summary>Restarts the device on purpose, keeping the time. The next start reports the cause <c>planned</c>.</summary>
    public void Restart()
    {
        _parts.Supervisor.Restart(RestartCause.Planned);
    }
}
