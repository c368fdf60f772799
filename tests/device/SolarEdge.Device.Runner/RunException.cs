namespace SolarEdge.Device;

/// <summary>A tool failed, so that there is no result to judge.</summary>
internal sealed class RunException(string message) : Exception(message);
