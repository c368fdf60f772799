using System.Data.Common;

namespace SolarEdge.Data.Database;

/// <summary>A stretch of a station's minutes at one place.</summary>
/// <param name="Place">Where.</param>
/// <param name="Since">When the station said so, if it knew the time.</param>
/// <param name="Minutes">A condition that the stretch's rows meet.</param>
internal sealed record Stay(Place Place, long? Since, string Minutes);

/// <summary>Works out where a station's minutes were measured: from its <c>site</c> events, and before the first of a store from its health.</summary>
internal static class Stays
{
    private const int StepSeconds = 60;

    /// <summary>The stays, oldest first. Together they cover every minute, unless there are none.</summary>
    public static List<Stay> Of(Db db, string station)
    {
        ILookup<long, Row> events = StoredEvent.Where(db, "station = @p0 AND event = 'site'", station).ToLookup(row => row.Store);
        ILookup<long, Sighting> sightings = Sightings(db, station).ToLookup(sighting => sighting.Store);
        long[] stores = [.. events.Select(store => store.Key).Union(sightings.Select(store => store.Key))];
        (long Store, List<Stay> Stays)[] known = [.. stores.Select(store => (Store: store, Stays: OfStore(db, station, store, events[store], sightings[store]))).Where(store => store.Stays.Count > 0)];
        List<Stay> stays = [.. known.OrderBy(store => store.Stays.Min(stay => stay.Since)).SelectMany(store => store.Stays)];
        if (stays.Count == 0 || stays.TrueForAll(stay => stay.Place.IsLike(stays[^1].Place)))
        {
            return stays.Count == 0 ? [] : [new Stay(stays[^1].Place, stays[0].Since, "1 = 1")];
        }

        // A store that never said where it was is older than the history.
        return [stays[0] with { Minutes = $"store NOT IN ({string.Join(", ", known.Select(store => FormattableString.Invariant($"{store.Store}")))})" }, .. stays];
    }

    /// <summary>The times that the minutes which pass a filter cover. Neighbours at one place are joined, under the newer figures.</summary>
    public static List<SitePeriod> Periods(Db db, string station, List<Stay> stays, string filter)
    {
        List<SitePeriod> periods = [];
        foreach (SitePeriod period in stays.DefaultIfEmpty(new Stay(Place.Unknown, null, "1 = 1")).SelectMany(stay => db.Query(
            row => row.IsDBNull(0) ? null : new SitePeriod(row.GetInt64(0) - StepSeconds, row.GetInt64(1), stay.Place.Site, stay.Place.UtcOffset),
            $"SELECT min(time), max(time) FROM minutes WHERE station = @p0 AND {stay.Minutes}{filter}",
            station)).OfType<SitePeriod>().OrderBy(period => period.From))
        {
            if (periods is [.., SitePeriod last] && new Place(last.Site, last.UtcOffset).IsLike(new Place(period.Site, period.UtcOffset)))
            {
                periods[^1] = period with { From = last.From, To = Math.Max(last.To, period.To) };
            }
            else
            {
                // A minute that was dated late can begin before the last one's end.
                periods.Add(periods is [.., { To: var end }] && end > period.From && end < period.From + StepSeconds ? period with { From = end } : period);
            }
        }

        return periods;
    }

    private static List<Stay> OfStore(Db db, string station, long store, IEnumerable<Row> events, IEnumerable<Sighting> sightings)
    {
        // Here each condition says only where its stay begins.
        List<Stay> told =
        [
            .. from row in events
               let place = Place.Of(field => row[field])
               where place.Site is not null && (row["first_minute"] ?? row.Time) is not null
               select new Stay(place, row.Time, FormattableString.Invariant(row["first_minute"] is long first ? (FormattableString)$"seq >= {first}" : $"time > {row.Time}")),
        ];
        List<Stay> starts = [];
        foreach (Sighting sighting in sightings.Where(sighting => told.Count == 0 || sighting.Time < told[0].Since))
        {
            long? since = starts.Count == 0 ? sighting.Time : SettingsChange.Between(db, station, store, sighting.Before, sighting.Time)?.LastOldInstant ?? sighting.Time;
            starts.Add(new Stay(sighting.Place, since, FormattableString.Invariant($"time > {since ?? -1}")));
        }

        // Health tells of a change a little before the event does, which knows the minute.
        if (starts.Count > 1 && told.Count > 0 && starts[^1].Place.IsLike(told[0].Place) && told[0].Since - starts[^1].Since < StepSeconds)
        {
            starts.RemoveAt(starts.Count - 1);
        }

        // The earlier events may have been overwritten before a collector saw them. A move also names the figures that it changed.
        if (events.FirstOrDefault(row => row["latitude"] is not null) is { } oldest && oldest["former"] is null && told.Count > 0
            && Place.Of(field => oldest["former_" + field] ?? oldest[field]) is { Site: not null } former && !former.IsLike(told[0].Place)
            && starts.TrueForAll(stay => stay.Place.IsLike(told[0].Place)))
        {
            starts = [new Stay(former, null, "")];
        }

        starts.AddRange(told);
        return
        [
            .. starts.Select((stay, i) => stay with
            {
                Minutes = FormattableString.Invariant($"(store = {store}") + (i > 0 ? $" AND {stay.Minutes}" : "") + (i + 1 < starts.Count ? $" AND NOT ({starts[i + 1].Minutes}))" : ")"),
            }),
        ];
    }

    /// <summary>Each store's first health message with a site, and those in which it changed. One without a time counts only while there is no other.</summary>
    private static List<Sighting> Sightings(Db db, string station)
    {
        List<Sighting> sightings = [];
        long? before = null;
        foreach (DbDataReader row in db.Rows(
            $"SELECT store, time, latitude, longitude, elevation, utc_offset FROM {HealthHistory.TableOf(db)} WHERE station = @p0 ORDER BY store, time NULLS LAST", station))
        {
            Sighting sighting = new(row.Whole("store") ?? 0, Place.Of(field => row[field]), row.Whole("time"), before);
            if (sighting.Place.Site is null)
            {
                continue;
            }

            if (sightings is not [.., Sighting last] || last.Store != sighting.Store || (sighting.Time is not null && !last.Place.IsLike(sighting.Place)))
            {
                sightings.Add(sighting);
            }
            else if (sighting.Time is not null)
            {
                sightings[^1] = last with { Place = sighting.Place };
            }

            before = sighting.Time;
        }

        return sightings;
    }

    /// <summary>A health message, and the time of the one before it.</summary>
    private sealed record Sighting(long Store, Place Place, long? Time, long? Before);
}
