namespace SolarEdge.Logger;

/// <summary>A restart that has waited for its reply to be sent and its event to be stored.</summary>
internal sealed class RestartJob : ConsoleJob
{
    /// <summary>How long to wait before the one step.</summary>
    public const int DelayMs = 4000;

    private readonly Restarter _restarter;

    public RestartJob(Restarter restarter) => _restarter = restarter;

    [NotInlined]
    public override int Step(Terminal terminal)
    {
        _restarter.Restart(RestartCause.Console);
        return Done;
    }
}
