using SolarEdge.Data.Database;

namespace SolarEdge.Data.Network;

/// <summary>What the collectors' attendance allows to be said about silence.</summary>
/// <param name="Until">The instant up to which a station would have been heard.</param>
/// <param name="Last">When a collector last listened, if that is known.</param>
/// <param name="IsStalled">Whether none has listened for so long that any station could be silent.</param>
internal sealed record Listening(long Until, long? Last, bool IsStalled)
{
    /// <summary>A collector notes every 15 s that it listens.</summary>
    private const int AliveSeconds = 60;

    /// <summary>After an outage of the broker, a station takes up to five minutes to try again.</summary>
    private const int ReturnSeconds = 360;

    public static Listening Of(List<Attendance> collectors, int silentAfter, long now)
    {
        bool IsAlive(Attendance collector) => !collector.HasLeft && now - collector.Listened <= AliveSeconds;

        long Until(Attendance collector) => !IsAlive(collector) ? collector.Listened
            : now - collector.Connected < Math.Min(silentAfter, ReturnSeconds) ? collector.Earlier ?? now
            : now;

        long? last = collectors.Max(collector => (long?)collector.Listened);
        return new Listening(collectors.Count == 0 ? now : collectors.Max(Until), last, !collectors.Exists(IsAlive) && now - last > silentAfter);
    }
}
