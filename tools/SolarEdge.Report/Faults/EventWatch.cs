using System.Globalization;
using SolarEdge.Data.Database;

namespace SolarEdge.Report;

/// <summary>Turns one stream of events into spells, pairing each alert and sensor fault with the event that ends it.</summary>
internal sealed class EventWatch(FaultLog log)
{
    private readonly Dictionary<string, (Problem Problem, long Start)> _standing = [];

    public static string DetailsOf(CollectedEvent happened) => string.Join(", ", happened.Fields.Select(field => $"{field.Key} {field.Value}"));

    public void Add(CollectedEvent happened)
    {
        string? subject = happened.Name switch
        {
            "alert" or "alert_cleared" => "problem " + happened.Fields.GetValueOrDefault("problem"),
            "sensor_fault" or "sensor_recovered" => "channel " + happened.Fields.GetValueOrDefault("channel"),
            _ => null,
        };

        // A logger forgets what was standing when it restarts, and raises it anew if it still holds.
        long? since = long.TryParse(happened.Fields.GetValueOrDefault("since"), CultureInfo.InvariantCulture, out long began) && began > 0 && began < happened.Time ? began : happened.Time;
        if (since is { } time)
        {
            Close(time, key => key == subject || happened.Name == "started", isOpen: false, renamed: happened.Name == "sensor_fault");
        }

        if (Problem.Of(happened.Name, happened.Fields) is not { } problem)
        {
            return;
        }

        if (subject is not null && since is { } start)
        {
            _standing[subject] = (problem, start);
        }
        else
        {
            log.Add(problem, new Spell(happened.Time, happened.Time, DetailsOf(happened)));
        }
    }

    /// <summary>Logs what still stands at the record's end.</summary>
    public void Finish(long end) => Close(end, _ => true, isOpen: true);

    private void Close(long time, Func<string, bool> ends, bool isOpen, bool renamed = false)
    {
        foreach ((string key, (Problem problem, long start)) in _standing.Where(pair => ends(pair.Key)).ToArray())
        {
            // A fault whose evidence covers all of the last one's is that one, better named.
            if (time > start || isOpen || !renamed)
            {
                log.Add(problem, new Spell(start, Math.Max(start, time)) { IsOpen = isOpen });
            }

            _standing.Remove(key);
        }
    }
}
