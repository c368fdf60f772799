namespace SolarEdge.Logger;

/// <summary>A command that takes many steps, so that Ctrl-C can stop it and the supervisor keeps hearing from the console.</summary>
internal abstract class ConsoleJob
{
    public const int Done = -1;

    /// <summary>Does a little. Returns the milliseconds until the next call, or <see cref="Done"/>.</summary>
    public abstract int Step(Terminal terminal);
}
