using SolarEdge.Data.Database;

namespace SolarEdge.Data.Network;

/// <summary>Decides what needs attention at a station, and what to do about it.</summary>
internal sealed class StationJudge(StatusLimits limits, Listening listening, long now)
{
    private const double LowVolts = 11.5;
    private const double NoBatteryVolts = 6;
    private const double LeastCompleteness = 0.9;

    /// <summary>Minutes come a minute apart, however short the limit on silence.</summary>
    private const int LeastMinuteWait = 180;

    public static string SharedNameAdvice(string name) => $"Two loggers publish as '{name}', and throw each other off the broker. Give one of them another station name.";

    public StationStatus Judge(StationFacts facts)
    {
        // Of two that were last heard in the same second, health tells the newer.
        List<Store> inUse = Store.InUse(facts.Stores);
        Store? store = inUse.Find(each => each.Number == facts.HealthStore && each.LastHeard == inUse[0].LastHeard) ?? inUse.FirstOrDefault();
        long? lastHeard = facts.Stores.Max(each => each.LastHeard);
        if (store is null && facts.Stores.Count > 0)
        {
            string heir = facts.Stores.Where(each => each.HasLeft).MaxBy(each => each.LastHeard)!.Present;
            return new StationStatus(facts.Name) { Contact = Contact.Renamed, RenamedTo = heir, LastHeard = lastHeard };
        }

        LastDay? day = (store is null ? null : facts.LastDays.GetValueOrDefault(store.Number)) ?? facts.LastDays.Values.MaxBy(each => each.End);
        StationStatus status = new(facts.Name)
        {
            Contact = ContactOf(facts, lastHeard ?? facts.StatusSince ?? 0),
            LastHeard = lastHeard,
            NewestMinute = day?.End,
            Backlog = facts.Backlog,
            MissingRecords = facts.Missing,
            BatteryVolts = facts.Volts,
            BatteryVoltsPerDay = facts.VoltsPerDay,
            Completeness = day is null ? null : Math.Min(1, (double)day.Stored / day.Expected),
            DaysSinceCleaning = SecondsSinceCleaning(facts, day, lastHeard) / 86400.0,
        };
        return status.Contact == Contact.Retired ? status : status with { Concerns = [.. ConcernsOf(facts, status, store).OrderBy(concern => concern.Kind)] };
    }

    /// <summary>A logger forgets what stood when it restarts, and raises it anew if it still holds.</summary>
    private static IEnumerable<Concern> Faults(IEnumerable<LatestEvent> events)
    {
        LatestEvent[] latest = [.. events.GroupBy(each => each.Subject).Select(subject => subject.MaxBy(each => each.Seq)!)];
        long started = Array.Find(latest, each => each.Event == LatestEvents.Started)?.Seq ?? -1;
        return latest.Where(each => each.Seq > started && each.Event is "alert" or "sensor_fault").OrderBy(each => each.Seq).Select(each => each.Event == "alert"
            ? new Concern(ConcernKind.Fault, each.Subject, Sentence(each.Action ?? "visit the station"))
            : new Concern(ConcernKind.Fault, $"{each.Subject}_{each.Fault ?? "fault"}", $"Check the {each.Subject} sensor and its cable, and run the console's test."));
    }

    private static string Sentence(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..].TrimEnd('.') + ".";

    private Contact ContactOf(StationFacts facts, long heard) =>
        facts.Retired >= heard ? Contact.Retired
        : listening.Until - heard > limits.SilentAfter ? Contact.Silent
        : now - heard > limits.SilentAfter ? Contact.Unknown
        : facts.Status == "offline" ? Contact.Offline
        : Contact.Heard;

    /// <summary>A station's own cleanings go by its own clock, which in a simulation is far behind.</summary>
    private long? SecondsSinceCleaning(StationFacts facts, LastDay? day, long? lastHeard)
    {
        long? ownNow = new[] { day?.End, facts.HealthTime }.Max() + (now - lastHeard);
        long clock = ownNow < now && ownNow + Stamps.Leeway >= facts.Cleaned ? ownNow.Value : now;
        return new[] { clock - facts.Cleaned, now - facts.CleanedAtDesk }.Min() is { } seconds ? Math.Max(0, seconds) : null;
    }

    private IEnumerable<Concern> ConcernsOf(StationFacts facts, StationStatus status, Store? store)
    {
        if (status.Contact == Contact.Silent)
        {
            yield return new Concern(ConcernKind.Silent, "silent", "Check its power and its network.");
        }
        else if (status.Contact == Contact.Unknown)
        {
            yield return new Concern(ConcernKind.Unheard, "unheard", "No collector has listened for long enough to tell.");
        }

        if (facts.Stores.Exists(each => listening.Until - each.Clashed <= Hearing.ClashSeconds) && Store.InUse(facts.Stores).Count > 1)
        {
            yield return new Concern(ConcernKind.SharedName, "shared_name", SharedNameAdvice(facts.Name));
        }

        if (store?.LastHeard - (store?.MinuteHeard ?? store?.FirstHeard) > Math.Max(limits.SilentAfter, LeastMinuteWait))
        {
            yield return new Concern(ConcernKind.NoMinutes, "no_minutes", "It sends no minutes. The console's status says why; check its clock and its storage.");
        }

        if (status.NewestMinute > now + Stamps.Leeway)
        {
            yield return new Concern(ConcernKind.ClockAhead, "clock_ahead", "Its minutes are dated in the future. Set its clock.");
        }

        if (limits.LowBattery is { } limit ? facts.Volts < limit : facts.Volts is > NoBatteryVolts and < LowVolts)
        {
            yield return new Concern(ConcernKind.LowBattery, "low_battery", "Check the battery, its panel and its charger.");
        }

        foreach (Concern fault in Faults(facts.Events.Where(each => each.Store == store?.Number)))
        {
            yield return fault;
        }

        if (status.Completeness < LeastCompleteness)
        {
            yield return new Concern(
                ConcernKind.Incomplete, "incomplete", facts.Missing > 0 ? "Keep the collector running: it asks for what is missing." : "Look for power cuts, and for a clock that was not set.");
        }
    }
}
