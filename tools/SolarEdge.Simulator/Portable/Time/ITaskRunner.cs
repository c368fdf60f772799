using System;
using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>What the parts of a board ask of whoever runs its tasks.</summary>
internal interface ITaskRunner
{
    /// <summary>Makes a task due again, unless its stall is one that a restart does not cure.</summary>
    void Restart(StationTask task);

    /// <summary>Blocks the calling task, which is not due while it is in a step, and runs the rest.</summary>
    void RunOthers(int milliseconds);
}

/// <summary>Unwinds a task that will never return from a call. The runner catches it.</summary>
public sealed class TaskAbandonedException : Exception
{
}
