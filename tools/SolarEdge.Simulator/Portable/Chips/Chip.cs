using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>The ways in which a sensor can fail.</summary>
public enum SensorFault
{
    /// <summary>It works.</summary>
    None,

    /// <summary>The chip does not answer. It comes back as after a power-up.</summary>
    Vanished,

    /// <summary>The input is beyond full scale.</summary>
    Saturated,

    /// <summary>The chip answers, but repeats its last result.</summary>
    Stuck,

    /// <summary>A wire of the radiometer is broken.</summary>
    Open,
}

/// <summary>A part that can fail as a whole.</summary>
public abstract class Chip
{
    private protected bool _vanished;
    private protected bool _stuck;
    private SensorFault _fault;

    /// <summary>The chip's fault. A radiometer has its own, which <see cref="SimulatedBoard.SetFault"/> sets.</summary>
    public SensorFault Fault
    {
        get => _fault;
        set
        {
            if (_vanished && value != SensorFault.Vanished)
            {
                PowerUp();
            }

            _fault = value;
            _vanished = value == SensorFault.Vanished;
            _stuck = value == SensorFault.Stuck;
        }
    }

    /// <summary>Returns the registers to their defaults, as a dip in the supply does.</summary>
    public virtual void PowerUp()
    {
    }

    /// <summary>The nearest code within a converter's range.</summary>
    private protected static int Quantise(double counts, int lowest, int highest)
    {
        return counts <= lowest ? lowest : counts >= highest ? highest : (int)((long)(counts - lowest + 0.5) + lowest);
    }
}

/// <summary>A chip on the I2C bus. A transfer that fails leaves the old bytes in the caller's buffer.</summary>
public abstract class I2cChip : Chip, II2cDevice
{
    /// <inheritdoc/>
    public abstract bool Write(byte[] data);

    /// <inheritdoc/>
    public abstract bool Read(byte[] reply);

    /// <inheritdoc/>
    public virtual bool WriteRead(byte[] request, byte[] reply) => Write(request) && Read(reply);
}

/// <summary>An address at which nothing answers.</summary>
internal sealed class EmptyAddress : I2cChip
{
    public override bool Write(byte[] data) => false;

    public override bool Read(byte[] reply) => false;
}
