using System.Data.Common;
using SolarEdge.Data.Database;

namespace SolarEdge.Data.Network;

/// <summary>Adds to a station's history from the desk.</summary>
public static class Desk
{
    private const int MaxTextLength = 2000;

    /// <summary>Stores a note, a cleaning or the station's retirement. Tells whether the database had to be migrated for it.</summary>
    /// <param name="location">A database that a collector has written.</param>
    /// <param name="station">Null stands for the only station that has minutes.</param>
    /// <param name="kind">One of those three.</param>
    /// <param name="text">Free text. A note must have some.</param>
    /// <param name="time">When it happened, in Unix seconds; null for now.</param>
    /// <exception cref="InputException">The database, the station, the text or the time is wrong. Nothing has changed.</exception>
    public static bool Enter(string location, string? station, MaintenanceKind kind, string? text, long? time = null)
    {
        long now = Stamps.Now;
        text = string.IsNullOrWhiteSpace(text) ? null : text;
        string name = kind switch
        {
            MaintenanceKind.Note => text is null ? throw new InputException("The note is empty. Give its text.") : DeskNote.Note,
            MaintenanceKind.Cleaning => DeskNote.Cleaning,
            MaintenanceKind.Retired => DeskNote.Retired,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
        if (text is not null && (text.Length > MaxTextLength || text.Contains('\0')))
        {
            throw new InputException($"A note holds at most {MaxTextLength} characters, and no NUL. Shorten it.");
        }

        if (time < 0 || time > now + Stamps.Leeway)
        {
            throw new InputException($"{Stamps.Text(time.Value)} is {(time < 0 ? "before 1970" : "in the future")}. Check the time, which is in UTC unless it has an offset.");
        }

        DatabaseAddress address = new(location);
        (string chosen, long version) = address.Read(db => (CollectorDatabase.NameOf(db, station), db.Version));
        try
        {
            using Db db = address.OpenForWriting();
            new DeskNote(chosen, time ?? now, name, text).Save(db, now);
            return version < db.Version;
        }
        catch (DbException e)
        {
            throw new IOException($"{address.Name} cannot be written: {e.GetBaseException().Message}", e);
        }
    }
}
