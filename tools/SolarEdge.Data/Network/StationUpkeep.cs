using SolarEdge.Data.Database;

namespace SolarEdge.Data.Network;

/// <summary>The supply during one UTC day, from the health messages.</summary>
/// <param name="Start">The day's start, in Unix seconds by the station's clock.</param>
/// <param name="Min">The lowest volts.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Max">The highest.</param>
public sealed record BatteryDay(long Start, double Min, double Mean, double Max);

/// <summary>What a station has been through, and whether it is still heard.</summary>
/// <param name="Battery">The newest <see cref="MostDays"/> days with a reading, oldest first.</param>
/// <param name="Maintenance">The newest entries, oldest first.</param>
/// <param name="EarlierEntries">How many older entries were left out.</param>
/// <param name="LastHeard">When a record or a health message last came, in Unix seconds by the collector's clock.</param>
/// <param name="Contact">Whether it is heard now, by the default limit on silence.</param>
public sealed record StationUpkeep(IReadOnlyList<BatteryDay> Battery, IReadOnlyList<MaintenanceEntry> Maintenance, int EarlierEntries, long? LastHeard, Contact Contact)
{
    /// <summary>Ten years.</summary>
    public const int MostDays = 3653;

    private const int Day = 24 * 3600;

    /// <summary>Whether nothing has come for too long, although a collector listened.</summary>
    public bool IsSilent => Contact == Contact.Silent;

    /// <summary>Reads the database and changes nothing.</summary>
    /// <param name="location">The database.</param>
    /// <param name="station">Null stands for the only station that has minutes.</param>
    /// <param name="mostEntries">The most entries of maintenance to give.</param>
    /// <exception cref="InputException">The database cannot be read, or has no such station.</exception>
    public static StationUpkeep Read(string location, string? station, int mostEntries = 500) =>
        new DatabaseAddress(location).Read(db => Read(db, CollectorDatabase.NameOf(db, station), mostEntries, Stamps.Now));

    internal static StationUpkeep Read(Db db, string station, int mostEntries, long now)
    {
        List<BatteryDay> battery = db.Query(
            row => new BatteryDay(row.GetInt64(0) * Day, row.GetDouble(1), row.GetDouble(2), row.GetDouble(3)),
            $"""
            SELECT time / {Day}, min(supply_v), avg(supply_v), max(supply_v) FROM {HealthHistory.TableOf(db)}
            WHERE station = @p0 AND time <= @p1 AND supply_v BETWEEN -1000 AND 1000 GROUP BY 1 ORDER BY 1 DESC LIMIT {MostDays}
            """,
            station, now + Stamps.Leeway);
        battery.Reverse();
        List<MaintenanceEntry> entries = MaintenanceLog.Of(db, station);
        StationStatus status = NetworkStatus.Read(db, new StatusLimits(), now, station).Stations[0];
        return new StationUpkeep(battery, [.. entries.TakeLast(mostEntries)], Math.Max(0, entries.Count - mostEntries), status.LastHeard, status.Contact);
    }
}
