using System.Data.Common;
using SolarEdge.Data.Database;

namespace SolarEdge.Data.Network;

/// <summary>Gathers what was done to a station from its events, its health and the desk's notes.</summary>
internal static class MaintenanceLog
{
    private const int Minute = 60;
    private static readonly string[] Channels = ["ghi", "dhi", "dni"];

    /// <summary>The entries, oldest first.</summary>
    public static List<MaintenanceEntry> Of(Db db, string station)
    {
        List<MaintenanceEntry> told = StoredEvent.Where(db, "station = @p0 AND event IN ('cleaning', 'note', 'calibration', 'remote_command')", station).ConvertAll(EntryOf);
        AddSerials(db, station, told);
        return
        [
            .. Names(db, station).Concat(Sites(db, station)).Concat(told.Select(Described))
                .Concat(DeskNote.Of(db, station).Select(note => new MaintenanceEntry(note.Time, KindOf(note.Event), note.Text ?? "") { IsFromDesk = true }))
                .OrderBy(entry => entry.Time),
        ];
    }

    private static MaintenanceKind KindOf(string? name) => name switch
    {
        DeskNote.Cleaning => MaintenanceKind.Cleaning,
        DeskNote.Retired => MaintenanceKind.Retired,
        "calibration" => MaintenanceKind.Sensor,
        "remote_command" => MaintenanceKind.Command,
        _ => MaintenanceKind.Note,
    };

    private static MaintenanceEntry EntryOf(Row row) => new(row.Time, KindOf((string?)row["event"]), (string?)row["text"] ?? "")
    {
        Channel = (string?)row["channel"],
        Serial = (string?)row["serial"],
        Sensitivity = (double?)row["sensitivity"],
        Offset = (double?)row["offset"],
    };

    private static MaintenanceEntry Described(MaintenanceEntry entry) => entry.Kind != MaintenanceKind.Sensor ? entry : entry with
    {
        Text = Join(entry.Channel?.ToUpperInvariant(), Part("serial", entry.Serial), Part("sensitivity", entry.Sensitivity), Part("offset", entry.Offset is 0 ? null : entry.Offset)),
    };

    private static string? Part(string name, object? value) => value is null ? null : FormattableString.Invariant($"{name} {value}");

    private static string Join(params string?[] parts) => string.Join(", ", parts.OfType<string>());

    /// <summary>Older stations give serial numbers only in their health. A new one belongs to the calibration that came just before it.</summary>
    private static void AddSerials(Db db, string station, List<MaintenanceEntry> entries)
    {
        Dictionary<(long?, string), (string? Serial, long Time)> last = [];
        foreach (DbDataReader row in db.Rows(
            $"SELECT store, time, ghi_serial, dhi_serial, dni_serial FROM {HealthHistory.TableOf(db)} WHERE station = @p0 AND time IS NOT NULL ORDER BY time", station))
        {
            long time = (long)row["time"];
            foreach (string channel in Channels)
            {
                string? serial = row[channel + "_serial"] as string;
                (string? Serial, long Time) before = last.GetValueOrDefault((row.Whole("store"), channel));
                last[(row.Whole("store"), channel)] = (serial, time);
                if (serial is null || serial == before.Serial)
                {
                    continue;
                }

                int index = entries.FindLastIndex(entry => entry.Channel == channel && entry.Time >= before.Time && entry.Time <= time + Minute);
                if (index < 0)
                {
                    entries.Add(new MaintenanceEntry(time, MaintenanceKind.Sensor, "") { Channel = channel, Serial = serial });
                }
                else
                {
                    entries[index] = entries[index] with { Serial = entries[index].Serial ?? serial };
                }
            }
        }
    }

    private static IEnumerable<MaintenanceEntry> Sites(Db db, string station)
    {
        List<Stay> stays = Stays.Of(db, station);
        return stays.Where((stay, i) => i == 0 || !stay.Place.IsLike(stays[i - 1].Place)).Select(stay => new MaintenanceEntry(
            stay.Since, MaintenanceKind.Site, Join(Place.NameOf(stay.Place.Site), Part("elevation", stay.Place.Site?.Elevation), Part("utc_offset", stay.Place.UtcOffset)))
        { Site = stay.Place.Site });
    }

    private static IEnumerable<MaintenanceEntry> Names(Db db, string station) =>
        from rename in db.Version == 1 ? [] : db.Query(Rename.Read, "SELECT * FROM renames ORDER BY seq")
        group rename by (rename.Station, rename.Store) into logger
        from step in logger.Zip(logger.Skip(1).Select(next => next.Former).Append(logger.Key.Station), (rename, name) => (rename.Time, rename.Former, Name: name))
        where step.Former == station || step.Name == station
        select new MaintenanceEntry(step.Time, MaintenanceKind.Rename, $"'{step.Former}' became '{step.Name}'");
}
