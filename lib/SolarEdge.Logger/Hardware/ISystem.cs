namespace SolarEdge.Logger.Hardware;

/// <summary>The tasks that the supervisor watches.</summary>
public enum StationTask
{
    /// <summary>Runs <c>Station.StepSampler</c>.</summary>
    Sampler,

    /// <summary>Runs <c>Station.StepUplink</c>.</summary>
    Uplink,

    /// <summary>Runs <c>Station.StepConsole</c>.</summary>
    Console,
}

/// <summary>The processor and its threads.</summary>
public interface ISystem
{
    /// <summary>Free managed memory in bytes.</summary>
    int FreeMemoryBytes();

    /// <summary>A number from 0 to <see cref="int.MaxValue"/> that differs between boards and between power-ups.</summary>
    int NextRandom();

    /// <summary>Abandons a task's thread and starts another that calls the same step function.</summary>
    void RestartTask(StationTask task);

    /// <summary>Restarts the device. A simulated board may return first.</summary>
    void Reboot();
}
