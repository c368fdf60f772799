namespace SolarEdge.Logger;

/// <summary>What an event's stored numbers mean, in the words that are published.</summary>
public static class EventText
{
    internal static readonly string Causes = "power|console|sampler_stalled|uplink_stalled|console_stalled|planned";
    internal static readonly string Sources = "none|sntp|rtc|console|kept";
    internal static readonly string Faults = "none|no_answer|bad_reply|out_of_range|stuck|open|internal|floating";
    internal static readonly string Problems = "tracker_off|diffuse_unshaded|closure_drift|dhi_dni_swapped|ghi_dead|dhi_dead|ghi_spiking|dhi_spiking|dni_spiking";
    internal static readonly string Actions =
        "Point the pyrheliometer at the sun and check the tracker|Put the shade back over the diffuse pyranometer|Clean and level the sensors, then check their calibrations|"
        + "Exchange the cables or the columns of DHI and DNI|Uncover the pyranometer and check its wires|Uncover the diffuse pyranometer and check its wires|"
        + "Check the GHI cable, its shield and its earth|Check the DHI cable, its shield and its earth|Check the DNI cable, its shield and its earth";

    private static readonly string Kinds =
        "started|store_created|records_overwritten|records_damaged|minutes_lost|clock_set|clock_stepped|clock_refused|sensor_fault|sensor_recovered|"
        + "cleaning|calibration|settings_saved|task_restarted|storage_recovered|alert|alert_cleared|events_lost|site|note|remote_command|calibration";

    private static readonly string Reasons = "no_time|clock_behind|no_room|damaged";
    private static readonly string Tasks = "sampler|uplink|console";
    private static readonly string Members =
        "event|cause|restarts|table|first|last|reason|count|source|seconds|channel|fault|minutes|sensitivity|offset|task|failures|problem|action|since";

    private enum Member
    {
        Event, Cause, Restarts, Table, First, Last, Reason, Count, Source, Seconds, Channel, Fault, Minutes, Sensitivity, Offset, Task,
        Failures, Problem, Action, Since,
    }

    /// <summary>The event's own fields as a JSON object, such as <c>{"event":"alert_cleared","problem":"tracker_off"}</c>.</summary>
    public static string ToJson(Record record)
    {
        var text = new TextBuffer(200 + TextLength(record));
        WriteMembers(text, record);
        text.Bytes[0] = (byte)'{';
        text.Add('}');
        return text.ToString();
    }

    /// <summary>The event's name, such as <c>sensor_fault</c>.</summary>
    public static string NameOf(Record record)
    {
        int kind = (int)record.Event;
        return Words.Has(Kinds, kind) ? Words.TextOf(Kinds, kind) : kind.ToString();
    }

    /// <summary>The event's further fields for people, such as <c>channel=dni fault=open</c>.</summary>
    public static string DetailsOf(Record record)
    {
        var json = new TextBuffer(200 + TextLength(record));
        WriteDetails(json, record);
        var text = new TextBuffer(json.Length);
        bool quoted = false;
        for (int i = 1; i < json.Length; i++)
        {
            char character = (char)json.Bytes[i];
            quoted ^= character == '"';
            if (character == '\\')
            {
                text.Add((char)json.Bytes[++i]);
            }
            else if (character != '"')
            {
                text.Add(quoted ? character : character == ',' ? ' ' : character == ':' ? '=' : character);
            }
        }

        return text.ToString();
    }

    internal static void WriteMembers(TextBuffer text, Record record)
    {
        Word(text, Member.Event, Kinds, (int)record.Event);
        WriteDetails(text, record);
    }

    private static int TextLength(Record record) => record.Text == null ? 0 : record.Text[1] | (record.Text[2] << 8);

    private static void WriteDetails(TextBuffer text, Record record)
    {
        if (record.Text != null)
        {
            text.Add(record.Text, Record.TextStart, TextLength(record));
        }

        EventKind kind = record.Event;
        int subject = record.EventSubject;
        int first = record.EventFirst;
        int second = record.EventSecond;
        switch (kind)
        {
            case EventKind.Started:
                Word(text, Member.Cause, Causes, subject);
                Number(text, Member.Restarts, first);
                break;
            case EventKind.RecordsOverwritten or EventKind.RecordsDamaged:
                Word(text, Member.Table, Tables.Names, subject);
                Number(text, Member.First, first);
                Number(text, Member.Last, second);
                break;
            case EventKind.MinutesLost:
                Word(text, Member.Reason, Reasons, subject);
                Number(text, Member.Count, first);
                break;
            case EventKind.ClockSet or EventKind.ClockRefused:
                Word(text, Member.Source, Sources, subject);
                break;
            case EventKind.ClockStepped:
                Word(text, Member.Source, Sources, subject);
                Number(text, Member.Seconds, first);
                break;
            case EventKind.SensorFault:
                Word(text, Member.Channel, Channels.Names, subject);
                Word(text, Member.Fault, Faults, first);
                break;
            case EventKind.SensorRecovered or EventKind.Calibration:
                Word(text, Member.Channel, Channels.Names, subject);
                if (first > 0)
                {
                    Number(text, Member.Sensitivity, first, 3);
                    Number(text, Member.Offset, second, 2);
                }

                break;
            case EventKind.TaskRestarted:
                Word(text, Member.Task, Tasks, subject);
                break;
            case EventKind.Alert:
                Word(text, Member.Problem, Problems, subject);
                Word(text, Member.Action, Actions, subject);
                break;
            case EventKind.AlertCleared:
                Word(text, Member.Problem, Problems, subject);
                break;
            case EventKind.Cleaning or EventKind.StorageRecovered or EventKind.EventsLost:
                Number(text, kind == EventKind.Cleaning ? Member.Minutes : kind == EventKind.EventsLost ? Member.Count : Member.Failures, first);
                break;
        }

        // The time is unsigned, and 0 where there is none.
        if (second != 0 && kind is EventKind.SensorFault or EventKind.Alert or EventKind.AlertCleared)
        {
            JsonWriter.Number(text, Members, (int)Member.Since, second & 0xFFFFFFFFL);
        }
    }

    private static void Word(TextBuffer text, Member member, string values, int value) => JsonWriter.Word(text, Members, (int)member, values, value);

    private static void Number(TextBuffer text, Member member, int scaled, int decimals = 0) => JsonWriter.Number(text, Members, (int)member, scaled, decimals);
}
