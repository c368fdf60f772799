namespace SolarEdge.Data.Device;

/// <summary>A logger's self-test, with one more line that compares its clock with this computer's.</summary>
/// <param name="Lines">Each begins <c>ok</c>, <c>warn</c> or <c>FAIL</c>.</param>
public sealed record StationCheck(IReadOnlyList<string> Lines)
{
    private const double MaxOffsetSeconds = 3;

    public int Failures => Count(Lines, "FAIL");

    public static StationCheck Run(ConsoleLink link, TimeProvider computer, CancellationToken cancel)
    {
        List<string> reply = link.Ask("test", AddsUp, cancel);
        return new StationCheck([.. reply[..^1], ClockLine(new StationClock(link, computer).Offset(cancel))]);
    }

    private static int Count(IEnumerable<string> lines, string verdict) => lines.Count(line => line.StartsWith(verdict + " ", StringComparison.Ordinal));

    // Noise could spoil a failure, or join it to the line before, but would not also mend the logger's own count.
    private static bool AddsUp(List<string> reply)
    {
        int failures = Count(reply, "FAIL");
        int warnings = Count(reply, "warn");
        return reply.Count == failures + warnings + Count(reply, "ok") + 1 && reply[^1] == $"{failures} failed, {warnings} warnings";
    }

    private static string ClockLine(double? offset)
    {
        const string Remedy = "If this computer is right, run 'solaredge device configure --set-time'";
        if (offset is not double seconds)
        {
            return $"FAIL  clock     not set, so it cannot be compared with this computer's. {Remedy}";
        }

        return Math.Abs(seconds) <= MaxOffsetSeconds
            ? FormattableString.Invariant($"ok    clock     within {MaxOffsetSeconds} s of this computer's")
            : FormattableString.Invariant($"FAIL  clock     {Math.Abs(seconds):0} s {(seconds > 0 ? "ahead of" : "behind")} this computer's. {Remedy}");
    }
}
