using System.CommandLine;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Logger;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Simulate;

/// <summary>The options of <c>simulate</c>.</summary>
internal sealed class SimulateOptions
{
    public const string DefaultBoard = "esp32-ads1115";

    private static readonly string FaultNames = string.Join(", ", Enum.GetNames<FaultKinds>()[1..^1]).ToLowerInvariant();

    private readonly Option<string> _faults = Options.Text("--faults", "list", $"Make things go wrong, and check the result: all, or some of {FaultNames}.");

    public SimulateOptions(Command command)
    {
        foreach (Option option in (Option[])[Days, Start, Seed, Board, Settings, Sky, _faults, Table, Format, Report, Console, Port, Unconfigured, Broker])
        {
            command.Options.Add(option);
        }

        Login = new BrokerLoginOptions(command);
        Files = new StationFileOptions(command, withFiles: false);
        Files.Station.Description = "The station's name. With --sky, also the station to take from a database.";
    }

    public Option<int?> Days { get; } = Options.WholeNumber("--days", "Days to log. Default: 1, or the whole of --sky.", 1, 36500);

    public Option<long?> Start { get; } = Options.Time("--start", "A date, which begins at the station's midnight, or a time. Default: 2024-06-21.");

    public Option<int?> Seed { get; } = Options.WholeNumber("--seed", "Decides the weather, the noise and the faults. Default: 1.", 0, int.MaxValue);

    public Option<string> Board { get; } = BoardOption.Create($" Default: {DefaultBoard}.");

    public Option<string> Settings { get; } = Options.Text("--settings", "file", "A station.conf. Default: three radiometers at Évora.");

    public Option<string> Sky { get; } = Options.Text("--sky", "file", "A station file whose measurements drive the sensors. It sets the site, channels and period.");

    public Option<Table?> Table { get; } = Options.Choice<Table>("--table", "Print the records that were received, in place of the summary.");

    public Option<OutputFormat?> Format { get; } = Options.Format();

    public Option<string> Report { get; } = Options.Text("--report", "file", "Also write an HTML report on what was received.");

    public Option<bool> Console { get; } = new("--console") { Description = "The serial console on standard input and output, at noon after any --days." };

    public Option<string> Port { get; } = Options.Text("--port", "device", "The same console on a serial device or pseudo-terminal, until Ctrl-C.");

    public Option<bool> Unconfigured { get; } = new("--unconfigured") { Description = "Start the console on a new board, with no station settings and no time, to rehearse a first set-up." };

    public Option<string> Broker { get; } = Options.Text(
        "--broker", "url", "mqtt://HOST[:PORT], mqtts://, embedded (on loopback) or memory. Default: embedded; memory for faults, the console and over 7 days.");

    public BrokerLoginOptions Login { get; }

    public StationFileOptions Files { get; }

    public bool WantsConsole(ParseResult parsed) => parsed.GetValue(Console) || parsed.GetValue(Port) is not null;

    public FaultKinds Faults(ParseResult parsed)
    {
        FaultKinds kinds = FaultKinds.None;
        foreach (string word in parsed.GetValue(_faults)?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            // A singular is taken too.
            string? name = Array.Find(Enum.GetNames<FaultKinds>(), n => n.Equals(word, StringComparison.OrdinalIgnoreCase) || n.Equals(word + "s", StringComparison.OrdinalIgnoreCase));
            kinds |= name is null ? throw new InputException($"--faults: '{word}' is not a fault. Give all, or some of {FaultNames}.") : Enum.Parse<FaultKinds>(name);
        }

        return kinds;
    }
}
