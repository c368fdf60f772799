using System.CommandLine;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Network;

namespace SolarEdge.Cli.Collect;

internal sealed class NoteCommand
{
    private readonly Argument<string> _database;
    private readonly Argument<string[]> _text = new("TEXT") { Description = "The note. Without one, the station's history is listed.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> _station = Options.Text("--station", "name", "The station, where the database holds several.");
    private readonly Option<bool> _cleaning = new("--cleaning") { Description = "Enter a cleaning of the domes." };
    private readonly Option<bool> _retire = new("--retire") { Description = "Take the station out of service: it needs no attention until it is heard again." };
    private readonly Option<long?> _time = Options.Time("--time", "When it happened. Default: now.");
    private readonly Option<OutputFormat?> _format = Options.Format();

    private NoteCommand(Command command)
    {
        _database = DatabaseArgument.AddTo(command);
        command.Arguments.Add(_text);
        foreach (Option option in (Option[])[_station, _cleaning, _retire, _time, _format])
        {
            command.Options.Add(option);
        }

        // The parser hands an unknown option to the text, where it would be stored.
        _text.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal) && !token.Value.Contains(' ')) is { } unknown)
            {
                result.AddError($"'{unknown.Value}' is not an option here");
            }
        });
    }

    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "note",
            "Add a note or a cleaning to a station's history in a collector's database, or list that history.",
            "solaredge note solaredge.db --station evora \"Changed the desiccant\"",
            "solaredge note solaredge.db --station evora --cleaning --time 2024-06-21T08:00Z",
            "solaredge note solaredge.db --station evora");
        NoteCommand note = new(command);
        command.SetAction(parsed => note.Run(parsed, terminal));
        return command;
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string database = DatabaseArgument.Read(parsed, _database);
        string[] words = parsed.GetValue(_text) ?? [];
        MaintenanceKind? kind = (parsed.GetValue(_cleaning), parsed.GetValue(_retire)) switch
        {
            (true, true) => throw new InputException("--cleaning and --retire are two entries. Give one at a time."),
            (true, _) => MaintenanceKind.Cleaning,
            (_, true) => MaintenanceKind.Retired,
            _ => words.Length > 0 || parsed.GetValue(_time) is not null ? MaintenanceKind.Note : null,
        };
        if (kind is null)
        {
            List(StationUpkeep.Read(database, parsed.GetValue(_station), int.MaxValue), ResultWriter.Create(
                terminal, parsed.GetValue(_format), new Column("time"), new Column("kind"), new Column("source"), new Column("text")));
            return;
        }

        bool migrated = Desk.Enter(database, parsed.GetValue(_station), kind.Value, string.Join(' ', words), parsed.GetValue(_time));
        terminal.Note(migrated ? "Noted. The database was migrated for it: replace any older collector that writes to it." : "Noted.");
    }

    private static void List(StationUpkeep history, ResultWriter result)
    {
        foreach (MaintenanceEntry entry in history.Maintenance)
        {
            (entry.Time is { } time ? result.Time(time) : result.Missing())
                .Text(entry.Kind.ToString().ToLowerInvariant()).Text(entry.IsFromDesk ? "desk" : "station").Text(entry.Text).EndRow();
        }

        result.Finish();
    }
}
