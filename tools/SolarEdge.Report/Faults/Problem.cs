using SolarEdge.Data.Files;

namespace SolarEdge.Report;

/// <summary>How much a problem matters, worst first.</summary>
internal enum Severity
{
    /// <summary>Values or their times may be wrong.</summary>
    Fault,

    /// <summary>Values are missing, or the logger had trouble.</summary>
    Loss,

    /// <summary>Worth knowing.</summary>
    Notice,
}

/// <summary>A kind of trouble, in the operator's words. The action is empty where each spell's detail gives it.</summary>
internal sealed record Problem(Severity Severity, string Title, string Action)
{
    private const string TrackerOff = "DNI lost: tracker off the sun";
    private const string Unshaded = "Diffuse sensor unshaded";
    private const string Swapped = "DHI and DNI swapped";

    public static readonly Problem ClockStep = new(Severity.Fault, "Clock step", "Find out which side of the step has the right time, and keep the clock on one fixed offset");
    public static readonly Problem Silent = new(Severity.Fault, "Station silent", "Check its power and its network. If it is still logging, it sends its backlog when it returns");
    public static readonly Problem Offline = new(Severity.Loss, "Station offline", "Check its power and its network. It sends its backlog when it returns");
    public static readonly Problem Undelivered = new(Severity.Loss, "Records not yet delivered", "Keep the collector running: it asks the station for them");

    /// <summary>Whether a component is plainly wrong while the problem stands.</summary>
    public bool SpoilsComponent => Title is TrackerOff or Unshaded or Swapped;

    /// <summary>A gap in one component, or in all if it is null.</summary>
    public static Problem Gap(Component? component) => component is null
        ? new(Severity.Loss, "No data", "Look for a power cut, a full store or files that were left out")
        : new(Severity.Loss, $"{component.Name} missing", "Check that sensor, its cable and its input");

    /// <summary>What a reader's warning means.</summary>
    public static Problem Of(FindingKind kind) => kind switch
    {
        FindingKind.ClockStep => ClockStep,
        FindingKind.SunMismatch => new(Severity.Fault, "Data disagrees with the sun", "Check the zone, the clock and the site. Kt, closure and the models depend on them"),
        FindingKind.SkippedRows => new(Severity.Notice, "Rows skipped", ""),
        FindingKind.BadValues => new(Severity.Notice, "Values taken as missing", ""),
        _ => new(Severity.Notice, "Assumed while reading", ""),
    };

    /// <summary>What an event means, or null if it is routine. The names are those of docs/mqtt.md.</summary>
    public static Problem? Of(string name, IReadOnlyDictionary<string, string> fields) => name switch
    {
        "alert" => new(Severity.Fault, AlertTitle(fields.GetValueOrDefault("problem", "")), fields.GetValueOrDefault("action", "Visit the station")),
        "sensor_fault" => SensorFault(fields.GetValueOrDefault("channel", ""), fields.GetValueOrDefault("fault", "")),
        "clock_stepped" => new(Severity.Notice, "Logger's clock corrected", "If it recurs, check the time server and the clock's battery"),
        "clock_refused" => new(Severity.Notice, "Wrong time refused", "Check the time server and the clock's battery"),
        "records_overwritten" => new(Severity.Loss, "Records overwritten before delivery", "Restore the network sooner, or give the journal more room"),
        "records_damaged" => new(Severity.Loss, "Records damaged in storage", "If it recurs, replace the card or the board"),
        "storage_recovered" => new(Severity.Loss, "Storage failed for a time", "If it recurs, replace the card or the board"),
        "minutes_lost" => new(Severity.Loss, "Minutes lost in the logger", "Check that the logger gets the time soon after a start, and has room"),
        "events_lost" => new(Severity.Notice, "Events lost", "Look for a sensor or a clock that fails again and again"),
        "task_restarted" => Stall,
        "started" when fields.GetValueOrDefault("cause", "").EndsWith("_stalled", StringComparison.Ordinal) => Stall,
        "started" when fields.GetValueOrDefault("cause") == "power" && fields.GetValueOrDefault("restarts", "0") != "0" =>
            new(Severity.Loss, "Restart after a power cut or reset", "Check the battery, the panel and the supply's wiring"),
        _ => null,
    };

    private static Problem Stall => new(Severity.Loss, "Logger stalled and restarted", "If it recurs, run the console's self-test");

    private static string AlertTitle(string problem) => problem switch
    {
        "tracker_off" => TrackerOff,
        "diffuse_unshaded" => Unshaded,
        "closure_drift" => "Closure drifting",
        "dhi_dni_swapped" => Swapped,
        "ghi_dead" or "dhi_dead" => $"{problem[..3].ToUpperInvariant()} sensor dead or covered",
        "ghi_spiking" or "dhi_spiking" or "dni_spiking" => $"{problem[..3].ToUpperInvariant()} sensor spiking",
        _ => $"Alert: {problem}",
    };

    private static Problem SensorFault(string channel, string fault)
    {
        (string what, string action) = fault switch
        {
            "no_answer" => ("does not answer", "Check its power and the bus wiring"),
            "bad_reply" => ("gives bad replies", "Check the bus wiring, its shield and its termination"),
            "out_of_range" => ("out of range", "Check its wiring and its sensitivity"),
            "internal" => ("reports an error of its own", "Cut its power for a moment; if it recurs, have it serviced"),
            "stuck" => ("stuck", "Cut its power for a moment; if it recurs, replace the converter"),
            "open" => ("disconnected", "Look for a broken cable or a loose terminal"),
            "floating" => ("input floating", "Look for a broken wire, a loose terminal or a missing earth"),
            _ => (fault, "Run the console's self-test"),
        };

        // These two give wrong values before they can be told.
        return new(fault is "stuck" or "floating" ? Severity.Fault : Severity.Loss, $"{(channel == "ambient" ? "Air" : channel.ToUpperInvariant())} sensor {what}", action);
    }
}
