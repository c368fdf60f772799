using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>The processor. It notes what the logger asks of it, and the runner acts on that when the step returns.</summary>
public sealed class SimulatedProcessor : ISystem
{
    /// <summary>What the logger is told about its free memory; at first, what a module with PSRAM has.</summary>
    public int FreeMemory = 3_800_000;

    /// <summary>How often the logger has restarted a task.</summary>
    public int TaskRestarts;

    /// <summary>How often the logger has restarted the device.</summary>
    public int Reboots;

    internal bool RebootWanted;
    internal ITaskRunner? Runner;

    private readonly Chance _chance;

    internal SimulatedProcessor(Chance chance)
    {
        _chance = chance;
    }

    /// <inheritdoc/>
    public int FreeMemoryBytes() => FreeMemory;

    /// <inheritdoc/>
    public int NextRandom() => _chance.Below(int.MaxValue);

    /// <inheritdoc/>
    public void RestartTask(StationTask task)
    {
        TaskRestarts++;
        Runner?.Restart(task);
    }

    /// <inheritdoc/>
    public void Reboot()
    {
        Reboots++;
        RebootWanted = true;
    }
}
