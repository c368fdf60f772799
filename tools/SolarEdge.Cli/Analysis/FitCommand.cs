using System.CommandLine;
using SolarEdge.Analysis;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;

namespace SolarEdge.Cli.Analysis;

/// <summary><c>solaredge fit</c>.</summary>
internal static class FitCommand
{
    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "fit",
            "Fit diffuse-fraction models on a station's odd days, rank them with the published ones on its even days, and write settings for the logger.",
            "solaredge fit station.csv --lat 38.57 --lon -7.91 --output fitted.conf");
        Option<Period?> period = AnalysisParts.PeriodOption();
        Option<string> output = new("--output", "-o") { Description = "Write the settings to this file. Default: show them on standard error.", HelpName = "file" };
        Option<string> model = new("--model") { Description = "Write the settings for this row of the ranking. Default: the best.", HelpName = "name" };
        Option<OutputFormat?> format = Options.Format();
        Array.ForEach<Option>([period, output, model, format], command.Options.Add);
        HistoryOptions files = new(command, terminal);
        command.SetAction((parsed, cancel) =>
        {
            using StationHistory history = files.Read(parsed.GetRequiredValue(files.Files), parsed, cancel);
            ModelRanking ranking = ModelRanking.Fit(history, parsed.GetValue(period) ?? Period.Hour, files.Qc(parsed), cancel);
            string settings = FittedSettings.Write(history, ranking, parsed.GetValue(model));
            if (parsed.GetValue(output) is { } path)
            {
                Save(path, settings);
                terminal.Note($"wrote {path}");
            }
            else
            {
                Array.ForEach(settings.Split('\n', StringSplitOptions.RemoveEmptyEntries), terminal.Note);
            }

            AnalysisParts.Print(ranking, terminal, parsed.GetValue(format));
            return Task.CompletedTask;
        });
        return command;
    }

    private static void Save(string path, string settings)
    {
        try
        {
            // It could be the station's whole settings, or the measurements themselves.
            if (new FileInfo(path) is { Exists: true, Length: > 0 } && File.ReadLines(path).FirstOrDefault()?.StartsWith(FittedSettings.Heading, StringComparison.Ordinal) == false)
            {
                throw new InputException($"--output: {path} exists, and fit did not write it. Name another file, or remove that one.");
            }

            WholeFile.Write(path, file => file.Out.Write(settings));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--output: '{path}' cannot be written. Name a file in a folder that exists and may be written to.", e);
        }
    }
}
