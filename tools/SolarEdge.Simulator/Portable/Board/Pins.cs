using SolarEdge.Logger.Hardware;

namespace SolarEdge.Simulator;

/// <summary>An output that counts its edges.</summary>
public sealed class OutputPin : IOutputPin
{
    /// <summary>The level.</summary>
    public bool High;

    /// <summary>How often the level has changed.</summary>
    public int Edges;

    /// <inheritdoc/>
    public void Write(bool high)
    {
        Edges += high == High ? 0 : 1;
        High = high;
    }
}

/// <summary>A push button.</summary>
public sealed class PushButton : IButton
{
    private bool _pressed;

    /// <summary>Presses and releases it.</summary>
    public void Press() => _pressed = true;

    /// <inheritdoc/>
    public bool WasPressed()
    {
        bool pressed = _pressed;
        _pressed = false;
        return pressed;
    }
}
