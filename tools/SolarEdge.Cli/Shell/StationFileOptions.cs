using System.CommandLine;
using SolarEdge.Data;
using SolarEdge.Data.Files;

namespace SolarEdge.Cli.Shell;

/// <summary>The options of every command that reads station files.</summary>
internal sealed class StationFileOptions
{
    private readonly Option<double?> _latitude = Options.Latitude();
    private readonly Option<double?> _longitude = Options.Longitude();
    private readonly Option<double?> _elevation = Options.Elevation();
    private readonly Option<string> _zone = Options.Zone();
    private readonly Option<Stamp?> _stamp = Options.Choice<Stamp>("--stamp", "Which instant of its interval a stamp marks; change is for rows written only on a change. Default: the format's own rule, or end.");
    private readonly Option<long?> _from = Options.Time("--from", "Read only what was measured from this date or time on. It is in UTC, unless a time has an offset.");
    private readonly Option<long?> _to = Options.Time("--to", "Read only what was measured up to this date or time, also in UTC. A date alone includes that day.", endOfDay: true);
    private readonly Option<DateOrder?> _dateOrder = Options.DateOrder();
    private readonly Option<string[]> _columns = List("--columns", "Columns by name or position: ghi=NAME,dhi=NAME,dni=NAME; also time, date, temp and rh.");
    private readonly Option<string[]> _units = List("--units", "The unit of the irradiance columns, such as kW/m2, J/cm2 or langley, and temp=F. Default: the header's, or W/m2 and C.");
    private readonly Option<string[]> _sensitivity = List("--sensitivity", "For columns that hold voltages, in µV per W/m²: ghi=8.63,dhi=8.64.");
    private readonly Option<OnOff?> _oneYear = Options.Choice<OnOff>("--one-year", "Lay the months of a typical year onto one calendar year. Default: on, but off for replay.");
    private readonly Option<OnOff?> _zeroOffset = Options.Choice<OnOff>("--zero-offset", "Take the night-time offset off hours and days. Default: on.");
    private readonly Option<OnOff?> _qc = Options.Choice<OnOff>("--qc", "Leave records that fail quality control out of scores and fits. Default: on.");
    private readonly bool _printsRows;

    /// <summary>Adds the options to <paramref name="command"/>, and the <c>FILE...</c> argument unless the command names its files otherwise.</summary>
    public StationFileOptions(Command command, bool withFiles = true)
    {
        _printsRows = command.Name == "replay";
        if (withFiles)
        {
            command.Arguments.Add(Files);
        }

        // The parser hands an unknown option to the list of files.
        Files.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(t => t.Value.Length > 1 && t.Value[0] == '-' && !File.Exists(t.Value)) is { } token)
            {
                result.AddError($"'{token.Value}' is not an option here");
            }
        });
        foreach (Option option in (Option[])[_latitude, _longitude, _elevation, _from, _to, _zone, _stamp, _dateOrder, _columns, _units, _sensitivity, _oneYear, Station, _zeroOffset, _qc])
        {
            command.Options.Add(option);
        }
    }

    public Argument<string[]> Files { get; } = new("FILE") { Description = "Station files in any order, also gzipped, zipped or as xlsx, or a collector's database.", Arity = ArgumentArity.OneOrMore };

    public Option<string> Station { get; } = Options.Text("--station", "name", "The station, where a source holds several.");

    /// <summary>The value of <c>--zero-offset</c>, or null if it was not given.</summary>
    public bool? ZeroOffset(ParseResult parsed) => parsed.GetValue(_zeroOffset) is { } value ? value == OnOff.On : null;

    public bool Qc(ParseResult parsed) => parsed.GetValue(_qc) != OnOff.Off;

    public ReadOptions ReadOptions(ParseResult parsed) => new()
    {
        Latitude = parsed.GetValue(_latitude),
        Longitude = parsed.GetValue(_longitude),
        Elevation = parsed.GetValue(_elevation),
        Zone = parsed.GetValue(_zone),
        Stamp = parsed.GetValue(_stamp),
        DateOrder = parsed.GetValue(_dateOrder),
        Columns = Joined(parsed.GetValue(_columns)),
        Units = Joined(parsed.GetValue(_units)),
        OwnYears = parsed.GetValue(_oneYear) is { } oneYear ? oneYear == OnOff.Off : _printsRows,
        Sensitivity = Joined(parsed.GetValue(_sensitivity)),
        Station = parsed.GetValue(Station),
        From = parsed.GetValue(_from),
        To = parsed.GetValue(_to) <= parsed.GetValue(_from) ? throw new InputException("--to must be later than --from.") : parsed.GetValue(_to),
    };

    /// <summary>Opens the <c>FILE...</c> argument, with findings on standard error.</summary>
    public IReadingSource Open(ParseResult parsed, Terminal terminal, CancellationToken cancel) =>
        StationFiles.Open(parsed.GetRequiredValue(Files), ReadOptions(parsed), terminal.Report, cancel);

    /// <summary>An option whose items may come with commas between them, or each with the option's name.</summary>
    private static Option<string[]> List(string name, string description) => new(name) { Description = description, HelpName = "list" };

    private static string? Joined(string[]? items) => items is [_, ..] ? string.Join(',', items) : null;
}
