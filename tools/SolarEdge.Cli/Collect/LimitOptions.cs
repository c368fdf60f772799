using System.CommandLine;
using SolarEdge.Cli.Shell;
using SolarEdge.Data.Network;

namespace SolarEdge.Cli.Collect;

/// <summary>The options that say where attention begins, for <c>status</c> and for the metrics alike.</summary>
internal sealed class LimitOptions
{
    private readonly Option<int?> _silentAfter = Options.WholeNumber("--silent-after", "Seconds without a message after which a station is silent. Default: 900.", 1, 366 * 86_400);
    private readonly Option<double?> _lowBattery = Options.Number("--low-battery", "A supply below this is low. Default: 11.5, for supplies above 6.", 0, 1000, "volts");

    public LimitOptions(Command command)
    {
        command.Options.Add(_silentAfter);
        command.Options.Add(_lowBattery);
    }

    public StatusLimits Read(ParseResult parsed)
    {
        StatusLimits limits = new() { LowBattery = parsed.GetValue(_lowBattery) };
        return parsed.GetValue(_silentAfter) is { } seconds ? limits with { SilentAfter = seconds } : limits;
    }
}
