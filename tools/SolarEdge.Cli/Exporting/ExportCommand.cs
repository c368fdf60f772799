using System.CommandLine;
using System.Globalization;
using SolarEdge.Analysis;
using SolarEdge.Cli.Output;
using SolarEdge.Cli.Shell;
using SolarEdge.Data;
using SolarEdge.Data.Files;
using SolarEdge.Logger;
using SolarEdge.Solar;

namespace SolarEdge.Cli.Exporting;

/// <summary><c>solaredge export</c>: the finished series.</summary>
internal sealed class ExportCommand
{
    private const double DefaultAlbedo = 0.25;

    private readonly Terminal _terminal;
    private readonly Option<Resolution?> _table = Options.Choice<Resolution>("--table", "The length of a row; minute is the source's own step. Default: hour.");
    private readonly Option<Format?> _format = Options.Choice<Format>("--format", "epw is for EnergyPlus and sam for SAM. Default: table, or by the name of --output.");
    private readonly Option<string> _output = new("--output", "-o") { Description = "Where the series goes. Default: standard output.", HelpName = "file" };
    private readonly Option<string> _maxGap = Options.Text("--max-gap", "time", "Fill gaps with up to this much daylight, such as 30min or 48h. Default: 4h.");
    private readonly Option<double?> _utcOffset = Options.Number("--utc-offset", "The zone of hours, days, months and weather files. Default: the station's, or by longitude.", -12, 14, "hours");
    private readonly Option<double?> _tilt = Options.Number("--tilt", "Add the irradiance on a plane with this tilt, by Perez's model.", 0, 180, "degrees");
    private readonly Option<double?> _azimuth = Options.Number("--azimuth", "Where the plane faces: 0 is north, 90 east and 180 south. Default: the equator.", 0, 360, "degrees");
    private readonly Option<double?> _albedo = Options.Number("--albedo", "The share of light that the ground reflects. Default: 0.25.", 0, 1);
    private readonly CorrectionsOption _corrections;
    private readonly SettingsOption _settings;
    private readonly StationFileOptions _files;

    private ExportCommand(ToolCommand command, Terminal terminal)
    {
        _terminal = terminal;
        Array.ForEach<Option>([_table, _format, _output, _maxGap, _utcOffset, _tilt, _azimuth, _albedo], command.Options.Add);
        (_corrections, _settings, _files) = (new(command), new(command), new(command));
    }

    private enum Format
    {
        Table,
        Csv,
        Json,
        Epw,
        Sam,
    }

    public static ToolCommand Create(Terminal terminal)
    {
        ToolCommand command = new(
            "export",
            "Write a station's finished series: corrected, screened, filled and on a regular grid, with the origin of each value.",
            "solaredge export station.csv --lat 38.57 --lon -7.91 --table month",
            "solaredge export solaredge.db --corrections corrections.txt --tilt 30 --output hours.csv",
            "solaredge export station.csv --lat 38.57 --lon -7.91 --format epw --output evora.epw");
        ExportCommand export = new(command, terminal);
        command.SetAction((parsed, cancel) =>
        {
            export.Run(parsed, cancel);
            return Task.CompletedTask;
        });
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancel)
    {
        string[] paths = parsed.GetRequiredValue(_files.Files);
        string? output = parsed.GetValue(_output) is not "-" and { } path ? path : null;
        Format format = parsed.GetValue(_format) ?? Path.GetExtension(output)?.ToUpperInvariant() switch { null => Format.Table, ".EPW" => Format.Epw, ".JSON" => Format.Json, _ => Format.Csv };
        FinishOptions options = Wanted(parsed, format);
        Corrections? corrections = _corrections.Read(parsed);
        ExportFile? file = output is null ? null : new ExportFile(output, parsed, _files.ReadOptions(parsed), cancel);
        using FileReplay replay = new(paths, _files.ReadOptions(parsed), Settings(parsed), corrections, _terminal.Report, cancel);
        using Finisher finisher = new(replay.Settings, _files.Qc(parsed));
        using (ProgressLine progress = new(_terminal, "Reading"))
        {
            replay.Run(finisher.Add, progress.Report);
        }

        if (!finisher.HasIrradiance)
        {
            throw new InputException($"{replay.Info.Name} has no irradiance values to export. Check its columns, the period and any corrections.");
        }

        if (parsed.GetValue(_tilt) is { } tilt)
        {
            options = options with { Plane = new TiltedPlane(tilt, parsed.GetValue(_azimuth) ?? (replay.Site.Latitude < 0 ? 0 : 180), parsed.GetValue(_albedo) ?? DefaultAlbedo) };
        }

        Action<Action<Terminal>> deliver = file is null ? write => write(_terminal) : file.Write;
        OpenGaps gaps = new(options.LongestGapSeconds);
        IEnumerable<FinishedPeriod> series = finisher.Finish(options, gaps.Add, cancel);
        if (format is Format.Epw or Format.Sam)
        {
            using WeatherYear year = new(Path.GetFileName(replay.Info.Name), finisher, series, gaps, _terminal);
            WeatherFormat weather = format == Format.Epw ? new EpwFormat(year) : new SamFormat(year);
            deliver(target => weather.Write(target.Out));
            weather.Explain(_terminal);
        }
        else
        {
            SeriesTable table = new(finisher, options, format == Format.Csv ? OutputFormat.Csv : format == Format.Json ? OutputFormat.Json : OutputFormat.Table);
            deliver(target => table.Write(series, target));
            _terminal.Out.Flush();
            gaps.Warn(_terminal);
        }

        if (finisher.Dropped.Any())
        {
            _terminal.Note($"dropped by day: {string.Join(", ", finisher.Dropped)}");
        }

        if (file is not null)
        {
            _terminal.Note($"wrote {output}");
        }
    }

    private FinishOptions Wanted(ParseResult parsed, Format format)
    {
        bool weather = format is Format.Epw or Format.Sam;
        Resolution resolution = parsed.GetValue(_table) ?? Resolution.Hour;
        string? problem = weather && resolution != Resolution.Hour ? "a weather file holds hours. Leave out --table"
            : weather && parsed.GetValue(_tilt) is not null ? "a weather file has no place for a tilted plane, which its reader works out. Leave out --tilt, or use --format csv"
            : parsed.GetValue(_tilt) is null && (parsed.GetValue(_azimuth) ?? parsed.GetValue(_albedo)) is not null ? "--azimuth and --albedo describe a tilted plane. Give --tilt too"
            : null;
        return problem is not null ? throw new InputException(problem + ".") : new FinishOptions(resolution)
        {
            WholeDays = weather,
            LongestGapSeconds = parsed.GetValue(_maxGap) is not { } text ? Finisher.ShortGapSeconds
                : Durations.Parse(text) is >= 0 and long seconds ? seconds
                : throw new InputException($"--max-gap takes a time with its unit, such as 30min or 48h, not '{text}'."),
        };
    }

    private StationSettings Settings(ParseResult parsed)
    {
        StationSettings settings = _settings.Read(parsed, _files.ZeroOffset(parsed));
        if (parsed.GetValue(_utcOffset) is not { } hours)
        {
            return settings;
        }

        string? problem = hours % 0.25 != 0 ? "zones differ by quarters of an hour, so write +5:30 as 5.5" : settings.Set("utc_offset", hours.ToString(CultureInfo.InvariantCulture));
        return problem is null ? settings : throw new InputException($"--utc-offset: {problem}.");
    }
}
