namespace SolarEdge.Logger;

/// <summary>What an event's stored numbers mean, in the words that are published.</summary>
public static class EventText
{
    internal static readonly Words Causes = new("power|console|sampler_stalled|uplink_stalled|console_stalled|planned");
    internal static readonly Words Sources = new("none|sntp|rtc|console|kept");
    internal static readonly Words Faults = new("none|no_answer|bad_reply|out_of_range|stuck|open|internal");
    internal static readonly Words Problems = new("tracker_off|diffuse_unshaded|closure_drift");
    internal static readonly Words Actions = new(
        "Point the pyrheliometer at the sun and check the tracker|Put the shade back over the diffuse pyranometer|Clean and level the sensors, then check their calibrations");

    private static readonly Words Kinds = new(
        "started|store_created|records_overwritten|records_damaged|minutes_lost|clock_set|clock_stepped|clock_refused|sensor_fault|sensor_recovered|"
        + "cleaning|calibration|settings_saved|task_restarted|storage_recovered|alert|alert_cleared|events_lost");

    private static readonly Words Reasons = new("no_time|clock_behind|no_room");
    private static readonly Words Tasks = new("sampler|uplink|console");
    private static readonly Words Keys = new(
        "event|cause|restarts|table|first|last|reason|count|source|seconds|channel|fault|minutes|sensitivity|offset|task|failures|problem|action");

    private enum Key
    {
        Event,
        Cause,
        Restarts,
        Table,
        First,
        Last,
        Reason,
        Count,
        Source,
        Seconds,
        Channel,
        Fault,
        Minutes,
        Sensitivity,
        Offset,
        Task,
        Failures,
        Problem,
        Action,
    }

    /// <summary>The event's own fields as a JSON object, such as <c>{"event":"alert_cleared","problem":"tracker_off"}</c>.</summary>
    public static string ToJson(Record record)
    {
        var text = new TextBuffer(200);
        WriteMembers(text, record);
        text.Bytes[0] = (byte)'{';
        text.Add('}');
        return text.ToString();
    }

    /// <summary>The event's name, such as <c>sensor_fault</c>.</summary>
    public static string NameOf(Record record)
    {
        int kind = record.Values[(int)Hidden.EventKind];
        return kind >= 0 && kind < Kinds.Count ? Kinds.TextOf(kind) : kind.ToString();
    }

    /// <summary>The event's further fields for people, such as <c>channel=dni fault=open</c>.</summary>
    public static string DetailsOf(Record record)
    {
        var json = new TextBuffer(200);
        WriteDetails(json, record);
        var text = new TextBuffer(json.Length);
        bool quoted = false;
        for (int i = 1; i < json.Length; i++)
        {
            char character = (char)json.Bytes[i];
            quoted ^= character == '"';
            if (character != '"')
            {
                text.Add(quoted ? character : character == ',' ? ' ' : character == ':' ? '=' : character);
            }
        }

        return text.ToString();
    }

    internal static void WriteMembers(TextBuffer text, Record record)
    {
        Word(text, Key.Event, Kinds, record.Values[(int)Hidden.EventKind]);
        WriteDetails(text, record);
    }

    private static void WriteDetails(TextBuffer text, Record record)
    {
        var kind = (EventKind)record.Values[(int)Hidden.EventKind];
        int subject = record.Values[(int)Hidden.EventSubject];
        int first = record.Values[(int)Hidden.EventFirst];
        int second = record.Values[(int)Hidden.EventSecond];
        switch (kind)
        {
            case EventKind.Started:
                Word(text, Key.Cause, Causes, subject);
                Number(text, Key.Restarts, first);
                break;
            case EventKind.RecordsOverwritten or EventKind.RecordsDamaged:
                Word(text, Key.Table, Tables.Names, subject);
                Number(text, Key.First, first);
                Number(text, Key.Last, second);
                break;
            case EventKind.MinutesLost:
                Word(text, Key.Reason, Reasons, subject);
                Number(text, Key.Count, first);
                break;
            case EventKind.ClockSet or EventKind.ClockRefused:
                Word(text, Key.Source, Sources, subject);
                break;
            case EventKind.ClockStepped:
                Word(text, Key.Source, Sources, subject);
                Number(text, Key.Seconds, first);
                break;
            case EventKind.SensorFault:
                Word(text, Key.Channel, Channel.Names, subject);
                Word(text, Key.Fault, Faults, first);
                break;
            case EventKind.SensorRecovered or EventKind.Calibration:
                Word(text, Key.Channel, Channel.Names, subject);
                if (first > 0)
                {
                    Number(text, Key.Sensitivity, first, 3);
                    Number(text, Key.Offset, second, 2);
                }

                break;
            case EventKind.TaskRestarted:
                Word(text, Key.Task, Tasks, subject);
                break;
            case EventKind.Alert:
                Word(text, Key.Problem, Problems, subject);
                Word(text, Key.Action, Actions, subject);
                break;
            case EventKind.AlertCleared:
                Word(text, Key.Problem, Problems, subject);
                break;
            case EventKind.Cleaning or EventKind.StorageRecovered or EventKind.EventsLost:
                Number(text, kind == EventKind.Cleaning ? Key.Minutes : kind == EventKind.EventsLost ? Key.Count : Key.Failures, first);
                break;
        }
    }

    private static void Word(TextBuffer text, Key key, Words values, int value)
    {
        JsonWriter.Word(text, Keys, (int)key, values, value);
    }

    private static void Number(TextBuffer text, Key key, int scaled, int decimals = 0)
    {
        JsonWriter.Number(text, Keys, (int)key, scaled, decimals);
    }
}
