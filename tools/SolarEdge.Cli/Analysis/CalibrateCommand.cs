using System.CommandLine;
using SolarEdge.Analysis;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Files;

namespace SolarEdge.Cli.Analysis;

/// <summary><c>solaredge calibrate</c>.</summary>
internal sealed class CalibrateCommand
{
    private const int MinSamples = 10;
    private const int MinThermopile = 2;
    private const int MaxThermopile = 200;

    // The reader takes only plausible irradiances. Over this many µV per W/m², any signal up to 10 V is one.
    private const double ReadingSensitivity = 10_000;

    private readonly Terminal _terminal;
    private readonly StationFileOptions _files;
    private readonly Option<string> _test = new("--test") { Description = "The column of the sensor to calibrate, by name or position.", HelpName = "column", Required = true };
    private readonly Option<string> _reference = new("--reference") { Description = "The column of the reference, in the same plane.", HelpName = "column", Required = true };
    private readonly Option<SignalUnit?> _unit = Options.Choice<SignalUnit>("--unit", "The unit of the test column. With wm2 the result is a factor on the sensor's present sensitivity.");
    private readonly Option<double?> _referenceSensitivity = Options.Number("--reference-sensitivity", "If the reference column is a voltage too: its µV per W/m².", 0.001, 1e6);
    private readonly Option<Result?> _table = Options.Choice<Result>("--table", "Print the overall result, or each hour's series. Default: overall.");
    private readonly Option<OutputFormat?> _format = Options.Format();

    private CalibrateCommand(ToolCommand command, Terminal terminal)
    {
        _terminal = terminal;
        _unit.Required = true;
        Array.ForEach<Option>([_test, _unit, _reference, _referenceSensitivity, _table, _format], command.Options.Add);
        _files = new StationFileOptions(command);
        foreach (Option unused in command.Options.Where(option => option.Name is "--units" or "--sensitivity" or "--zero-offset" or "--qc").ToArray())
        {
            command.Options.Remove(unused);
        }
    }

    private enum SignalUnit
    {
        Uv,
        Mv,
        V,
        Wm2,
    }

    private enum Result
    {
        Overall,
        Series,
    }

    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "calibrate",
            "Find a radiometer's sensitivity, and its spread, against a reference logged beside it (the ratio method of ISO 9847).",
            "solaredge calibrate roof.csv --lat 38.57 --lon -7.91 --test cmp6 --unit mv --reference cmp22");
        CalibrateCommand calibrate = new(command, terminal);
        command.SetAction((parsed, cancel) =>
        {
            calibrate.Run(parsed, cancel);
            return Task.CompletedTask;
        });
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancel)
    {
        bool voltage = parsed.GetValue(_unit) != SignalUnit.Wm2;
        using IReadingSource source = StationFiles.Open(parsed.GetRequiredValue(_files.Files), ReadOptions(parsed, voltage), _terminal.Report, cancel);
        FieldCalibration calibration = new(source.Info.RequireSite());
        using (ProgressLine progress = new(_terminal, "Reading"))
        {
            while (source.Read(out Reading reading))
            {
                calibration.Add(reading.End, reading.StepSeconds, reading.Dhi.Mean * (voltage ? ReadingSensitivity : 1), reading.Ghi.Mean);
                progress.Report(source.Progress);
            }
        }

        SignalRatio overall = calibration.Finish();
        if (overall.Samples < MinSamples || overall.Mean <= 0)
        {
            throw new InputException(overall.Samples >= MinSamples
                ? $"{source.Info.Name}: the test signal does not rise with the light. Check --test and the sensor's polarity."
                : $"{source.Info.Name} has {overall.Samples} usable samples, and {overall.Rejected} that disagree by more than 2 %, where {MinSamples} are needed with the sun "
                    + $"above {90 - FieldCalibration.MaxZenith}° and the reference from {FieldCalibration.MinReference} W/m². Check the columns, their units, the site and the zone.");
        }

        if (overall.Rejected > overall.Samples)
        {
            _terminal.Warn("most samples were rejected. Check that both sensors are level, unshaded and measure the same component");
        }

        if (voltage && overall.Mean is < MinThermopile or > MaxThermopile)
        {
            _terminal.Warn($"a bare thermopile gives {MinThermopile} to {MaxThermopile} µV per W/m². Unless the sensor is amplified, check --unit");
        }

        Print(calibration, overall, voltage ? "sensitivity" : "factor", parsed);
    }

    // The reader knows only the three components, so the reference is read as GHI and the test sensor as DHI.
    private ReadOptions ReadOptions(ParseResult parsed, bool voltage)
    {
        ReadOptions options = _files.ReadOptions(parsed);
        string?[] sensitivities =
        [
            voltage ? FormattableString.Invariant($"dhi={ReadingSensitivity},unit={parsed.GetValue(_unit)}") : null,
            parsed.GetValue(_referenceSensitivity) is { } reference ? FormattableString.Invariant($"ghi={reference}") : null,
        ];
        _terminal.Note("the reference is read as ghi, and the test sensor as dhi" + (voltage ? " at a nominal sensitivity that cancels out" : ""));
        return options with
        {
            Columns = $"ghi={parsed.GetValue(_reference)},dhi={parsed.GetValue(_test)}{(options.Columns is null ? "" : ",")}{options.Columns}",
            NamedColumnsOnly = true,
            Sensitivity = sensitivities.Any(item => item is not null) ? string.Join(',', sensitivities.OfType<string>()) : null,
        };
    }

    private void Print(FieldCalibration calibration, SignalRatio overall, string quantity, ParseResult parsed)
    {
        Column[] columns = [new(quantity, 4), new("std", 4), new("std_percent", 2), new("n"), new("rejected")];
        bool bySeries = parsed.GetValue(_table) == Result.Series;
        ResultWriter writer = ResultWriter.Create(_terminal, parsed.GetValue(_format), bySeries ? [new("time_utc"), .. columns] : [.. columns, new("series")]);
        if (bySeries)
        {
            foreach ((long end, SignalRatio ratio) in calibration.Series)
            {
                Cells(writer.Time(end), ratio).EndRow();
            }
        }
        else
        {
            Cells(writer, overall).Number(calibration.Series.Count).EndRow();
        }

        writer.Finish();

        static ResultWriter Cells(ResultWriter row, SignalRatio ratio) =>
            row.Number(ratio.Mean).Number(ratio.Deviation).Number(100 * ratio.Deviation / ratio.Mean).Number(ratio.Samples).Number(ratio.Rejected);
    }
}
