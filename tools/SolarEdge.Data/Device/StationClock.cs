using System.Globalization;

namespace SolarEdge.Data.Device;

/// <summary>Reads and sets a logger's clock against this computer's.</summary>
internal sealed class StationClock(ConsoleLink link, TimeProvider computer)
{
    private const string Format = "yyyy-MM-dd'T'HH:mm:ss'Z'";
    private const int Attempts = 12;

    /// <summary>The time at the start of a record or of the answer to <c>time</c>.</summary>
    public static DateTimeOffset? LeadingTime(string line) =>
        DateTimeOffset.TryParseExact(line.Split(',')[0], Format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time) ? time : null;

    /// <summary>The end of the newest minute in the journal, if there is one.</summary>
    public DateTimeOffset? NewestRecord(CancellationToken cancel) =>
        link.AskTwice("journal", cancel).Select(line => line.Split(' ')).FirstOrDefault(words => words[0] == "minute") is [_, _, string last]
            ? link.AskTwice($"export minute csv from {last} to {last}", cancel).Max(LeadingTime)
            : null;

    /// <summary>Seconds that the logger is ahead, good to about one; null if it has no trusted time.</summary>
    public double? Offset(CancellationToken cancel)
    {
        // The reply has no checksum, so a reading counts when another agrees with it.
        List<double> offsets = [];
        HashSet<string> otherReplies = [];
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            link.Type("time", cancel);
            if (link.Enter(cancel) is not [string reply, ..])
            {
                continue;
            }

            if (LeadingTime(reply) is DateTimeOffset time)
            {
                // The logger shows whole seconds, so on average it is half a second further on.
                double offset = (time - computer.GetUtcNow()).TotalSeconds + 0.5;
                if (offsets.Exists(other => Math.Abs(other - offset) < 1.2))
                {
                    return offset;
                }

                offsets.Add(offset);
            }
            else if (!otherReplies.Add(reply))
            {
                return null;
            }
        }

        throw ConsoleLink.TooNoisy();
    }

    /// <summary>Sets the clock, however large the step. Returns the logger's reason if it refuses.</summary>
    public string? Set(CancellationToken cancel)
    {
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            // The console takes whole seconds: type the coming one, and enter it when it arrives.
            DateTimeOffset due = DateTimeOffset.FromUnixTimeSeconds(computer.GetUtcNow().AddSeconds(1.5).ToUnixTimeSeconds());
            link.Type($"time {due.ToString(Format, CultureInfo.InvariantCulture)} force", cancel);
            TimeSpan wait = due - computer.GetUtcNow();
            if (wait < TimeSpan.Zero)
            {
                continue;
            }

            Task.Delay(wait, computer, cancel).GetAwaiter().GetResult();
            if (link.Enter(cancel) is [string reply, ..] && ConsoleLink.RefusalIn(reply) is string reason)
            {
                return reason;
            }

            if (Offset(cancel) is > -2 and < 2)
            {
                return null;
            }
        }

        throw ConsoleLink.TooNoisy();
    }
}
