namespace SolarEdge.Data;

/// <summary>The user's input is wrong. The message is one line that gives the place, the cause and the remedy.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
