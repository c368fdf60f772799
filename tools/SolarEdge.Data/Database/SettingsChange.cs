namespace SolarEdge.Data.Database;

/// <summary>When a station that sends no <c>site</c> events took the settings that its health shows.</summary>
/// <param name="Seq">The event that tells of it.</param>
/// <param name="LastOldInstant">Minutes that end by then were measured under the old settings.</param>
internal sealed record SettingsChange(long Seq, long LastOldInstant)
{
    /// <summary>The last save between the two sightings. Without one the file was replaced, and the last start read it.</summary>
    public static SettingsChange? Between(Db db, string station, long store, long? lastOld, long? firstNew) => db.Query(
        row => new SettingsChange(row.GetInt64(0), row.GetInt64(1)),
        """
        SELECT seq, time FROM events WHERE station = @p0 AND store = @p1 AND event IN ('settings_saved', 'started') AND time BETWEEN @p2 AND @p3
        ORDER BY event = 'started', seq DESC LIMIT 1
        """,
        station, store, lastOld ?? 0, firstNew + 2 ?? TableLayout.MaxTime).FirstOrDefault();
}
