using System.CommandLine;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data.Database;
using SolarEdge.Data.Files;
using SolarEdge.Logger;

namespace SolarEdge.Cli.Replaying;

internal static class ReplayCommand
{
    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "replay",
            "Put station files through the logger's pipeline, and print the records that a station would have published.",
            "solaredge replay slv16001.dat --table hour",
            "solaredge replay station.csv --lat 38.57 --lon -7.91 --zone Europe/Lisbon --table day --format csv");
        Option<Table?> table = Options.Choice<Table>("--table", "Which records to print. Default: hour.");
        Option<OutputFormat?> format = Options.Format();
        command.Options.Add(table);
        command.Options.Add(format);
        SettingsOption settings = new(command);
        StationFileOptions files = new(command);

        // Nothing here is scored, so it has no effect. Scripts may still give it.
        command.Options.Single(option => option.Name == "--qc").Hidden = true;
        command.SetAction((parsed, cancel) =>
        {
            string[] paths = parsed.GetRequiredValue(files.Files);
            StationSettings models = settings.Read(parsed, files.ZeroOffset(parsed));
            RecordPrinter? printer = null;
            foreach (ReadOptions stay in Stays(paths, files.ReadOptions(parsed), models))
            {
                using FileReplay replay = new(paths, stay, models, terminal.Report, cancel);
                printer ??= new(terminal, parsed.GetValue(format), parsed.GetValue(table) ?? Table.Hour, replay.Info.HasDhi, replay.Info.HasDni);
                using ProgressLine progress = new(terminal, "Replaying");
                replay.Run(printer.Add, progress.Report);
            }

            printer?.Finish();
            return Task.CompletedTask;
        });
        return command;
    }

    /// <summary>The options for each site in turn, if a database's station has moved within the period and no site is given.</summary>
    private static List<ReadOptions> Stays(string[] paths, ReadOptions options, StationSettings settings)
    {
        if (paths is not [string database] || options.Latitude is not null || settings.Names.Contains("latitude") || !CollectorDatabase.Recognises(database))
        {
            return [options];
        }

        List<SitePeriod> periods = [.. CollectorDatabase.Sites(database, options.Station).Where(period => !(period.To <= options.From) && !(period.From >= options.To))];
        long[] moves = [.. periods.Zip(periods.Skip(1)).Where(pair => !pair.First.IsAt(pair.Second)).Select(pair => pair.First.To)];
        bool inTurn = periods.TrueForAll(period => period.Site is not null) && periods.Zip(periods.Skip(1)).All(pair => pair.First.To <= pair.Second.From);
        return !inTurn ? [options]
            : [.. Enumerable.Range(0, moves.Length + 1).Select(i => options with { From = i > 0 ? moves[i - 1] : options.From, To = i < moves.Length ? moves[i] : options.To })];
    }
}
