using SolarEdge.Logger;

namespace SolarEdge.Data.Device;

/// <summary>Changes a logger's settings, all or none, and its clock.</summary>
public sealed class StationSetup(ConsoleLink link, TimeProvider computer)
{
    private const int MaxUnforcedStepSeconds = 600;

    private readonly StationClock _clock = new(link, computer);

    /// <summary>Refuses to go on if this computer's time is over ten minutes from the logger's, or before its newest record.</summary>
    public void RefuseLargeClockStep(CancellationToken cancel)
    {
        double? offset = _clock.Offset(cancel);
        double seconds = offset ?? Math.Max(0, (_clock.NewestRecord(cancel) - computer.GetUtcNow())?.TotalSeconds ?? 0);
        if (Math.Abs(seconds) > MaxUnforcedStepSeconds)
        {
            string step = FormattableString.Invariant($"{Math.Abs(seconds) / 60:0} minutes {(seconds > 0 ? "ahead of" : "behind")}");
            throw new InputException(
                $"The logger's {(offset is null ? "newest record" : "clock")} is {step} this computer's time. Nothing was changed; add --force if this computer is right.");
        }
    }

    /// <summary>Sends and saves the settings, and returns the logger's answer. After any failure the logger keeps what it had.</summary>
    public IReadOnlyList<string> Apply(StationSettings settings, string source, CancellationToken cancel)
    {
        // Whatever someone typed and left unsaved must not be saved with the file.
        link.AskTwice("discard", cancel);
        try
        {
            foreach (string name in settings.Names)
            {
                ThrowIfRefused(link.AskTwice($"set {name} {SettingsFile.Quote(settings.Get(name))}", cancel), source);
            }

            List<string> answer = Save();
            ThrowIfRefused(answer, source);
            return answer;
        }
        catch (Exception e) when (e is InputException or OperationCanceledException)
        {
            link.AskTwice("discard", CancellationToken.None);
            throw;
        }
    }

    public void SetClock(CancellationToken cancel)
    {
        if (_clock.Set(cancel) is string reason)
        {
            throw new InputException($"The logger refused this computer's time: {reason}.");
        }
    }

    private static void ThrowIfRefused(List<string> reply, string source)
    {
        string reasons = string.Join("; ", reply.Select(ConsoleLink.RefusalIn).OfType<string>());
        if (reasons.Length > 0)
        {
            throw new InputException($"{source}: the logger refused: {reasons}. Nothing was changed.");
        }
    }

    // Once begun it is seen through, so that the user always learns which settings the logger has.
    private List<string> Save()
    {
        try
        {
            return link.Ask("save", IsClear, CancellationToken.None);
        }
        catch (IOException e)
        {
            throw new IOException($"{e.Message} The settings may or may not have been saved: repeat the command.", e);
        }

        static bool IsClear(List<string> reply) =>
            reply is [string first, ..] && (first.StartsWith("saved", StringComparison.Ordinal) || ConsoleLink.RefusalIn(first) is not null);
    }
}
