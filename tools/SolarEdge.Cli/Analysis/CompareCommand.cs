using System.CommandLine;
using SolarEdge.Analysis;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;

namespace SolarEdge.Cli.Analysis;

/// <summary><c>solaredge compare</c>.</summary>
internal static class CompareCommand
{
    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "compare",
            "Rank the diffuse-fraction models, or the clear-sky models, on a station's files. nmbe and nrmse are in percent.",
            "solaredge compare station.csv --lat 38.57 --lon -7.91 --period day");
        Option<Period?> period = AnalysisParts.PeriodOption();
        Option<bool> clearSky = new("--clear-sky") { Description = "Score the clear-sky models on the clear minutes, per component." };
        Option<double?> turbidity = Options.Number("--turbidity", "With --clear-sky: the Linke turbidity for ineichen. Default: 3.", 1, 10);
        Option<string> atmosphere = new("--atmosphere")
        {
            Description = "With --clear-sky, for sim2 and spectral-average: ozone and NO2 in atm cm, water in cm, Ångström's beta, single-scattering albedo, asymmetry.",
            HelpName = "six numbers",
        };
        Option<OutputFormat?> format = Options.Format();
        Array.ForEach<Option>([period, clearSky, turbidity, atmosphere, format], command.Options.Add);
        HistoryOptions files = new(command, terminal);
        command.SetAction((parsed, cancel) =>
        {
            bool clear = parsed.GetValue(clearSky);
            if (!clear)
            {
                AnalysisParts.RefuseAny(parsed, "goes only with --clear-sky", turbidity, atmosphere);
            }
            else if (parsed.GetValue(period) != Period.Minute)
            {
                AnalysisParts.RefuseAny(parsed, "can only be minute with --clear-sky", period);
            }

            double[]? inputs = AnalysisParts.Numbers(parsed, atmosphere, 6);
            using StationHistory history = files.Read(parsed.GetRequiredValue(files.Files), parsed, cancel);
            if (clear)
            {
                Print(ClearSkyRanking.Compare(history, files.Qc(parsed), parsed.GetValue(turbidity), inputs, cancel), terminal, parsed.GetValue(format));
            }
            else
            {
                AnalysisParts.Print(ModelRanking.Compare(history, parsed.GetValue(period) ?? Period.Hour, files.Qc(parsed), cancel), terminal, parsed.GetValue(format));
            }

            return Task.CompletedTask;
        });
        return command;
    }

    private static void Print(ClearSkyRanking ranking, Terminal terminal, OutputFormat? format)
    {
        terminal.Note(FormattableString.Invariant($"{ranking.ClearMinutes} clear minutes, found with the clear-sky curve scaled by {ranking.Scale:0.0000}"));
        ResultWriter writer = ResultWriter.Create(terminal, format, [new("model"), .. AnalysisParts.ErrorColumns(2), new("component")]);
        foreach (ClearSkyScore score in ranking.Scores)
        {
            writer.Text(score.Name).Errors(score.Errors).Text(score.Component).EndRow();
        }

        writer.Finish();
    }
}
