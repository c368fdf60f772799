using System.CommandLine;
using System.Globalization;
using SolarEdge.Analysis;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;

namespace SolarEdge.Cli.Analysis;

/// <summary><c>solaredge dni</c>.</summary>
internal sealed class DniCommand
{
    private const int Months = 12;

    // A day above the atmosphere at the summer pole brings 13.4 kWh/m².
    private const double MaxDailyKwh = 13.5;

    private readonly Terminal _terminal;
    private readonly HistoryOptions _files;
    private readonly Option<OutputFormat?> _format = Options.Format();
    private readonly Option<Result?> _table = Options.Choice<Result>("--table", "Print the months and the year, or the two fitted lines. Default: months.");
    private readonly Option<bool> _published = new("--published") { Description = "Use the paper's line from Évora instead of fitting one. It is the default without FILE." };
    private readonly Option<string> _line = new("--coefficients") { Description = "Use this line instead of fitting one; the intercept is in kWh/m² a day.", HelpName = "slope,intercept" };
    private readonly Option<string> _ghi = new("--ghi") { Description = "Apply the line to these mean daily totals of GHI in kWh/m², January first.", HelpName = "twelve numbers" };
    private readonly Option<string> _dhi = new("--dhi") { Description = "The same for DHI.", HelpName = "twelve numbers" };
    private readonly Option<string[]> _long = new("--long")
    {
        Description = "Apply the line to this long record of GHI and DHI, read with the same options. Default: to FILE itself.",
        HelpName = "file...",
        AllowMultipleArgumentsPerToken = true,
    };

    private DniCommand(ToolCommand command, Terminal terminal)
    {
        _terminal = terminal;
        Array.ForEach<Option>([_long, _ghi, _dhi, _published, _line, _table, _format], command.Options.Add);
        _files = new HistoryOptions(command, terminal);
        _files.Files.Arity = ArgumentArity.ZeroOrMore;
        _files.Files.Description = "A short record of GHI, DHI and DNI to fit the line on.";
    }

    private enum Result
    {
        Months,
        Fit,
    }

    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "dni",
            "Estimate long-term DNI from monthly GHI and DHI, with a line fitted on a short record (Cavaco et al. 2016).",
            "solaredge dni --ghi 2.4,3.3,4.5,5.6,6.8,7.7,8.0,7.0,5.5,3.7,2.5,2.1 --dhi 0.9,1.3,1.8,2.6,2.6,2.3,1.8,1.8,1.8,1.4,1.0,0.8");
        DniCommand dni = new(command, terminal);
        command.SetAction((parsed, cancel) =>
        {
            dni.Run(parsed, cancel);
            return Task.CompletedTask;
        });
        return command;
    }

    private static string Describe(Line line, string left, string right) =>
        FormattableString.Invariant($"{left} = {line.Slope:0.0000} {right} {line.Intercept:+ 0.0000;- 0.0000}")
        + (line.Points > 0 ? FormattableString.Invariant($", R² = {line.RSquared:0.00}, n = {line.Points}") : "");

    private void Run(ParseResult parsed, CancellationToken cancel)
    {
        string[] shortPaths = parsed.GetValue(_files.Files) ?? [];
        string[] longPaths = parsed.GetValue(_long) ?? [];
        bool qc = _files.Qc(parsed);
        bool linesOnly = parsed.GetValue(_table) == Result.Fit;
        IReadOnlyList<TypicalMonth>? months = GivenMonths(parsed);
        Line? line = GivenLine(parsed) ?? (shortPaths.Length == 0 ? LongTermDni.Published : null);
        if (shortPaths.Length + longPaths.Length == 0 && months is null && !linesOnly)
        {
            throw new InputException("there is nothing to work on. Give a station's files, or twelve monthly means in --ghi and --dhi.");
        }

        using StationHistory? record = shortPaths.Length == 0 ? null : _files.Read(shortPaths, parsed, cancel);
        Line? closure = line is null ? LongTermDni.FitClosure(record!, qc) : null;
        line ??= LongTermDni.FitMonths(record!, qc);
        if (line is null && !(linesOnly && closure is not null))
        {
            throw new InputException($"{record!.Name} is too short to fit the line, which needs three months with ten whole days of GHI, DHI and DNI each. "
                + $"Give a longer record{(qc ? ", --qc off" : "")} or --published.");
        }

        if (linesOnly)
        {
            PrintLines(line, closure, parsed.GetValue(_format));
            return;
        }

        using StationHistory? longRecord = longPaths.Length == 0 ? null : _files.Read(longPaths, parsed, cancel);
        months ??= LongTermDni.TypicalMonths(longRecord ?? record!, qc);
        _terminal.Note($"{(ReferenceEquals(line, LongTermDni.Published) ? "published " : "")}monthly line, in kWh/m² a day: {Describe(line!, "DNI", "(GHI - DHI)")}");
        if (closure is not null)
        {
            _terminal.Note($"hourly closure: {Describe(closure, "(GHI - DHI) / DNI", "cos Z")}");
        }

        PrintMonths(months, line!, parsed.GetValue(_format));
    }

    private Line? GivenLine(ParseResult parsed)
    {
        if (parsed.GetValue(_published))
        {
            AnalysisParts.RefuseAny(parsed, "does not go with --published", _line);
            return LongTermDni.Published;
        }

        return AnalysisParts.Numbers(parsed, _line, 2) is [double slope, double intercept] ? new Line(slope, intercept) : null;
    }

    private TypicalMonth[]? GivenMonths(ParseResult parsed)
    {
        (double[]? ghi, double[]? dhi) = (AnalysisParts.Numbers(parsed, _ghi, Months), AnalysisParts.Numbers(parsed, _dhi, Months));
        if (ghi is null || dhi is null)
        {
            return ghi == dhi ? null : throw new InputException("--ghi and --dhi go together. Give twelve monthly means in each.");
        }

        AnalysisParts.RefuseAny(parsed, "does not go with --ghi and --dhi", _long);
        TypicalMonth[] months = [.. ghi.Select((global, i) => new TypicalMonth(i + 1, global, dhi[i]))];
        return Array.Find(months, month => month.Dhi < 0 || month.Dhi > month.Ghi || month.Ghi > MaxDailyKwh) is { } wrong
            ? throw new InputException(FormattableString.Invariant(
                $"month {wrong.Month} has GHI {wrong.Ghi} and DHI {wrong.Dhi}. Give mean daily totals in kWh/m² (MJ/m² over 3.6), with DHI from 0 to GHI."))
            : months;
    }

    private void PrintLines(Line? monthly, Line? closure, OutputFormat? format)
    {
        ResultWriter writer = ResultWriter.Create(_terminal, format, new("fit"), new("n"), new("slope", 4), new("intercept", 4), new("r2", 4));
        foreach ((string name, Line? line) in new[] { ("monthly-dni", monthly), ("hourly-closure", closure) })
        {
            if (line is not null)
            {
                writer.Text(name).Number(line.Points).Number(line.Slope).Number(line.Intercept).Number(line.RSquared).EndRow();
            }
        }

        writer.Finish();
    }

    private void PrintMonths(IReadOnlyList<TypicalMonth> months, Line line, OutputFormat? format)
    {
        ResultWriter writer = ResultWriter.Create(
            _terminal, format, new("month"), new("n"), new("ghi_kwh_day", 2), new("dhi_kwh_day", 2), new("dni_kwh_day", 2), new("dni_model_kwh_day", 2), new("dni_model_kwh", 1));
        foreach (TypicalMonth month in months)
        {
            Row(month.Month.ToString(CultureInfo.InvariantCulture), [month]);
        }

        if (months.Count == Months)
        {
            Row("year", months);
        }
        else
        {
            _terminal.Warn($"there is no yearly total, since only {months.Count} of the twelve months have ten whole days");
        }

        writer.Finish();

        void Row(string name, IReadOnlyList<TypicalMonth> parts)
        {
            int length = parts.Sum(month => month.Length);
            int days = parts.Sum(month => month.Days);
            double Daily(Func<TypicalMonth, double> value) => parts.Sum(month => month.Length * value(month)) / length;
            double modelled = Daily(month => month.ModelledDni(line));
            writer.Text(name).Number(days > 0 ? days : double.NaN).Number(Daily(m => m.Ghi)).Number(Daily(m => m.Dhi)).Number(Daily(m => m.Dni)).Number(modelled).Number(modelled * length).EndRow();
        }
    }
}
