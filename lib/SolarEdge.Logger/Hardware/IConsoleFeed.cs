namespace SolarEdge.Logger.Hardware;

/// <summary>What an <see cref="INetwork"/> adds to carry the remote console. Only the uplink task calls it.</summary>
public interface IConsoleFeed
{
    /// <summary>
    /// Takes the oldest message on <see cref="LinkOptions.ConsoleTopic"/>, or returns null. Only a few are held, apart from the
    /// commands, and none that the broker had retained.
    /// </summary>
    byte[]? TakeConsoleMessage();
}
