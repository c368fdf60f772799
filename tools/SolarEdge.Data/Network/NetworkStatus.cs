using SolarEdge.Data.Database;

namespace SolarEdge.Data.Network;

/// <summary>How every station in a collector's database is now.</summary>
/// <param name="Stations">What needs attention most comes first, and names that are out of use come last.</param>
/// <param name="LastListened">When a collector last listened to its broker, in Unix seconds. Version 1 of the database does not say.</param>
/// <param name="IsCollectorStalled">Whether that is longer ago than a station may be silent.</param>
public sealed record NetworkStatus(IReadOnlyList<StationStatus> Stations, long? LastListened, bool IsCollectorStalled)
{
    /// <summary>Whether a station or the collector does.</summary>
    public bool NeedsAttention => IsCollectorStalled || Stations.Any(station => station.Concerns.Count > 0);

    /// <summary>Reads the database and changes nothing.</summary>
    /// <exception cref="InputException">The location is not a collector's database that this version can read.</exception>
    public static NetworkStatus Read(string location, StatusLimits limits) => new DatabaseAddress(location).Read(db => Read(db, limits, Stamps.Now));

    internal static NetworkStatus Read(Db db, StatusLimits limits, long now, string? only = null)
    {
        Listening listening = Listening.Of(Attendance.All(db), limits.SilentAfter, now);
        StationJudge judge = new(limits, listening, now);
        return new NetworkStatus(
            [
                .. StationFacts.All(db, now, only).Select(judge.Judge)
                    .OrderBy(station => station.Concerns is [Concern worst, ..] ? (int)worst.Kind : int.MaxValue)
                    .ThenBy(station => station.Contact is Contact.Renamed or Contact.Retired).ThenBy(station => station.Name, StringComparer.Ordinal),
            ],
            listening.Last,
            listening.IsStalled);
    }
}
