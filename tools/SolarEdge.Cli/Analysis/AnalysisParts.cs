using System.CommandLine;
using System.Globalization;
using SolarEdge.Analysis;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Solar;

namespace SolarEdge.Cli.Analysis;

/// <summary>What <c>compare</c>, <c>fit</c> and <c>dni</c> share.</summary>
internal static class AnalysisParts
{
    public static Option<Period?> PeriodOption() => Options.Choice<Period>("--period", "The intervals to score on; minute is the file's own step. Default: hour.");

    /// <summary>The value of an option that takes a list of numbers, or null if it was not given.</summary>
    public static double[]? Numbers(ParseResult parsed, Option<string> option, int count)
    {
        // Cells pasted from a spreadsheet come with tabs, line ends or semicolons between them, and perhaps with decimal commas.
        string? text = parsed.GetValue(option);
        string[]? cells = text?.Split([';', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string[]? words = cells?.Length == count
            ? Array.ConvertAll(cells, cell => cell.TrimEnd(',').Replace(',', '.'))
            : cells?.SelectMany(cell => cell.Split(',', StringSplitOptions.RemoveEmptyEntries)).ToArray();
        if (words is not null && words.Length != count)
        {
            throw new InputException($"{option.Name} takes {count} numbers, not {words.Length}. Write them with decimal points, and commas between them.");
        }

        return words is null ? null : Array.ConvertAll(words, word =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                ? value
                : throw new InputException($"{option.Name}: '{word}' is not a number. Write them with decimal points, and commas between them."));
    }

    /// <summary>Refuses the first of <paramref name="options"/> that was given, since it would be ignored.</summary>
    public static void RefuseAny(ParseResult parsed, string reason, params Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new InputException($"{given.Name} {reason}. Leave it out.");
        }
    }

    public static void Print(ModelRanking ranking, Terminal terminal, OutputFormat? format)
    {
        foreach (string note in ranking.Notes)
        {
            terminal.Note(note);
        }

        ResultWriter writer = ResultWriter.Create(terminal, format, [new("model"), .. ErrorColumns(5), new("lse", 3), new("t", 2), new("bic", 1), new("coefficients")]);
        foreach (ModelScore score in ranking.Scores)
        {
            ErrorStatistics errors = score.Errors;
            writer.Text(score.Name).Errors(errors).Number(errors.Lse).Number(errors.TStatistic).Number(errors.Bic(score.Coefficients)).Number(score.Coefficients).EndRow();
        }

        writer.Finish();
    }

    public static Column[] ErrorColumns(int decimals) => [new("n"), new("mbe", decimals), new("rmse", decimals), new("nmbe", 2), new("nrmse", 2)];

    public static ResultWriter Errors(this ResultWriter writer, ErrorStatistics errors) =>
        writer.Number(errors.Count).Number(errors.Mbe).Number(errors.Rmse).Number(100 * errors.NormalisedMbe).Number(100 * errors.NormalisedRmse);
}
